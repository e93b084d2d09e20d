package check

import (
	"fmt"
	"slices"
	"strings"

	"glpc/frontend"
	"glpc/types/internal/automaton"
)

// maxFlips is how many of the innermost ?s a mode error shows.
const maxFlips = 8

// A modeFault is a variable whose form does not suit its position.
type modeFault struct {
	position
	term  *frontend.Term
	at    state
	marks []automaton.Mark
	pair  *modeFault // its other end, if that is wrong too
}

func (c *clause) noteMode(t *frontend.Term, at state) {
	c.breaches++
	w := &c.walker
	m := &modeFault{position: w.position, term: t, at: at, marks: slices.Clone(w.marks[max(0, len(w.marks)-maxFlips):])}
	var v *variable
	if !t.IsAnonymous() {
		v = c.variable(t)
		c.doubt(v)
		if first := v.misplaced; first != nil && !c.attempting {
			// Ends that have changed places are one fault.
			if first.pair == nil && first.term.Kind != t.Kind {
				first.pair = m
			}
			return
		}
		if !c.attempting {
			v.misplaced = m
		}
	}
	like := likeness{w.position, "type/mode", [2]*node{at.Node}}
	if isForeign(t) {
		// A guard that is the wrong way round misplaces all its variables.
		like = likeness{position: position{goal: t.Via}, code: like.code}
	}
	c.note(like, func() *fault {
		return &fault{isMode: true, explain: func() *frontend.Diagnostic { return c.explainMode(m, v) }}
	})
}

func (m *modeFault) verb() string {
	if m.at.Dual {
		return "consumes"
	}
	return "produces"
}

func (m *modeFault) wanted() string {
	if m.term.Kind == frontend.Writer {
		return "a reader"
	}
	return "a writer"
}

func (c *clause) explainMode(m *modeFault, v *variable) *frontend.Diagnostic {
	who, form := "a call", "a writer"
	if m.place == inHead {
		who = "its head"
	}
	if m.term.Kind == frontend.Reader {
		form = "a reader"
	}
	d := c.src.Errorf(spanOf(m.term), "type/mode", "%s is %s, but %s %s the %s here, so %s needs %s",
		c.mention(m.term, m.position), form, m.goal.Key(), m.verb(), m.at.Node, who, m.wanted()).
		WithLabel(m.wanted() + " is needed here")
	if m.pair != nil && spanOf(m.pair.term) != d.Span {
		d.WithRelated(c.src, spanOf(m.pair.term), "and "+m.pair.wanted()+" here")
	}
	c.showFlips(d, m)
	c.adviseOnMode(d, m, v)
	return noteUnfolding(d, m.term, m.position)
}

// showFlips marks each ? on the way from the declaration, with the mode below it.
func (c *clause) showFlips(d *frontend.Diagnostic, m *modeFault) {
	if len(m.marks) == 0 {
		d.WithNote(fmt.Sprintf("%s is declared with no ?, so it is produced", m.position))
	}
	consumed := m.at.Dual != (len(m.marks)%2 == 1)
	for i, mark := range m.marks {
		consumed = !consumed
		mode := "produced"
		if consumed {
			mode = "consumed"
		}
		switch {
		case slices.Contains(m.marks[:i], mark):
		case !isWritten(mark):
			d.WithRelated(mark.Source, mark.Span, "in a goal, this output makes it "+mode)
		case mark.Source == c.src || !c.isHidden(mark.Source):
			d.WithRelated(mark.Source, mark.Span, "this ? makes it "+mode)
		default:
			line := mark.Source.Line(mark.Source.Position(mark.Span.Start).Line)
			d.WithNote(fmt.Sprintf("%s makes it %s, in: %s", excerpt(mark.Source.Slice(mark.Span)), mode, excerpt(mark.Source.Slice(line))))
		}
	}
}

// isWritten reports whether the text of mark has its ?, as in T? or T?(A). The
// type of a module's goals has marks that the source lacks.
func isWritten(mark automaton.Mark) bool {
	text := mark.Source.Slice(mark.Span)
	name, _, _ := strings.Cut(text, "(")
	return strings.HasSuffix(text, "?") || strings.HasSuffix(name, "?")
}

func (c *clause) adviseOnMode(d *frontend.Diagnostic, m *modeFault, v *variable) {
	name := m.term.SourceName()
	isAssignment := m.place == inBody && c.target(c.module, m.goal).isLibrary("=")
	switch {
	case isForeign(m.term):
		d.WithHelp(fmt.Sprintf("the guard %s passes this value the other way from the declaration", m.term.Via.Key()))
	case isAssignment && m.goal.Args[0].Kind != frontend.Writer && m.goal.Args[1].Kind == frontend.Writer && isInfix(m.goal):
		left, right := m.goal.Args[0].Span, m.goal.Args[1].Span
		d.WithFix("= assigns the writer on its left; swap the two sides",
			frontend.Edit{Span: left, Text: c.src.Slice(right)}, frontend.Edit{Span: right, Text: c.src.Slice(left)})
	case isAssignment && m.term == m.goal.Args[0] && v != nil && v.placed != nil:
		d.WithHelp("= assigns the writer on its left, and never compares: the test is =?=, in a guard")
	case name[0] == '_' && m.term.Kind == frontend.Writer && m.place == inHead:
		d.WithHelp("_ can drop an input, but this clause owes an output: write a value, or a reader whose writer the body assigns")
	case name[0] == '_' && m.term.Kind == frontend.Writer:
		d.WithHelp("_ can drop an output, but this goal needs an input: write a value or a reader")
	case v == nil:
		d.WithFix("_ drops an output", flip(m.term))
	case v.placed != nil && v.placed.term.Kind != m.term.Kind && m.term.Kind == frontend.Writer:
		d.WithRelated(c.src, spanOf(v.placed.term), "this needs the reader too").
			WithHelp(fmt.Sprintf("both places take a value from %s, and nothing gives it one: give a value here, or check the ?s of the declaration", name))
	case v.placed != nil && v.placed.term.Kind != m.term.Kind:
		d.WithRelated(c.src, spanOf(v.placed.term), "this needs the writer too").
			WithHelp(fmt.Sprintf("both places give %s a value, and it can have only one: use a new writer here, or check the ?s of the declaration", name))
	default:
		c.offerFlip(d, m)
	}
}

// isInfix reports whether g is written as two sides, with no brackets around either.
func isInfix(g *frontend.Goal) bool {
	return g.Span == frontend.Span{Start: g.Args[0].Span.Start, End: g.Args[1].Span.End}
}

// offerFlip offers to turn each end of a variable into the other, if SRSW still holds then.
func (c *clause) offerFlip(d *frontend.Diagnostic, m *modeFault) {
	var edits []frontend.Edit
	inPlace := false
	c.written.Walk(func(t *frontend.Term) bool {
		if t.IsVariable() && t.Text == m.term.Text {
			edits, inPlace = append(edits, flip(t)), inPlace || t.Span == m.term.Span && t.Kind == m.term.Kind
		}
		return true
	})
	wanted, written := flip(m.term).Text, c.mention(m.term, m.position).String()
	switch {
	case !inPlace || len(edits) > 2:
		d.WithHelp("write " + wanted + " here, and " + written + " where it has its other end")
	case len(edits) == 1:
		d.WithFix("write "+wanted, edits...)
	default:
		d.WithFix("write "+wanted+" here, and "+written+" at its other end", edits...)
	}
}

func flip(variable *frontend.Term) frontend.Edit {
	if variable.Kind == frontend.Writer {
		return frontend.Edit{Span: variable.Span, Text: variable.SourceName() + "?"}
	}
	return frontend.Edit{Span: variable.Span, Text: variable.SourceName()}
}
