package tree

import (
	"slices"

	"glpc/runtime/internal/program"
)

// maxExpanded bounds the operations that one expansion reads from a goal.
const maxExpanded = 12

// An expansion rewrites an expression of a clause with the operations that the
// goal has in its variables, so that the path can do those too. That is how an
// assignment which had to wait for an operand stays off the general try.
type expansion struct {
	*attempt
	// operators are keys of the procedure's own heads. A path may name no other
	// functor, since the goal's strings may be gone before the path is.
	operators *placeKeys
	left      int
}

// expand serves the clauses of := itself, whose second argument has every operator.
func (a *attempt) expand(t program.Term) program.Term {
	e := expansion{attempt: a, operators: a.args[1].keys, left: maxExpanded}
	return e.term(t)
}

func (e *expansion) term(t program.Term) program.Term {
	switch t.Kind {
	case program.Compound:
		t.Args = slices.Clone(t.Args)
		for i := range t.Args {
			t.Args[i] = e.term(t.Args[i])
		}
	case program.Reader:
		if p := e.vars[t.Var].place; p != nil && e.open(p) {
			return e.operation(p)
		}
	case program.Atomic, program.Boxed, program.Writer, program.Void:
	}
	return t
}

// open makes the path test which operator p has, and reports whether it has one.
func (e *expansion) open(p *place) bool {
	if e.kind(p) != IsStruct || e.left == 0 {
		return false
	}
	functor := e.heap.FunctorOf(p.term)
	if _, ok := e.operators.below[functor]; !ok {
		e.stuck = true
		return false
	}
	e.left--
	if p.parts == nil {
		e.emit(Action{Op: IsFunctor, A: p.slot, K: functor})
		p.parts, p.tested = make([]*place, functor.Arity()), testedKey
	}
	return true
}

func (e *expansion) operation(p *place) program.Term {
	t := program.Term{Kind: program.Compound, Word: e.heap.FunctorOf(p.term), Args: make([]program.Term, len(p.parts))}
	for i := range t.Args {
		e.vars = append(e.vars, variable{place: e.part(p, i)})
		t.Args[i] = e.term(program.Term{Kind: program.Reader, Var: int32(len(e.vars) - 1)})
	}
	return t
}
