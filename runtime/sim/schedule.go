package sim

import (
	"context"
	"fmt"

	"glpc/runtime"
)

// turnBits bounds a turn at 1<<turnBits reductions, so that an agent which
// never goes quiet starves no other.
const turnBits = 12

// schedule takes steps until none is left. A step is one agent's turn or one
// delivery, and its cost does not depend on how many agents there are.
func (s *simulation) schedule(ctx context.Context) {
	for s.cause == nil {
		switch turns, deliveries := s.ready.Len(), s.net.Pending(); {
		case ctx.Err() != nil:
			s.cause = context.Cause(ctx)
		case turns+deliveries == 0:
			if !s.passTime() {
				return
			}
		case s.chance == nil:
			s.round(ctx)
		case s.chance.Below(turns+deliveries) < turns:
			s.turn(1 + int64(s.chance.Below(1<<s.chance.Below(turnBits+1))))
		default:
			s.deliver()
		}
	}
}

// round gives a turn to each agent that is ready, and then delivers all that is sent.
func (s *simulation) round(ctx context.Context) {
	for turns := s.ready.Len(); turns > 0 && s.cause == nil && ctx.Err() == nil; turns-- {
		s.turn(1 << turnBits)
	}
	if s.net.Pending() > crowd {
		s.visit(ctx)
		return
	}
	for s.net.Pending() > 0 && s.cause == nil && ctx.Err() == nil {
		s.deliver()
	}
}

// crowd is the number of messages under way above which they go agent by agent.
const crowd = 512

// visit gives each agent its messages and then its turn. Thousands of agents do
// not fit in the processor's cache, and this fetches each of them only once.
func (s *simulation) visit(ctx context.Context) {
	var visited *member
	leave := func() {
		if visited != nil && !visited.queued && visited.Machine.Runnable() && s.cause == nil {
			s.turnOf(visited, 1<<turnBits)
		} else if visited != nil {
			s.enqueueIfBusy(visited)
		}
	}
	for left := s.net.Gather(); left > 0 && s.cause == nil && ctx.Err() == nil && s.net.Next(&s.delivery); left-- {
		if m := &s.members[s.delivery.To]; m != visited {
			leave()
			visited = m
		}
		s.hand()
	}
	leave()
}

func (s *simulation) turn(reductions int64) {
	m := s.ready.Pop()
	m.queued = false
	s.turnOf(m, reductions)
}

func (s *simulation) turnOf(m *member, reductions int64) {
	s.step++
	if s.MaxReductions > 0 {
		reductions = min(reductions, s.MaxReductions-s.reductions)
		if reductions <= 0 {
			s.cause = fmt.Errorf("%w: %d reductions", runtime.ErrLimit, s.MaxReductions)
			return
		}
	}
	m.Machine.Turn(reductions, func() bool {
		s.heedMemory(m)
		return s.cause == nil && s.interrupted() == nil
	})
	s.enqueueIfBusy(m)
	done := m.Machine.Stats().Reductions
	s.reductions, m.reductions = s.reductions+done-m.reductions, done
	s.clock.setAlarm(m)
	s.settle(m)
}

// deliver hands the network's next event to its agent, if there is one.
func (s *simulation) deliver() {
	if s.net.Next(&s.delivery) {
		s.enqueueIfBusy(s.hand())
	}
}

// hand gives s.delivery to its agent.
func (s *simulation) hand() *member {
	d := &s.delivery
	s.step++
	if s.Observe != nil {
		s.observeDelivery(d)
	}
	m := &s.members[d.To]
	m.Handle(d.Event)
	s.settle(m)
	return m
}

// enqueueIfBusy also lets a goal past when_idle, if nothing else can run.
func (s *simulation) enqueueIfBusy(m *member) {
	if m.Machine.Runnable() || m.Machine.Idle() {
		s.enqueue(m)
	}
}

func (s *simulation) enqueue(m *member) {
	if !m.queued {
		m.queued = true
		s.ready.Push(m)
	}
}

// settle ends a step of m.
func (s *simulation) settle(m *member) {
	s.heedError(m)
	s.heedMemory(m)
	if s.Observe != nil {
		s.observe(Event{Kind: Settled, Agent: m.name, Tables: m.rows})
	}
}

func (s *simulation) heedError(m *member) {
	if err := m.Machine.Err(); err != nil && s.cause == nil {
		s.cause = fmt.Errorf("%s: %w", m.name, err)
	}
}

// passTime moves the clock to the next timer or scripted change, if there is one.
func (s *simulation) passTime() bool {
	if !s.clock.advance() {
		return false
	}
	s.applyScript()
	for m := s.clock.due(); m != nil; m = s.clock.due() {
		m.Machine.FireTimers(s.clock.now)
		s.enqueue(m)
	}
	return true
}
