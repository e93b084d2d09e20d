package check

import (
	"cmp"
	"slices"
)

// rankCalls numbers the calls so that each comes after those that give it its
// inputs. Any order gives the same verdict, but this one seldom has to go back.
func (c *clause) rankCalls() {
	ranked := 0
	var afterWriters func(variables []*variable)
	rank := func(g *call) {
		if g != nil && g.rank == 0 {
			g.rank = -1
			afterWriters(g.variables)
			ranked++
			g.rank = ranked
		}
	}
	afterWriters = func(variables []*variable) {
		for _, v := range variables {
			rank(v.producer)
			if in := v.source; in != nil && !in.ranked {
				in.ranked = true
				afterWriters(in.operands)
			}
		}
	}
	for _, g := range c.calls {
		rank(g)
	}
}

// connectedTo returns the search for first and for all that it is linked to.
func (c *clause) connectedTo(first *call) *search {
	s := &search{clause: c}
	var variables []*variable
	addCall := func(g *call) {
		if !g.visited {
			g.visited = true
			s.calls, variables = append(s.calls, g), append(variables, g.variables...)
		}
	}
	addInference := func(in *inference) {
		if in != nil && !in.visited {
			in.visited = true
			s.inferences, variables = append(s.inferences, in), append(variables, in.operands...)
			for _, o := range in.outputs {
				variables = append(variables, o.of)
			}
		}
	}
	for addCall(first); len(variables) > 0; variables = variables[1:] {
		v := variables[0]
		if v.visited || !v.links() {
			continue
		}
		v.visited = true
		for _, g := range v.calls {
			addCall(g)
		}
		for _, in := range v.watchers {
			addInference(in)
		}
		addInference(v.source)
	}
	slices.SortFunc(s.calls, func(a, b *call) int { return cmp.Compare(a.rank, b.rank) })
	return s
}
