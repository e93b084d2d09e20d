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

// newGoal starts the record of the goal whose arguments are in the slots.
// Like its neighbours, it is kept small enough to be inlined.
func (m memory) newGoal(s *[256]heap.Word, p *procedure, flags heap.Header, link heap.Word) heap.Word {
	goal := s[tree.Top]
	to := (*[6]heap.Word)(unsafe.Add(m.base, goal))
	to[0], to[1], to[2], to[3], to[4], to[5] = s[tree.Instance]|p.header|heap.Word(flags), link, s[0], s[1], s[2], s[3]
	s[tree.Top] += p.size
	return goal
}

// finishGoal adds any arguments after the fourth to the record.
func (m memory) finishGoal(s *[256]heap.Word, p *procedure, goal heap.Word) {
	for i := tree.Slot(4); i < p.arity; i++ {
		*m.at(goal + (heap.GoalArgs+heap.Word(i))*heap.WordSize) = s[i]
	}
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

// suspendGate finishes a gate that has been written.
func (m memory) suspendGate(r *tree.Registers, gate heap.Word) {
	record, waiter := m.record(gate), heap.Goal(gate).Waiter()
	r.Suspensions++
	record[heap.GoalLink] = heap.Word(r.Suspensions) << heap.TagBits
	cell := m.at(record[heap.GateValue].Offset())
	if older := *cell; older != heap.Unassigned && !m.vacant(older) {
		record[tree.GateFork], record[tree.GateFork+1], record[tree.GateFork+2] = heap.Fork, older, waiter
		waiter = heap.Goal(gate + heap.Bytes(tree.GateFork)).Waiter()
	}
	*cell = waiter
}

// wakeOne is wake for the usual case of one suspended goal, and is inlined.
func (m memory) wakeOne(r *tree.Registers) bool {
	goal := r.Woken[0].Target()
	header := (*heap.Word)(unsafe.Add(m.base, goal))
	if r.WokenCount != 1 || r.Woken[0]&heap.MarkMask != heap.Unassigned || uint8(*header) != suspendedGoal {
		return false
	}
	*header -= heap.Word(heap.FlagSuspended)
	*m.at(r.Back + heap.GoalLink*heap.WordSize) = goal
	r.Back, r.WokenCount = goal, 0
	r.Wakes++
	return true
}

// suspendedGoal is the low byte of the header of a plain goal that waits.
const suspendedGoal = uint8(heap.MarkGoal) | uint8(heap.FlagSuspended)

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
		case suspendedGoal:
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

// stackOne is wakeOne for the stack.
func (m memory) stackOne(r *tree.Registers) bool {
	goal := r.Woken[0].Target()
	record := (*[heap.GoalArgs]heap.Word)(unsafe.Add(m.base, goal))
	if r.WokenCount != 1 || r.Woken[0]&heap.MarkMask != heap.Unassigned || uint8(record[0]) != suspendedGoal {
		return false
	}
	record[0] -= heap.Word(heap.FlagSuspended)
	record[heap.GoalLink], r.Slots[tree.Stack], r.WokenCount = r.Slots[tree.Stack], goal, 0
	r.Wakes++
	return true
}

// stackWoken is wake for the stack, on which the last set goes first.
func (m memory) stackWoken(r *tree.Registers) bool {
	for i := r.WokenCount - 1; i >= 0; i-- {
		waiters := r.Woken[i&(tree.MaxBinds-1)]
		if waiters&heap.MarkMask != heap.Unassigned {
			return false
		}
		goal := waiters.Target()
		switch header := m.at(goal); uint8(*header) {
		case uint8(heap.MarkGoal):
		case suspendedGoal:
			*header -= heap.Word(heap.FlagSuspended)
			*m.at(goal + heap.GoalLink*heap.WordSize) = r.Slots[tree.Stack]
			r.Slots[tree.Stack] = goal
			r.Wakes++
		default:
			return false
		}
	}
	r.WokenCount = 0
	return true
}
