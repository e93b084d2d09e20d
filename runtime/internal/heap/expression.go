package heap

import "glpc/runtime/internal/number"

// An Expression is the progress of an evaluation: the operations that lack an operand.
// Its leaves are the variables among the operands.
//
// Of (2 * 3) + (X? - 1) there remain the +, which holds 6, and the -, which holds 1. When X
// gets a value, that is evaluated and handed up for as long as it completes an operation.
type Expression struct {
	Vigil
	nodes []node // the first is the whole expression
	slots []slot // by leaf
	// indexed is set if the nodes are in progress.parts.
	indexed bool
}

// A node is an operation.
type node struct {
	term Word
	// value is the operand that has come, and in the end the result.
	value   number.Number
	result  slot
	op      number.Op
	missing uint8 // operands
	failed  bool
	// shared is set if the term has been met before, so that its value is worth keeping.
	shared bool
}

const nodeBytes = 64

// A slot is the place of an operand.
type slot struct {
	node    int32 // -1 for the place of the whole expression
	operand uint8
}

// A part is a node of an expression.
type part struct {
	expression *Expression
	node       int32
}

// Operator returns the operation of the structure w, if it is one.
func (h *Heap) Operator(w Word) (number.Op, bool) {
	return number.Lookup(h.Text(h.At(w).Name()), h.At(w).Arity())
}

// Expression returns the evaluation of the operation w, or nil if it cannot keep one.
// The heap must hold no tentative assignment.
func (h *Heap) Expression(w Word) *Expression {
	e := h.progress.expressions[w]
	if e == nil {
		return h.newExpression(w, false)
	}
	return e.resume()
}

// Value returns the value of the expression, if it has one.
func (e *Expression) Value() (number.Number, bool) { return e.nodes[0].outcome() }

// Fails reports whether the expression can never have a value.
func (e *Expression) Fails() bool { return e.nodes[0].failed || e.HasOthers() }

func (n *node) outcome() (number.Number, bool) { return n.value, n.missing == 0 && !n.failed }

// ValueNow returns the value of the operation w, if it has one now and the heap can tell.
// Asking the same of each of its parts in turn, as := does, costs linear time in all.
// It must not be called during a try.
func (h *Heap) ValueNow(w Word) (value number.Number, ok, sure bool) {
	p, known := h.progress.parts[w]
	if known {
		p.expression = p.expression.resume()
	} else {
		p.expression = h.newExpression(w, true)
	}
	if p.expression == nil {
		return number.Number{}, false, false
	}
	h.Post()
	value, ok = p.expression.nodes[p.node].outcome()
	return value, ok, true
}

func (h *Heap) newExpression(w Word, indexed bool) *Expression {
	e := &Expression{Vigil: Vigil{heap: h}, indexed: indexed}
	if value, known := h.progress.values[w]; known {
		e.nodes = []node{{value: value}}
		return e
	}
	e.evaluate(w, slot{node: -1}, map[Word]bool{})
	if _, done := e.Value(); done {
		h.marks.clear()
		return e
	}
	h.keep(vigilBytes)
	remember(h, &h.progress.expressions, w, e)
	return e.settle(0)
}

func (e *Expression) resume() *Expression {
	old, twice := len(e.nodes), map[Word]bool{}
	if !e.abandoned {
		e.update(func(leaf int32, now Word) { e.evaluate(now, e.slots[leaf], twice) })
	}
	return e.settle(old)
}

// settle ends a walk that began with so many nodes. It returns e, or nil if that is of no use.
func (e *Expression) settle(old int) *Expression {
	h := e.heap
	h.marks.clear()
	h.keep((len(e.nodes) - old) * nodeBytes)
	if e.abandoned {
		return nil
	}
	for i := old; e.indexed && i < len(e.nodes); i++ {
		remember(h, &h.progress.parts, e.nodes[i].term, part{e, int32(i)})
	}
	return e
}

// evaluate takes the term w for an operand. twice has the operations that this walk has met
// twice. It gives up on meeting an unfinished one a third time, as it does in a cycle.
func (e *Expression) evaluate(w Word, to slot, twice map[Word]bool) {
	type task struct {
		term Word
		to   slot
	}
	h, old := e.heap, max(len(e.nodes), 1)
	var buffer [8]task
	for todo := append(buffer[:0], task{w, to}); len(todo) > 0 && !e.abandoned; h.Charge(1) {
		w, to = todo[len(todo)-1].term, todo[len(todo)-1].to
		todo = todo[:len(todo)-1]
		value, known := h.NumberOf(w)
		op, isOperation := number.Op(0), false
		if w.Tag() == TagStruct {
			value, known = h.progress.values[w]
			op, isOperation = h.Operator(w)
		}
		switch {
		case known:
			e.deliver(value, to, old)
		case w.IsVar():
			e.slots = append(e.slots, to)
			e.add(w)
		case !isOperation:
			e.fail(to.node)
		case twice[w], !h.hasRoom((len(e.nodes) - old) * (nodeBytes + entryBytes)):
			e.abandoned = true
		default:
			shared := !h.marks.mark(w)
			if shared {
				twice[w] = true
			}
			for i := op.Arity() - 1; i >= 0; i-- {
				todo = append(todo, task{h.Arg(w, i), slot{int32(len(e.nodes)), uint8(i)}})
			}
			e.nodes = append(e.nodes, node{term: w, result: to, op: op, missing: uint8(op.Arity()), shared: shared})
		}
	}
}

// deliver hands a value up. The nodes from old on are dropped as they are completed.
func (e *Expression) deliver(value number.Number, to slot, old int) {
	for to.node >= 0 && !e.nodes[to.node].failed {
		e.heap.Charge(1)
		i, n := to.node, &e.nodes[to.node]
		if !n.take(value, int(to.operand)) {
			e.fail(i)
			return
		}
		if n.missing > 0 {
			return
		}
		if n.shared || i == 0 {
			remember(e.heap, &e.heap.progress.values, n.term, n.value)
		}
		value, to = n.value, n.result
		if int(i) >= old && int(i) == len(e.nodes)-1 {
			e.nodes = e.nodes[:i]
		}
	}
}

// take gives n an operand. It reports false if that rules the operation out.
func (n *node) take(value number.Number, operand int) bool {
	var operands [2]number.Number
	operands[1-operand], operands[operand] = n.value, value
	n.missing--
	if n.missing > 0 {
		n.value = value
		return !n.op.Hopeless(operand, value)
	}
	result, err := n.op.Apply(operands[0], operands[1])
	n.value = result
	return err == nil
}

// fail marks a node, and those above it, as never to have a value.
func (e *Expression) fail(i int32) {
	for ; i >= 0 && !e.nodes[i].failed; i = e.nodes[i].result.node {
		e.nodes[i].failed = true
	}
}
