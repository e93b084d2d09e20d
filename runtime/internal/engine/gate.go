package engine

import "glpc/runtime/internal/heap"

// A clause may repeat a reader with no ground guard, since a constant type
// allows it and types are not in the code. Sharing a term that holds a writer
// would give that writer two owners, so the occurrences get a reader of their
// own, which a gate assigns once the value is safe to share.
//
// A gate is a suspended record, like a goal, whose arguments are the value and
// the writer. But it runs in the step that wakes it, and is never queued.
var gateHeader = heap.GoalHeader(0, 0, 2) | heap.FlagSpecial

// openGate assigns value to writer, now or once it is safe to share.
func (m *Machine) openGate(value, writer heap.Word) {
	value = m.heap.Deref(value)
	reader, hasOthers := m.heap.FirstReader(value)
	if reader == heap.Nil && !hasOthers || m.heap.IsBox(value, heap.BoxMutualRef) {
		m.heap.Bind(writer, value)
		return
	}
	if hasOthers {
		m.Report(Fault{
			Goal:   m.heap.Brief(value),
			Kernel: "the check on a repeated reader",
			Reason: "the value holds a writer or a mutual reference, so it cannot have two readers",
		})
		return
	}
	m.own.Suspensions++
	m.heap.Await(m.heap.Suspend(gateHeader, value, writer), reader)
}
