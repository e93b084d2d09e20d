package engine

import "glpc/runtime/internal/heap"

// openGate assigns value to writer, now or once it is safe to share: see [heap.GateHeader].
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
	m.heap.Await(m.heap.Suspend(heap.GateHeader, value, writer), reader)
}
