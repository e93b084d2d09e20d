package engine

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

// evaluate returns the value of an expression, and appends the readers that it
// waits for to m.try.leaves. It reports false if it can never have a value.
func (m *Machine) evaluate(w heap.Word) (result operand, ok bool) {
	if w = m.Deref(w); w.Tag() == heap.TagInt {
		return operand{Number: number.Int(w.Int())}, true
	}
	var (
		stack   = m.try.operations[:0]
		started int
		record  map[heap.Word]*operand // nil for an operation under way
	)
	for {
		w = m.Deref(w)
		known, seen := record[w]
		switch {
		case seen && known == nil:
			return operand{}, false
		case seen:
			result = *known
		case w.Tag() == heap.TagReader:
			m.try.leaves = append(m.try.leaves, w)
			result = operand{pending: true}
		case w.Tag() == heap.TagStruct:
			op, ok := number.Lookup(m.Text(m.At(w).Name()), m.At(w).Arity())
			if !ok {
				return operand{}, false
			}
			if started++; started == evaluateUnrecorded {
				record = map[heap.Word]*operand{}
			}
			if record != nil {
				record[w] = nil
			}
			stack = append(stack, operation{term: w, op: op})
			m.try.operations = stack
			w = m.Arg(w, 0)
			continue
		default:
			result = operand{}
			if result.Number, ok = m.NumberOf(w); !ok {
				return operand{}, false
			}
		}

		for ; len(stack) > 0; stack = stack[:len(stack)-1] {
			top := &stack[len(stack)-1]
			top.operands[top.done] = result
			if top.done++; top.done < top.op.Arity() {
				w = m.Arg(top.term, top.done)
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
