package engine

import (
	"iter"

	"glpc/runtime/internal/heap"
)

// A roll is a census that outlasts reductions, for when many goals of widowed are tried in
// a row. It names a holder for each variable, and rests on two facts: an end that nobody
// holds is never held again, and a goal holds its variables until it runs.
type roll struct {
	holders map[heap.Word]heap.Goal // 0 for what is held outside
	// places numbers the goals that were in line to run. They leave in that order until
	// the count of reductions comes to until.
	places map[heap.Goal]int
	until  int64
	// The roll knows of the variables below top, until the next collection or event.
	top         heap.Word
	collections int64
	takenAt     epoch
}

// isHeld reports whether any goal, or the outside, holds v.
func (m *Machine) isHeld(v heap.Word) bool {
	if r := m.currentRoll(); r != nil && v.Offset() < r.top {
		if holder, held := r.holders[v]; !held || r.takenAt == m.epoch() || m.hasNotRun(holder) {
			return held
		}
	}
	m.takeRoll()
	_, held := m.idle.roll.holders[v]
	return held
}

func (m *Machine) currentRoll() *roll {
	if r := m.idle.roll; r == nil || r.collections != m.stats.Collections || r.takenAt.events != m.idle.events {
		m.idle.roll = nil
	}
	return m.idle.roll
}

func (m *Machine) takeRoll() {
	m.heap.KeepOffsets()
	r := &roll{
		holders: map[heap.Word]heap.Goal{}, places: map[heap.Goal]int{},
		top: m.try.Top(), collections: m.stats.Collections, takenAt: m.epoch(),
	}
	r.note(m.heap, 0, m.args...)
	for term := range m.holdings {
		r.note(m.heap, 0, term)
	}
	for _, g := range m.allGoals() {
		r.note(m.heap, g, m.heap.GoalArgs(g)...)
	}
	if len(m.audit.accounts) == 0 { // whose goals may be made to give way
		r.until = m.scheduler.Until()
	}
	for g := range m.line() {
		r.places[g] = len(r.places)
	}
	m.idle.roll = r
}

func (r *roll) note(h *heap.Heap, holder heap.Goal, terms ...heap.Word) {
	var buffer [8]heap.Word
	for _, term := range terms {
		for _, leaf := range h.Unfinished(buffer[:0], term) {
			r.holders[endOf(h, leaf)] = holder
		}
	}
}

// line yields the goals that will run next, in order.
func (m *Machine) line() iter.Seq[heap.Goal] {
	if m.heap.Stack == 0 {
		return m.heap.Queue()
	}
	return func(yield func(heap.Goal) bool) {
		for g := m.heap.Stack; g != 0 && yield(g); {
			g = m.heap.Below(g)
		}
	}
}

// hasNotRun reports whether a holder in the roll is sure to be still there.
func (m *Machine) hasNotRun(holder heap.Goal) bool {
	if holder != 0 && m.heap.Header(holder).Suspended() {
		return true
	}
	r := m.idle.roll
	place, inLine := r.places[holder]
	if !inLine || m.regs.Reductions >= r.until {
		return false
	}
	for g := range m.line() {
		m.heap.Charge(1)
		if first, known := r.places[g]; known {
			return first <= place
		}
	}
	return false
}
