package schedule

import (
	"fmt"
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/varint"
)

// Saved is a scheduler's state. It is stored as JSON, so its fields are part of a
// store's format. It shares out the goals that [heap.Heap.RunnableGoals] yields.
type Saved struct {
	Order  Order `json:"order"`
	IdleAt int64 `json:"idleAt"`
	// Stacks has the running stack first, which may be empty, while the agent goes depth first.
	Stacks     []savedStack `json:"stacks,omitempty"`
	TurnEnd    int64        `json:"turnEnd,omitempty"`
	Waiting    int64        `json:"waiting,omitempty"`
	LeftInPass int          `json:"leftInPass,omitempty"`
	// ChainEnd is set if the first goal is that of a paused chain.
	ChainEnd int64 `json:"chainEnd,omitempty"`
}

type savedStack struct {
	strand
	Goals int `json:"goals"`
	Seen  int `json:"seen"`
}

// Save returns the scheduler's state, between goals.
func (s *Scheduler) Save() *Saved {
	h := s.heap
	saved := &Saved{Order: s.order, IdleAt: s.idleAt, LeftInPass: h.LeftInPass()}
	if s.InChain() {
		saved.ChainEnd = s.chainEnd
	}
	if s.mode != DepthFirst {
		return saved
	}
	saved.TurnEnd, saved.Waiting = s.turnEnd, s.waiting
	strands := append([]strand{s.running}, s.parked...)
	for i, top := range h.Stacks() {
		stack := savedStack{strand: strands[i]}
		for g := top; g != 0; g = h.Below(g) {
			stack.Goals++
			if h.Header(g)&heap.FlagSeen != 0 {
				stack.Seen++
			}
		}
		saved.Stacks = append(saved.Stacks, stack)
	}
	return saved
}

// Restore takes the runnable goals, which are all in the queue, to their places.
// A snapshot with no scheduler's state is of the first format, whose order is Tail.
func (s *Scheduler) Restore(saved *Saved, now int64) error {
	if saved == nil {
		saved = &Saved{Order: Tail}
	}
	h := s.heap
	s.Reorder(saved.Order, now)
	goals := h.TakeQueue()
	if err := saved.check(len(goals), now); err != nil {
		return fmt.Errorf("%w: %w", varint.ErrMalformed, err)
	}
	s.idleAt, s.turnEnd, s.waiting = saved.IdleAt, saved.TurnEnd, saved.Waiting

	if saved.ChainEnd != 0 {
		s.PauseChain(goals[0], saved.ChainEnd)
		goals = goals[1:]
	}
	for i, stack := range saved.Stacks {
		running := h.Stack
		h.Stack = 0
		for depth, g := range slices.Backward(goals[:stack.Goals]) {
			h.SetSeen(g, depth >= stack.Goals-stack.Seen)
			h.Push(g)
		}
		goals = goals[stack.Goals:]
		if i == 0 {
			s.mode, s.running = DepthFirst, stack.strand
			continue
		}
		s.park(h.Stack, stack.strand)
		h.Stack = running
	}
	h.RestoreQueue(goals, saved.LeftInPass)
	return nil
}

func (s *Saved) check(goals int, now int64) error {
	switch {
	case s.Order > FIFO:
		return fmt.Errorf("there is no order %d", s.Order)
	case s.Order != Auto && len(s.Stacks) > 0:
		return fmt.Errorf("order %d has no stacks", s.Order)
	case s.IdleAt < 0 || s.IdleAt > now:
		return fmt.Errorf("the agent was last idle at reduction %d of %d", s.IdleAt, now)
	}
	if s.ChainEnd != 0 {
		if goals == 0 || len(s.Stacks) > 0 || s.Order == FIFO || s.ChainEnd <= now || s.ChainEnd >= now+ChainLength {
			return fmt.Errorf("no chain that ends at reduction %d can be paused at %d", s.ChainEnd, now)
		}
		goals--
	}
	for i, stack := range s.Stacks {
		switch {
		case stack.Goals < min(i, 1) || stack.Goals > goals:
			return fmt.Errorf("stack %d has %d goals, and %d are left", i, stack.Goals, goals)
		case stack.Old < 0 || stack.Period <= 0 || stack.Since < 0 || stack.Since > now:
			return fmt.Errorf("stack %d has counts that cannot be", i)
		}
		goals -= stack.Goals
	}
	if s.LeftInPass < 0 || s.LeftInPass > goals {
		return fmt.Errorf("the pass has %d goals left, in a queue of %d", s.LeftInPass, goals)
	}
	return nil
}
