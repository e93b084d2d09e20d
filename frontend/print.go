package frontend

import (
	"strconv"
	"strings"

	"glpc/internal/builtin"
	"glpc/internal/spelling"
)

// String returns the canonical print of t as an argument in a clause or, if t
// is a TypeName, as a type.
func (t *Term) String() string {
	p := printer{inType: t.Kind == TypeName}
	p.term(t)
	return p.String()
}

// String returns the canonical print of g as a head or a body goal.
func (g *Goal) String() string {
	var p printer
	p.goal(g)
	return p.String()
}

// String returns the canonical print of c: one line, without its line end.
// A guard that has the name of a builtin comparison is taken to be one.
func (c *Clause) String() string {
	var p printer
	p.Grow(usualClauseSize)
	p.goal(c.Head)
	if len(c.Guards)+len(c.Body) > 0 {
		p.put(" :- ")
	}
	if len(c.Guards) > 0 {
		join(&p, c.Guards, ", ", p.guard)
		p.put(" | ")
		if len(c.Body) == 0 {
			p.put("true")
		}
	}
	join(&p, c.Body, ", ", p.goal)
	p.put(".")
	return p.String()
}

// String returns the canonical print of d: one line, without its line end.
func (d *TypeDef) String() string {
	p := printer{inType: true}
	p.put(d.Name.Text)
	p.params(d.Params)
	p.put(" ::= ")
	join(&p, d.Alternatives, " ; ", p.alternative)
	p.put(".")
	return p.String()
}

// String returns the canonical print of d: one line, without its line end.
func (d *Declaration) String() string {
	p := printer{inType: true}
	switch {
	case d.Exported:
		p.put("exported ")
	case d.Imported:
		p.put("imported ")
	}
	p.put("procedure")
	p.params(d.Params)
	p.put(" ")
	args := p.prefix(d.Args, d.Volitional)
	for _, step := range d.Module {
		p.put(canonicalString(step.Text), "#")
	}
	p.put(canonicalString(d.Name.Text), "(")
	join(&p, args, ", ", p.term)
	p.put(").")
	return p.String()
}

// String returns d on one line, without its line end.
func (d *WidgetDef) String() string { return d.Type.String() + " =::= " + d.Widget.String() + "." }

// usualClauseSize is room for the print of most clauses, in bytes.
const usualClauseSize = 192

// A printer writes the canonical print. Its bytes are hashed into source
// identities, so they must never change.
type printer struct {
	strings.Builder
	inType bool
}

func (p *printer) put(texts ...string) {
	for _, text := range texts {
		p.WriteString(text)
	}
}

func join[T any](p *printer, items []T, separator string, write func(T)) {
	for i, item := range items {
		if i > 0 {
			p.put(separator)
		}
		write(item)
	}
}

func canonicalString(s string) string {
	if s == "mod" || s == "procedure" {
		return spelling.Quote(s)
	}
	return spelling.String(s)
}

func (p *printer) params(names []Name) {
	if len(names) > 0 {
		p.put("(")
		join(p, names, ", ", func(n Name) { p.put(n.Text) })
		p.put(")")
	}
}

func (p *printer) args(args []*Term) {
	if len(args) > 0 {
		p.put("(")
		join(p, args, ", ", p.term)
		p.put(")")
	}
}

// prefix prints the (A)* of what is volitional, and returns the other arguments.
func (p *printer) prefix(args []*Term, volitional bool) []*Term {
	n := arity(args, volitional)
	if volitional {
		p.args(args[n:])
		p.put("*")
	}
	return args[:n]
}

func (p *printer) goal(g *Goal) {
	args := p.prefix(g.Args, g.Volitional)
	for _, step := range g.Module {
		p.put(canonicalString(step.Text), " # ")
	}
	p.put(canonicalString(g.Name.Text))
	p.args(args)
	if g.Agent != nil {
		p.put("@", canonicalString(g.Agent.Text))
	}
}

func (p *printer) guard(g *Goal) {
	p.put(strings.Repeat("~", g.Negations))
	guard, ok := builtin.LookupGuard(g.Name.Text, len(g.Args))
	if ok && (guard.Class() == builtin.Comparison || guard == builtin.Identical || guard == builtin.Distinct) {
		p.infix(g.Args, " "+g.Name.Text+" ")
	} else {
		p.goal(g)
	}
}

func (p *printer) infix(operands []*Term, operator string) {
	p.put("(")
	join(p, operands, operator, p.term)
	p.put(")")
}

func (p *printer) alternative(t *Term) {
	if t.Kind == Structure && t.Text == `\` && len(t.Args) == 2 {
		join(p, t.Args, ` \ `, p.term)
	} else {
		p.term(t)
	}
}

func (p *printer) term(t *Term) {
	switch t.Kind {
	case Nil:
		p.put("[]")
	case Integer:
		p.put(strconv.FormatInt(t.Int, 10))
	case Real:
		p.put(spelling.PlainReal(t.Real))
	case String:
		p.put(canonicalString(t.Text))
	case Writer:
		p.put(t.SourceName())
	case Reader:
		p.put(t.SourceName(), "?")
	case Structure:
		p.structure(t)
	case List:
		if p.inType {
			p.cells(t)
		} else {
			p.list(t)
		}
	case TypeName:
		p.put(t.Text)
		p.args(t.Args)
		if t.Dual {
			p.put("?")
		}
	}
}

func (p *printer) structure(t *Term) {
	if len(t.Args) == 2 && !p.inType {
		switch t.Text {
		case ",":
			p.infix(t.Args, ", ")
			return
		case "+", "-", "*", "/", "//", "mod", "=", "<", ">", "=<", ">=", "=:=", `=\=`:
			p.infix(t.Args, " "+t.Text+" ")
			return
		}
	}
	p.put(spelling.Functor(t.Text))
	p.args(t.Args)
}

func (p *printer) list(t *Term) {
	for separator := "["; t != nil && t.Kind == List; t, separator = t.Tail, ", " {
		p.put(separator)
		join(p, t.Args, ", ", p.term)
	}
	if t != nil && t.Kind != Nil {
		p.put(" | ")
		p.term(t)
	}
	p.put("]")
}

// cells prints a list in a type, where no cell is joined with the next.
func (p *printer) cells(t *Term) {
	for _, element := range t.Args {
		p.put("[")
		p.term(element)
		p.put(" | ")
	}
	if t.Tail == nil {
		p.put("[]")
	} else {
		p.term(t.Tail)
	}
	p.put(strings.Repeat("]", len(t.Args)))
}
