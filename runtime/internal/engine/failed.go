package engine

import (
	"slices"

	"glpc/runtime/internal/heap"
)

// A goal that has failed is gone from the run, but a durable agent keeps it: it may hold all
// the agent's data, and new code may be able to go on with it.

// maxKept is how many failures are kept. Later ones are only counted.
const maxKept = 1000

// A keptFailure is a fault of the user's program.
type keptFailure struct {
	Fault
	procedure procedureKey
	// args holds a structure of the goal's arguments. It is 0 if the goal cannot be tried
	// again: its clause had begun to act when a kernel aborted, or its memory was needed.
	args heap.Pin
}

type kept struct {
	failures []keptFailure
	beyond   int
}

// keep notes that the current goal has failed or aborted.
func (m *Machine) keep(f Fault) {
	if !m.current.root && m.current.bridge == nil {
		return
	}
	if len(m.kept.failures) == maxKept {
		m.kept.beyond++
		return
	}
	failure := keptFailure{Fault: f, procedure: m.current.keyOf(m.proc)}
	if f.Kernel == "" && m.config.KeepFailed {
		failure.args = m.heap.Pin(m.heap.Struct(m.heap.Atom("goal"), append(slices.Clone(m.args), heap.Nil)...))
	}
	m.addKept(failure)
}

func (m *Machine) addKept(f keptFailure) {
	m.kept.failures = append(m.kept.failures, f)
	m.Hold(f.size())
}

func (f *keptFailure) size() int64 { return int64(len(f.Goal) + len(f.Reason)) }

func (m *Machine) argumentsOf(f keptFailure) []heap.Word {
	args := make([]heap.Word, f.procedure.Arity)
	for i := range args {
		args[i] = m.heap.Arg(m.heap.Pinned(f.args), i)
	}
	return args
}

// dropKeptGoals gives up the terms of the failed goals, which may hold streams that go on
// growing. It reports whether there were any.
func (m *Machine) dropKeptGoals() (dropped bool) {
	for i, f := range m.kept.failures {
		dropped = dropped || f.args != 0
		m.heap.Unpin(f.args)
		m.kept.failures[i].args = 0
	}
	return dropped
}

// CountFailed returns how many goals of the user's program have failed since it was last upgraded.
func (m *Machine) CountFailed() int { return len(m.kept.failures) + m.kept.beyond }

// FailedWith returns the failure of a goal that held the reader v, if one is kept.
func (m *Machine) FailedWith(v heap.Word) (Fault, bool) {
	for _, f := range m.kept.failures {
		if f.args != 0 && m.holds(v, m.heap.Pinned(f.args)) {
			return f.Fault, true
		}
	}
	return Fault{}, false
}

// IsHeld reports whether a live goal, or anything outside the machine, holds the reader v.
// Unless a goal waits on it, that takes time in proportion to the heap.
func (m *Machine) IsHeld(v heap.Word) bool {
	if len(m.heap.AppendWaiters(nil, m.heap.At(v))) > 0 {
		return true
	}
	var terms []heap.Word
	for _, g := range m.allGoals() {
		terms = append(terms, m.heap.GoalArgs(g)...)
	}
	for term := range m.holdings {
		terms = append(terms, term)
	}
	return m.holds(v, terms...)
}

func (m *Machine) holds(v heap.Word, terms ...heap.Word) bool {
	_, finished := m.heap.Leaves(func(leaf heap.Word) bool { return leaf != v }, terms...)
	return !finished
}

type savedFailure struct {
	Goal      string       `json:"goal"`
	Kernel    string       `json:"kernel,omitempty"`
	Reason    string       `json:"reason"`
	Procedure procedureKey `json:"procedure"`
	Args      heap.Ref     `json:"args,omitempty"`
}

func (m *Machine) saveKept(s *Saved, graph *heap.Saver) {
	s.MoreFailed = m.kept.beyond
	for _, f := range m.kept.failures {
		s.Failed = append(s.Failed, savedFailure{f.Goal, f.Kernel, f.Reason, f.procedure, graph.Pin(f.args)})
	}
}

func (m *Machine) restoreKept(s *Saved, graph *heap.Restorer) {
	m.kept.beyond = s.MoreFailed
	for _, f := range s.Failed {
		if f.Args != 0 {
			if w := graph.Term(f.Args); w.Tag() != heap.TagStruct || m.heap.FunctorOf(w).Arity() != f.Procedure.Arity+1 || f.Procedure.Arity < 0 {
				graph.Refuse("a failed goal of %s has other arguments", f.Procedure)
			}
		}
		m.addKept(keptFailure{Fault{f.Goal, f.Kernel, f.Reason}, f.Procedure, graph.Pin(f.Args)})
	}
}
