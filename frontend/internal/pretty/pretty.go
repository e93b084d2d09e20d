// Package pretty lays out GLP source in the one standard style.
//
// It changes only the layout between tokens, so everything keeps its spelling.
// The text must have been parsed without error.
package pretty

import (
	"glpc/frontend/internal/layout"
	"glpc/frontend/internal/scan"
)

// A Kind tells the items of a module apart.
type Kind uint8

// The kinds of item.
const (
	Directive Kind = iota
	TypeDef
	Declaration
	Clause
	WidgetDef
)

// An Item is what the parser found in one sentence.
type Item struct {
	Kind          Kind
	Params        int  // of a declaration
	Guards, Goals int  // of a clause
	Volitional    bool // its name has a prefix (...)*
}

// maxGoalsOnLine is the longest body whose goals may share a line.
const maxGoalsOnLine = 2

// Apply returns text, which consists of items, in the standard style.
func Apply(text string, items []Item) string {
	p := newPrinter(text)
	for _, item := range items {
		p.keepBlankLine()
		p.doc.Open(layout.Group{Together: item.Kind == Clause, Indent: layout.Step})
		switch item.Kind {
		case Directive:
			p.copy()
			p.term(Directive)
		case TypeDef:
			p.typeDef()
		case Declaration:
			p.declaration(item)
		case Clause:
			p.clause(item)
		case WidgetDef:
			p.widgetDef()
		}
		p.copy()
		p.doc.Close()
		p.newLine()
		p.doc.Settle()
	}
	p.comments()

	styled, comments := p.doc.String(), p.scanner.Comments
	if styled == "" || len(comments) > 0 && comments[len(comments)-1].Open {
		return styled // a line end would become part of the comment
	}
	return styled + "\n"
}

func (p *printer) typeDef() {
	p.term(TypeDef)
	p.doc.Space()
	p.open(layout.Group{Together: true, Indent: int8(len("::"))})
	for {
		p.copy()
		p.doc.Space()
		p.term(TypeDef)
		if !p.at(";") {
			break
		}
		p.hoistComments()
		p.softBreak()
		p.keepBlankLine()
	}
	p.doc.Close()
}

func (p *printer) declaration(item Item) {
	if !p.at("procedure") {
		p.copy()
		p.doc.Space()
	}
	p.copy()
	if item.Params > 0 {
		p.copy()
		p.open(layout.Group{})
		p.sequence(item.Params, Declaration, p.softBreak)
		p.doc.Close()
		p.copy()
	}
	p.doc.Space()
	p.prefix(item)
	p.term(Declaration)
}

func (p *printer) prefix(item Item) {
	if item.Volitional {
		p.copy()
		p.term(item.Kind)
		p.copy()
		p.copy()
	}
}

func (p *printer) widgetDef() {
	p.term(WidgetDef)
	p.doc.Space()
	p.copy() // the = and the ::= are two tokens
	p.copy()
	p.doc.Space()
	p.term(Clause)
}

// clause breaks first after the neck, then after the bar, then between goals.
func (p *printer) clause(item Item) {
	p.prefix(item)
	p.term(Clause)
	if item.Goals == 0 {
		return
	}
	p.doc.Space()
	p.copy()
	p.softBreak()
	p.open(layout.Group{Together: true})
	if item.Guards > 0 {
		p.open(layout.Group{})
		p.sequence(item.Guards, Clause, p.softBreak)
		p.doc.Close()
		p.doc.Space()
		p.copy()
		p.softBreak()
	}
	p.open(layout.Group{Together: true})
	p.sequence(item.Goals, Clause, func() {
		if item.Goals > maxGoalsOnLine {
			p.newLine()
		} else {
			p.softBreak()
		}
		p.keepBlankLine()
	})
	p.doc.Close()
	p.doc.Close()
}

// sequence copies n terms, and calls between after each comma.
func (p *printer) sequence(n int, in Kind, between func()) {
	for i := range n {
		if i > 0 {
			p.copy()
			between()
		}
		p.term(in)
	}
}

func endsTerm(mark string) bool {
	switch mark {
	case ",", ")", "]", "|", ".", ";", ":-", "::=":
		return true
	}
	return false
}

// term copies a term, a type or a goal. It does not recurse, since a list that
// is written cell by cell may nest without limit.
func (p *printer) term(in Kind) {
	operation := layout.Group{Indent: layout.Step}
	p.open(operation)
	for depth, afterOperand := 0, false; !p.next.EOF(); {
		switch {
		case depth == 0 && afterOperand && (endsTerm(p.next.Value) || in == WidgetDef && p.at("=")):
			p.doc.Close()
			return
		case p.at("(") || p.at("["):
			p.copy()
			p.doc.Open(layout.Group{})
			p.open(operation)
			depth, afterOperand = depth+1, false
		case p.at(")") || p.at("]"):
			p.doc.Close()
			p.comments()
			p.doc.Close()
			p.copy()
			depth, afterOperand = depth-1, true
		case p.at(",") || p.at("|"):
			p.doc.Close()
			p.separator(in)
			p.open(operation)
			afterOperand = false
		case p.at("?"):
			p.copy()
		case afterOperand:
			p.infix(in)
			afterOperand = false
		default:
			afterOperand = p.operand(in)
		}
	}
}

func (p *printer) separator(in Kind) {
	switch {
	case p.at(","):
		p.copy()
		p.softBreak()
	case in == Clause:
		p.copy()
	default:
		p.doc.Space()
		p.copy()
		p.softBreak()
	}
}

func (p *printer) infix(in Kind) {
	isPath := p.at("#")
	if p.at("@") || isPath && (in == Directive || in == Declaration || in == WidgetDef) {
		p.copy()
		return
	}
	p.doc.Space()
	p.copy()
	if isPath {
		p.doc.Space()
	} else {
		p.softBreak()
	}
}

// operand copies a token where an operand is due, and reports whether it was
// one, rather than a sign or a negation.
func (p *printer) operand(in Kind) bool {
	prefix := p.at("-") && scan.IsNumber(&p.after.Token) || p.at("~") && in == Clause && !endsTerm(p.after.Value)
	p.copy()
	if prefix && p.at("(") && p.next.Type != scan.Attached {
		p.doc.Space() // or the ~ could become a functor
	}
	return !prefix
}
