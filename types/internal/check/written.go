package check

import (
	"fmt"
	"slices"

	"glpc/frontend"
)

// Clauses are checked with their defined guards unfolded, but messages speak of
// what the author wrote. This file finds the way back.

// A mention is how a message refers to an occurrence of a variable.
type mention struct {
	name   string // without its ?
	span   frontend.Span
	reader bool
	isPart bool // it has no name in the source, and lies inside the term that name spells
}

func (m mention) String() string {
	switch {
	case m.isPart:
		return "a part of " + m.name
	case m.reader:
		return m.name + "?"
	}
	return m.name
}

// isForeign reports whether t is a variable of a defined guard's own clause.
func isForeign(t *frontend.Term) bool { return t.Via != nil && t.Span == t.Via.Span }

func (c *clause) mention(t *frontend.Term, where position) mention {
	m := mention{name: t.SourceName(), span: spanOf(t), reader: t.Kind == frontend.Reader}
	if !isForeign(t) {
		return m
	}
	if name := c.nameInGuard(t); name != "" {
		m.name = name
		c.written.Walk(func(use *frontend.Term) bool {
			if use.Kind == t.Kind && use.Text == name {
				m.span = use.Span
			}
			return true
		})
		return m
	}
	goals := slices.Concat([]*frontend.Goal{c.written.Head}, c.written.Guards, c.written.Body)
	whole := goals[slices.IndexFunc(goals, func(g *frontend.Goal) bool { return g.Span == where.goal.Span })].Args[where.arg]
	m.name, m.isPart = excerpt(c.src.Slice(whole.Span)), true
	if where.place != inHead {
		m.span = whole.Span
	}
	return m
}

// nameInGuard returns the author's variable that a defined guard's own stands
// for, if the two are opposite one another as whole arguments.
func (c *clause) nameInGuard(t *frontend.Term) string {
	unit := c.module.Callee(t.Via).Target.Syntax
	for i, arg := range unit.Clauses[0].Head.Args {
		if given := t.Via.Args[i]; arg.IsVariable() && arg.Text == t.SourceName() && given.IsVariable() && !given.IsAnonymous() {
			return given.Text
		}
	}
	return ""
}

// spanOf is where a term is reported: at the defined guard, if unfolding moved it.
func spanOf(t *frontend.Term) frontend.Span {
	if t.Via != nil && !within(t.Span, t.Via.Span) {
		return t.Via.Span
	}
	return t.Span
}

// noteUnfolding says so, if t stands at where only because of a defined guard.
func noteUnfolding(d *frontend.Diagnostic, t *frontend.Term, where position) *frontend.Diagnostic {
	if t.Via != nil {
		d.WithNote(fmt.Sprintf("the guard %s is unfolded, which puts this in %s", t.Via.Key(), where))
	}
	return d
}

// String names the argument, as in "argument 2 of merge/3".
func (p position) String() string {
	return fmt.Sprintf("%s of %s", argumentName(p.goal.Key(), p.arg), p.goal.Key())
}

// argumentName names argument i, from 0. The one past the arity is a volitional procedure's question.
func argumentName(of frontend.Key, i int) string {
	if i == of.Arity {
		return "the question"
	}
	return fmt.Sprintf("argument %d", i+1)
}
