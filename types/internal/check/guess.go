package check

import "slices"

// guessNumbers is the last resort of a search. In
//
//	sum([1, 2], N), send_to_user([N?])
//
// no variable has a type for sum's parameter, and sum does arithmetic on it, so it cannot
// stay open. Such a parameter is tried as Integer, and then as Number.
func (s *search) guessNumbers() bool {
	for _, g := range s.calls {
		if g.bound || g.callee == nil || s.givenUp() || s.isParametric(g.callee) {
			continue
		}
		number, ch := s.numberIn(g.callee), s.candidates(g)
		if number == nil || ch.ready() {
			continue
		}
		for i := range ch {
			if len(ch[i]) == 0 {
				ch[i] = []state{{Node: s.u.Builtin("Integer")}, {Node: number}}
			}
		}
		before := s.mark()
		s.admit(g)
		if solved, _ := s.try(g, ch); solved {
			return true
		}
		s.undo(before)
	}
	return false
}

// numberIn returns the type that := gives, if p calls it, or a procedure with parameters
// that p reaches does. Otherwise it returns nil.
func (k *Checker) numberIn(p *procedure) *node {
	reached := []*procedure{p}
	for i := 0; i < len(reached) && !k.budget.spent(); i++ { // the list grows
		for _, c := range reached[i].Clauses {
			for _, g := range c.Body {
				k.budget.charge(len(reached))
				t := k.target(reached[i].Module, g)
				if t.isLibrary(":=") {
					return t.Edges[0].Node
				}
				if t.callee != nil && t.callee.hasParameters() && !slices.Contains(reached, t.callee) {
					reached = append(reached, t.callee)
				}
			}
		}
	}
	return nil
}
