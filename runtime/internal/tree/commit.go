package tree

import (
	"slices"

	"glpc/runtime/internal/program"
	"glpc/runtime/internal/schedule"
)

// commit finishes the path of a goal that selects the clause. It does all the
// body's arithmetic first, so that the leaf has nothing left that could fail.
func (a *attempt) commit() Leaf {
	if slices.ContainsFunc(a.clause.Body, func(g program.Goal) bool { return g.Kind == program.Kernel }) {
		links := a.settleBinds()
		a.stuck = a.stuck || a.hasGates()
		return a.delegate(links)
	}
	var goals []*program.Goal
	for i := range a.clause.Body {
		if g := &a.clause.Body[i]; !a.inPlace(g) {
			goals = append(goals, g)
		}
	}
	others, tail := a.pickTail(goals)
	links := a.settleBinds()
	if a.stuck || tail != nil && len(tail.Args) > MaxArity {
		return Leaf{}
	}
	return a.layOut(links, others, tail)
}

// pickTail takes from a body's goals the one that runs next, if any does.
func (a *attempt) pickTail(goals []*program.Goal) (others []*program.Goal, tail *program.Goal) {
	last := len(goals) - 1
	switch {
	case last < 0:
	case a.mode == schedule.DepthFirst:
		return goals[1:], goals[0]
	case a.mode.Chains() && a.clause.Tail && goals[last] == &a.clause.Body[len(a.clause.Body)-1]:
		return goals[:last], goals[last]
	}
	return goals, nil
}

// settleBinds makes the checks that the assignments need, and says which are links.
func (a *attempt) settleBinds() (links []bool) {
	a.checkShared()
	for _, b := range a.binds {
		links = append(links, a.isLink(b))
	}
	a.stuck = a.stuck || len(a.binds) > MaxBinds
	return links
}

// inPlace does the arithmetic of g, and reports whether that leaves no goal to queue.
func (a *attempt) inPlace(g *program.Goal) bool {
	var (
		s          survey
		target     *program.Term
		expression program.Term
	)
	switch g.Kind {
	case program.Call, program.Kernel:
		return false
	case program.Assign:
		if !a.mode.Inlines() {
			return false
		}
		target, expression = &g.Args[0], g.Args[1]
		if g.Proc == a.proc {
			expression = a.expand(expression)
		}
		a.survey(&expression, &s)
	case program.Arithmetic:
		operands := g.Args[:len(g.Args)-1]
		target = &g.Args[len(operands)]
		a.surveyOperation(g.Op, operands, &s)
		s.unusual = s.unusual || slices.ContainsFunc(operands, func(t program.Term) bool { return t.Kind == program.Compound })
	}

	blocked := s.invalid || s.local || len(s.readers) > 0
	if target.Kind != program.Writer || g.Kind == program.Arithmetic && blocked || s.unusual && !blocked {
		a.stuck = true
		return true
	}
	if blocked {
		for _, reader := range s.readers {
			a.keepApart(reader)
		}
		return false
	}

	var result value
	if g.Kind == program.Assign {
		result = a.evaluate(&expression, !s.big)
	} else {
		result = a.operate(g.Op, g.Args[:len(g.Args)-1], !s.big)
	}
	result = a.asTerm(result)
	a.vars[target.Var].value = &result
	a.assignOutputs(target.Var)
	return true
}

// isLink reports whether b assigns an unassigned reader.
func (a *attempt) isLink(b bind) bool {
	if b.term.Kind != program.Reader {
		return false
	}
	from := a.vars[b.term.Var].place
	if from == nil {
		return false
	}
	switch a.known(from) {
	case IsReader:
		a.keepApart(from)
		a.emit(Action{Op: CanLink, A: from.slot, B: b.writer.slot})
		return true
	case IsWriter:
		a.stuck = true
		return false
	default:
		return false
	}
}
