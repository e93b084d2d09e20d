package engine

import (
	"slices"

	"glpc/internal/builtin"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/number"
	"glpc/runtime/internal/program"
)

// A verdict is what a guard says of its arguments as they are now.
type verdict uint8

const (
	fails verdict = iota
	holds
	// pending means that it waits on the readers in m.try.leaves, or that it has
	// added some other wait itself.
	pending
)

func verdictOf(b bool) verdict {
	if b {
		return holds
	}
	return fails
}

// guards tries the clause's guards. It reports false if the clause fails.
func (m *Machine) guards() bool {
	t := &m.try
	for i := range t.clause.Guards {
		g := &t.clause.Guards[i]
		t.leaves = t.leaves[:0]
		switch v := m.guard(g, i); {
		case v != pending:
			if (v == holds) == g.Negated {
				return false
			}
		case g.Test == builtin.Distinct: // it can succeed on the strength of any one reader
			waits := false
			for _, reader := range t.leaves {
				waits = m.waitOn(reader) || waits
			}
			if !waits {
				return false
			}
		default:
			t.waiting = true
			if !m.waitOnAll(t.leaves) {
				return false
			}
		}
	}
	return true
}

func (m *Machine) guard(g *program.Guard, position int) verdict {
	var args [2]heap.Word
	for i := range g.Args {
		args[i] = m.Deref(m.construct(&g.Args[i], true))
	}
	switch x, y := args[0], args[1]; {
	case g.Test.Class() == builtin.Comparison:
		return m.compare(g.Test, x, y)
	case g.Test == builtin.Unknown:
		return verdictOf(x.IsVar())
	case g.Test == builtin.Ground || g.Test == builtin.NoReaders:
		return m.groundness(g.Test, x)
	case g.Test == builtin.Identical:
		return m.identical(x, y)
	case g.Test == builtin.Distinct:
		return [...]verdict{fails: holds, holds: fails, pending: pending}[m.identical(x, y)]
	case g.Test == builtin.Precedes:
		return m.precedes(x, y)
	case g.Test == builtin.Wait || g.Test == builtin.WaitUntil:
		return m.wait(g.Test, x, position)
	case g.Test == builtin.WhenIdle:
		return m.whenIdle()
	case g.Test == builtin.WidowedWriter && x.Tag() != heap.TagWriter,
		g.Test == builtin.WidowedReader && x.Tag() != heap.TagReader:
		return fails
	case g.Test.Class() == builtin.Widowhood:
		return m.widowed(x)
	case x.Tag() == heap.TagReader:
		m.try.leaves = append(m.try.leaves, x)
		return pending
	default:
		return verdictOf(m.hasType(g.Test, x))
	}
}

func (m *Machine) hasType(test builtin.Guard, w heap.Word) bool {
	n, isNumber := m.NumberOf(w)
	switch test {
	case builtin.IsInteger:
		return isNumber && !n.IsReal
	case builtin.IsReal:
		return isNumber && n.IsReal
	case builtin.IsNumber:
		return isNumber
	case builtin.IsString:
		return w.IsString() || w == heap.Nil
	case builtin.IsModule:
		return m.IsBox(w, heap.BoxModule)
	case builtin.IsConstant:
		return m.IsConstant(w)
	case builtin.IsCompound:
		return w.IsCompound()
	case builtin.IsList:
		return w == heap.Nil || w.Tag() == heap.TagList
	case builtin.IsMutualRef:
		return m.IsBox(w, heap.BoxMutualRef)
	}
	return test == builtin.Known && !w.IsVar()
}

// unfinished appends the readers, writers and mutual references in w to m.try.leaves.
func (m *Machine) unfinished(w heap.Word) {
	t := &m.try
	first := len(t.leaves)
	if w.IsCompound() {
		// The goal's own terms may be large, and the heap remembers how far they have
		// been ground. The tentative assignments must stay out of that.
		m.withoutTentative(func() { m.surveyParts(w) })
	} else {
		t.leaves = append(t.leaves, w)
	}
	found := len(t.leaves)
	m.Leaves(func(leaf heap.Word) bool {
		if !m.IsConstant(leaf) {
			t.leaves = append(t.leaves, leaf)
		}
		return true
	}, t.leaves[first:]...)
	t.leaves = slices.Delete(t.leaves, first, found)
}

// maxWrappers is how many structures of a clause's own a guard looks through
// for the terms of the goal.
const maxWrappers = 256

// surveyParts appends to m.try.leaves the parts of w that may not be ground.
func (m *Machine) surveyParts(w heap.Word) {
	t := &m.try
	var buffer [8]heap.Word
	for todo, wrappers := append(buffer[:0], w), 0; len(todo) > 0; {
		w = m.Deref(todo[len(todo)-1])
		switch todo = todo[:len(todo)-1]; {
		case w.IsCompound() && w.Offset() < t.top:
			t.leaves = m.Unfinished(t.leaves, w)
		case w.IsCompound() && wrappers < maxWrappers:
			todo, wrappers = m.PushArgs(todo, w), wrappers+1
		default:
			t.leaves = append(t.leaves, w)
		}
	}
}

func notReader(w heap.Word) bool { return w.Tag() != heap.TagReader }

func (m *Machine) groundness(test builtin.Guard, w heap.Word) verdict {
	t := &m.try
	m.unfinished(w)
	if test == builtin.NoReaders {
		t.leaves = slices.DeleteFunc(t.leaves, notReader)
	}
	switch {
	case len(t.leaves) == 0:
		return holds
	case slices.ContainsFunc(t.leaves, notReader):
		return fails
	}
	return pending
}

func (m *Machine) compare(test builtin.Guard, left, right heap.Word) verdict {
	x, ok := m.evaluate(left)
	if !ok {
		return fails
	}
	y, ok := m.evaluate(right)
	if !ok {
		return fails
	}
	if x.pending || y.pending {
		return pending
	}
	order, ordered := number.Compare(x.Number, y.Number)
	switch {
	case !ordered:
		return verdictOf(test == builtin.Unequal)
	case order < 0:
		return verdictOf(test == builtin.Less || test == builtin.AtMost || test == builtin.Unequal)
	case order > 0:
		return verdictOf(test == builtin.Greater || test == builtin.AtLeast || test == builtin.Unequal)
	}
	return verdictOf(test == builtin.Equal || test == builtin.AtMost || test == builtin.AtLeast)
}

// precedes is @<, which puts numbers before strings.
func (m *Machine) precedes(x, y heap.Word) verdict {
	for _, w := range [...]heap.Word{x, y} {
		switch {
		case w.Tag() == heap.TagReader:
			m.try.leaves = append(m.try.leaves, w)
		case !m.hasType(builtin.IsNumber, w) && !m.hasType(builtin.IsString, w):
			return fails
		}
	}
	a, xIsNumber := m.NumberOf(x)
	b, yIsNumber := m.NumberOf(y)
	switch {
	case len(m.try.leaves) > 0:
		return pending
	case xIsNumber && yIsNumber:
		order, ordered := number.Compare(a, b)
		return verdictOf(ordered && order < 0)
	case xIsNumber || yIsNumber:
		return verdictOf(xIsNumber)
	}
	return verdictOf(m.Text(x) < m.Text(y))
}
