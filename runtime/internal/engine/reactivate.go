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
		m.queueWoken()
	case schedule.Plain:
		m.queueWoken()
		for _, g := range body {
			m.heap.Enqueue(g)
		}
	case schedule.DepthFirst:
		first := min(1, len(body))
		for _, g := range slices.Backward(body[first:]) {
			m.heap.Push(g)
		}
		m.stackWoken()
		for _, g := range body[:first] {
			m.heap.Push(g)
		}
	}
}

// queueWoken is the paper's Reactivation: each suspended goal that waits on a reader which
// has just been given a value becomes runnable, once, and will be tried from its first
// clause. If merge(As?, Bs?, Cs) is suspended, then As := [1|_] wakes it, and a later
// Bs := [] finds its record spent. As := Ds? wakes nothing: the goal now waits on Ds?.
//
// Goals join the queue in the order of the assignments, and those of one variable in the
// order in which they suspended.
func (m *Machine) queueWoken() {
	// The next goal to wake is last, so that the goals behind a gate take its place in the order.
	todo := m.waking[:0]
	for {
		base := len(todo)
		todo = m.heap.TakeWoken(todo)
		slices.Reverse(todo[base:])
		if len(todo) == 0 {
			break
		}
		g := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if m.release(g) {
			m.heap.Enqueue(g)
		}
	}
	m.waking = heap.Shed(todo)
}

// stackWoken is queueWoken for the stack. It starts with the last goal, so that the first is on top.
func (m *Machine) stackWoken() {
	todo := m.heap.TakeWoken(m.waking[:0])
	for len(todo) > 0 {
		g := todo[len(todo)-1]
		if m.release(g) {
			m.heap.Push(g)
		}
		todo = m.heap.TakeWoken(todo[:len(todo)-1])
	}
	m.waking = heap.Shed(todo)
}

// release ends the suspension of g, and reports whether it is now to be run. It is
// not if it had woken already, or is a gate, which is opened at once.
func (m *Machine) release(g heap.Goal) bool {
	header := m.heap.Header(g)
	if !header.Suspended() {
		return false
	}
	m.heap.Release(g)
	if header == heap.GateHeader|heap.FlagSuspended {
		m.openGate(m.heap.GoalArgs(g)[0], m.heap.GoalArgs(g)[1])
		return false
	}
	return true
}
