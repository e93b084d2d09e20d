package direct

import (
	"slices"

	"glpc/runtime/internal/heap"
)

// A call is a goal that is not compiled in line.
type call struct {
	*layout
	goal
	// outputs has, by argument, the virtual variables that the goal writes and does not read.
	outputs []*term
	callee  *Function
}

// call compiles the first of some goals as a call, and then the others.
func (b *builder) call(goals []goal) {
	exit, others := b.recipe(goals), goals[1:]
	c := call{layout: b.newLayout(), goal: goals[0]}
	c.findOutputs()
	last := len(others) == 0 && len(b.gates) == 0
	if last {
		c.placeResults()
	}
	c.callee = b.version(c.proc, c.classes())
	c.callee.relyOn(b.f)
	in := Instruction{Op: Call, Callee: c.callee, Operands: c.operands()}

	if last && c.isTail() {
		c.write(exit)
		in.Op = Jump
		b.end(in)
		return
	}
	if !b.mayCall {
		b.emit(Instruction{Op: MayCall, Exit: exit})
	}
	c.write(exit)
	in.Exit = b.recipe(others, c.returned()...)
	in.Results = c.receive()
	b.emit(in)
	b.room, b.mayCall = 0, true
	if c.callee.Returns {
		b.run(others)
	} else {
		b.end(Instruction{Op: Trap})
	}
}

func (c *call) findOutputs() {
	c.outputs = make([]*term, len(c.args))
	for i, arg := range c.args {
		c.outputs[i] = arg.opens()
	}
	c.virtualParts(c.args, func(t *term) {
		if i := slices.Index(c.outputs, t); i >= 0 {
			c.outputs[i] = nil
		}
	})
}

// placeResults prepares for the function's last goal. A structure is best built after that has
// returned its parts, since it then needs no variables. But a list may be long, and its tail can
// be a variable at no cost, so it is built first and the goal fills it in, as a loop.
func (c *call) placeResults() {
	results := slices.DeleteFunc(slices.Clone(c.builder.outputs), func(v *term) bool { return v == nil })
	extendsList := false
	c.virtualParts(results, func(t *term) {
		extendsList = extendsList || t.tags == only(heap.TagList) && slices.Contains(c.outputs, t.parts[1].resolved())
	})
	for i, v := range c.builder.outputs {
		switch {
		case v == nil:
		case c.f.Params[i] == Out:
			if extendsList && !v.resolved().isOpen() {
				c.place(v)
			}
		case v.value == nil:
			c.place(v)
		case extendsList || !c.isAwaited(v):
			c.fillHole(v)
		}
	}
}

// isAwaited reports whether t holds any of the goal's outputs.
func (c *call) isAwaited(t *term) (awaited bool) {
	c.virtualParts([]*term{t}, func(part *term) { awaited = awaited || slices.Contains(c.outputs, part) })
	return awaited
}

func (c *call) classes() []Class {
	classes := make([]Class, len(c.args))
	results, reals := 0, 0
	for i, arg := range c.args {
		switch v := c.outputs[i]; {
		case v != nil && v.placed:
			classes[i] = Hole
		case v != nil && results < MaxResults:
			classes[i] = Out
			results++
		default:
			classes[i] = c.classOf(arg)
		}
		if classes[i] == Real {
			if reals++; reals > MaxReals {
				classes[i] = Ground
			}
		}
	}
	return classes
}

func (c *call) operands() (operands []Operand) {
	for i, class := range c.callee.Params {
		switch class {
		case Out:
		case Real:
			operands = append(operands, c.realIn(c.args[i]))
		default:
			operands = append(operands, c.place(c.args[i]))
		}
	}
	return operands
}

// returned lists the variables whose values the callee returns.
func (c *call) returned() (variables []*term) {
	for i, class := range c.callee.Params {
		if class == Out {
			variables = append(variables, c.outputs[i])
		}
	}
	return variables
}

// receive gives the goal's outputs what the callee promises, and returns the temps of its results.
func (c *call) receive() (results []Temp) {
	for i, class := range c.callee.Params {
		switch promise := c.callee.Results[i]; class {
		case Out:
			result := c.newTemp(promise == Real)
			c.change(c.outputs[i]).value, results = held(result, promise), append(results, result)
		case Hole:
			c.change(c.outputs[i]).ground = promise <= Ground
		default:
		}
	}
	return results
}

// isTail reports whether the callee's return can stand for the function's own. If so it makes the
// function's promise cover that.
func (c *call) isTail() bool {
	var own []*term
	for i, v := range c.builder.outputs {
		switch {
		case c.f.Params[i] == Out:
			own = append(own, v.resolved())
		case v != nil && !v.placed && v.cell.Temp != Zero: // a Hole that is yet to be filled
			return false
		}
	}
	if !slices.Equal(own, c.returned()) {
		return false
	}
	if !c.callee.Returns {
		return true
	}
	defer c.backTo(c.here())
	results := c.receive()
	c.promise()
	for i, class := range c.f.Params {
		if class == Out {
			if results[0].IsReal() != (c.f.Results[i] == Real) {
				return false
			}
			results = results[1:]
		}
	}
	return true
}

// promise makes the function's promise cover its results as they are now.
func (b *builder) promise() {
	classes := make([]Class, len(b.outputs))
	for i, v := range b.outputs {
		if v != nil {
			classes[i] = b.classOf(v)
		}
	}
	b.weaken(b.f, classes)
	if slices.Contains(b.f.Results, Real) { // a later return may have it boxed after all
		b.f.relyOn(b.f)
	}
}

// finish compiles the function's return.
func (b *builder) finish() {
	exit, l := b.recipe(nil), b.newLayout()
	b.promise()
	var results []Operand
	for i, v := range b.outputs {
		switch {
		case v == nil:
		case b.f.Params[i] == Hole:
			l.fillHole(v)
		case b.f.Results[i] == Real:
			results = append(results, b.realIn(v))
		default:
			results = append(results, l.place(v))
		}
	}
	l.write(exit)
	b.end(Instruction{Op: Return, Operands: results})
}
