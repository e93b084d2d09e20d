package general

import (
	"glpc/internal/builtin"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
)

// A verdict is what a guard says of its arguments as they are now.
type verdict uint8

const (
	fails verdict = iota
	holds
	// pending means that it waits on the readers in t.leaves and t.vigils, or that
	// it has added some other wait itself.
	pending
)

func verdictOf(b bool) verdict {
	if b {
		return holds
	}
	return fails
}

func (v verdict) opposite() verdict {
	return [...]verdict{fails: holds, holds: fails, pending: pending}[v]
}

// guards tries the clause's guards. It reports false if the clause fails.
func (t *Try) guards() bool {
	for i := range t.clause.Guards {
		if t.heap.Overrun() {
			return false
		}
		g := &t.clause.Guards[i]
		t.leaves, t.vigils = t.leaves[:0], nil
		switch v := t.guard(g, i); {
		case v != pending:
			if (v == holds) == g.Negated {
				return false
			}
		case g.Test == builtin.Distinct: // it can succeed on the strength of any one reader
			waits := t.waitOnVigils(t.vigils)
			for _, reader := range t.leaves {
				waits = t.waitOn(reader) || waits
			}
			if !waits {
				return false
			}
		default:
			t.waiting = true
			t.waitOnVigils(t.vigils)
			if !t.waitOnAll(t.leaves) {
				return false
			}
		}
	}
	return true
}

// A call is a guard with its arguments dereferenced, and its place in its clause.
type call struct {
	x, y     heap.Word
	position int
}

// tests has the meaning of every guard but otherwise, which Choose itself sees to.
var tests = [...]func(*Try, call) verdict{
	builtin.IsInteger:   typeTest(func(h *heap.Heap, w heap.Word) bool { return w.Tag() == heap.TagInt || h.IsBox(w, heap.BoxInt) }),
	builtin.IsReal:      typeTest(func(h *heap.Heap, w heap.Word) bool { return h.IsBox(w, heap.BoxReal) }),
	builtin.IsNumber:    typeTest(isNumber),
	builtin.IsString:    typeTest(isText),
	builtin.IsModule:    typeTest(func(h *heap.Heap, w heap.Word) bool { return h.IsBox(w, heap.BoxModule) }),
	builtin.IsConstant:  typeTest((*heap.Heap).IsConstant),
	builtin.IsCompound:  typeTest(func(_ *heap.Heap, w heap.Word) bool { return w.IsCompound() }),
	builtin.IsList:      typeTest(func(_ *heap.Heap, w heap.Word) bool { return w == heap.Nil || w.Tag() == heap.TagList }),
	builtin.IsMutualRef: typeTest(func(h *heap.Heap, w heap.Word) bool { return h.IsBox(w, heap.BoxMutualRef) }),

	builtin.Known:     typeTest(func(_ *heap.Heap, w heap.Word) bool { return !w.IsVar() }),
	builtin.Unknown:   func(_ *Try, c call) verdict { return verdictOf(c.x.IsVar()) },
	builtin.Ground:    func(t *Try, c call) verdict { return t.groundness(c.x, false) },
	builtin.NoReaders: func(t *Try, c call) verdict { return t.groundness(c.x, true) },

	builtin.Identical: func(t *Try, c call) verdict { return t.identical(c.x, c.y) },
	builtin.Distinct:  func(t *Try, c call) verdict { return t.identical(c.x, c.y).opposite() },
	builtin.Precedes:  func(t *Try, c call) verdict { return t.precedes(c.x, c.y) },

	builtin.StandardOrder: func(t *Try, c call) verdict { return t.inStandardOrder(c.x, c.y) },

	builtin.Less:    comparison(outcomes{less: true}),
	builtin.Greater: comparison(outcomes{greater: true}),
	builtin.AtMost:  comparison(outcomes{less: true, equal: true}),
	builtin.AtLeast: comparison(outcomes{greater: true, equal: true}),
	builtin.Equal:   comparison(outcomes{equal: true}),
	builtin.Unequal: comparison(outcomes{less: true, greater: true, unordered: true}),

	builtin.Wait:          func(t *Try, c call) verdict { return t.wait(c, true) },
	builtin.WaitUntil:     func(t *Try, c call) verdict { return t.wait(c, false) },
	builtin.WhenIdle:      (*Try).whenIdle,
	builtin.Widowed:       func(t *Try, c call) verdict { return t.widowed(c.x, c.x.IsVar()) },
	builtin.WidowedWriter: func(t *Try, c call) verdict { return t.widowed(c.x, c.x.Tag() == heap.TagWriter) },
	builtin.WidowedReader: func(t *Try, c call) verdict { return t.widowed(c.x, c.x.Tag() == heap.TagReader) },
}

func (t *Try) guard(g *program.Guard, position int) verdict {
	var args [2]heap.Word
	for i := range g.Args {
		args[i] = t.heap.Deref(t.construct(&g.Args[i], true))
	}
	return tests[g.Test](t, call{args[0], args[1], position})
}

// typeTest makes a guard that waits for the top of its argument, and then asks about that.
func typeTest(is func(*heap.Heap, heap.Word) bool) func(*Try, call) verdict {
	return func(t *Try, c call) verdict {
		if c.x.Tag() == heap.TagReader {
			t.leaves = append(t.leaves, c.x)
			return pending
		}
		return verdictOf(is(t.heap, c.x))
	}
}

func isNumber(h *heap.Heap, w heap.Word) bool {
	_, is := h.NumberOf(w)
	return is
}

func isText(_ *heap.Heap, w heap.Word) bool { return w.IsString() || w == heap.Nil }
