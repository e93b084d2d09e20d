package general

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/number"
)

// An operand is the value of an expression, unless that waits for readers.
type operand struct {
	number.Number
	pending bool
}

// An operation is an expression whose operands are being evaluated.
type operation struct {
	term     heap.Word
	op       number.Op
	operands [2]operand
	done     int
}

// evaluateUnrecorded is how many operations an evaluation starts before it keeps
// a record of them, which it needs only if they are cyclic or shared.
const evaluateUnrecorded = 128

// stepsPerOperation is about how many steps of a walk an operation is worth.
const stepsPerOperation = 8

// A reach says how a walk deals with a long expression.
type reach uint8

const (
	shortOnly reach = iota // it gives up, and says so in t.tooLong
	recalling              // it asks the heap about the goal's terms
	unaided                // it goes through it all
)

// Evaluate returns the value of an expression, if it has one now. It is not for use in a try.
func (t *Try) Evaluate(w heap.Word) (number.Number, bool) {
	t.leaves = t.leaves[:0]
	result, ok := t.walk(w, shortOnly)
	if t.tooLong {
		if value, has, sure := t.heap.ValueNow(t.heap.Deref(w)); sure {
			return value, has
		}
		result, ok = t.walk(w, unaided)
	}
	return result.Number, ok && !result.pending
}

// evaluate returns the value of an expression, and appends what it waits for to
// t.leaves and t.vigils. It reports false if it can never have a value.
func (t *Try) evaluate(w heap.Word) (operand, bool) {
	earlier := len(t.leaves)
	result, ok := t.walk(w, shortOnly)
	if t.tooLong {
		t.leaves = t.leaves[:earlier]
		return t.walk(w, recalling)
	}
	return result, ok
}

func (t *Try) walk(w heap.Word, how reach) (result operand, ok bool) {
	w, t.tooLong = t.heap.Deref(w), false
	if w.Tag() == heap.TagInt {
		return operand{Number: number.Int(w.Int())}, true
	}
	var (
		stack   = t.operations[:0]
		started int
		record  map[heap.Word]*operand // nil for an operation under way
	)
	for {
		w = t.heap.Deref(w)
		known, seen := record[w]
		switch {
		case seen && known == nil:
			return operand{}, false
		case seen:
			result = *known
		case w.Tag() == heap.TagReader:
			t.leaves = append(t.leaves, w)
			result = operand{pending: true}
		case w.Tag() == heap.TagStruct:
			op, ok := t.heap.Operator(w)
			t.tooLong = ok && how == shortOnly && t.heap.IsLong(started*stepsPerOperation)
			if !ok || t.tooLong {
				return operand{}, false
			}
			if how == recalling && t.isOfGoal(w) {
				e := t.recallExpression(w)
				if e != nil && e.Fails() {
					return operand{}, false
				}
				if e != nil {
					result = t.operandOf(e)
					break
				}
				how = unaided
			}
			t.heap.Charge(1 + op.Arity())
			started++
			if started == evaluateUnrecorded {
				record = map[heap.Word]*operand{}
			}
			if record != nil {
				record[w] = nil
			}
			stack = append(stack, operation{term: w, op: op})
			t.operations = stack
			w = t.heap.Arg(w, 0)
			continue
		default:
			result = operand{}
			if result.Number, ok = t.heap.NumberOf(w); !ok {
				return operand{}, false
			}
		}

		for ; len(stack) > 0; stack = stack[:len(stack)-1] {
			top := &stack[len(stack)-1]
			top.operands[top.done] = result
			top.done++
			if top.done < top.op.Arity() {
				w = t.heap.Arg(top.term, top.done)
				break
			}
			if result, ok = top.apply(); !ok {
				return operand{}, false
			}
			if record != nil {
				record[top.term] = new(result)
			}
		}
		if len(stack) == 0 {
			return result, true
		}
	}
}

func (o *operation) apply() (operand, bool) {
	x, y := o.operands[0], o.operands[1]
	if x.pending || y.pending {
		hopeless := !x.pending && o.op.Hopeless(0, x.Number) || !y.pending && o.done == 2 && o.op.Hopeless(1, y.Number)
		return operand{pending: true}, !hopeless
	}
	n, err := o.op.Apply(x.Number, y.Number)
	return operand{Number: n}, err == nil
}
