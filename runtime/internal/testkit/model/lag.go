package model

import (
	"math"

	"glpc/runtime/internal/schedule"
)

// lagsBehind reports whether g has a backlog, or holds up a crowd of goals or one that has
// a large backlog. It gives the size of that, or else the steps of its search. It passes
// over the goals in heldUp, and adds to them.
func lagsBehind(g *goal, pace *schedule.Pace, heldUp map[*goal]bool) (lags bool, steps int) {
	goals := []*goal{g}
	for i := 0; i < len(goals); i++ {
		backlog := pace.Backlog
		if i > 0 {
			backlog, steps = pace.Crowd, steps+1
		}
		if i == pace.Crowd {
			return true, i
		}
		chains, writers := survey(goals[i])
		for _, c := range chains {
			if _, open := c.end.(reader); open && len(c.links) >= backlog {
				return true, max(i, len(c.links))
			}
			steps += len(c.links)
		}
		for _, w := range writers {
			for _, s := range w.waiting {
				if !s.woken && !heldUp[s.goal] {
					heldUp[s.goal], goals = true, append(goals, s.goal)
				}
			}
		}
	}
	return false, steps
}

// A chain is structures that are each at one argument of the one before, or at its last.
type chain struct {
	onward int
	links  []*structure
	end    term
}

// most is how many chains, links and arguments a survey looks into.
const most = 16

// survey returns the first chains of a goal, and the writers beside and at the ends of them.
func survey(g *goal) (chains []chain, writers []writer) {
	meet := func(terms ...term) {
		for _, t := range terms {
			switch t := resolve(t).(type) {
			case writer:
				writers = append(writers, t)
			case *structure:
				if len(chains) < most {
					chains = append(chains, chainFrom(t))
				}
			}
		}
	}
	meet(g.args...)
	for i := 0; i < len(chains); i++ {
		c := chains[i]
		for _, link := range c.links[:min(len(c.links), most)] {
			for arg, t := range link.args[:min(len(link.args), most)] {
				if arg != min(c.onward, len(link.args)-1) {
					meet(t)
				}
			}
		}
		if w, ok := c.end.(writer); ok {
			meet(w)
		}
	}
	return chains, writers
}

// chainFrom follows a chain to its end, or until it is back at the latest link whose
// place is a power of two.
func chainFrom(s *structure) (c chain) {
	c.onward = math.MaxInt
	for arg, t := range s.args[:min(len(s.args), most)] {
		if part, ok := resolve(t).(*structure); ok && part.functor == s.functor && len(part.args) == len(s.args) {
			c.onward = arg
		}
	}
	for landmark := 1; ; {
		c.links = append(c.links, s)
		if len(c.links) == 2*landmark {
			landmark *= 2
		}
		c.end = resolve(s.args[min(c.onward, len(s.args)-1)])
		next, ok := c.end.(*structure)
		if !ok || next == c.links[landmark-1] {
			return c
		}
		s = next
	}
}
