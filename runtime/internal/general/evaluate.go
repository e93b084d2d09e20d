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

// Evaluate returns the value of an expression, if it has one now.
func (t *Try) Evaluate(w heap.Word) (number.Number, bool) {
	t.leaves = t.leaves[:0]
	result, ok := t.evaluate(w)
	return result.Number, ok && !result.pending
}

// evaluate returns the value of an expression, and appends the readers that it
// waits for to t.leaves. It reports false if it can never have a value.
func (t *Try) evaluate(w heap.Word) (result operand, ok bool) {
	w = t.heap.Deref(w)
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
			op, ok := number.Lookup(t.heap.Text(t.heap.At(w).Name()), t.heap.At(w).Arity())
			if !ok {
				return operand{}, false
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
