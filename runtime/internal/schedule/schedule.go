// Package schedule decides which runnable goal of an agent is tried next.
//
// A queue is fair, and real programs lean on its order in their short turns. But
// it unfolds recursion breadth first, and lets a loop start all its rounds at
// once. So an agent that has been busy for long goes on depth first: a body's
// goals go on a stack, the leftmost on top, and the goals that a reduction wakes
// go just under that one. Sequential code then never suspends.
//
// A stack alone would starve whatever lies under an endless goal. Three rules
// make it fair:
//
//   - Stacks take equal turns, and a goal that comes from outside the
//     computation, such as one that a timer wakes, gets a stack of its own.
//   - A goal that lags behind a stream, or holds up one that does, is moved to the
//     top of its stack.
//   - Goals at the bottom of a stack that have waited too long become a stack of
//     their own.
//
// Every decision rests on the count of reductions and on the goals' terms, never
// on where things lie in the heap. So each back end has the same schedule, and a
// pause, a collection or a snapshot does not change it.
package schedule

import (
	"math"
	"slices"

	"glpc/runtime/internal/heap"
)

// A Scheduler holds what an agent's order needs besides the goals in its heap.
type Scheduler struct {
	heap *heap.Heap
	pace Pace
	// order is the chosen one, and mode the way in which goals run at present.
	order Order
	mode  Mode
	// inline is false if every := is to be a goal.
	inline bool

	// idleAt is the count of reductions when no goal was last runnable.
	idleAt int64
	// running goes with the heap's stack, and parked with its parked stacks.
	running strand
	parked  []strand
	turnEnd int64
	// waiting is how many goals were suspended at the last look.
	waiting int64
	// chainEnd goes with a chain that is paused.
	chainEnd int64

	frames []heap.Goal
	search lagSearch
}

// New returns the scheduler of a heap.
func New(h *heap.Heap, order Order, inline bool, pace Pace) Scheduler {
	s := Scheduler{heap: h, pace: pace, inline: inline}
	s.Reorder(order, 0)
	return s
}

// Order returns the order in which goals are taken.
func (s *Scheduler) Order() Order { return s.order }

// Mode returns the way in which the goal that Next gave is to be run.
func (s *Scheduler) Mode() Mode { return s.mode }

// Reorder goes on in the given order, at the given count of reductions.
func (s *Scheduler) Reorder(order Order, now int64) {
	if order == Auto && !s.inline {
		order = Tail
	}
	s.order = order
	s.Flatten(now)
}

// Flatten puts every runnable goal in the queue, as if the agent had just been idle.
func (s *Scheduler) Flatten(now int64) {
	h := s.heap
	goals := slices.Collect(h.RunnableGoals())
	s.Clear(now)
	for _, g := range goals {
		h.SetSeen(g, false)
		h.Enqueue(g)
	}
}

// Clear drops every runnable goal.
func (s *Scheduler) Clear(now int64) {
	s.heap.DropRunnable()
	s.parked = nil
	s.Rest(now)
}

// Rest notes that no goal is runnable.
func (s *Scheduler) Rest(now int64) {
	s.idleAt = now
	switch {
	case s.order == FIFO:
		s.mode = Plain
	case s.inline:
		s.mode = Chained
	default:
		s.mode = ChainedExactly
	}
}

// Next takes the goal whose turn it is. Some goal must be runnable.
func (s *Scheduler) Next(now int64) heap.Goal {
	if s.mode != DepthFirst {
		if now < s.Until() {
			return s.heap.Dequeue()
		}
		s.stackQueue(now)
	}
	if s.heap.Stack != 0 && (s.running.due(now, s.pace) || now >= s.turnEnd && s.crowded()) {
		s.look(now)
	}
	if s.heap.Stack == 0 || now >= s.turnEnd {
		s.nextTurn(now)
	}
	return s.heap.Pop()
}

// Until returns the count of reductions below which Next would only take the
// front of the queue or the top of the stack, so that a back end may do that itself.
func (s *Scheduler) Until() int64 {
	switch {
	case s.mode == DepthFirst:
		return min(s.turnEnd, s.running.LookAt, s.running.Since+s.pace.Patience)
	case s.order == Auto:
		return s.idleAt + s.pace.Breadth
	}
	return math.MaxInt64
}

// RenewTurn does what Next would, if that is only to give the running stack another turn
// because it has no rival. It reports whether it has. The top goal need not be on the stack.
func (s *Scheduler) RenewTurn(now int64) bool {
	if now < s.turnEnd || len(s.parked) > 0 || s.heap.Queued() || s.running.due(now, s.pace) || s.crowded() {
		return false
	}
	s.turnEnd = now + s.pace.Turn
	return true
}

// stackQueue makes the queue a stack. A pass through the queue replaces each goal
// by its body, so the goals that this pass has queued lie to the left of those
// that it has yet to take.
func (s *Scheduler) stackQueue(now int64) {
	left := s.heap.LeftInPass()
	goals := s.heap.TakeQueue()
	for _, g := range slices.Backward(slices.Concat(goals[left:], goals[:left])) {
		s.heap.SetSeen(g, true)
		s.heap.Push(g)
	}
	s.waiting = s.heap.Waiting()
	s.mode, s.running, s.turnEnd = DepthFirst, s.newStrand(now), now+s.pace.Turn
	s.running.LookAt += now
}

// nextTurn gives each goal in the queue a stack, and starts the turn of the stack
// that has waited longest.
func (s *Scheduler) nextTurn(now int64) {
	h := s.heap
	s.stackEach(now)
	if h.Stack != 0 {
		s.parkRunning(now)
	}
	h.Stack, s.running, s.parked = h.Unpark(), s.parked[0], s.parked[1:]
	s.running.LookAt += now
	s.turnEnd = now + s.pace.Turn
	if s.running.due(now, s.pace) {
		s.look(now)
	}
}

// stackEach parks each goal of the queue as a stack of its own.
func (s *Scheduler) stackEach(now int64) {
	for _, g := range s.heap.TakeQueue() {
		s.heap.SetBelow(g, 0)
		s.park(g, s.newStrand(now))
	}
}

func (s *Scheduler) parkRunning(now int64) {
	s.running.LookAt -= now
	s.park(s.heap.Stack, s.running)
}

func (s *Scheduler) park(stack heap.Goal, t strand) {
	s.heap.Park(stack)
	s.parked = append(s.parked, t)
}
