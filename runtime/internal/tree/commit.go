package tree

import (
	"slices"

	"glpc/runtime/internal/program"
)

// commit finishes the path of a goal that selects the clause. It does all the
// body's arithmetic first, so that the leaf has nothing left that could fail.
func (a *attempt) commit() Leaf {
	var queued []*program.Goal
	hasTail := false
	for i := range a.clause.Body {
		g := &a.clause.Body[i]
		if hasTail = !a.inPlace(g); hasTail {
			queued = append(queued, g)
		}
	}
	var tail *program.Goal
	if last := len(queued) - 1; hasTail && a.clause.Tail {
		queued, tail = queued[:last], queued[last]
	}
	a.checkShared()

	links := make([]bool, len(a.binds))
	for i, b := range a.binds {
		links[i] = a.isLink(b)
	}
	if len(a.binds) > MaxBinds || tail != nil && len(tail.Args) > MaxArity {
		a.stuck = true
	}
	if a.stuck {
		return Leaf{}
	}
	return a.layOut(links, queued, tail)
}

// inPlace does the arithmetic of g, and reports whether that leaves no goal to queue.
func (a *attempt) inPlace(g *program.Goal) bool {
	var (
		s          survey
		target     *program.Term
		expression program.Term
	)
	switch g.Kind {
	case program.Call:
		return false
	case program.Kernel:
		a.stuck = true
		return true
	case program.Assign:
		if target, expression = &g.Args[0], g.Args[1]; g.Proc == a.proc {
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

// checkShared checks that each reader which the clause repeats has a value that
// may be shared now. If not, it needs the general try to hold the value back.
func (a *attempt) checkShared() {
	for i, use := range a.clause.Vars {
		switch v := &a.vars[i]; {
		case !use.Shared || v.value != nil:
		case v.place == nil || a.known(v.place) != IsKnown:
			a.stuck = true
		default:
			a.check(Ground, v.place)
		}
	}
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
	}
	return false
}
