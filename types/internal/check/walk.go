package check

import (
	"glpc/frontend"
	"glpc/types/internal/automaton"
)

// A place is the part of a clause in which a goal stands.
type place uint8

const (
	inHead place = iota
	inGuard
	inBody
)

// suits reports whether variable has the form that its state asks for. A goal
// takes a reader where it consumes, and the head is its mirror.
func (p place) suits(variable *frontend.Term, at state) bool {
	wantsReader := at.Dual != (p == inHead)
	return at.Node.FitsAll() || wantsReader == (variable.Kind == frontend.Reader)
}

// A pattern is a term, or what is left of a list after some of its elements.
type pattern struct {
	*frontend.Term
	skipped int
}

var emptyList = &frontend.Term{Kind: frontend.Nil}

func (p pattern) functor() (key frontend.Key, isStructure bool) {
	switch p.Kind {
	case frontend.List:
		return automaton.Cons, true
	case frontend.Structure:
		return frontend.Key{Name: p.Text, Arity: len(p.Args)}, true
	default:
		return key, false
	}
}

func (p pattern) arg(i int) pattern {
	switch {
	case p.Kind != frontend.List:
		return pattern{Term: p.Args[i]}
	case i == 0:
		return pattern{Term: p.Args[p.skipped]}
	case p.skipped+1 < len(p.Args):
		return pattern{p.Term, p.skipped + 1}
	case p.Tail != nil:
		return pattern{Term: p.Tail}
	}
	return pattern{Term: emptyList}
}

// A position is where a walk stands in a clause.
type position struct {
	goal  *frontend.Goal
	place place
	arg   int
}

// A walker goes through the terms of a goal beside the automaton.
type walker struct {
	variable func(t *frontend.Term, at state)
	// misfit is called for a constant or structure that may not stand at its
	// node. The [] that a list leaves unwritten comes with that list as within.
	misfit func(p pattern, within *frontend.Term, at *node)

	position
	marks []automaton.Mark // each ? on the way to the current term
	steps int
}

func (w *walker) walkGoal(g *frontend.Goal, place place, args []edge) {
	for i, arg := range g.Args {
		w.position = position{g, place, i}
		w.marks = append(w.marks[:0], args[i].Marks...)
		w.walk(pattern{Term: arg}, args[i].Type)
	}
}

// walk loops along the last argument, so that a list costs no stack.
func (w *walker) walk(p pattern, at state) {
	for within := p.Term; ; {
		w.steps++
		if p.IsVariable() {
			w.variable(p.Term, at)
			return
		}
		key, isStructure := p.functor()
		if !isStructure {
			if c, _ := automaton.ConstantOf(p.Term); !at.Node.AcceptsConstant(c) {
				w.misfit(p, within, at.Node)
			}
			return
		}
		edges, ok := at.Node.AcceptsFunctor(key)
		if !ok {
			w.misfit(p, within, at.Node)
		}
		if edges == nil {
			return
		}
		last, outer := len(edges)-1, len(w.marks)
		for i, e := range edges[:last] {
			w.marks = append(w.marks[:outer], e.Marks...)
			w.walk(p.arg(i), e.From(at.Dual))
		}
		w.marks = append(w.marks[:outer], edges[last].Marks...)
		within, p, at = p.Term, p.arg(last), edges[last].From(at.Dual)
	}
}

// typedWalker returns a walker that visits the variables that have a type, and
// ignores every fault.
func typedWalker(visit func(t *frontend.Term, at state, where position)) *walker {
	w := &walker{misfit: func(pattern, *frontend.Term, *node) {}}
	w.variable = func(t *frontend.Term, at state) {
		if w.place.suits(t, at) {
			visit(t, at, w.position)
		}
	}
	return w
}

// walkOpen walks the goals that have a declaration, with every parameter open.
func (k *Checker) walkOpen(w *walker, m *Module, goals []*frontend.Goal, place place) {
	for _, g := range goals {
		if t := k.target(m, g); t.signature != nil && g.Negations == 0 {
			w.walkGoal(g, place, t.open.args)
		}
	}
}

// eachVariable visits the named variables of t.
func eachVariable(t *frontend.Term, visit func(*frontend.Term)) {
	t.Walk(func(part *frontend.Term) bool {
		if part.IsVariable() && !part.IsAnonymous() {
			visit(part)
		}
		return true
	})
}
