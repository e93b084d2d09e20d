package engine

import (
	"slices"

	"glpc/runtime/internal/heap"
)

// A clause may repeat a reader with no ground guard, since a constant type
// allows it and types are not in the code. Sharing a term that holds a writer
// would give that writer two owners, so the occurrences get a reader of their
// own, which a gate assigns once the value is safe to share.
//
// A gate is a suspended record, like a goal, whose arguments are the value and
// the writer. But it runs in the step that wakes it, and is never queued.
var gateHeader = heap.GoalHeader(0, 0, 2) | heap.FlagSpecial

// reader returns what an occurrence of a reader in the head or body stands for.
func (m *Machine) reader(index int32) heap.Word {
	t := &m.try
	value := m.valueOf(index)
	if !t.clause.Vars[index].Shared {
		return value
	}
	if end := m.Deref(value); !end.IsVar() && (!end.IsCompound() || t.committed && m.isGround(end)) {
		return end
	}
	v := &t.vars[index]
	if v.shared == unset {
		v.shared = m.NewVar()
		if t.committed {
			m.openGate(value, v.shared.Writer())
		} else {
			m.change(gate, v.shared, value)
		}
	}
	return v.shared
}

func (m *Machine) isGround(t heap.Word) bool {
	m.try.leaves = m.Unfinished(m.try.leaves[:0], t)
	return len(m.try.leaves) == 0
}

// openGate assigns value to writer, now or once it is safe to share.
func (m *Machine) openGate(value, writer heap.Word) {
	value = m.Deref(value)
	if m.IsBox(value, heap.BoxMutualRef) || m.isGround(value) {
		m.Bind(writer, value)
		return
	}
	leaves := m.try.leaves
	if slices.ContainsFunc(leaves, notReader) {
		m.Report(Fault{
			Goal:   m.Brief(value),
			Kernel: "the check on a repeated reader",
			Reason: "the value holds a writer or a mutual reference, so it cannot have two readers",
		})
		return
	}
	m.Await(m.Suspend(gateHeader, value, writer), leaves[0])
}
