package engine

import (
	"slices"

	"glpc/runtime/internal/heap"
)

// idle holds the goals that wait for the agent to have nothing else to do.
type idle struct {
	whenIdle, widowed waitingList
	// released is set while the goal that Idle let past when_idle is tried, and
	// retrying counts the goals of widowed that are yet to be tried again.
	released bool
	retrying int
	events   int

	census    map[heap.Word]struct{} // the variables that goals hold, as of censusAt
	censusAt  epoch
	retriedAt epoch
	// nextCensus is the count of reductions before which a busy agent makes no
	// new census. Spacing them by their cost keeps the total linear.
	nextCensus int64
	// roll serves in place of the census while many goals are yet to be retried. The first
	// release had none, so firstFormat is set while the journal of its snapshot is replayed.
	roll        *roll
	firstFormat bool
}

// An epoch changes whenever a goal may have let go of a variable.
type epoch struct {
	reductions     int64
	faults, events int
}

func (m *Machine) epoch() epoch { return epoch{m.regs.Reductions, m.stats.Faults, m.idle.events} }

// A waitingList holds suspended goals in order, and some that have since woken.
type waitingList struct {
	goals   []heap.Pin
	pruneAt int
}

func (l *waitingList) add(h *heap.Heap, g heap.Goal) {
	if len(l.goals) > l.pruneAt {
		l.goals = slices.DeleteFunc(l.goals, func(p heap.Pin) bool {
			_, waits := h.PinnedGoal(p)
			if !waits {
				h.Unpin(p)
			}
			return !waits
		})
		l.pruneAt = 2*len(l.goals) + 16
	}
	l.goals = append(l.goals, h.PinGoal(g))
}

// first returns the oldest goal that still waits.
func (l *waitingList) first(h *heap.Heap) (heap.Goal, bool) {
	for ; len(l.goals) > 0; l.goals = l.goals[1:] {
		if g, waits := h.PinnedGoal(l.goals[0]); waits {
			return g, true
		}
		h.Unpin(l.goals[0])
	}
	return 0, false
}

func (l *waitingList) has(h *heap.Heap, g heap.Goal) bool {
	return slices.ContainsFunc(l.goals, func(p heap.Pin) bool { return h.Pinned(p) == g.Waiter() })
}

func (m *Machine) awaitIdle(g heap.Goal) {
	if m.try.Waits().Idle {
		m.idle.whenIdle.add(m.heap, g)
	}
	if m.try.Waits().Widowed {
		m.idle.widowed.add(m.heap, g)
		if r := m.currentRoll(); r != nil {
			r.note(m.heap, g, m.args...)
		}
	}
}

// Idle tells the machine that the agent has nothing else to do. It reports
// whether that has put a goal in the queue.
func (m *Machine) Idle() bool {
	if now := m.epoch(); m.idle.retriedAt != now {
		m.idle.retriedAt, m.idle.roll = now, nil
		for g, ok := m.idle.widowed.first(m.heap); ok; g, ok = m.idle.widowed.first(m.heap) {
			m.heap.Wake(g)
			m.idle.retrying++
		}
		if m.heap.Runnable() {
			return true
		}
	}
	g, ok := m.idle.whenIdle.first(m.heap)
	if ok {
		m.heap.Wake(g)
		m.idle.released = true
	}
	return ok
}

// isIdle reports whether the current goal may pass when_idle: Idle has let it, or no other
// goal can run and none has waited longer.
func (m *Machine) isIdle() bool {
	_, older := m.idle.whenIdle.first(m.heap)
	return m.idle.released || !older && !m.heap.Runnable()
}

// freeCensus is the cost up to which a census is made whenever one is needed.
const freeCensus = 4096

// fewRetries is how many goals at the end of a round of retries go by a census, and
// so decide when the next one is due.
const fewRetries = 32

// isGone reports whether v is known to be in no goal but the current one.
func (m *Machine) isGone(v heap.Word) bool {
	var held bool
	switch counted := m.idle.censusAt == m.epoch(); {
	case m.idle.retrying > fewRetries && !m.idle.firstFormat:
		held = m.isHeld(v)
	case !counted && m.idle.retrying == 0 && m.regs.Reductions < m.idle.nextCensus:
		return false
	default:
		if !counted || m.idle.census == nil {
			m.takeCensus()
		}
		_, held = m.idle.census[v]
	}
	if !held {
		return true
	}
	_, elsewhere := m.heap.Leaves(func(leaf heap.Word) bool { return leaf != v }, m.args...)
	return !elsewhere
}

// allGoals reads the whole heap.
func (m *Machine) allGoals() []heap.Goal {
	m.heap.Charge(int(m.heap.Top / heap.WordSize))
	return slices.AppendSeq(m.heap.SuspendedGoals(), m.heap.RunnableGoals())
}

func (m *Machine) takeCensus() {
	m.heap.KeepOffsets()
	terms := slices.Clone(m.args)
	for _, g := range m.allGoals() {
		terms = append(terms, m.heap.GoalArgs(g)...)
	}
	for term := range m.holdings {
		terms = append(terms, term)
	}
	census := map[heap.Word]struct{}{}
	steps, _ := m.heap.Leaves(func(leaf heap.Word) bool {
		census[endOf(m.heap, leaf)] = struct{}{}
		return true
	}, terms...)
	if m.idle.censusAt != m.epoch() { // or else this only replaces one that a collection has lost
		m.idle.nextCensus = m.regs.Reductions + int64(steps+len(terms)-freeCensus)
	}
	m.idle.census, m.idle.censusAt, m.idle.roll = census, m.epoch(), nil
}

// endOf returns the variable that a leaf is, or that it holds as a mutual reference.
func endOf(h *heap.Heap, leaf heap.Word) heap.Word {
	if h.IsBox(leaf, heap.BoxMutualRef) {
		return h.Content(leaf)
	}
	return leaf
}

// AwaitsIdle reports whether Idle may have anything to do.
func (m *Machine) AwaitsIdle() bool {
	return len(m.idle.whenIdle.goals) > 0 || len(m.idle.widowed.goals) > 0 && m.idle.retriedAt != m.epoch()
}
