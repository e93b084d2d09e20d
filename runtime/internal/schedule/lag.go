package schedule

import "glpc/runtime/internal/heap"

// maxParts is how many compound terms near the top of a goal are searched for streams and writers.
const maxParts = 16

// A lagSearch finds a goal on which work is piling up. In
//
//	numbers(1, Xs), table(T), serve(Xs?, T?)
//
// numbers never ends. First serve lags, since Xs? holds ever more. When that has
// run and suspended on T?, table lags, since it holds up a goal that does.
type lagSearch struct {
	heap           *heap.Heap
	steps, backlog int
	// heldUp has the suspended goals that the search has come to. They have FlagSeen.
	heldUp  []heap.Goal
	waiters []heap.Goal
}

// find returns the first of the goals that lags, or -1. It gives the steps that it spent
// on the goals before that one, and on the backlog of that one.
func (s *lagSearch) find(h *heap.Heap, pace Pace, goals []heap.Goal) (index, steps, backlog int) {
	s.heap, s.steps, s.backlog, s.heldUp = h, 0, 0, s.heldUp[:0]
	defer func() {
		for _, g := range s.heldUp {
			h.SetSeen(g, false)
		}
	}()
	for i, g := range goals {
		steps = s.steps
		if s.lags(g, pace) {
			return i, steps, s.backlog
		}
	}
	return -1, s.steps, 0
}

func (s *lagSearch) lags(g heap.Goal, pace Pace) bool {
	first := len(s.heldUp)
	if s.examine(g, pace.Backlog) {
		return true
	}
	for next := first; next < len(s.heldUp); next++ {
		s.steps++
		if next+1-first >= pace.Crowd || s.examine(s.heldUp[next], pace.Crowd) {
			s.backlog = max(s.backlog, next+1-first)
			return true
		}
	}
	return false
}

// examine reports whether g holds an open stream with the given backlog. It adds the
// goals that wait on g's writers to s.heldUp.
//
// A stream is a chain of structures, each at the same argument of the one before,
// that ends in an unassigned reader: [1, 2 | Xs?], or more(more(Xs?, 2), 1). It
// may lie inside an argument, as in ch([1, 2 | In?], Out).
func (s *lagSearch) examine(g heap.Goal, backlog int) bool {
	h := s.heap
	var buffer [maxParts]heap.Word
	parts := buffer[:0]
	meet := func(w heap.Word) {
		if w.Tag() == heap.TagWriter {
			s.holdUp(w)
		} else if w.IsCompound() && len(parts) < maxParts {
			parts = append(parts, w)
		}
	}
	for _, arg := range h.GoalArgs(g) {
		meet(h.Deref(arg))
	}
	for i := 0; i < len(parts); i++ {
		onward := s.onward(parts[i])
		length, end := s.chain(parts[i], onward)
		if end.Tag() == heap.TagReader && length >= backlog {
			s.backlog = length
			return true
		}
		s.steps += length
		link := parts[i]
		for range min(length, maxParts) {
			arity := h.FunctorOf(link).Arity()
			for arg := range min(arity, maxParts) {
				if arg != min(onward, arity-1) {
					meet(h.Arg(link, arg))
				}
			}
			link = h.Arg(link, min(onward, arity-1))
		}
		if end.Tag() == heap.TagWriter {
			s.holdUp(end)
		}
	}
	return false
}

func (s *lagSearch) holdUp(writer heap.Word) {
	h := s.heap
	s.waiters = h.AppendWaiters(s.waiters[:0], h.At(writer))
	for _, g := range s.waiters {
		if h.Header(g)&heap.FlagSeen == 0 {
			h.SetSeen(g, true)
			s.heldUp = append(s.heldUp, g)
		}
	}
}

// onward returns the argument at which a chain goes on from w: the last that has w's own
// functor. If none has, it is one that stands for the last argument of any structure.
func (s *lagSearch) onward(w heap.Word) int {
	h := s.heap
	functor := h.FunctorOf(w)
	for arg := min(functor.Arity(), maxParts) - 1; arg >= 0; arg-- {
		if part := h.Arg(w, arg); part.IsCompound() && h.FunctorOf(part) == functor {
			return arg
		}
	}
	return heap.MaxArity
}

// chain returns how many structures are in the chain from w, and where it ends.
// It finds a cycle by Brent's method.
func (s *lagSearch) chain(w heap.Word, onward int) (length int, end heap.Word) {
	h := s.heap
	for landmark := heap.Nil; w.IsCompound() && w != landmark; length++ {
		if length&(length+1) == 0 {
			landmark = w
		}
		if w.Tag() == heap.TagList && onward > 0 { // as below, but faster
			w = h.Deref(h.Field(w.Offset() + heap.WordSize))
			continue
		}
		w = h.Arg(w, min(onward, h.FunctorOf(w).Arity()-1))
	}
	return length, w
}
