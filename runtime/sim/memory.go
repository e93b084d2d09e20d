package sim

import (
	"fmt"

	"glpc/internal/seeds"
	"glpc/runtime"
)

// memory is what all the agents take together, as of the last step of each.
type memory struct {
	agents int64
	// toCollect is the most that a collection of one of them needs besides.
	toCollect int64
	// meter is for the seeds that run beside this one.
	meter *seeds.Meter
}

// freeToCollect is how much of that does not count.
const freeToCollect = 16 << 20

// A run and each of its agents take about this much that their limit does not count.
const (
	runOverhead   = 1 << 20
	agentOverhead = 16 << 10
)

func (u *memory) count(m *member) {
	bytes, toCollect := m.Machine.Footprint()
	u.agents, m.bytes = u.agents+bytes-m.bytes, bytes
	u.toCollect = max(u.toCollect, toCollect)
}

func (s *simulation) memoryInUse() int64 {
	_, messages := s.net.UnderWay()
	return s.memory.agents + max(0, s.memory.toCollect-freeToCollect) + s.pool.GuestCode() + int64(messages)
}

// heedMemory stops the run if it needs more than its memory, now that m has moved.
//
// Much of what the agents take is garbage, or room to grow in. So once they are an eighth
// over the limit all are compacted, and only then judged. From there on they share out what
// is free in proportion to their live data.
func (s *simulation) heedMemory(m *member) {
	s.memory.count(m)
	inUse := s.memoryInUse()
	s.memory.meter.Use(inUse + min(s.memory.toCollect, freeToCollect) + runOverhead + agentOverhead*int64(len(s.members)))
	switch {
	case inUse < s.MaxMemory/4:
		s.pool.Growth = 0
	case inUse-s.MaxMemory > s.MaxMemory/8 && s.cause == nil:
		s.compact()
	}
}

func (s *simulation) compact() {
	s.memory.toCollect = 0
	for i := range s.members {
		m := &s.members[i]
		m.Machine.Compact()
		s.memory.count(m)
		s.heedError(m)
	}
	free := s.MaxMemory - s.memoryInUse()
	if _, messages := s.net.UnderWay(); free < 0 && s.cause == nil {
		s.cause = fmt.Errorf("%w: %d bytes of memory, with %d in messages on their way", runtime.ErrLimit, s.MaxMemory, messages)
	}
	s.pool.Growth = 1 + float64(max(free, s.MaxMemory/16))/float64(max(s.memory.agents, 1))
}
