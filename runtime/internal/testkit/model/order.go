package model

import "slices"

// runQueue takes goals from the queue, for as long as the order has one.
func (m *machine) runQueue() {
	for len(m.queue) > 0 && m.running() {
		if depth := m.options.Depth; depth != nil && m.result.Reductions >= depth.Breadth {
			m.runDepthFirst()
			return
		}
		g := m.queue[0]
		m.queue, m.pass = m.queue[1:], g.pass
		for tails := 0; g != nil && m.running(); tails++ {
			g = m.step(g, tails < tailBound && !m.options.FIFO)
			if m.options.FIFO {
				m.enqueue(slices.Concat(m.wake(m.released), m.body))
			} else {
				m.enqueue(slices.Concat(m.body, m.wake(m.released)))
			}
		}
	}
}

func (m *machine) enqueue(goals []*goal) {
	for _, g := range goals {
		g.pass = m.pass + 1
	}
	m.queue = append(m.queue, goals...)
}

// wake returns the goals of the suspensions, in order, but for those that have woken already.
func (m *machine) wake(suspensions []*suspension) (goals []*goal) {
	for _, s := range suspensions {
		if !s.woken {
			s.woken, s.goal.seen = true, false
			goals = append(goals, s.goal)
			m.result.Left--
		}
	}
	return goals
}

// A stack has its top goal last.
type stack struct {
	goals []*goal
	// It is looked through when it has run for untilLook more reductions.
	untilLook, period int64
	// None of its old lowest goals has been taken since the given count.
	old   int
	since int64
}

func (m *machine) newStack(goals []*goal) *stack {
	look := m.options.Depth.QuickLook
	return &stack{goals: slices.Clone(goals), untilLook: look, period: look, since: m.result.Reductions}
}

// runDepthFirst makes a stack of the queue, and runs that and the stacks that split from it.
func (m *machine) runDepthFirst() {
	slices.SortStableFunc(m.queue, func(a, b *goal) int { return b.pass - a.pass })
	slices.Reverse(m.queue)
	for _, g := range m.queue {
		g.seen = true
	}
	m.leftAtLook = m.result.Left
	m.stacks = []*stack{m.newStack(m.queue)}
	for len(m.stacks) > 0 && m.running() {
		s := m.stacks[0]
		m.stacks = m.stacks[1:]
		end := m.result.Reductions + m.options.Depth.Turn
		for len(s.goals) > 0 && m.running() {
			m.lookIfDue(s, m.result.Reductions >= end)
			if m.result.Reductions >= end {
				m.stacks = append(m.stacks, s)
				break
			}
			m.stepOn(s)
		}
	}
}

func (m *machine) stepOn(s *stack) {
	g := s.goals[len(s.goals)-1]
	s.goals = s.goals[:len(s.goals)-1]
	before := m.result.Reductions
	m.step(g, false)
	s.untilLook -= m.result.Reductions - before

	slices.Reverse(m.body)
	slices.Reverse(m.released)
	first := max(len(m.body)-1, 0)
	s.goals = append(s.goals, slices.Concat(m.body[:first], m.wake(m.released), m.body[first:])...)
}

func (m *machine) lookIfDue(s *stack, turnIsOver bool) {
	pace, now := m.options.Depth, m.result.Reductions
	crowded := turnIsOver && m.result.Left-m.leftAtLook >= pace.Crowd
	if s.untilLook > 0 && now < s.since+pace.Patience && !crowded {
		return
	}
	piled := m.result.Left-m.leftAtLook >= pace.Backlog
	m.leftAtLook = m.result.Left
	seen := 0
	for seen < len(s.goals) && s.goals[seen].seen {
		seen++
	}
	if seen < s.old {
		s.old, s.since = seen, now
	}

	steps, backlog := len(s.goals), 0
	s.period = min(s.period+s.period/16+1, pace.Look)
	heldUp := map[*goal]bool{}
	for i, g := range s.goals[:min(seen, len(s.goals)-1)] {
		lags, cost := lagsBehind(g, pace, heldUp)
		if !lags {
			steps += cost
			continue
		}
		backlog = cost
		s.goals, s.period = append(slices.Delete(s.goals, i, i+1), g), pace.QuickLook
		if i < s.old {
			s.old--
		}
		break
	}
	if piled {
		s.period = pace.Look
	}
	s.untilLook = max(s.period, pace.Spacing*int64(steps), int64(backlog))
	for _, g := range s.goals {
		g.seen = true
	}

	s.old = min(s.old, len(s.goals)-1)
	if s.old > 0 && now >= s.since+pace.Patience {
		m.stacks = append(m.stacks, m.newStack(s.goals[:s.old]))
		s.goals, s.old = s.goals[s.old:], 0
	}
	if s.old == 0 {
		s.old, s.since = len(s.goals)-1, now
	}
}
