package frontend

import (
	"path/filepath"
	"slices"
	"strings"

	"glpc/frontend/internal/scan"
)

// vGLP adds two things to the grammar: a prefix (T)* before the name in a
// declaration or a head, and the widget declaration T =::= W. The prefix is cut
// out of its sentence, and the rest is read by the rules of plain GLP.

// isVGLP reports whether a file of that name is read as vGLP.
func isVGLP(path string) bool { return strings.EqualFold(filepath.Ext(path), ".vglp") }

// vglpItem reads the current sentence of a vGLP file.
func (p *parser) vglpItem() (Item, *Diagnostic) {
	s := p.sentence
	if fault := p.oldDialect(); fault != nil {
		return nil, fault
	}
	if s.widgetMark() >= 0 {
		return p.widgetDef()
	}
	open, name, found := s.prefix()
	if !found {
		return p.plainItem()
	}
	question, fault := p.question(open, name-len(")*"))
	p.sentence = slices.Concat(s[:open], s[name:])
	switch {
	case fault != nil:
		return nil, fault
	case open > 0:
		return p.volitionalDeclaration(question)
	}
	return p.volitionalClause(question, s[0].Offset)
}

// prefix finds the (...)* of a declaration or a head. It returns the indices of
// its opening bracket and of the name that follows it.
func (s sentence) prefix() (open, name int, found bool) {
	if s[0].Value != "(" {
		open = s.procedureKeyword() + 1
		if open == 0 || open > 2 || open == 2 && s[0].Value != "exported" && s[0].Value != "imported" {
			return 0, 0, false
		}
		if after, _ := s.arguments(open); s.at(after).Value == "(" {
			open = after // the first bracket holds parameters
		}
	}
	after, _ := s.arguments(open)
	return open, after + 1, after > open && s.at(after).Value == "*" && scan.IsName(s.at(after+1))
}

// question reads what stands between the brackets of a prefix: a type in a
// declaration, and a term in a head.
func (p *parser) question(open, closing int) (*Term, *Diagnostic) {
	terms := &p.grammar.terms
	read := terms.term
	if open > 0 {
		read = terms.declaredType
	}
	return p.termBetween(open+1, closing, "`)`", read)
}

// termBetween has read take the tokens from first up to end, where wanted stands.
func (p *parser) termBetween(first, end int, wanted string, read func() (*Term, error)) (*Term, *Diagnostic) {
	terms := &p.grammar.terms
	terms.begin(p.sentence.withEOF())
	terms.at = first
	t, err := read()
	if err == nil && terms.at != end {
		err = terms.expected(wanted)
	}
	if err != nil {
		return nil, p.diagnose(err, func(sentence, int) string { return wanted })
	}
	return t, checkDepth(p.src, []*Term{t})
}

func (p *parser) volitionalDeclaration(interactive *Term) (Item, *Diagnostic) {
	d, fault := p.declaration()
	if fault != nil {
		return nil, fault
	}
	d.Args, d.Volitional = append(slices.Clip(d.Args), interactive), true
	return d, nil
}

func (p *parser) volitionalClause(question *Term, start int) (Item, *Diagnostic) {
	c, fault := p.clause()
	switch {
	case fault != nil:
		return nil, fault
	case c.Head.Name.Span.Start != c.Head.Span.Start:
		return nil, p.src.Errorf(c.Head.Name.Span, "syntax/goal", "a volitional head has no operator")
	case question.IsAnonymous():
		return nil, p.src.Errorf(question.Span, "vglp/anonymous", "the question of %s cannot be the anonymous variable %s", c.Head.Key(), excerpt(question.String())).
			WithHelp("a question is asked so that it is used: match the answer with a term, or name a variable and pass it on")
	}
	c.Head.Args, c.Head.Volitional = append(slices.Clip(c.Head.Args), question), true
	c.Span.Start, c.Head.Span.Start = start, start
	return c, nil
}

// widgetMark returns the index of the = of =::=, which is scanned as two symbols, or -1.
func (s sentence) widgetMark() int {
	for i := range len(s) - 1 {
		if s[i].Value == "=" && s[i+1].Value == "::=" && scan.Touch(&s[i], &s[i+1]) {
			return i
		}
	}
	return -1
}

func (p *parser) widgetDef() (Item, *Diagnostic) {
	s, terms := p.sentence, &p.grammar.terms
	mark := s.widgetMark()
	moded, fault := p.termBetween(0, mark, "`=::=`", terms.declaredType)
	if fault != nil {
		return nil, fault
	}
	w, fault := p.termBetween(mark+2, len(s)-1, "`.`", terms.term)
	if fault != nil {
		return nil, fault
	}
	takesList := w.Kind == Structure && len(w.Args) == 1 && (w.Args[0].Kind == Nil || w.Args[0].Kind == List && w.Args[0].Tail == nil)
	if w.Kind != String && !takesList {
		return nil, p.src.Errorf(w.Span, "vglp/widget", "a widget is a name, or a name applied to one list").
			WithHelp("for example: Reply? =::= choice([label(yes, 'Go ahead')]).")
	}
	return &WidgetDef{Span: s.span(), Type: moded, Widget: w}, nil
}

// oldDialect refuses a display declaration, and a *(...) before a head or among the guards.
func (p *parser) oldDialect() *Diagnostic {
	const help = "give the procedure an interactive type, as in procedure (Reply?)*ask(Reply), and write each clause as (R)*ask(...)"
	s := p.sentence
	if s[0].Value == "display" && beginsOperand(s.at(1)) {
		return p.src.Errorf(spanOf(&s[0]), "vglp/old-dialect", "display declarations have been removed from vGLP").
			WithHelp("a question's type now gives its widget, and T =::= W. names another")
	}
	for i, depth := 0, 0; i < len(s); i++ {
		beginsGoal := i == 0 || s[i-1].Value == ":-" || s[i-1].Value == ","
		if after, _ := s.arguments(i + 1); depth == 0 && beginsGoal && s[i].Value == "*" && !continuesGoal(s.at(after)) {
			return p.src.Errorf(Span{s[i].Offset, scan.End(s.at(after - 1))}, "vglp/old-dialect", "volition guards, *(...), have been removed from vGLP").WithHelp(help)
		}
		depth += bracketStep(&s[i])
	}
	return nil
}

// vglpInPlainFile explains a sentence that plain GLP refuses and vGLP might take.
func (p *parser) vglpInPlainFile() *Diagnostic {
	s := p.sentence
	var span Span
	if mark := s.widgetMark(); mark >= 0 {
		span = Span{s[mark].Offset, scan.End(&s[mark+1])}
	} else if open, name, found := s.prefix(); found {
		span = Span{s[open].Offset, s[name].Offset}
	} else {
		return nil
	}
	return p.src.Errorf(span, "vglp/plain-file", "this is vGLP, which only a file named *.vglp may hold").
		WithHelp("give the file the extension .vglp")
}

// matchPrefixes reports the clauses of p that have a prefix where its declaration
// has none, or the reverse. It leaves them out, since they have no type to be checked against.
func (f *File) matchPrefixes(p *Procedure) (faults Diagnostics) {
	d := p.Declaration
	volitional := d != nil && d.Volitional
	p.Clauses = slices.DeleteFunc(p.Clauses, func(c *Clause) bool {
		if c.Head.Volitional == volitional {
			return false
		}
		if !p.Broken {
			faults = append(faults, f.prefixFault(c, d))
		}
		p.Broken = true
		return true
	})
	return faults
}

func (f *File) prefixFault(c *Clause, d *Declaration) *Diagnostic {
	key := c.Head.Key()
	switch {
	case d == nil:
		return f.Source.Errorf(c.Head.Span, "vglp/prefix", "this clause asks a question, but %s has no declaration to give its type", key).
			WithHelp("declare the interactive type before the name, as in procedure (Reply?)*" + excerpt(canonicalString(key.Name)) + "(...).")
	case c.Head.Volitional:
		return f.Source.Errorf(c.Head.Span, "vglp/prefix", "this clause asks a question, but %s is declared without one", key).
			WithRelated(f.Source, d.Name.Span, "declared here").
			WithHelp("put the interactive type before the name in the declaration, as in (Reply?)*")
	}
	return f.Source.Errorf(c.Head.Span, "vglp/prefix", "%s is volitional, but this clause has no question", key).
		WithRelated(f.Source, d.Args[key.Arity].Span, "its interactive type").
		WithHelp("begin each of its clauses with a term of that type, as in (Reply)*")
}
