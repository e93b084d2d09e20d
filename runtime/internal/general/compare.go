package general

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/number"
)

// outcomes says for which order of two numbers a comparison holds. NaN is unordered.
type outcomes struct{ less, equal, greater, unordered bool }

func comparison(accepted outcomes) func(*Try, call) verdict {
	return func(t *Try, c call) verdict { return t.compare(accepted, c.x, c.y) }
}

func (t *Try) compare(accepted outcomes, left, right heap.Word) verdict {
	x, ok := t.evaluate(left)
	if !ok {
		return fails
	}
	y, ok := t.evaluate(right)
	if !ok {
		return fails
	}
	if x.pending || y.pending {
		return pending
	}
	order, ordered := number.Compare(x.Number, y.Number)
	switch {
	case !ordered:
		return verdictOf(accepted.unordered)
	case order < 0:
		return verdictOf(accepted.less)
	case order > 0:
		return verdictOf(accepted.greater)
	}
	return verdictOf(accepted.equal)
}

// precedes is @<, which puts numbers before strings.
func (t *Try) precedes(x, y heap.Word) verdict {
	for _, w := range [...]heap.Word{x, y} {
		switch {
		case w.Tag() == heap.TagReader:
			t.leaves = append(t.leaves, w)
		case !isNumber(t.heap, w) && !isText(t.heap, w):
			return fails
		}
	}
	a, xIsNumber := t.heap.NumberOf(x)
	b, yIsNumber := t.heap.NumberOf(y)
	switch {
	case len(t.leaves) > 0:
		return pending
	case xIsNumber && yIsNumber:
		order, ordered := number.Compare(a, b)
		return verdictOf(ordered && order < 0)
	case xIsNumber || yIsNumber:
		return verdictOf(xIsNumber)
	}
	return verdictOf(t.heap.OrderText(x, y) < 0)
}

// inStandardOrder waits until both terms are ground, however early they differ.
func (t *Try) inStandardOrder(x, y heap.Word) verdict {
	if t.groundness(x, false) == fails {
		return fails
	}
	if both := t.groundness(y, false); both != holds {
		return both
	}
	return verdictOf(t.heap.Order(x, y) < 0)
}
