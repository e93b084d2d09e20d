package schedule

import (
	"slices"

	"glpc/runtime/internal/heap"
)

// PauseChain keeps the tail goal g, whose chain is to end at the given count, as the next
// goal to run. It lies on the heap's stack, for which a mode that chains has no other use.
func (s *Scheduler) PauseChain(g heap.Goal, chainEnd int64) {
	s.heap.Push(g)
	s.chainEnd = chainEnd
}

// InChain reports whether a chain is paused. If so, ResumeChain takes the place of Next.
func (s *Scheduler) InChain() bool { return s.heap.Stack != 0 && s.mode != DepthFirst }

// ResumeChain returns what PauseChain was given.
func (s *Scheduler) ResumeChain() (g heap.Goal, chainEnd int64) { return s.heap.Pop(), s.chainEnd }

// EndChain sends the goal of a paused chain, if there is one, to the back of the queue.
func (s *Scheduler) EndChain() {
	if s.InChain() {
		s.heap.Enqueue(s.heap.Pop())
	}
}

// DepthFirstSince returns about the count at which the agent went depth first, if it goes so.
// The queue's goals were all put on one stack then.
func (s *Scheduler) DepthFirstSince() (reductions int64, ok bool) {
	return s.idleAt + s.pace.Breadth + ChainLength, s.mode == DepthFirst
}

// GiveWay puts the goals that are slow behind all the others that can run. Each kind keeps
// its order. Turns are counted in reductions, so the others might otherwise wait for hours.
func (s *Scheduler) GiveWay(now int64, slow func(heap.Goal) bool) {
	h := s.heap
	if !s.anyRunnable(func(g heap.Goal) bool { return !slow(g) }) {
		return
	}
	if s.mode == DepthFirst {
		s.parkBehind(now, slow)
		return
	}
	if s.InChain() && slow(h.Stack) {
		s.EndChain()
	}
	others, behind := partition(h.TakeQueue(), slow)
	h.RestoreQueue(append(others, behind...), 0)
}

func (s *Scheduler) anyRunnable(match func(heap.Goal) bool) bool {
	for g := range s.heap.RunnableGoals() {
		s.heap.Charge(1)
		if match(g) {
			return true
		}
	}
	return false
}

// parkBehind ends the turn of the running stack, gives its slow goals a stack of their
// own, and parks the stacks with a slow goal on top last.
func (s *Scheduler) parkBehind(now int64, slow func(heap.Goal) bool) {
	h := s.heap
	goals, _ := s.unstack()
	s.stackEach(now)
	switch others, behind := partition(goals, slow); {
	case len(others) > 0 && len(behind) > 0:
		for _, part := range [][]heap.Goal{others, behind} {
			s.restack(part)
			s.park(h.Stack, s.newStrand(now))
		}
	case len(goals) > 0:
		s.restack(goals)
		s.parkRunning(now)
	}
	h.Stack = 0

	type stack struct {
		top heap.Goal
		strand
	}
	var stacks []stack
	for _, t := range s.parked {
		stacks = append(stacks, stack{h.Unpark(), t})
	}
	s.parked = nil
	first, last := partition(stacks, func(t stack) bool { return slow(t.top) })
	for _, t := range slices.Concat(first, last) {
		s.park(t.top, t.strand)
	}
	h.Charge(len(goals) + len(stacks))
}

func partition[T any](all []T, match func(T) bool) (others, matching []T) {
	for _, x := range all {
		if match(x) {
			matching = append(matching, x)
		} else {
			others = append(others, x)
		}
	}
	return others, matching
}
