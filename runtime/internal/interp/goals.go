package interp

import (
	"unsafe"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

// record returns the words at an offset. The heap's slack lets a caller go a
// few words past the end of what it means.
func (m memory) record(offset heap.Word) *[8]heap.Word {
	return (*[8]heap.Word)(unsafe.Add(m.base, offset))
}

// newGoal makes a record of the goal whose arguments are in the slots.
func (m memory) newGoal(s *[256]heap.Word, p *procedure, flags heap.Header, link heap.Word) heap.Word {
	goal := s[tree.Top]
	to := m.record(goal)
	to[0], to[1] = s[tree.Instance]|p.header|heap.Word(flags), link
	for i := range p.arity {
		*m.at(goal + heap.Count(heap.GoalArgs+int(i))) = s[i]
	}
	s[tree.Top] += p.size
	return goal
}

// await adds a waiter to an unassigned cell.
func (m memory) await(s *[256]heap.Word, cell *heap.Word, waiter heap.Word) {
	if older := *cell; older != heap.Unassigned {
		waiter = m.join(s, older, waiter)
	}
	*cell = waiter
}

func (m memory) join(s *[256]heap.Word, older, newer heap.Word) heap.Word {
	if m.vacant(older) {
		return newer
	}
	fork := s[tree.Top]
	to := m.record(fork)
	to[0], to[1], to[2] = heap.Fork, older, newer
	s[tree.Top] += 3 * heap.WordSize
	return heap.Goal(fork).Waiter()
}

// wake queues the goals in r.Woken. It reports false, and leaves the rest to
// the machine, on coming to a set of waiters that is not one plain goal.
// Waking twice does nothing, so the machine may start again from the first.
func (m memory) wake(r *tree.Registers) bool {
	for _, waiters := range r.Woken[:r.WokenCount] {
		if waiters&heap.MarkMask != heap.Unassigned {
			return false
		}
		goal := waiters.Target()
		switch header := m.at(goal); uint8(*header) {
		case uint8(heap.MarkGoal):
		case uint8(heap.MarkGoal) | uint8(heap.FlagSuspended):
			*header -= heap.Word(heap.FlagSuspended)
			*m.at(r.Back + heap.GoalLink*heap.WordSize) = goal
			r.Back = goal
			r.Wakes++
		default:
			return false
		}
	}
	r.WokenCount = 0
	return true
}
