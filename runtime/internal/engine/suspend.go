package engine

import "glpc/runtime/internal/heap"

// suspend is the paper's Suspend. The current goal selects no clause now, but might once
// one of some readers has a value: its suspension set. Against the clauses
//
//	merge([X|Xs], Ys, …) and merge(Xs, [Y|Ys], …)
//
// the goal merge(As?, Bs?, Cs) suspends on As? and Bs?.
//
// The paper keeps a set of suspended goals. Here each reader's cell points to the goal's
// record, so an assignment finds its goals with no search. A goal may also wait for a
// timer, or for the agent to be idle.
func (m *Machine) suspend() {
	header, args := m.header(m.proc, len(m.args)), m.args
	if id, ok := m.keepTimers(); ok {
		args = append(args, heap.Integer(id))
		header = m.header(m.proc, len(args)) | heap.FlagSpecial
	}
	m.heap.Post()
	g := m.heap.Suspend(header, args...)
	for _, reader := range m.try.Waits().Readers {
		m.heap.Await(g, reader)
	}
	for _, vigil := range m.try.Waits().Vigils {
		m.heap.AwaitVigil(g, vigil)
	}
	m.armTimers(g)
	m.awaitIdle(g)
}
