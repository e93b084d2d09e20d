package heap

import (
	"iter"
	"slices"
)

// A runnable goal is in the queue, on the stack, or on a stack that has been
// parked. A stack is its top goal, and 0 if it is empty. Package schedule says
// which goal goes where.

// Runnable reports whether any goal can be tried.
func (h *Heap) Runnable() bool { return h.Queued() || h.Stack != 0 || len(h.parked) > 0 }

// RunnableGoals yields the goals of the stack, of the parked stacks, and then of the queue.
func (h *Heap) RunnableGoals() iter.Seq[Goal] {
	return func(yield func(Goal) bool) {
		for _, stack := range h.Stacks() {
			for g := stack; g != 0; g = h.Below(g) {
				if !yield(g) {
					return
				}
			}
		}
		h.Queue()(yield)
	}
}

// Spawn puts a new goal at the back of the queue.
func (h *Heap) Spawn(header Header, args ...Word) { h.Enqueue(h.NewGoal(header, args...)) }

// Enqueue puts g at the back of the queue.
func (h *Heap) Enqueue(g Goal) { h.EnqueueLinked(g, g) }

// EnqueueLinked puts goals that are linked already at the back of the queue.
func (h *Heap) EnqueueLinked(first, last Goal) {
	h.Set(Goal(h.Back).link(), Word(first))
	h.Back = Word(last)
}

// Queued reports whether the queue holds a goal.
func (h *Heap) Queued() bool { return h.Front != h.Back }

// Dequeue takes the goal at the front of the queue, which must not be empty.
func (h *Heap) Dequeue() Goal {
	if h.Front == h.PassEnd {
		h.PassEnd = h.Back
	}
	h.Front = h.At(Goal(h.Front).link())
	return Goal(h.Front)
}

// Queue yields the goals in the queue, from the front.
func (h *Heap) Queue() iter.Seq[Goal] {
	return func(yield func(Goal) bool) {
		for g := Goal(h.Front); g != Goal(h.Back); {
			g = Goal(h.At(g.link()))
			if !yield(g) {
				return
			}
		}
	}
}

// LeftInPass counts the goals that the present pass through the queue has yet to take.
func (h *Heap) LeftInPass() (n int) {
	for g := Goal(h.Front); g != Goal(h.PassEnd); g = Goal(h.At(g.link())) {
		n++
	}
	return n
}

// TakeQueue empties the queue, and returns its goals from the front.
func (h *Heap) TakeQueue() []Goal {
	goals := slices.Collect(h.Queue())
	h.Front, h.Back, h.PassEnd = 0, 0, 0
	return goals
}

// DropRunnable empties the queue and every stack.
func (h *Heap) DropRunnable() { h.Front, h.Back, h.PassEnd, h.Stack, h.parked = 0, 0, 0, 0, nil }

// RestoreQueue fills the empty queue, and leaves some of the goals to the present pass.
func (h *Heap) RestoreQueue(goals []Goal, leftInPass int) {
	for i, g := range goals {
		h.Enqueue(g)
		if i < leftInPass {
			h.PassEnd = Word(g)
		}
	}
}

// Push puts g on the stack.
func (h *Heap) Push(g Goal) {
	h.SetBelow(g, h.Stack)
	h.Stack = g
}

// Pop takes the top goal of the stack, which must not be empty.
func (h *Heap) Pop() Goal {
	g := h.Stack
	h.Stack = h.Below(g)
	h.SetSeen(g, false)
	return g
}

// Below returns the rest of the stack whose top is g.
func (h *Heap) Below(g Goal) Goal { return Goal(h.At(g.link())) }

// SetBelow makes g the top of a stack whose rest is given.
func (h *Heap) SetBelow(g, rest Goal) { h.Set(g.link(), Word(rest)) }

// SetSeen sets or clears the FlagSeen of g.
func (h *Heap) SetSeen(g Goal, seen bool) {
	header := h.Header(g) &^ FlagSeen
	if seen {
		header |= FlagSeen
	}
	h.Set(Word(g), Word(header))
}

// Park puts a stack behind those that are parked.
func (h *Heap) Park(stack Goal) { h.parked = append(h.parked, stack) }

// Unpark takes the stack that has been parked longest.
func (h *Heap) Unpark() (stack Goal) {
	stack, h.parked = h.parked[0], h.parked[1:]
	return stack
}

// Stacks returns the stack, and then those that are parked.
func (h *Heap) Stacks() []Goal { return append([]Goal{h.Stack}, h.parked...) }
