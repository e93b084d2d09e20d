package engine

import (
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
)

// unset stands for a term that a variable of the clause does not have yet.
const unset = heap.Unassigned

// try is the state of the general try of one goal.
type try struct {
	waits // of the clauses so far

	// The rest is about the clause being tried.
	clause    *program.Clause
	index     int
	vars      []variable
	trail     []change
	aside     []aside
	committed bool
	waiting   bool
	top       heap.Word // the heap's top before the try: cells above it are the clause's
	// own lists the goal's readers that nothing can assign now that the clause has
	// their writers, and lent those whose writers a repeated writer may yet assign.
	// awaited lists the readers whose writers lie in patterns put aside.
	// looped lists those that were given to their own writers, and so never have a value.
	own, lent, awaited, looped []heap.Word
	operations                 []operation
	leaves                     []heap.Word
}

// waits is what a goal that does not reduce will wait for.
type waits struct {
	readers       []heap.Word
	timers        []*timer
	idle, widowed bool
}

func (w *waits) suspends() bool {
	return len(w.readers) > 0 || len(w.timers) > 0 || w.idle || w.widowed
}

type variable struct {
	value  heap.Word // what the reader stands for
	first  heap.Word // what a repeated head writer met first
	shared heap.Word // the reader that waits behind the gate, if there is one
}

// A change is one tentative step. Only an assignment is seen before commit.
type change struct {
	kind         changeKind
	at, old, new heap.Word
}

type changeKind uint8

const (
	assignment changeKind = iota // the variable at gets new
	rewrite                      // the structure's field at becomes new
	gate                         // the variable at gets new once that may be shared
)

// An aside is a match that waits for the reader a: against pattern, or if that
// is nil against the term b.
type aside struct {
	pattern *program.Term
	a, b    heap.Word
}

// choose returns the clause that the current goal selects, whose assignments
// are then still tentative, or -1.
func (m *Machine) choose(p *program.Procedure) int {
	t := &m.try
	t.waits = waits{readers: t.readers[:0], timers: t.timers[:0]}
	candidates := p.Candidates(m.keyAt)
	for i := candidates.Next(); i >= 0; i = candidates.Next() {
		if passedOver := p.Clauses[i].Otherwise && t.suspends(); !passedOver && m.tryClause(&p.Clauses[i], i) {
			return i
		}
	}
	return -1
}

func (m *Machine) keyAt(at program.Position) (heap.Word, bool) {
	w := m.Deref(m.args[at[0]])
	for _, i := range at[1:] {
		w = m.Arg(w, i)
	}
	return program.Key(m.Heap, w)
}

// tryClause reports whether the goal selects c. If not, it leaves no trace of
// the try but what a waiting clause adds to the goal's waits.
func (m *Machine) tryClause(c *program.Clause, index int) bool {
	t := &m.try
	earlier := t.waits
	m.beginClause(c, index)
	matches := m.matchHead() && m.guards()
	if matches && !t.waiting {
		return true
	}
	if !matches {
		t.waits = earlier
	}
	m.undo()
	m.Top = t.top
	return false
}

func (m *Machine) beginClause(c *program.Clause, index int) {
	t := &m.try
	t.clause, t.index, t.top = c, index, m.Top
	t.committed, t.waiting, t.lent, t.looped = false, false, t.lent[:0], t.looped[:0]
	t.trail, t.aside, t.own, t.awaited = t.trail[:0], t.aside[:0], t.own[:0], t.awaited[:0]
	t.vars = slices.Grow(t.vars[:0], len(c.Vars))[:len(c.Vars)]
	for i := range t.vars {
		t.vars[i] = variable{unset, unset, unset}
	}
}

// tentative assigns the unassigned variable v for the rest of the try.
func (m *Machine) tentative(v, value heap.Word) {
	if end := m.Deref(value); end.IsVar() && end.Offset() == v.Offset() {
		m.try.looped = append(m.try.looped, v.Reader())
		return
	}
	m.change(assignment, v, value)
}

func (m *Machine) change(kind changeKind, at, to heap.Word) {
	m.try.trail = append(m.try.trail, change{kind: kind, at: at, old: m.At(at), new: to})
	if kind == assignment {
		m.Set(at, to)
	}
}

func (m *Machine) undo() {
	for _, c := range slices.Backward(m.try.trail) {
		m.Set(c.at, c.old)
	}
}

// withoutTentative calls f on the heap as it was before the try.
func (m *Machine) withoutTentative(f func()) {
	m.undo()
	f()
	for _, c := range m.try.trail {
		if c.kind == assignment {
			m.Set(c.at, c.new)
		}
	}
}

// commit makes the tentative assignments real, in the order they were made.
func (m *Machine) commit() {
	m.undo()
	for _, c := range m.try.trail {
		if c.kind == rewrite {
			m.Set(c.at, c.new)
		}
	}
	m.try.committed = true
	for _, c := range m.try.trail {
		switch c.kind {
		case assignment:
			m.Bind(c.at, c.new)
		case gate:
			m.openGate(c.new, c.at.Writer())
		}
	}
}

// waitOn makes the clause wait for an unassigned reader. It reports false, for
// failure, if nothing in the goal could assign that.
func (m *Machine) waitOn(reader heap.Word) bool {
	t := &m.try
	if _, awaited := slices.BinarySearch(t.awaited, reader); !awaited {
		if _, own := slices.BinarySearch(t.own, reader); own || reader.Offset() >= t.top {
			return false
		}
		t.readers = append(t.readers, reader)
	}
	t.waiting = true
	return true
}

func (m *Machine) waitOnAll(readers []heap.Word) bool {
	for _, reader := range readers {
		if !m.waitOn(reader) {
			return false
		}
	}
	return true
}
