package tree

import (
	"glpc/internal/builtin"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/number"
	"glpc/runtime/internal/program"
)

// guard tries one guard. It reports false if that fails the clause.
func (a *attempt) guard(g *program.Guard) bool {
	switch g.Test.Class() {
	case builtin.TypeTest:
		return a.typeTest(g)
	case builtin.Instantiation, builtin.Groundness:
		return a.variableTest(g)
	case builtin.Equality:
		return a.equality(g)
	case builtin.Comparison:
		return a.comparison(g)
	case builtin.Ordering:
		return a.precedes(g)
	case builtin.TermOrdering:
		return a.inStandardOrder(g)
	default:
		return a.leaveToGeneralTry()
	}
}

// leaveToGeneralTry is what a path does with any guard that it does not know: slow,
// and never wrong. The clause has not failed, so it reports true.
func (a *attempt) leaveToGeneralTry() bool {
	a.unsure = true
	return true
}

// subject returns the part of the goal that a guard's argument stands for.
// If there is none, it has left the attempt waiting or unsure.
func (a *attempt) subject(t *program.Term) *place {
	switch {
	case t.Kind == program.Reader && a.vars[t.Var].place != nil:
		return a.vars[t.Var].place
	case t.Kind == program.Reader && a.vars[t.Var].aside:
		a.waiting = true
	default:
		a.unsure = true
	}
	return nil
}

func (a *attempt) typeTest(g *program.Guard) bool {
	p := a.subject(&g.Args[0])
	if p == nil {
		return true
	}
	switch kind := a.kind(p); kind {
	case IsWriter:
		return false // in the head
	case IsReader:
		a.wait(p)
		return true
	case IsBox:
		return a.leaveToGeneralTry()
	default:
		holds, known := a.hasType(g.Test, kind, p)
		if !known {
			return a.leaveToGeneralTry()
		}
		return holds != g.Negated
	}
}

// hasType decides a type test of a term whose kind has been tested, and is not IsBox.
func (a *attempt) hasType(test builtin.Guard, kind Op, p *place) (holds, known bool) {
	switch test {
	case builtin.IsInteger:
		return kind == IsInt || kind == IsBigInt, true
	case builtin.IsReal:
		return kind == IsReal, true
	case builtin.IsNumber:
		return kind == IsInt || kind == IsBigInt || kind == IsReal, true
	case builtin.IsConstant:
		return kind == IsInt || kind == IsBigInt || kind == IsReal || kind == IsAtom, true
	case builtin.IsCompound:
		return kind == IsList || kind == IsStruct, true
	case builtin.IsList:
		return kind == IsList || kind == IsAtom && a.isNil(p), true
	case builtin.IsString:
		return kind == IsAtom && a.isText(p), true
	case builtin.IsModule, builtin.IsMutualRef:
		return false, true
	default:
		return false, false
	}
}

func (a *attempt) isNil(atom *place) bool {
	return a.compareWords(atom, Operand{Zero, heap.Nil}, heap.Nil, Equal)
}

// isText holds of any atom but the two booleans, which lie between Nil and the rest.
func (a *attempt) isText(atom *place) bool {
	return a.compareWords(atom, Operand{Zero, heap.True}, heap.True, Greater) || a.isNil(atom)
}

// variableTest tries a guard that asks about the variables in a term.
func (a *attempt) variableTest(g *program.Guard) bool {
	switch g.Test {
	case builtin.Unknown:
		return a.unknown(g)
	case builtin.Known, builtin.Ground, builtin.NoReaders:
	default:
		return a.leaveToGeneralTry()
	}
	p := a.subject(&g.Args[0])
	switch {
	case p == nil:
		return true
	case a.known(p) == IsWriter:
		return false // in the head
	case a.known(p) == IsReader:
		a.wait(p)
		return true
	case g.Test == builtin.Known:
		return !g.Negated
	case g.Negated:
		return a.leaveToGeneralTry()
	}
	a.grounds = append(a.grounds, p)
	return true
}

func (a *attempt) unknown(g *program.Guard) bool {
	p := a.subject(&g.Args[0])
	switch {
	case p == nil:
		return a.leaveToGeneralTry()
	case a.known(p) == IsWriter:
		return false // in the head
	case a.known(p) == IsReader:
		a.keepApart(p)
		return !g.Negated
	}
	return g.Negated
}

// compareWords compares p with an operand, whose value for this goal is w.
func (a *attempt) compareWords(p *place, with Operand, w heap.Word, cond Cond) bool {
	order := orderOf(number.Int(int64(p.term)), number.Int(int64(w)))
	return a.compare(Action{Op: Compare, A: p.slot, B: with.Slot, K: with.K}, order, cond)
}

var conditions = map[builtin.Guard]Cond{
	builtin.Less: Less, builtin.Greater: Greater, builtin.AtMost: AtMost,
	builtin.AtLeast: AtLeast, builtin.Equal: Equal, builtin.Unequal: Unequal,
}

func (a *attempt) comparison(g *program.Guard) bool {
	cond, known := conditions[g.Test]
	if !known {
		return a.leaveToGeneralTry()
	}
	var s survey
	a.survey(&g.Args[0], &s)
	a.survey(&g.Args[1], &s)
	switch pending := len(s.readers) > 0 || s.aside; {
	case s.invalid:
		return false
	case s.unusual || s.local || pending && s.mayAbort:
		return a.leaveToGeneralTry()
	case pending:
		for _, divisor := range s.divisors {
			if a.compareWords(divisor, Operand{Slot: Zero}, 0, Equal) {
				return false
			}
		}
		a.waiting = true
		a.waits = append(a.waits, s.readers...)
		return true
	}

	left := a.evaluate(&g.Args[0], !s.big)
	right := a.evaluate(&g.Args[1], !s.big)
	return a.compareValues(left, right, cond)
}

func (a *attempt) compareValues(left, right value, cond Cond) bool {
	order := orderOf(left.number, right.number)
	if left.form == unboxedReal || right.form == unboxedReal {
		return a.compare(Action{Op: CompareReals, A: a.asReal(left), B: a.asReal(right)}, order, cond)
	}
	if left.form != right.form {
		left, right = a.asWide(left), a.asWide(right)
	}
	if left.Slot == Zero {
		left, right, order, cond = right, left, order.Swapped(), cond.Swapped()
	}
	return a.compare(Action{Op: Compare, A: a.inSlot(left), B: right.Slot, K: right.K}, order, cond)
}

func orderOf(a, b number.Number) Cond {
	switch order, _ := number.Compare(a, b); {
	case order < 0:
		return Less
	case order > 0:
		return Greater
	}
	return Equal
}
