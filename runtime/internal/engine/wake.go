package engine

import (
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/schedule"
)

// launch ends a reduction. It makes the goals of its body, and those that it has
// woken, runnable in the order of the present mode.
func (m *Machine) launch() {
	body := m.started
	m.started = m.started[:0]
	switch m.scheduler.Mode() {
	case schedule.Chained, schedule.ChainedExactly:
		m.Flush()
	case schedule.Plain:
		m.Flush()
		for _, g := range body {
			m.Enqueue(g)
		}
	case schedule.DepthFirst:
		first := min(1, len(body))
		for _, g := range slices.Backward(body[first:]) {
			m.Push(g)
		}
		m.stackWoken()
		for _, g := range body[:first] {
			m.Push(g)
		}
	}
}

// Bind assigns the unassigned variable v. The goals that this wakes become
// runnable when the reduction ends, or at the next Flush.
func (m *Machine) Bind(v, value heap.Word) {
	waiters := m.Assign(v, value)
	if waiters != heap.Unassigned {
		m.woken = append(m.woken, waiters)
	}
}

// Flush queues the goals that the assignments since the last Flush have woken,
// in the order of those assignments.
func (m *Machine) Flush() {
	// The next goal to wake is last, so that the goals behind a gate take its place in the order.
	todo := m.waking[:0]
	for len(m.woken) > 0 || len(todo) > 0 {
		base := len(todo)
		todo = m.takeWoken(todo)
		slices.Reverse(todo[base:])
		if len(todo) == 0 {
			break
		}
		g := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if m.release(g) {
			m.Enqueue(g)
		}
	}
	m.waking = todo
}

// stackWoken is Flush for the stack. It starts with the last goal, so that the first is on top.
func (m *Machine) stackWoken() {
	todo := m.takeWoken(m.waking[:0])
	for len(todo) > 0 {
		g := todo[len(todo)-1]
		if m.release(g) {
			m.Push(g)
		}
		todo = m.takeWoken(todo[:len(todo)-1])
	}
	m.waking = todo
}

func (m *Machine) takeWoken(goals []heap.Goal) []heap.Goal {
	for _, waiters := range m.woken {
		goals = m.AppendWaiters(goals, waiters)
	}
	m.woken = m.woken[:0]
	return goals
}

// release ends the suspension of g, and reports whether it is now to be run. It is
// not if it had woken already, or is a gate, which is opened at once.
func (m *Machine) release(g heap.Goal) bool {
	header := m.Header(g)
	if !header.Suspended() {
		return false
	}
	m.Release(g)
	if header == gateHeader|heap.FlagSuspended {
		m.openGate(m.GoalArgs(g)[0], m.GoalArgs(g)[1])
		return false
	}
	return true
}
