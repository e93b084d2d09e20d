package sim

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"glpc/runtime/internal/simnet"
)

// A change is a scripted thing that happens to the network.
type change struct {
	at          int64
	agent, text string
	apply       func()
}

// readScript checks the partitions and moves, and puts them on the clock.
func (s *simulation) readScript() error {
	var moves, splits, heals []change
	for _, m := range s.Moves {
		node := s.net.Named(m.Agent)
		switch {
		case node == nil:
			return fmt.Errorf("cannot place %s: there is no such agent", m.Agent)
		case m.At < 0 || math.IsNaN(m.X-m.X) || math.IsNaN(m.Y-m.Y):
			return fmt.Errorf("cannot place %s: the position must be finite, and the time not negative", m.Agent)
		}
		text := fmt.Sprintf("moves to %g, %g", m.X, m.Y)
		if m.Nowhere {
			text = "loses its position"
		}
		moves = append(moves, change{m.At.Milliseconds(), m.Agent, text, func() { node.Move(simnet.Position{X: m.X, Y: m.Y, Nowhere: m.Nowhere}) }})
	}
	for _, p := range s.Partitions {
		partition, err := s.partition(p)
		if err != nil {
			return err
		}
		splits = append(splits, change{p.From.Milliseconds(), "", "partition " + p.groups() + " starts", func() { s.net.Split(partition) }})
		heals = append(heals, change{p.Until.Milliseconds(), "", "partition " + p.groups() + " heals", func() { s.net.Heal(partition) }})
	}
	// Splits go before heals, so that one partition can follow another without a gap.
	s.clock.script = slices.Concat(splits, moves, heals)
	slices.SortStableFunc(s.clock.script, func(a, b change) int { return cmp.Compare(a.at, b.at) })
	return nil
}

func (s *simulation) partition(p Partition) (*simnet.Partition, error) {
	if p.From < 0 || p.Until.Milliseconds() <= p.From.Milliseconds() {
		return nil, fmt.Errorf("the partition %s must heal at least a millisecond after it starts", p.groups())
	}
	groups := map[int]int{}
	for i, group := range p.Groups {
		for _, name := range group {
			node := s.net.Named(name)
			switch {
			case node == nil:
				return nil, fmt.Errorf("the partition %s names %s, and there is no such agent", p.groups(), name)
			case groups[node.Number()] != 0:
				return nil, fmt.Errorf("the partition %s names %s twice", p.groups(), name)
			}
			groups[node.Number()] = i + 1
		}
	}
	return &simnet.Partition{Groups: groups}, nil
}

func (p Partition) groups() string {
	texts := make([]string, len(p.Groups))
	for i, group := range p.Groups {
		texts[i] = strings.Join(group, ",")
	}
	return strings.Join(texts, "/")
}

// applyScript makes the changes that are due.
func (s *simulation) applyScript() {
	for c := &s.clock; len(c.script) > 0 && c.script[0].at <= c.now; c.script = c.script[1:] {
		c.script[0].apply()
		s.observe(Event{Kind: Noted, Agent: c.script[0].agent, Text: c.script[0].text})
	}
}
