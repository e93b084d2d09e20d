package vglp

import (
	"slices"
	"strings"

	"glpc/frontend"
)

// Drawn is the one union of all that crosses the person's channel: each tag, and the
// alternatives of every type that a submission may have.

// An answer is an alternative that a submission may have.
type answer struct {
	alternative
	of position // the type that has it
	to *question
}

// answers returns the alternatives of all submissions, each once, and whether any ends a list.
// It reports those that cannot share a union, and leaves them out.
func (p *Program) answers() (all []answer, hasList bool) {
	for _, q := range p.questions {
		for _, asked := range q.asks() {
			if t := asked.followed(); t.isSequence() {
				hasList, asked = hasList || t.shape.kind == list, t.shape.inner
			}
			for _, a := range asked.followed().shape.alternatives {
				if next := (answer{a, asked, q}); p.isNew(next, all) {
					all = append(all, next)
				}
			}
		}
	}
	return all, hasList
}

// asks returns the positions of q that take submissions: its questions, and the
// streams and lists inside their answers.
func (q *question) asks() (asks []position) {
	seen := map[modedType]bool{}
	var walk func(written position, inAnswer bool)
	walk = func(written position, inAnswer bool) {
		t := written.followed()
		byPerson := inAnswer != t.dual
		if byPerson && (!inAnswer || t.isSequence()) {
			asks = append(asks, written)
		}
		if key := (modedType{t.typ, byPerson}); !seen[key] {
			seen[key] = true
			for _, part := range t.parts() {
				walk(part, byPerson)
			}
		}
	}
	walk(q.position, false)
	return asks
}

func (p *Program) isNew(a answer, earlier []answer) bool {
	name := a.functor
	if a.constant != nil && a.constant.Kind == frontend.String {
		name = a.constant.Text
	}
	isTag := slices.ContainsFunc(p.questions, func(q *question) bool { return q.tag == name })
	if isTag || p.output != nil && a.key() == (frontend.Key{Name: p.output.tag, Arity: 1}) {
		p.clash(a, "the answer type %s has an alternative named %s, which is the tag of something that the program draws", a.of.text, name).
			WithHelp("give the alternative another name")
		return false
	}
	i := slices.IndexFunc(earlier, func(b answer) bool { return b.key() == a.key() && b.leaf() == a.leaf() })
	if i >= 0 && !alikeArguments(a.alternative, earlier[i].alternative, map[[2]*typ]bool{}, true) {
		other := earlier[i]
		p.clash(a, "the answer types %s and %s each have %s, with different arguments", other.of.text, a.of.text, a.key()).
			WithRelated(other.to.at.Source, other.to.at.Span, "this asks for "+other.of.text).
			WithHelp("all submissions share one type, so rename one of the two alternatives")
	}
	return i < 0
}

// clash reports a fault at the question that a answers, unless it is there already.
func (p *Program) clash(a answer, format string, args ...any) *frontend.Diagnostic {
	d := a.to.at.Source.Errorf(a.to.at.Span, "vglp/answers", format, args...).WithLabel("this asks for " + a.of.text)
	if !slices.ContainsFunc(p.Faults, func(other *frontend.Diagnostic) bool { return other.Message == d.Message }) {
		p.Faults = append(p.Faults, d)
	}
	return d
}

// alike reports whether two positions have one structure. As submitted, any hole
// is like another, and so is any stream or list.
func alike(a, b position, assumed map[[2]*typ]bool, asSubmitted bool) bool {
	a, b = a.followed(), b.followed()
	switch pair := [2]*typ{a.typ, b.typ}; {
	case a.dual != b.dual:
		return false
	case asSubmitted && (a.dual || a.isSequence() && b.isSequence()), a.typ == b.typ, assumed[pair]:
		return true
	case a.shape.kind != b.shape.kind || len(a.shape.alternatives) != len(b.shape.alternatives):
		return false
	default:
		assumed[pair] = true
	}
	if a.isSequence() {
		return alike(a.shape.inner, b.shape.inner, assumed, asSubmitted)
	}
	for _, one := range a.shape.alternatives {
		matches := func(other alternative) bool {
			return one.key() == other.key() && one.leaf() == other.leaf() && alikeArguments(one, other, assumed, asSubmitted)
		}
		if !slices.ContainsFunc(b.shape.alternatives, matches) {
			return false
		}
	}
	return true
}

func alikeArguments(a, b alternative, assumed map[[2]*typ]bool, asSubmitted bool) bool {
	return slices.EqualFunc(a.args, b.args, func(x, y position) bool { return alike(x, y, assumed, asSubmitted) })
}

func (g *generator) defineDrawn() {
	alternatives := mapped(g.questions, func(q *question) string { return q.tag + "(_)" })
	if g.output != nil {
		alternatives = append(alternatives, "output(List("+g.spell(g.output.position)+"))")
	}
	answers, hasList := g.answers()
	for _, a := range answers {
		alternatives = append(alternatives, g.submitted(a.alternative))
	}
	if hasList {
		alternatives = append(alternatives, "[end]")
	}
	g.define("Drawn", alternatives)
}

// submitted spells an alternative as a form submits it: with hole where the program
// writes, and [] for a stream or a list.
func (g *generator) submitted(a alternative) string {
	if !a.isStructure() {
		return a.leaf()
	}
	return a.structure(mapped(a.args, func(arg position) string {
		switch t := arg.followed(); {
		case t.dual:
			return "hole"
		case t.isSequence():
			return "[]"
		case t.isPlain():
			return g.spell(arg)
		default:
			return g.submittedType(t.typ)
		}
	}))
}

func (g *generator) submittedType(t *typ) string {
	name := "Submitted_" + strings.ToUpper(g.word(t)[:1]) + g.word(t)[1:]
	if g.isFirst(name) {
		g.define(name, mapped(t.shape.alternatives, g.submitted))
	}
	return name
}
