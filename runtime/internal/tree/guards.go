package tree

import (
	"glpc/internal/builtin"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/number"
	"glpc/runtime/internal/program"
)

// guard tries one guard. It reports false if that fails the clause.
func (a *attempt) guard(g *program.Guard) bool {
	switch {
	case g.Test.Compares():
		return a.comparison(g)
	case g.Test == builtin.Identical || g.Test == builtin.Distinct:
		return a.equality(g)
	case g.Test == builtin.Precedes:
		return a.precedes(g)
	case g.Test <= builtin.NoReaders:
		return a.typeTest(g)
	}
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
		a.unsure = a.unsure || g.Test == builtin.Unknown
		return true
	}
	var kind Op
	if g.Test >= builtin.Known {
		kind = a.known(p)
	} else {
		kind = a.kind(p)
	}
	switch {
	case kind == IsWriter:
		return false // in the head
	case g.Test == builtin.Unknown:
		if kind == IsReader {
			a.keepApart(p)
		}
		return (kind == IsReader) != g.Negated
	case kind == IsReader:
		a.wait(p)
		return true
	case g.Test == builtin.Ground || g.Test == builtin.NoReaders:
		a.grounds = append(a.grounds, p)
		a.unsure = a.unsure || g.Negated
		return true
	case kind == IsBox:
		a.unsure = true
		return true
	}
	return a.hasType(g.Test, kind, p) != g.Negated
}

func (a *attempt) hasType(test builtin.Guard, kind Op, p *place) bool {
	switch test {
	case builtin.IsInteger:
		return kind == IsInt || kind == IsBigInt
	case builtin.IsReal:
		return kind == IsReal
	case builtin.IsNumber:
		return kind == IsInt || kind == IsBigInt || kind == IsReal
	case builtin.IsConstant:
		return kind == IsInt || kind == IsBigInt || kind == IsReal || kind == IsAtom
	case builtin.IsCompound:
		return kind == IsList || kind == IsStruct
	case builtin.IsList:
		return kind == IsList || kind == IsAtom && a.compareWords(p, Operand{Zero, heap.Nil}, heap.Nil, Equal)
	case builtin.IsString: // any atom but the two booleans, which lie between Nil and the rest
		return kind == IsAtom && (a.compareWords(p, Operand{Zero, heap.True}, heap.True, Greater) ||
			a.compareWords(p, Operand{Zero, heap.Nil}, heap.Nil, Equal))
	}
	return test == builtin.Known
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
	var s survey
	a.survey(&g.Args[0], &s)
	a.survey(&g.Args[1], &s)
	switch pending := len(s.readers) > 0 || s.aside; {
	case s.invalid:
		return false
	case s.unusual || s.local || pending && s.mayAbort:
		a.unsure = true
		return true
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
	return a.compareValues(left, right, conditions[g.Test])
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
