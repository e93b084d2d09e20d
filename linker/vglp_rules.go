package linker

import (
	"slices"

	"glpc/frontend"
)

// checkVolition applies those of vGLP's rules that need to know the mode of an argument.
// The rules for an interactive type are in package vglp, and the rest in the parser.
func (l *linker) checkVolition(m *module) {
	if !m.isVGLP() {
		return
	}
	for _, p := range m.procedures {
		if p.isVolitional() {
			l.checkArity(p)
			l.checkReading(p)
		}
		for _, c := range p.Clauses {
			for _, g := range c.Body {
				l.checkOutputs(m, g)
			}
		}
	}
}

const questionIsNoArgument = "the person is given the question, so a call leaves it out"

// checkArity refuses a procedure that would be taken for p with its question.
func (l *linker) checkArity(p *procedure) {
	if other := p.module.byKey[frontend.Key{Name: p.Key.Name, Arity: p.Key.Arity + 1}]; other != nil && !other.Broken {
		src := p.module.source()
		l.report(src.Errorf(nameSpan(other.Procedure), "vglp/arity", "%s cannot be defined beside the volitional %s", other.Key, p.Key).
			WithRelated(src, p.Declaration.Name.Span, "its question would be one more argument").
			WithHelp("give one of the two another name"))
	}
}

// questionPassed returns an error if g, which calls nothing, would call the volitional p with one argument fewer.
func questionPassed(m *module, g *frontend.Goal, p *procedure) *frontend.Diagnostic {
	if !p.isVolitional() {
		return nil
	}
	return m.source().Errorf(g.Span, "vglp/arity", "%s is volitional, and this call has one argument too many", p.Key).
		WithRelated(p.module.source(), p.Declaration.Name.Span, "declared here").
		WithHelp(questionIsNoArgument)
}

// checkReading refuses a clause that ignores an input which an earlier one reads. Asking takes
// a step, so the input may be there by then, and the earlier clause be taken, or may not be.
func (l *linker) checkReading(p *procedure) {
	src := p.module.source()
	for i := range p.Key.Arity {
		first := slices.IndexFunc(p.Clauses, func(c *frontend.Clause) bool { return reads(c, i) })
		if first < 0 || !l.checker.Consumes(p.declaration().forTypes(), i) {
			continue
		}
		later := p.Clauses[first:]
		if j := slices.IndexFunc(later, func(c *frontend.Clause) bool { return !reads(c, i) }); j >= 0 {
			l.report(src.Errorf(later[j].Head.Args[i].Span, "vglp/reading", "this clause of %s does not read argument %d, but an earlier one does", p.Key, i+1).
				WithLabel("not read here").
				WithRelated(src, later[0].Head.Args[i].Span, "read here").
				WithHelp("match a term here, or name the argument and test it in the guard, as known(X?) does"))
		}
	}
}

// reads reports whether c has a term at argument i, or a variable that its guard mentions.
func reads(c *frontend.Clause, i int) (found bool) {
	arg := c.Head.Args[i]
	if !arg.IsVariable() || arg.IsAnonymous() {
		return !arg.IsVariable()
	}
	for _, g := range c.Guards {
		g.Walk(func(t *frontend.Term) bool {
			found = found || t.IsVariable() && t.Text == arg.Text
			return !found
		})
	}
	return found
}

// checkOutputs refuses a value at an output of g. A reader there is an error of mode already.
func (l *linker) checkOutputs(m *module, g *frontend.Goal) {
	var d *declaration
	if callee := m.callee(g); callee != nil && callee.Declaration != nil {
		d = callee.declaration()
	}
	for i, arg := range g.Args {
		if d != nil && !arg.IsVariable() && !l.checker.Consumes(d.forTypes(), i) {
			l.report(m.source().Errorf(arg.Span, "vglp/output-argument", "argument %d of %s is an output, so in vGLP it takes a writer or _", i+1, g.Key()).
				WithHelp("pass a writer, and match its reader in another clause"))
		}
	}
}
