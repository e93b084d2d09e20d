package check

import (
	"fmt"
	"slices"
	"strings"

	"glpc/frontend"
	"glpc/internal/spelling"
)

// maxFixLength bounds the clauses that a fix adds, in bytes.
const maxFixLength = 4096

func uncovered(p *procedure, in *instance, arg int, gaps []gap) *frontend.Diagnostic {
	var missing []string
	for _, g := range gaps {
		missing = append(missing, excerpt(g.term(blank).String()))
	}
	first := missing[0]
	if gaps[0].constant == nil && gaps[0].missing == nil {
		first = "every " + gaps[0].node.String()
	}
	d := p.source().Errorf(p.Args[arg].Span, "type/coverage", "no clause of %s accepts %s in %s", p.key(), first, argumentName(p.key(), arg)).
		WithLabel(first + " is not covered")
	if first != missing[0] {
		d.WithNote("Term has every functor, so only a variable covers it")
	}
	if len(missing) > 1 {
		d.WithNote("nor does any accept " + excerpt(strings.Join(missing[1:], " or ")))
	}
	if first == "ch([], _)" {
		d.WithNote("this is a channel whose input has ended, which the guard close/1 also accepts")
	}

	var text strings.Builder
	for _, g := range gaps {
		c := missingClause(p.key().Name, in.args, arg, g)
		if c == nil || text.Len() > maxFixLength {
			return d.WithHelp("add a clause for it, or declare a type that does not have it")
		}
		c.Head.Volitional = p.Procedure.Declaration.Volitional
		text.WriteString("\n" + c.String())
	}
	title := "add a clause for it"
	if len(gaps) > 1 {
		title = "add a clause for each"
	}
	if slices.ContainsFunc(in.args, func(e edge) bool { return !e.Dual }) {
		title += ", and choose what it gives"
	}
	end := afterClause(p.source(), p.Clauses[len(p.Clauses)-1])
	return d.WithFix(title, frontend.Edit{Span: frontend.Span{Start: end, End: end}, Text: text.String()})
}

// afterClause returns where text may follow c without taking over its comment.
func afterClause(src *frontend.Source, c *frontend.Clause) int {
	rest, _, _ := strings.Cut(src.Text[c.Span.End:], "\n")
	if strings.HasPrefix(strings.TrimSpace(rest), "%") {
		return c.Span.End + len(rest)
	}
	return c.Span.End
}

func unmatched(p *procedure, args []*frontend.Term) *frontend.Diagnostic {
	goal := frontend.Goal{Name: p.Name, Args: args, Volitional: p.Procedure.Declaration.Volitional}
	return p.source().Warningf(p.Name.Span, "type/unmatched", "the goal %s has the declared type, but matches no head", excerpt(goal.String())).
		WithHelp("such a goal fails: add a clause for it, or declare types that rule it out")
}

func undeclared(src *frontend.Source, p *frontend.Procedure) *frontend.Diagnostic {
	example := spelling.Functor(p.Key.Name)
	if p.Key.Arity > 0 {
		example += "(...)"
	}
	return src.Errorf(p.Clauses[0].Head.Span, "type/undeclared", "%s has no declaration, and --strict asks for one", p.Key).
		WithHelp(fmt.Sprintf("write procedure %s. above this clause, with a type for each argument and ? on each input", example))
}
