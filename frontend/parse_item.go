package frontend

import (
	"cmp"
	"slices"

	"glpc/frontend/internal/scan"
)

// item reads the current sentence, and reports its first fault.
func (p *parser) item() Item {
	read := p.plainItem
	if p.vglp {
		read = p.vglpItem
	}
	item, fault := read()
	if fault != nil && !p.vglp {
		fault = cmp.Or(p.vglpInPlainFile(), fault)
	}
	if stop := p.sentence.at(len(p.sentence) - 1); fault != nil {
		item = p.sentence.bad()
	} else if stop.Type == scan.MissingStop {
		fault = p.src.Errorf(spanOf(stop), "syntax/missing-stop", "a full stop is missing here").
			WithFix("end every clause, declaration and definition with one", Edit{spanOf(stop), "."})
	}
	if fault != nil {
		p.faults = append(p.faults, fault)
	}
	return item
}

func (p *parser) plainItem() (Item, *Diagnostic) {
	switch s := p.sentence; {
	case s.isDirective():
		return p.directive()
	case s.isTypeDef():
		return p.typeDef()
	case s.isDeclaration():
		return p.declaration()
	}
	return p.clause()
}

func (p *parser) directive() (*Directive, *Diagnostic) {
	if name := &p.sentence[1]; name.Value != "mode" && name.Value != "expose" {
		d := p.src.Errorf(spanOf(name), "syntax/directive", "there is no directive -%s", excerpt(name.Value))
		if name.Value == "module" {
			return nil, d.WithFix("a module is named by its file, so remove this", Edit{Span: p.sentence.span()})
		}
		return nil, d.WithHelp("the directives are -expose(a#b) and -mode(system)")
	}
	rule, fault := parseRule(p, p.grammar.directive(), len(p.sentence), wantedInDirective)
	if fault != nil {
		return nil, fault
	}
	d := &Directive{Span: p.sentence.span(), Kind: Expose, Path: p.names(rule.Path)}
	if rule.Mode {
		d.Kind = ModeSystem
	}
	return d, nil
}

func wantedInDirective(s sentence, i int) string {
	switch before := s.at(i - 1).Value; {
	case i <= 2:
		return "`(`"
	case before == ")":
		return "`.`"
	case s[1].Value == "mode" && before == "(":
		return "`system`"
	case before == "(" || before == "#":
		return "the name of a module"
	}
	return "`)`"
}

func (p *parser) typeDef() (*TypeDef, *Diagnostic) {
	rule, fault := parseRule(p, p.grammar.typeDef(), p.sentence.typeDefHeading(), wantedInTypeDef)
	if fault != nil {
		return nil, fault
	}
	d := &TypeDef{
		Span:         p.sentence.span(),
		Name:         nameOf(&p.sentence[0]),
		Params:       p.names(rule.Params),
		Alternatives: members(&p.grammar.terms.termLists, rule.Alternatives),
	}
	return d, checkDepth(p.src, d.Alternatives)
}

func wantedInTypeDef(s sentence, i int) string {
	switch {
	case i == 0:
		return "a type's name, which begins with a capital letter"
	case s.holds(i, "::="):
		return "`;` or `.`"
	}
	return wantedInParams(s, i)
}

func wantedInParams(s sentence, i int) string {
	if s.at(i-1).Type == scan.Variable {
		return "`,` or `)`"
	}
	return "a type parameter, which begins with a capital letter"
}

// holds reports whether one of the first n tokens is text.
func (s sentence) holds(n int, text string) bool {
	return slices.ContainsFunc(s[:n], func(t scan.Token) bool { return t.Value == text })
}

func (p *parser) declaration() (*Declaration, *Diagnostic) {
	rule, fault := parseRule(p, p.grammar.declaration(), p.sentence.declarationHeading(), wantedInDeclaration)
	if fault != nil {
		return nil, fault
	}
	path := p.names(rule.Path)
	last := len(path) - 1
	for i, step := range path {
		at := p.sentence.index(step.Span.Start)
		if t := &p.sentence[at]; t.Type == scan.Symbol && (i < last || !splitsGoal(t)) {
			return nil, p.explain(at, "a name")
		}
	}
	d := &Declaration{
		Span:     p.sentence.span(),
		Exported: rule.Access == "exported",
		Imported: rule.Access == "imported",
		Params:   p.names(rule.Params),
		Name:     path[last],
		Args:     members(&p.grammar.terms.termLists, rule.Args),
	}
	if last > 0 {
		d.Module = path[:last:last]
	}
	if last > 0 && !d.Imported {
		return nil, p.src.Errorf(d.Module[0].Span, "syntax/declaration", "only an imported declaration names a module").
			WithFix("import it", Edit{Span{d.Span.Start, p.sentence[p.sentence.procedureKeyword()].Offset}, "imported "})
	}
	return d, checkLimits(p.src, d.Name, d.Args)
}

func (s sentence) procedureKeyword() int {
	return slices.IndexFunc(s, func(t scan.Token) bool { return t.Value == "procedure" })
}

func wantedInDeclaration(s sentence, i int) string {
	switch name := s.keywords(); {
	case !s.holds(i, "procedure"):
		return "`procedure`"
	case i < name:
		return wantedInParams(s, i)
	case i == name || s[i-1].Value == "#":
		return "a procedure's name, which begins with a lower-case letter"
	case s.unclosed(i) != nil:
		return "`,` or `)`"
	}
	return "`.`"
}

func (p *parser) clause() (*Clause, *Diagnostic) {
	rule, fault := parseRule(p, p.grammar.clause(), noHeading, wantedInClause)
	if fault != nil {
		return nil, fault
	}
	c, lists := p.clauses.next(), &p.grammar.terms.goalLists
	c.Span, c.Head, c.Body = p.sentence.span(), only(rule.Head), members(lists, rule.BeforeBar)
	if rule.AfterBar != nil {
		c.Guards, c.Body = c.Body, members(lists, rule.AfterBar)
	}
	if fault := checkLimits(p.src, c.Head.Name, c.Head.Args); fault != nil {
		return nil, fault
	}
	for _, g := range c.Guards {
		if len(g.Module) > 0 || g.Agent != nil {
			return nil, p.src.Errorf(g.Span, "syntax/goal", "a guard cannot be called in another module or at an agent").
				WithHelp("# and @ belong in the body, after the bar")
		}
		if fault := checkLimits(p.src, g.Name, g.Args); fault != nil {
			return nil, fault
		}
	}
	return c, p.checkBody(c.Body)
}

func wantedInClause(s sentence, i int) string {
	if s.holds(i, ":-") {
		return "`,` or `.`"
	}
	return "`:-` or `.`"
}

func (p *parser) checkBody(goals []*Goal) *Diagnostic {
	for _, g := range goals {
		if g.Negations > 0 {
			return p.src.Errorf(g.Span, "syntax/negation", "only a guard can be negated").
				WithHelp("put the test before the bar, as in p(X) :- ~integer(X?) | q(X?).")
		}
		if fault := checkLimits(p.src, g.Name, g.Args); fault != nil {
			return fault
		}
	}
	return nil
}

func (p *parser) query() (*Query, *Diagnostic) {
	rule, fault := parseRule(p, p.grammar.query(), p.sentence.queryHeading(), wantedInQuery)
	if fault != nil {
		return nil, fault
	}
	q := &Query{Source: p.src, Goals: members(&p.grammar.terms.goalLists, rule.Goals)}
	return q, p.checkBody(q.Goals)
}

func wantedInQuery(s sentence, i int) string {
	if s.at(i-1).Value == "?" && i == 1 {
		return "the `-` of `?-`"
	}
	return "`,` or the end of the query"
}

func (p *parser) term() (*Term, *Diagnostic) {
	rule, fault := parseRule(p, p.grammar.term(), noHeading, func(sentence, int) string { return "the end of the term" })
	if fault != nil {
		return nil, fault
	}
	t := only(rule.Term)
	return t, checkDepth(p.src, []*Term{t})
}

func checkLimits(src *Source, procedure Name, args []*Term) *Diagnostic {
	if len(args) > MaxArity {
		return src.Errorf(procedure.Span, "limit/arity", "%s has %d arguments, but a procedure may have at most %d",
			excerpt(procedure.Text), len(args), MaxArity).
			WithHelp("pass them in a list or a structure")
	}
	return checkDepth(src, args)
}

func checkDepth(src *Source, terms []*Term) *Diagnostic {
	for _, t := range terms {
		if t.deeperThan(MaxDepth) {
			return tooDeep(src, t.Span)
		}
	}
	return nil
}
