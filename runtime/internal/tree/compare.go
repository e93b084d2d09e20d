package tree

import (
	"glpc/internal/builtin"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/number"
	"glpc/runtime/internal/program"
)

// A side is an argument of a guard that compares terms: a part of the goal, or a
// constant of the clause.
type side struct {
	// kind is IsReader for a side that has no value yet.
	kind     Op
	place    *place
	constant *program.Term
}

func (s side) isNumber() bool { return s.kind == IsInt || s.kind == IsBigInt || s.kind == IsReal }

// isWord reports whether s is equal to nothing but the same word, or a boxed number.
func (s side) isWord() bool { return s.kind == IsInt || s.kind == IsAtom }

// isPlain reports whether s has no parts. What stands opposite a reader may otherwise
// hold more readers, or a writer.
func (s side) isPlain() bool { return s.kind == IsReader || s.isWord() }

func (s side) operand() Operand {
	if s.place == nil {
		return Operand{Zero, s.constant.Word}
	}
	return Operand{Slot: s.place.slot}
}

func (s side) term() heap.Word {
	if s.place == nil {
		return s.constant.Word
	}
	return s.place.term
}

// side tests the kind of a guard's argument. If that has no value, it leaves the
// attempt waiting or unsure.
func (a *attempt) side(t *program.Term) side {
	switch {
	case t.Kind == program.Atomic:
		return side{kind: a.kindTest(t.Word), constant: t}
	case t.Kind == program.Boxed && t.Word == heap.BoxReal:
		return side{kind: IsReal, constant: t}
	case t.Kind == program.Boxed:
		return side{kind: IsBigInt, constant: t}
	}
	p := a.subject(t)
	if p == nil {
		return side{kind: IsReader}
	}
	kind := a.kind(p)
	if kind == IsReader {
		a.wait(p)
	}
	return side{kind: kind, place: p}
}

func (a *attempt) valueOf(s side) value {
	if s.place == nil {
		return a.evaluate(s.constant, true)
	}
	return a.valueAt(s.place)
}

// equality tries =?= or =?\=.
func (a *attempt) equality(g *program.Guard) bool {
	if g.Test != builtin.Identical && g.Test != builtin.Distinct {
		return a.leaveToGeneralTry()
	}
	left := a.side(&g.Args[0])
	right := a.side(&g.Args[1])
	switch {
	case left.kind == IsWriter || right.kind == IsWriter:
		return false // in the head
	case left.kind == IsReader || right.kind == IsReader:
		a.unsure = a.unsure || !left.isPlain() || !right.isPlain()
		return true
	}
	wantEqual := (g.Test == builtin.Identical) != g.Negated
	return a.equal(left, right) == wantEqual
}

func (a *attempt) equal(left, right side) bool {
	if left.place == nil {
		left, right = right, left
	}
	switch {
	case left.isWord() && right.isWord() && left.place == nil:
		return left.term() == right.term()
	case left.isWord() && right.isWord():
		return a.compareWords(left.place, right.operand(), right.term(), Equal)
	case left.isNumber() && right.isNumber():
		return a.compareValues(a.valueOf(left), a.valueOf(right), Equal)
	case left.kind != right.kind:
		return false
	}
	same, _ := a.heap.Same(left.term(), right.term())
	answer := a.compute(Action{Op: Same, A: left.place.slot, B: right.place.slot})
	return a.compare(Action{Op: Compare, A: answer, B: Zero}, signOf(int(truth(same))), Unequal)
}

// precedes tries @<, which puts numbers before strings.
func (a *attempt) precedes(g *program.Guard) bool {
	if g.Test != builtin.Precedes {
		return a.leaveToGeneralTry()
	}
	left := a.side(&g.Args[0])
	right := a.side(&g.Args[1])
	switch {
	case left.kind == IsAtom && right.kind == IsAtom:
		return a.textPrecedes(left, right)
	case !a.mayBeOrdered(left) || !a.mayBeOrdered(right):
		return false
	case left.kind == IsReader || right.kind == IsReader:
		return true
	case left.isNumber() && right.isNumber():
		return a.compareValues(a.valueOf(left), a.valueOf(right), Less)
	}
	return left.isNumber()
}

func (a *attempt) mayBeOrdered(s side) bool {
	switch {
	case s.kind != IsAtom:
		return s.kind == IsReader || s.isNumber()
	case s.place == nil:
		return s.term().IsString() || s.term() == heap.Nil
	}
	return a.isText(s.place)
}

// inStandardOrder tries precedes/2, which needs no call of Go for two numbers or two strings.
func (a *attempt) inStandardOrder(g *program.Guard) bool {
	if g.Test != builtin.StandardOrder {
		return a.leaveToGeneralTry()
	}
	left := a.side(&g.Args[0])
	right := a.side(&g.Args[1])
	switch {
	case left.kind == IsWriter || right.kind == IsWriter:
		return false // in the head
	case left.kind == IsReader || right.kind == IsReader:
		a.unsure = a.unsure || !left.isPlain() || !right.isPlain()
		return true
	case left.kind == IsAtom && right.kind == IsAtom:
		return a.textPrecedes(left, right)
	case left.isNumber() && right.isNumber():
		return a.compareValues(a.valueOf(left), a.valueOf(right), Less)
	case left.place == nil || right.place == nil:
		return a.leaveToGeneralTry()
	}
	order, _ := orderIfGround(a.heap, left.term(), right.term())
	return a.isBefore(TermOrder, left, right, order)
}

func (a *attempt) textPrecedes(left, right side) bool {
	return a.isBefore(TextOrder, left, right, a.heap.CompareText(left.term(), right.term()))
}

// isBefore has op compare two terms once, whichever way round the clauses ask. For
// this goal it gives sign.
func (a *attempt) isBefore(op Op, left, right side, sign int) bool {
	first := a.inSlot(value{Operand: left.operand()})
	second := a.inSlot(value{Operand: right.operand()})
	order, cond := signOf(sign), Less
	if first > second {
		first, second, order, cond = second, first, order.Swapped(), Greater
	}
	answer := a.compute(Action{Op: op, A: first, B: second})
	return a.compare(Action{Op: Compare, A: answer, B: Zero}, order, cond)
}

func signOf(n int) Cond { return orderOf(number.Int(int64(n)), number.Int(0)) }
