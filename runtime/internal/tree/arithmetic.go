package tree

import (
	"math"
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/number"
	"glpc/runtime/internal/program"
)

// A value is a number that the path has in a slot, or as a constant.
type value struct {
	Operand
	form form
	// number is what it is for this goal. It is arbitrary if the goal fails a
	// check on the way, since the rest of the path then serves other goals.
	number number.Number
}

type form uint8

const (
	smallInt form = iota // a term
	wideInt              // all 64 bits, so that (A * B) mod C needs no box on the way
	unboxedReal
)

// A survey is what stands in the way of evaluating some expressions.
type survey struct {
	readers  []*place
	divisors []*place // integers, which rule out an operation if they are zero
	aside    bool     // a variable whose value the head waits for
	local    bool     // a variable that the clause has yet to assign
	invalid  bool     // a term that is no expression
	unusual  bool     // a term that needs the general try
	big      bool     // an integer that is not small, so the result may well not be
	mayAbort bool     // an operation that a part of its operands could rule out
}

func (a *attempt) operator(t *program.Term) (number.Op, bool) {
	return number.Lookup(a.heap.Text(t.Word.Name()), len(t.Args))
}

// survey tests the kinds of the operands in t.
func (a *attempt) survey(t *program.Term, s *survey) {
	switch t.Kind {
	case program.Compound:
		op, ok := a.operator(t)
		if !ok {
			s.invalid = true
			return
		}
		a.surveyOperation(op, t.Args, s)
	case program.Reader:
		a.surveyVariable(&a.vars[t.Var], s)
	case program.Writer, program.Void:
		s.invalid = true
	default:
		_, isNumber := t.Number()
		s.invalid = s.invalid || !isNumber
		s.big = s.big || t.Kind == program.Boxed && t.Word == heap.BoxInt
	}
}

func (a *attempt) surveyOperation(op number.Op, operands []program.Term, s *survey) {
	for i := range operands {
		a.survey(&operands[i], s)
	}
	switch op {
	case number.Add, number.Sub, number.Mul, number.Abs, number.ToReal:
	case number.Div, number.IDiv, number.Mod:
		a.surveyDivisor(op, &operands[1], s)
		s.mayAbort = s.mayAbort || op != number.Div && a.mayBeReal(&operands[0])
	default:
		s.mayAbort = true
	}
}

func (a *attempt) surveyDivisor(op number.Op, t *program.Term, s *survey) {
	n, isConstant := t.Number()
	switch {
	case isConstant:
		s.mayAbort = s.mayAbort || op.Hopeless(1, n)
	case t.Kind != program.Reader || a.mayBeReal(t):
		s.mayAbort = true
	case a.vars[t.Var].place != nil && a.kind(a.vars[t.Var].place) == IsInt:
		s.divisors = append(s.divisors, a.vars[t.Var].place)
	}
}

// mayBeReal reports whether some part of t, which has been surveyed, may be a real.
func (a *attempt) mayBeReal(t *program.Term) bool {
	switch t.Kind {
	case program.Reader:
		p := a.vars[t.Var].place
		return p != nil && a.kind(p) == IsReal
	case program.Compound:
		op, _ := a.operator(t)
		_, keepsIntegers := wideOps[op]
		return !keepsIntegers && op != number.Abs ||
			slices.ContainsFunc(t.Args, func(arg program.Term) bool { return a.mayBeReal(&arg) })
	case program.Atomic, program.Boxed, program.Writer, program.Void:
	}
	return t.Kind == program.Boxed
}

func (a *attempt) surveyVariable(v *variable, s *survey) {
	switch {
	case v.value != nil:
		s.big = s.big || v.value.form == wideInt
	case v.aside:
		s.aside = true
	case v.place == nil:
		s.local = true
	default:
		switch a.kind(v.place) {
		case IsInt, IsReal:
		case IsReader:
			s.readers = append(s.readers, v.place)
		case IsBigInt:
			s.big = true
		case IsStruct:
			s.unusual = true
		default:
			s.invalid = true
		}
	}
}

// evaluate emits the arithmetic of t, whose survey found nothing. If t is the
// whole expression, an integer result is best made a term at once.
func (a *attempt) evaluate(t *program.Term, whole bool) value {
	switch t.Kind {
	case program.Compound:
		op, _ := a.operator(t)
		return a.operate(op, t.Args, whole)
	case program.Reader:
		v := &a.vars[t.Var]
		if v.value != nil {
			return *v.value
		}
		return a.valueAt(v.place)
	case program.Atomic:
		return value{Operand{Zero, t.Word}, smallInt, number.Int(t.Word.Int())}
	case program.Boxed, program.Writer, program.Void:
	}
	n, _ := t.Number()
	if n.IsReal {
		a.stuck = a.stuck || math.IsNaN(n.Real)
		return value{Operand{Zero, t.Bits}, unboxedReal, n}
	}
	return value{Operand{Zero, t.Bits}, wideInt, n}
}

// valueAt returns the number that the goal has at p.
func (a *attempt) valueAt(p *place) value {
	n, _ := a.heap.NumberOf(p.term)
	switch a.kind(p) {
	case IsReal:
		return value{Operand{Slot: a.compute(Action{Op: Unbox, A: p.slot})}, unboxedReal, n}
	case IsBigInt:
		return value{Operand{Slot: a.compute(Action{Op: Field, A: p.slot, K: heap.WordSize - heap.TagBox})}, wideInt, n}
	default:
		return value{Operand{Slot: p.slot}, smallInt, n}
	}
}

var (
	wideOps = map[number.Op]Op{number.Add: WideAdd, number.Sub: WideSub, number.Mul: WideMul, number.IDiv: WideDiv, number.Mod: WideMod}
	realOps = map[number.Op]Op{number.Add: RealAdd, number.Sub: RealSub, number.Mul: RealMul, number.Div: RealDiv}
)

func (a *attempt) operate(op number.Op, operands []program.Term, whole bool) value {
	x := a.evaluate(&operands[0], false)
	var y value
	if len(operands) == 2 {
		y = a.evaluate(&operands[1], false)
	}
	result, _ := op.Apply(x.number, y.number)
	anyReal := x.form == unboxedReal || y.form == unboxedReal
	realOp, hasRealOp := realOps[op]
	wideOp, hasWideOp := wideOps[op]

	switch {
	case op == number.ToReal:
		return value{Operand{Slot: a.asReal(x)}, unboxedReal, result}
	case op == number.Sqrt:
		return value{Operand{Slot: a.compute(Action{Op: RealSqrt, A: a.asReal(x)})}, unboxedReal, result}
	case hasRealOp && (anyReal || op == number.Div):
		return value{Operand{Slot: a.compute(Action{Op: realOp, A: a.asReal(x), B: a.asReal(y)})}, unboxedReal, result}
	case op == number.Abs && !anyReal:
		return value{Operand{Slot: a.compute(Action{Op: Abs, A: a.inSlot(a.asSmall(x))})}, smallInt, result}
	case !hasWideOp:
		return a.function(op, x, y, result)
	case anyReal:
		a.stuck = true
		return x
	}

	if x.Slot == Zero && (op == number.Add || op == number.Mul) {
		x, y = y, x
	}
	if x.form == smallInt && y.form == smallInt && (op == number.Add || op == number.Sub) {
		small := Action{Op: Add, A: a.inSlot(x), B: y.Slot, K: y.K}
		if op == number.Sub {
			small.Op = Sub
		}
		return value{Operand{Slot: a.compute(small)}, smallInt, result}
	}
	return a.wide(wideOp, x, y, whole, result)
}

// function emits an operation that the back ends leave to Go.
func (a *attempt) function(op number.Op, x, y value, result number.Number) value {
	integers := x.form != unboxedReal && y.form != unboxedReal
	switch {
	case op.Rounds() && integers:
		return x
	case op == number.Pow && integers:
		power := Action{Op: WidePow, A: a.inSlot(a.asWide(x)), B: a.inSlot(a.asWide(y))}
		return value{Operand{Slot: a.compute(power)}, wideInt, result}
	}
	action := Action{Op: Function, A: a.asReal(x), B: Zero, K: heap.Word(op)}
	if op.Arity() == 2 {
		action.B = a.asReal(y)
	}
	if op.Rounds() {
		return value{Operand{Slot: a.compute(action)}, wideInt, result}
	}
	return value{Operand{Slot: a.compute(action)}, unboxedReal, result}
}

func (a *attempt) wide(op Op, x, y value, tag bool, result number.Number) value {
	action := Action{Op: op, A: a.inSlot(x), ShiftA: x.shift(), B: y.Slot, Tag: tag}
	if y.Slot == Zero {
		action.K = heap.Word(y.number.Int)
	} else {
		action.ShiftB = y.shift()
	}
	v := value{Operand{Slot: a.compute(action)}, wideInt, result}
	if tag {
		v.form = smallInt
	}
	return v
}

func (v value) shift() uint8 {
	if v.form == smallInt {
		return heap.TagBits
	}
	return 0
}

func (a *attempt) inSlot(v value) Slot {
	if v.Slot != Zero {
		return v.Slot
	}
	return a.compute(Action{Op: Load, K: v.K})
}

// asSmall makes an integer a term, and leaves a real as it is.
func (a *attempt) asSmall(v value) value {
	if v.form != wideInt {
		return v
	}
	return a.wide(WideAdd, v, value{Operand: Operand{Slot: Zero}}, true, v.number)
}

func (a *attempt) asWide(v value) value {
	switch {
	case v.form == wideInt:
		return v
	case v.Slot == Zero:
		return value{Operand{Zero, heap.Word(v.number.Int)}, wideInt, v.number}
	}
	return a.wide(WideAdd, v, value{Operand: Operand{Slot: Zero}}, false, v.number)
}

// asTerm makes an integer small if it can be, with a path for either case.
func (a *attempt) asTerm(v value) value {
	if v.form != wideInt {
		return v
	}
	is := func(cond Cond, bound int64) bool {
		return a.compare(Action{Op: Compare, A: a.inSlot(v), B: Zero, K: heap.Word(bound)}, orderOf(v.number, number.Int(bound)), cond)
	}
	const largest = math.MaxInt64 >> heap.TagBits
	if is(Greater, largest) || is(Less, -largest-1) {
		return v
	}
	return a.asSmall(v)
}

func (a *attempt) asReal(v value) Slot {
	switch {
	case v.form == unboxedReal:
		return a.inSlot(v)
	case v.Slot == Zero:
		return a.compute(Action{Op: Load, K: heap.Word(math.Float64bits(float64(v.number.Int)))})
	}
	return a.compute(Action{Op: ToReal, A: v.Slot, ShiftA: v.shift()})
}
