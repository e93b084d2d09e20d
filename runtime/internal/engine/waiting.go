package engine

import (
	"fmt"
	"iter"
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
)

// Waiting describes a suspended goal.
type Waiting struct {
	Goal  string
	Waits []Wait
	Hint  string
}

// A Wait is a reader or a guard that a goal waits on, and the goal, if any,
// that holds the reader's writer.
type Wait struct{ On, Holder string }

// maxWaits is the most readers that a report lists for one goal.
const maxWaits = 8

// Suspended counts the goals that are suspended, and describes the oldest of
// them, up to the given number.
func (m *Machine) Suspended(most int) (described []Waiting, count int) {
	goals, count, dispatcherWaits := m.oldestSuspended(most)
	described = m.describeWaiting(goals)
	if dispatcherWaits && len(described) < most {
		described = append(described, Waiting{Goal: theDispatcher, Waits: []Wait{{On: "the person"}}})
	}
	return described, count
}

func (m *Machine) describeWaiting(goals []heap.Goal) (described []Waiting) {
	if len(goals) == 0 {
		return nil
	}
	// Only the writers that these goals wait for are sought, so millions of goals need no memory.
	r := waitReport{namer: m.namer(), holders: map[heap.Word]heap.Goal{}}
	sought := map[heap.Word]bool{}
	for _, g := range goals {
		for _, leaf := range r.leaves(r.heap.GoalArgs(g)...) {
			sought[leaf.Offset()] = true
		}
	}
	r.findHolders(sought)
	for _, g := range goals {
		described = append(described, r.describe(g))
	}
	return described
}

// oldestSuspended counts all generated goals as one, and leaves them out of the oldest.
func (m *Machine) oldestSuspended(most int) (oldest []heap.Goal, count int, dispatcherWaits bool) {
	for g := range m.heap.EachSuspended() {
		if m.heap.Header(g).Instance() == 0 {
			continue
		}
		if m.isGenerated(g) {
			dispatcherWaits = true
			continue
		}
		count++
		if place, _ := slices.BinarySearchFunc(oldest, g, m.heap.CompareAges); place < most {
			oldest = slices.Insert(oldest[:min(len(oldest), most-1)], place, g)
		}
	}
	if dispatcherWaits {
		count++
	}
	return oldest, count, dispatcherWaits
}

// findHolders finds the goal that holds the writer of each sought variable. A gate
// stands for the reader that it waits on, so that is sought in turn.
func (r *waitReport) findHolders(sought map[heap.Word]bool) {
	for range maxGates {
		before := len(sought)
		for _, goals := range [...]iter.Seq[heap.Goal]{r.heap.EachSuspended(), r.heap.RunnableGoals()} {
			for g := range goals {
				r.noteHoldings(g, sought)
			}
		}
		if len(sought) == before {
			return
		}
	}
}

// maxGates is how many gates in a row a report looks through.
const maxGates = 8

func (r *waitReport) noteHoldings(g heap.Goal, sought map[heap.Word]bool) {
	leaves := r.leaves(r.heap.GoalArgs(g)...)
	for _, leaf := range leaves {
		if end := endOf(r.heap, leaf); end.Tag() == heap.TagWriter && sought[end.Offset()] {
			r.holders[end] = g
			if r.heap.Header(g).Instance() == 0 {
				sought[leaves[0].Offset()] = true
			}
		}
	}
}

type waitReport struct {
	*namer
	holders map[heap.Word]heap.Goal // by writer
}

func (r *waitReport) describe(g heap.Goal) Waiting {
	w := Waiting{Goal: r.goal(g)}
	var readers []heap.Word
	for _, leaf := range r.leaves(r.heap.GoalArgs(g)...) {
		if len(readers) < maxWaits && leaf.Tag() == heap.TagReader && !slices.Contains(readers, leaf) &&
			slices.Contains(r.heap.AppendWaiters(nil, r.heap.At(leaf)), g) {
			readers = append(readers, leaf)
			w.Waits = append(w.Waits, Wait{On: r.term(leaf), Holder: r.holder(leaf.Writer())})
		}
	}
	p := r.machine.instances[r.heap.Header(g).Instance()].code.program.Procedure(r.heap.Header(g).Proc())
	timed := len(r.heap.GoalArgs(g)) > p.Arity
	for _, guard := range otherWaits(timed, r.machine.idle.whenIdle.has(r.heap, g), r.machine.idle.widowed.has(r.heap, g)) {
		w.Waits = append(w.Waits, Wait{On: guard})
	}
	if len(readers) > 0 && !timed {
		w.Hint = r.otherwiseHint(p, g, readers[0])
	}
	return w
}

func otherWaits(timer, idle, widowed bool) (names []string) {
	if timer {
		names = append(names, "a timer")
	}
	if idle {
		names = append(names, "when_idle")
	}
	if widowed {
		names = append(names, "widowed")
	}
	return names
}

// holder names the goal that could assign writer, looking through gates.
func (r *waitReport) holder(writer heap.Word) string {
	for range len(r.holders) {
		g, ok := r.holders[writer]
		if !ok {
			break
		}
		if r.machine.isGenerated(g) {
			return theDispatcher
		}
		if r.heap.Header(g).Instance() != 0 {
			return r.goal(g)
		}
		writer = r.leaves(r.heap.GoalArgs(g)...)[0].Writer()
	}
	for term, holder := range r.machine.holdings {
		if r.heap.Deref(term) == writer {
			return holder
		}
	}
	for _, f := range r.machine.failed {
		if slices.ContainsFunc(f.writers, func(p heap.Pin) bool { return r.heap.Deref(r.heap.Pinned(p)).Offset() == writer.Offset() }) {
			return f.goal + ", which failed"
		}
	}
	return ""
}

// otherwiseHint explains why a clause with otherwise has not been taken, which
// people often expect of it while nothing has arrived.
func (r *waitReport) otherwiseHint(p *program.Procedure, g heap.Goal, reader heap.Word) string {
	fallback := slices.IndexFunc(p.Clauses, func(c program.Clause) bool { return c.Otherwise })
	m := r.machine
	m.args = append(m.args[:0], r.heap.GoalArgs(g)...)
	defer m.dropTimers()
	for i := range max(fallback, 0) {
		if slices.Contains(m.try.WouldWait(&p.Clauses[i], i, m.args), reader) {
			arg := slices.IndexFunc(m.args, func(arg heap.Word) bool { return slices.Contains(r.heap.Unfinished(nil, arg), reader) })
			title, arity := m.instances[r.heap.Header(g).Instance()].code.title(p.Name, p.Arity)
			return fmt.Sprintf("%s waits on %s in clause %d, and otherwise applies only once every earlier clause fails; "+
				"to act without the value, guard with unknown", title, argumentName(arg, arity), i+1)
		}
	}
	return ""
}
