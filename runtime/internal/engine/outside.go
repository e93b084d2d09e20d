package engine

import (
	"slices"

	"glpc/runtime/internal/heap"
)

// Outside is the part of an agent that is not its machine: the links to other
// agents, and the streams that the network feeds.
type Outside interface {
	// Kernel runs a kernel that needs the network, or returns why it aborts.
	Kernel(name string, args []heap.Word) error
	// Notice is called when the watch with the given number comes out of the queue.
	Notice(watch int)
	// Holdings yields each term that is held outside, and what to call its holder.
	Holdings(yield func(term heap.Word, holder string) bool)
}

// holdings yields each term that no goal holds, and what to call its holder.
func (m *Machine) holdings(yield func(term heap.Word, holder string) bool) {
	for writer := range m.kernels.PendingTokens {
		if !yield(writer, "the simulated clock") {
			return
		}
	}
	for _, end := range m.input.ends {
		if !yield(m.heap.Pinned(end), "the input") {
			return
		}
	}
	m.config.Outside.Holdings(yield)
}

// A watch is a goal of the machine's own that waits on one variable, and whose
// argument is a number of the caller's choice. Like any waiter, it follows a
// writer that is given another reader.
var watchHeader = heap.GoalHeader(0, 1, 1)

// Watch has Outside.Notice called once the term w is known, after the goals
// that are in the queue by then.
func (m *Machine) Watch(w heap.Word, watch int) {
	w = m.heap.Deref(w)
	if w.IsVar() {
		m.own.Suspensions++
		m.heap.Await(m.heap.Suspend(watchHeader, heap.Integer(watch)), w)
	} else {
		m.heap.Spawn(watchHeader, heap.Integer(watch))
	}
}

// FindWatch returns the first watch on the variable v that accept accepts.
func (m *Machine) FindWatch(v heap.Word, accept func(watch int) bool) (heap.Goal, bool) {
	v = m.heap.Deref(v)
	if !v.IsVar() || m.heap.At(v) == heap.Unassigned {
		return 0, false
	}
	m.watches = m.heap.AppendWaiters(m.watches[:0], m.heap.At(v))
	i := slices.IndexFunc(m.watches, func(g heap.Goal) bool {
		return m.heap.Header(g) == watchHeader|heap.FlagSuspended && accept(int(m.heap.GoalArgs(g)[0].Int()))
	})
	if i < 0 {
		return 0, false
	}
	return m.watches[i], true
}

// Current returns the instance of the goal that is being reduced.
func (m *Machine) Current() *Instance { return m.current }

// Change lets the outside assign variables of the heap, between steps. The goals that
// this wakes join the queue afterwards.
func (m *Machine) Change(assign func()) {
	assign()
	m.idle.events++
	m.queueWoken()
}

// Report tells of a fault that belongs to no goal of the program.
func (m *Machine) Report(f Fault) { m.report(f, nil) }

// Stop stops the machine for good.
func (m *Machine) Stop(cause error) { m.err = cause }

// Spend counts work done outside as reductions, so that Run comes to an end.
func (m *Machine) Spend(reductions int64) {
	m.regs.Reductions += reductions
	m.own.Reductions += reductions
}
