package general

import "glpc/runtime/internal/heap"

// identical is =?=. It holds of two equal ground terms, and is pending if
// assigning their readers could make them so.
func (t *Try) identical(x, y heap.Word) verdict {
	if v, ok := t.recallIdentical(x, y); ok {
		return v
	}
	before := t.heap.Work
	v := t.unifiable(x, y)
	if t.heap.IsLong(int(t.heap.Work - before)) {
		t.noteCostly(x, y)
	}
	return v
}

// unifiable is identical with no help from earlier tries.
func (t *Try) unifiable(x, y heap.Word) verdict {
	// Readers are given trial values, so that one which occurs twice is seen to
	// need the same value in both places.
	var trial []change
	metReader := false
	possible := t.heap.Zip(x, y, func(a, b heap.Side) bool {
		reader, value := a.Term, b.Term
		if reader.Tag() != heap.TagReader || value.Tag() == heap.TagReader && rank(value) < rank(reader) {
			reader, value = value, reader
		}
		if reader.Tag() != heap.TagReader || value.Tag() == heap.TagWriter {
			return false
		}
		metReader = true
		if reader != value {
			trial = append(trial, change{at: reader, old: t.heap.At(reader), new: value})
			t.heap.Set(reader, value)
		}
		return true
	})
	possible = possible && !t.anyContainsItself(trial)
	for _, c := range trial {
		t.heap.Set(c.at, c.old)
	}
	if !possible || !metReader {
		return verdictOf(possible)
	}

	// What stands opposite a reader has not been looked into.
	_, possible = t.heap.Leaves(func(leaf heap.Word) bool {
		if leaf.Tag() == heap.TagReader {
			t.leaves = append(t.leaves, leaf)
			return true
		}
		return t.heap.SameConstant(leaf, leaf) // not a writer, a mutual reference or NaN
	}, x, y)
	if !possible {
		return fails
	}
	return pending
}

// anyContainsItself reports whether a reader is inside its own trial value.
func (t *Try) anyContainsItself(trial []change) bool {
	var readers []heap.Word
	for _, c := range trial {
		if c.new.IsCompound() {
			readers = append(readers, c.at)
		}
	}
	return len(readers) > 0 && t.heap.AnyInOwnValue(readers)
}

// rank shuffles readers. Giving the higher to the lower keeps their chains short in any order.
func rank(reader heap.Word) heap.Word {
	const goldenRatio = 0x9E3779B97F4A7C15
	return reader * goldenRatio
}
