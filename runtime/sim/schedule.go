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
	for s.net.Pending() > 0 && s.cause == nil && ctx.Err() == nil {
		s.deliver()
	}
}

func (s *simulation) turn(reductions int64) {
	m := s.ready.Pop()
	m.queued = false
	s.step++
	if s.MaxReductions > 0 {
		if reductions = min(reductions, s.MaxReductions-s.reductions); reductions <= 0 {
			s.cause = fmt.Errorf("%w: %d reductions", runtime.ErrLimit, s.MaxReductions)
			return
		}
	}
	m.Run(reductions)
	s.enqueueIfBusy(m)
	done := m.Stats().Reductions
	s.reductions, m.reductions = s.reductions+done-m.reductions, done
	s.clock.setAlarm(m)
	s.settle(m)
}

// deliver hands the network's next event to its agent, if there is one.
func (s *simulation) deliver() {
	d := &s.delivery
	if !s.net.Next(d) {
		return
	}
	s.step++
	if s.Observe != nil {
		s.observeDelivery(d)
	}
	m := &s.members[d.To]
	m.Handle(d.Event)
	s.enqueueIfBusy(m)
	s.settle(m)
}

// enqueueIfBusy also lets a goal past when_idle, if nothing else can run.
func (s *simulation) enqueueIfBusy(m *member) {
	if m.Runnable() || m.Idle() {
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
	size := int64(m.Size())
	s.heaps, m.heap = s.heaps+size-m.heap, size
	if _, messages := s.net.UnderWay(); m.Err() != nil {
		s.cause = fmt.Errorf("%s: %w", m.name, m.Err())
	} else if s.heaps+int64(messages) > s.MaxMemory {
		s.cause = fmt.Errorf("%w: %d bytes of memory, with %d in messages on their way", runtime.ErrLimit, s.MaxMemory, messages)
	}
	if s.Observe != nil {
		s.observe(Event{Kind: Settled, Agent: m.name, Tables: m.rows})
	}
}

// passTime moves the clock to the next timer or scripted change, if there is one.
func (s *simulation) passTime() bool {
	if !s.clock.advance() {
		return false
	}
	s.applyScript()
	for m := s.clock.due(); m != nil; m = s.clock.due() {
		m.FireTimers(s.clock.now)
		s.enqueue(m)
	}
	return true
}
