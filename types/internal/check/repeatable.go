package check

import (
	"slices"

	"glpc/frontend"
)

// Repeatable returns the variables of c, a clause of p as written, that have a
// constant type or MutualRef at some occurrence; or nil, if c repeats no reader.
func (k *Checker) Repeatable(p Procedure, c *frontend.Clause) map[string]bool {
	if p.Declaration == nil || !mayRepeatReader(c) {
		return nil
	}
	proc := k.procedure(p)
	// A fault in a procedure with parameters may never be reported.
	return k.repeatable(p.Module, c, proc.open.args, !proc.hasParameters())
}

// mayRepeatReader is a quick test that spares most clauses the walk of their types.
func mayRepeatReader(c *frontend.Clause) (may bool) {
	read := make([]string, 0, manyVariables)
	visit := func(t *frontend.Term) bool {
		if t.Kind == frontend.Reader && !may {
			may = len(read) == manyVariables || slices.Contains(read, t.Text)
			read = append(read, t.Text)
		}
		return !may
	}
	c.Head.Walk(visit)
	for _, g := range c.Body {
		g.Walk(visit)
	}
	return may
}

// repeatable walks c with every parameter open. If it is lenient, it also
// returns the variables that lack a type only through a fault in the head or the
// body, so that the author is told of that fault and not of its effect.
func (k *Checker) repeatable(m *Module, c *frontend.Clause, head []edge, lenient bool) map[string]bool {
	var names map[string]bool
	add := func(t *frontend.Term) {
		if names == nil {
			names = map[string]bool{}
		}
		names[t.Text] = true
	}
	w := &walker{}
	w.variable = func(t *frontend.Term, at state) {
		if at.Node.Repeatable() && !t.IsAnonymous() && (w.place.suits(t, at) || lenient && w.place != inGuard) {
			add(t)
		}
	}
	w.misfit = func(p pattern, _ *frontend.Term, _ *node) {
		if lenient && w.place != inGuard {
			eachVariable(p.Term, add)
		}
	}
	w.walkGoal(c.Head, inHead, head)
	k.walkOpen(w, m, c.Guards, inGuard)
	k.walkOpen(w, m, c.Body, inBody)
	return names
}
