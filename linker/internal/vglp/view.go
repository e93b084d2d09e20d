package vglp

import (
	"slices"
	"strconv"
	"strings"
)

// A view is what the program writes, with input(Path) for each question. For
// Bill ::= bill(Integer, Verdict?) it is made by
//
//	view_bill(bill(A1, A2?), Here, bill(A1?, V2?), Parts?, Parts1) :- ground(Here?) |
//	    pose([2|Here?], [], verdict(A2), V2, Parts, Parts1?).
//
// Here is the path so far, backwards. The writer of each question goes to the list of parts.

func (g *generator) openClause(q *question) string {
	var c clause
	end, view := g.show(&c, q.position, "", "[]")
	head := "open(" + q.tag + "(" + end + "), " + q.tag + ", " + view
	if c.stretches == 0 {
		return c.under(head + ", [])")
	}
	c.goals[0] = strings.TrimSuffix(c.goals[0], "Parts1?)") + "[])" // nothing follows the one stretch
	return c.under(head + ", Parts?)")
}

// show adds to c what makes the view of p, which lies below a position of the program's.
// It returns what the head has there, and what the view has.
func (g *generator) show(c *clause, p position, number, path string) (inHead, inView string) {
	value, view := "A"+number, "V"+number
	switch t := p.followed(); {
	case t.dual:
		c.call("pose", path, "[]", g.slot(t.typ, path, value), view)
		return value + "?", view + "?"
	case t.turns():
		c.call(g.viewer(t.typ), value+"?", path, view)
		return value, view + "?"
	}
	return value, value + "?"
}

// viewer returns the procedure that makes the view of t, which has a question in it.
func (g *generator) viewer(t *typ) string {
	name := "view_" + g.word(t)
	if !g.isFirst(name) {
		return name
	}
	alternatives := t.shape.alternatives
	if t.isSequence() {
		alternatives = []alternative{{functor: ".", args: []position{t.shape.inner, {typ: t}}}, {primitive: "[]"}}
	}
	var clauses []string
	for _, a := range alternatives {
		if a.isStructure() {
			clauses = append(clauses, g.viewClause(name, a))
		}
	}
	if slices.ContainsFunc(alternatives, func(a alternative) bool { return !a.isStructure() }) {
		clauses = append(clauses, name+"(A, _, A?, Parts?, Parts) :- otherwise | true.")
	}
	g.procedure(name+"("+g.spellType(t)+"?, Path?, _, List(Part), List(Part)?)", clauses)
	return name
}

func (g *generator) viewClause(name string, a alternative) string {
	var c clause
	values, views := make([]string, len(a.args)), make([]string, len(a.args))
	for i, arg := range a.args {
		number := strconv.Itoa(i + 1)
		values[i], views[i] = g.show(&c, arg, number, "["+number+"|Here?]")
	}
	here, parts := c.here()
	return c.under(applied(name, []string{a.structure(values), here, a.structure(views), parts}))
}
