package frontend

import "glpc/frontend/internal/scan"

func (p *termParser) head() (*Goal, error) {
	return p.atom("a clause, a declaration or a type definition")
}

// goal reads a guard or a body goal. Which it is shows only at the bar, so it
// takes the ~ of the one and the # and @ of the other.
//
//	goal = { "~" | "(" } { name "#" } atom [ "@" name ] { ")" }
func (p *termParser) goal() (*Goal, error) {
	start, negations, opened := p.peek().Offset, 0, 0
	for wrappers := p.goalParentheses(); ; opened++ {
		if opened > 0 && opened == wrappers && p.atNamed() {
			break // in (~(a) < b), as the canonical print has it, ~ is a functor
		}
		for p.take("~") {
			negations++
		}
		if opened == wrappers || !p.take("(") {
			break
		}
	}
	module := p.modulePath()
	g, err := p.atom("a goal")
	if err != nil {
		return nil, err
	}
	if p.take("@") {
		if !scan.IsName(p.peek()) {
			return nil, p.expected("the name of an agent")
		}
		agent := nameOf(p.next())
		g.Agent = &agent
	}
	for range opened {
		if !p.take(")") {
			return nil, p.expected("`)`")
		}
	}
	g.Span, g.Negations, g.Module = Span{start, p.end}, negations, module
	return g, nil
}

// goalParentheses counts the parentheses ahead that enclose a whole goal, as in
// (N? > 0), and not just its first operand, as in (N? + 1) > 0.
func (p *termParser) goalParentheses() int {
	ahead, depth := p.tokens[p.at:], 0
	for ; ahead[0].Value == "(" || ahead[0].Value == "~"; ahead = ahead[1:] {
		depth += bracketStep(&ahead[0])
	}
	wrappers := depth
	for stillOpen := depth; stillOpen > 0 && !ahead[0].EOF(); ahead = ahead[1:] {
		depth += bracketStep(&ahead[0])
		if depth < stillOpen {
			stillOpen = depth
			if continuesGoal(&ahead[1]) {
				wrappers = depth
			}
		}
	}
	return wrappers
}

// atom = name | structure | sum ( relation | ":=" ) term
func (p *termParser) atom(what string) (*Goal, error) {
	first := p.peek()
	start := first.Offset
	var left *Term
	if p.atNamed() {
		name, args, err := p.named()
		if err != nil || !continuesGoal(p.peek()) {
			return p.newGoal(start, name, args), err
		}
		left = p.namedTerm(name, args)
	} else {
		var err error
		if left, err = p.primary(false); p.peek() == first {
			return nil, p.expected(what)
		} else if err != nil {
			return nil, err
		}
	}
	left, err := p.operators(left, start, sumLevel, false)
	if err != nil {
		return nil, err
	}
	if !splitsGoal(p.peek()) {
		return nil, p.notAGoal(left, what)
	}
	operator := nameOf(p.next())
	right, err := p.term()
	return p.newGoal(start, operator, p.both(left, right)), err
}

func (p *termParser) newGoal(start int, name Name, args []*Term) *Goal {
	g := p.goals.next()
	g.Span, g.Name, g.Args = Span{start, p.end}, name, args
	return g
}

// notAGoal explains why the term just read cannot stand as a head or goal.
func (p *termParser) notAGoal(t *Term, what string) error {
	switch next := p.peek(); {
	case t.IsVariable() && next.Value == "#":
		return unplaced.Errorf(t.Span, "syntax/goal", "a variable cannot stand for a module").
			WithHelp("name the module, as in shop # price(P); to start a goal in a module value, call run/2")
	case t.Kind == Writer && next.Type == scan.Attached:
		return capitalFunctor(unplaced, Name{t.Span, t.Text})
	case !endsTerm(next) && next.Value != ":-":
		return p.expected("an operator such as `=` or `:=`")
	case t.IsVariable():
		return unplaced.Errorf(t.Span, "syntax/goal", "expected %s, found the variable %s", what, excerpt(t.String())).
			WithHelp("a procedure's name begins with a lower-case letter; to choose a goal at run time, match on a term that describes it")
	}
	return unplaced.Errorf(t.Span, "syntax/goal", "expected %s, found a value", what).
		WithHelp("a goal is a call such as p(X), or has an operator such as = or := at its top")
}
