package engine

import "glpc/runtime/internal/heap"

// Gated appends the readers that stand for the unassigned reader v in the goals of
// a clause that has repeated it.
func (m *Machine) Gated(readers []heap.Word, v heap.Word) []heap.Word {
	for _, g := range m.heap.AppendWaiters(nil, m.heap.At(v)) {
		if m.heap.Header(g) != heap.GateHeader|heap.FlagSuspended {
			continue
		}
		if args := m.heap.GoalArgs(g); m.heap.Deref(args[0]) == v {
			readers = append(readers, m.heap.Deref(args[1]).Reader())
		}
	}
	return readers
}
