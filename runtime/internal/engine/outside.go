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
	for _, t := range m.simulated.pending {
		if !yield(m.Pinned(t.writer), "the simulated clock") {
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
	if w = m.Deref(w); w.IsVar() {
		m.Await(m.Suspend(watchHeader, heap.Count(watch)), w)
	} else {
		m.Spawn(watchHeader, heap.Count(watch))
	}
}

// FindWatch returns the first watch on the variable v that accept accepts.
func (m *Machine) FindWatch(v heap.Word, accept func(watch int) bool) (heap.Goal, bool) {
	if v = m.Deref(v); !v.IsVar() || m.At(v) == heap.Unassigned {
		return 0, false
	}
	m.watches = m.AppendWaiters(m.watches[:0], m.At(v))
	i := slices.IndexFunc(m.watches, func(g heap.Goal) bool {
		return m.Header(g) == watchHeader|heap.FlagSuspended && accept(int(m.GoalArgs(g)[0].Int()))
	})
	if i < 0 {
		return 0, false
	}
	return m.watches[i], true
}

// Current returns the instance of the goal that is being reduced.
func (m *Machine) Current() *Instance { return m.current }

// Changed ends a change made from outside, and queues the goals that it woke.
func (m *Machine) Changed() {
	m.idle.events++
	m.Flush()
}

// Report tells of a fault that belongs to no goal of the program.
func (m *Machine) Report(f Fault) { m.report(f, nil) }

// Stop stops the machine for good.
func (m *Machine) Stop(cause error) { m.err = cause }

// Spend counts work done outside as reductions, so that Run comes to an end.
func (m *Machine) Spend(reductions int64) { m.regs.Reductions += reductions }
