package frontend

import (
	"slices"
	"strings"

	"glpc/internal/builtin"
	"glpc/internal/spelling"
)

// checkGuards reports whatever stands before the bar but is no guard.
func (k *checker) checkGuards() {
	for _, g := range k.clause.Guards {
		meaning := k.scope(g.Key())
		if p := meaning.Procedure; p != nil && p.Broken {
			k.doubt(g)
		} else if d := k.guardFault(g, meaning); d != nil {
			k.doubt(g)
			k.report(d)
		}
	}
}

func (k *checker) guardFault(g *Goal, meaning Meaning) *Diagnostic {
	guard, isBuiltin := k.scope.builtinGuard(g)
	switch {
	case g.IsTrue():
		d := k.src.Errorf(g.Span, "guard/true", "true is not a guard")
		if len(k.clause.Guards) == 1 {
			return d.WithFix("a clause with nothing to test needs no bar", Edit{Span: Span{g.Span.Start, k.clause.Body[0].Span.Start}})
		}
		return d.WithHelp("remove it")
	case meaning.Kind == Undefined:
		return k.unknownGuard(g, meaning)
	case meaning.Kind == Kernel:
		return k.src.Errorf(g.Span, "guard/kernel", "the kernel %s cannot be a guard", g.Key()).WithHelp("call it after the bar")
	case !isBuiltin && meaning.unitClause() == nil:
		return k.procedureAsGuard(g, meaning)
	case g.Negations > 1:
		return k.src.Errorf(g.Span, "guard/negation", "a negation cannot be negated").WithHelp("two ~ cancel, so remove both")
	case g.Negations == 1 && !isBuiltin:
		return k.src.Errorf(g.Span, "guard/negation", "%s is a defined guard, so it cannot be negated", g.Key()).
			WithHelp("give the case where it holds a clause, and follow that with one whose guard is otherwise")
	case g.Negations == 1 && !guard.Negatable():
		d := k.src.Errorf(g.Span, "guard/negation", "%s cannot be negated", g.Key())
		if opposite, ok := opposites[guard]; ok {
			return d.WithHelp("use " + opposite.Name() + " without the ~")
		}
		return d.WithHelp("~ applies to the type tests, ground, known, unknown, no_readers and =?=")
	}
	return nil
}

var opposites = map[builtin.Guard]builtin.Guard{
	builtin.Less: builtin.AtLeast, builtin.AtLeast: builtin.Less,
	builtin.Greater: builtin.AtMost, builtin.AtMost: builtin.Greater,
	builtin.Equal: builtin.Unequal, builtin.Unequal: builtin.Equal,
	builtin.Distinct: builtin.Identical,
}

// prologTests maps Prolog's tests of one argument to the nearest guard.
var prologTests = map[string]builtin.Guard{
	"var": builtin.Unknown, "nonvar": builtin.Known, "atom": builtin.IsString,
	"atomic": builtin.IsConstant, "float": builtin.IsReal, "is_list": builtin.IsList,
}

func (k *checker) unknownGuard(g *Goal, meaning Meaning) *Diagnostic {
	d := k.src.Errorf(g.Name.Span, "guard/unknown", "there is no guard %s", g.Key())
	var names []string
	for _, guard := range builtin.Guards() {
		if guard.Arity() == len(g.Args) {
			names = append(names, guard.Name())
		} else if guard.Name() == g.Name.Text {
			return d.WithHelp("the builtin guard is " + Key{guard.Name(), guard.Arity()}.String())
		}
	}
	similar := spelling.Nearest(g.Name.Text, slices.Values(names))
	if guard, ok := prologTests[g.Name.Text]; ok && len(g.Args) == 1 {
		similar = guard.Name()
	}
	switch {
	case similar != "":
		return d.WithFix("did you mean "+similar, Edit{g.Name.Span, canonicalString(similar)})
	case meaning.Suggestion != "":
		return d.WithHelp("did you mean " + meaning.Suggestion + "?")
	}
	return d.WithHelp("a guard is a builtin test, or a procedure that is one clause with no guard and no body")
}

func (k *checker) procedureAsGuard(g *Goal, meaning Meaning) *Diagnostic {
	d := k.src.Errorf(g.Span, "guard/procedure", "%s is not a single unit clause, so it cannot be a guard", g.Key())
	if g.Key() == (Key{":=", 2}) {
		return d.WithHelp("assign after the bar; a comparison such as X? + 1 > Y? does its own arithmetic")
	}
	if p := meaning.Procedure; p != nil && meaning.Source != nil {
		switch {
		case p.Declaration != nil && p.Declaration.Volitional:
			d.WithRelated(meaning.Source, p.Declaration.Name.Span, "it asks a question")
		case len(p.Clauses) > 1:
			d.WithRelated(meaning.Source, p.Clauses[1].Head.Span, "it has a second clause")
		case len(p.Clauses) == 1:
			d.WithRelated(meaning.Source, p.Clauses[0].Head.Span, "its clause has a guard or a body")
		}
	}
	return d.WithHelp("call it in the body, have it answer yes or no, and select on the answer")
}

// checkBody reports builtin guards after the bar. Those that open the body
// share one fault, a misplaced bar.
func (k *checker) checkBody() {
	body := k.clause.Body
	isGuard := func(g *Goal) bool {
		_, ok := k.scope.builtinGuard(g)
		return ok
	}
	leading := 0
	for leading < len(body) && isGuard(body[leading]) {
		leading++
	}
	for i, g := range body {
		if !isGuard(g) {
			continue
		}
		k.doubt(g)
		if 0 < i && i < leading {
			continue
		}
		d := k.src.Errorf(g.Span, "guard/in-body", "%s is a guard, so it can stand only before the bar of a clause", g.Key())
		if k.isQuery {
			d.WithHelp("a query has no guard: make the test in a clause, and call that")
		} else if edits := k.moveBar(leading); i == 0 && edits != nil {
			d.WithFix("put the bar after the test", edits...)
		} else {
			d.WithHelp("to test a value that the body computes, pass it to a procedure whose clauses have the test as their guard")
		}
		k.report(d)
	}
}

// moveBar returns the edits that make guards of the first n goals of the body,
// or nil if they test what the head does not give, or a comment is in the way.
func (k *checker) moveBar(n int) []Edit {
	c := k.clause
	if n == 0 {
		return nil
	}
	given := map[string]bool{}
	c.Head.Walk(func(t *Term) bool {
		if t.Kind == Writer {
			given[t.Text] = true
		}
		return true
	})
	possible := true
	for _, g := range c.Body[:n] {
		g.Walk(func(t *Term) bool {
			possible = possible && (!t.IsVariable() || given[t.Text])
			return possible
		})
	}
	var edits []Edit
	replaceSeparator := func(before, after *Goal, separator string) {
		gap := k.src.Slice(Span{before.Span.End, after.Span.Start})
		possible = possible && len(strings.TrimSpace(gap)) == 1
		edits = append(edits, Edit{Span{before.Span.End, before.Span.End + strings.IndexAny(gap, ",|") + 1}, separator})
	}
	if len(c.Guards) > 0 {
		replaceSeparator(c.Guards[len(c.Guards)-1], c.Body[0], ",")
	}
	if last := c.Body[n-1]; n < len(c.Body) {
		replaceSeparator(last, c.Body[n], " |")
	} else {
		edits = append(edits, Edit{Span{last.Span.End, last.Span.End}, " | true"})
	}
	if !possible {
		return nil
	}
	return edits
}
