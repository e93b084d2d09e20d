package check

import (
	"glpc/frontend"
	"glpc/internal/builtin"
)

// checkGuard walks a builtin guard, and narrows the writers that it tests.
func (c *clause) checkGuard(g *frontend.Goal) {
	t := c.target(c.module, g)
	if guard, ok := builtin.LookupGuard(g.Name.Text, len(g.Args)); t.signature == nil || ok && guard.Class() == builtin.Widowhood {
		return
	}
	found := c.walk(g, inGuard, t.open.args)
	if g.Negations > 0 {
		return
	}
	c.record(found)
	for _, test := range found {
		if test.of != nil {
			c.narrow(test)
		}
	}
}

func (c *clause) narrow(test *occurrence) {
	v := test.of
	if len(v.tests) == 0 || v.tests[len(v.tests)-1] != test.node {
		v.tests = append(v.tests, test.node)
	}
	for _, writer := range v.writers {
		if writer.node == nil {
			continue
		}
		meet := c.u.Meet(writer.node, test.node)
		if meet == nil {
			c.noteGuard(*writer, test)
			v.vague, v.tests = true, nil
		}
		writer.node = meet
	}
}

// definedGuardsCanHold checks, on the clause as written, that each head writer
// has something in common with what a defined guard asks of its reader.
func (c *clause) definedGuardsCanHold(head []edge) bool {
	writers := map[string][]occurrence{}
	w := typedWalker(func(t *frontend.Term, at state, where position) {
		here := occurrence{position: where, term: t, node: at.Node}
		switch {
		case t.IsAnonymous():
		case where.place == inHead && t.Kind == frontend.Writer:
			writers[t.Text] = append(writers[t.Text], here)
		case where.place == inGuard && t.Kind == frontend.Reader:
			for _, writer := range writers[t.Text] {
				if c.u.Meet(writer.node, at.Node) == nil {
					c.noteGuard(writer, new(here))
				}
			}
		}
	})
	w.walkGoal(c.written.Head, inHead, head)
	for _, g := range c.written.Guards {
		if t := c.target(c.module, g); t.callee != nil && len(t.callee.Clauses) > 0 {
			w.walkGoal(g, inGuard, t.open.args)
		}
	}
	return len(c.faults) == 0
}
