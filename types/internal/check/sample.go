package check

import (
	"strconv"

	"glpc/frontend"
	"glpc/types/internal/automaton"
)

// This file makes the terms that diagnostics show.

var anonymous = &frontend.Term{Kind: frontend.Writer, Text: "_"}

func structure(key frontend.Key, args []*frontend.Term) *frontend.Term {
	if key == automaton.Cons {
		return &frontend.Term{Kind: frontend.List, Args: args[:1], Tail: args[1]}
	}
	return &frontend.Term{Kind: frontend.Structure, Text: key.Name, Args: args}
}

// constantTerm reads back the print of c.
func constantTerm(c automaton.Constant) *frontend.Term {
	t, _ := frontend.ParseTerm("", c.String())
	return t
}

// primitiveTerm returns the i-th of some values of the given primitives, or nil
// if no source text writes one.
func primitiveTerm(p automaton.Primitives, i int) *frontend.Term {
	switch {
	case p&automaton.Integer != 0:
		return &frontend.Term{Kind: frontend.Integer, Int: int64(i)}
	case p&automaton.Real != 0:
		return &frontend.Term{Kind: frontend.Real, Real: float64(i)}
	case p&automaton.String == 0:
		return nil
	case i == 0:
		return &frontend.Term{Kind: frontend.String, Text: "other"}
	}
	return &frontend.Term{Kind: frontend.String, Text: "other" + strconv.Itoa(i)}
}

// A filler makes the term that a head has at a state.
type filler func(state) *frontend.Term

func blank(state) *frontend.Term { return anonymous }

func (fill filler) structure(f *automaton.Functor, consumed bool) []*frontend.Term {
	args := make([]*frontend.Term, f.Arity)
	for i, e := range f.Edges {
		args[i] = fill(e.From(consumed))
	}
	return args
}

// term returns the smallest argument that has the missing alternative.
func (g gap) term(fill filler) *frontend.Term {
	t := anonymous
	if g.constant != nil {
		t = constantTerm(*g.constant)
	} else if g.missing != nil {
		t = structure(g.missing.Key, fill.structure(g.missing, true))
	}
	for r := g.route; r.above != nil; r = r.above {
		args := fill.structure(r.functor, true)
		args[r.index] = t
		t = structure(r.functor.Key, args)
	}
	return t
}

const (
	maxSampleDepth = 6
	maxSampleSteps = 4096
)

// A sampler fills a head that compiles: _ for an input, and some value for an output.
type sampler struct {
	depth, steps int
	failed       bool // an output has no value that can be written
}

func (s *sampler) fill(at state) *frontend.Term {
	n := at.Node
	switch s.steps++; {
	case at.Dual:
		return anonymous
	case n.Kind == automaton.Wildcard || n.Rest || n.Lists(automaton.EmptyList):
		return emptyList
	case len(n.Constants) > 0:
		return constantTerm(n.Constants[0])
	case primitiveTerm(n.Primitives, 0) != nil:
		return primitiveTerm(n.Primitives, 0)
	}
	failedBefore := s.failed
	for i := 0; i < len(n.Functors) && s.depth < maxSampleDepth && s.steps < maxSampleSteps; i++ {
		s.depth, s.failed = s.depth+1, false
		args := filler(s.fill).structure(&n.Functors[i], false)
		s.depth--
		if !s.failed {
			s.failed = failedBefore
			return structure(n.Functors[i].Key, args)
		}
	}
	s.failed = true
	return anonymous
}

// missingClause returns a fact that accepts g at argument arg, or nil if some
// output has no value to give. An output takes an input of its own type if there
// is one, as the last clause of a loop with an accumulator does.
func missingClause(name string, states []edge, arg int, g gap) *frontend.Clause {
	var s sampler
	args := make([]*frontend.Term, len(states))
	args[arg] = g.term(s.fill)
	spare := map[*node]int{}
	for i, e := range states {
		if e.Dual && i != arg {
			spare[e.Node], args[i] = i, anonymous
		}
	}
	passed := 0
	for i, e := range states {
		if e.Dual {
			continue
		}
		input, ok := spare[e.Node]
		if !ok {
			args[i] = s.fill(e.Type)
			continue
		}
		delete(spare, e.Node)
		variable := "X"
		passed++
		if passed > 1 {
			variable += strconv.Itoa(passed)
		}
		args[input] = &frontend.Term{Kind: frontend.Writer, Text: variable}
		args[i] = &frontend.Term{Kind: frontend.Reader, Text: variable}
	}
	if s.failed {
		return nil
	}
	return &frontend.Clause{Head: &frontend.Goal{Name: frontend.Name{Text: name}, Args: args}}
}
