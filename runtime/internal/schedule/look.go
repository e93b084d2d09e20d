package schedule

import (
	"slices"

	"glpc/runtime/internal/heap"
)

// A strand is what the scheduler knows of one stack. It is stored as JSON.
type strand struct {
	// LookAt is the count at which the stack is next looked through. While the stack
	// is parked, it is how much longer it has to run until then.
	LookAt int64 `json:"lookAt"`
	Period int64 `json:"period"`
	// The bottom Old goals are the stack's oldest, and none of them has been taken
	// since the count Since.
	Old   int   `json:"old"`
	Since int64 `json:"since"`
}

func (s *Scheduler) newStrand(now int64) strand {
	return strand{LookAt: s.pace.QuickLook, Period: s.pace.QuickLook, Since: now}
}

func (t *strand) due(now int64, pace Pace) bool {
	return now >= t.LookAt || now >= t.Since+pace.Patience
}

func (s *Scheduler) crowded() bool { return s.heap.Waiting()-s.waiting >= int64(s.pace.Crowd) }

// look applies the rules of fairness to the stack, which must not be empty.
func (s *Scheduler) look(now int64) {
	t := &s.running
	goals, seen := s.unstack()
	if seen < t.Old {
		t.Old, t.Since = seen, now
	}

	lagging, steps, backlog := s.search.find(s.heap, s.pace, goals[:min(seen, len(goals)-1)])
	s.heap.Charge(len(goals) + steps + backlog)
	s.setPeriod(lagging >= 0)
	if lagging >= 0 {
		g := goals[lagging]
		goals = append(slices.Delete(goals, lagging, lagging+1), g)
		if lagging < t.Old {
			t.Old--
		}
	}
	t.LookAt = now + max(t.Period, s.pace.Spacing*int64(len(goals)+steps), int64(backlog))

	// The top goal is about to run, so it is not among those that wait.
	t.Old = min(t.Old, len(goals)-1)
	if t.Old > 0 && now >= t.Since+s.pace.Patience {
		s.restack(goals[:t.Old])
		s.park(s.heap.Stack, s.newStrand(now))
		goals, t.Old = goals[t.Old:], 0
	}
	if t.Old == 0 {
		t.Old, t.Since = len(goals)-1, now
	}
	s.restack(goals)
}

// setPeriod says how soon the next look comes. A stream that has lagged once is kept
// short. But if goals have piled up, its reader is more like a sort, which unfolds a
// goal for each element of an open list, and is better left until the list is whole.
func (s *Scheduler) setPeriod(lagged bool) {
	t := &s.running
	switch {
	case s.heap.Waiting()-s.waiting >= int64(s.pace.Backlog):
		t.Period = s.pace.Look
	case lagged:
		t.Period = s.pace.QuickLook
	default:
		t.Period = min(t.Period+t.Period/16+1, s.pace.Look)
	}
	s.waiting = s.heap.Waiting()
}

// unstack returns the goals of the stack from the bottom, and how many of them were
// there at the last look. Those are the lowest.
//
// A buried watch has a message for another agent. It goes to the queue, and so
// gets a turn of its own.
func (s *Scheduler) unstack() (goals []heap.Goal, seen int) {
	h := s.heap
	goals = s.frames[:0]
	for g, below := h.Stack, heap.Goal(0); g != 0; g = below {
		below = h.Below(g)
		switch header := h.Header(g); {
		case header&heap.FlagSeen != 0:
			goals, seen = append(goals, g), seen+1
		case header.Instance() == 0 && g != h.Stack:
			h.Enqueue(g)
		default:
			goals = append(goals, g)
		}
	}
	slices.Reverse(goals)
	s.frames = heap.Shed(goals)
	return goals, seen
}

// restack makes the stack of the given goals, from the bottom, and marks them as seen.
func (s *Scheduler) restack(goals []heap.Goal) {
	s.heap.Stack = 0
	for _, g := range goals {
		s.heap.SetSeen(g, true)
		s.heap.Push(g)
	}
}
