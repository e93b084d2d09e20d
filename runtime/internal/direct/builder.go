package direct

import (
	"slices"

	"glpc/runtime/internal/tree"
)

// A builder makes one function. It goes down one branch to its end, and then takes back what it
// has learnt there to go down the next, as a Prolog would.
type builder struct {
	*compiler
	f *Function
	// outputs has the variable of each Out and each Hole, by argument.
	outputs []*term
	size    int // in instructions

	route
}

// A route is what holds of the way to the present point, besides the terms.
type route struct {
	// block is nil in a preview. Its instructions are in the compiler's code, from start on.
	block *Block
	start int
	// room is how many words may still be written without a look at the heap's limit.
	room int
	// mayCall is set once the stack is known to have room.
	mayCall bool
	// doubtful has the reals that may be NaN, and would not show it in a later one.
	doubtful []Temp
	// gates are those that wait.
	gates []*gate
}

type saved struct {
	at  *term
	was term
}

// A point is a state to go back to.
type point struct {
	route
	trail int
}

// A goal is one that has no record.
type goal struct {
	proc int
	args []*term
	// parent is the goal whose body it is of.
	parent *goal
}

func (c *compiler) build(f *Function) {
	b := &builder{compiler: c, f: f, outputs: make([]*term, len(f.Params))}
	b.block, b.start = new(Block), len(c.code)
	f.Body, f.Args, f.Temps = b.block, nil, firstTemp
	args := make([]*term, len(f.Params))
	for i, class := range f.Params {
		args[i] = b.parameter(i, class)
	}
	defer b.backTo(b.here())
	b.try([]goal{{proc: f.Proc, args: args}})
}

func (b *builder) parameter(i int, class Class) *term {
	if class == Out {
		b.outputs[i] = newVariable()
		return b.outputs[i].writer()
	}
	arg := b.newTemp(class == Real)
	b.f.Args = append(b.f.Args, arg)
	if class == Hole {
		b.outputs[i] = newVariable()
		b.outputs[i].cell = cellOf(Operand{Temp: arg})
		return b.outputs[i].writer()
	}
	return held(arg, class)
}

// run compiles some goals, and then the function's return.
func (b *builder) run(goals []goal) {
	switch {
	case len(goals) == 0 && len(b.gates) == 0:
		b.finish()
	case len(goals) == 0 || b.tree(goals[0].proc) == nil || b.exhausted():
		b.leave(b.recipe(goals))
	case b.holdsGated(goals[0].args...):
		b.runGated(goals)
	case b.isWorthInlining(goals):
		b.try(goals)
	default:
		b.call(goals)
	}
}

func (b *builder) newTemp(isReal bool) Temp {
	t := b.f.Temps
	b.f.Temps += 2
	if isReal {
		t++
	}
	return t
}

func (b *builder) emit(in Instruction) {
	b.size++
	b.work += 1 + len(in.Operands)
	if in.Exit != nil { // a back end must say where each input is
		b.work += len(in.Exit.Inputs) / 8
	}
	b.code = append(b.code, in)
}

// end emits the last instruction of the block.
func (b *builder) end(in Instruction) {
	b.emit(in)
	if b.block != nil {
		b.block.Code = slices.Clone(b.code[b.start:])
	}
	b.code = b.code[:b.start]
}

// define emits an instruction that sets a new temp.
func (b *builder) define(in Instruction, isReal bool) Temp {
	in.D = b.newTemp(isReal)
	b.emit(in)
	return in.D
}

// inTemp returns an operand that is a temp alone.
func (b *builder) inTemp(o Operand) Operand {
	if o.Temp != Zero && o.K == 0 {
		return o
	}
	return Operand{Temp: b.define(Instruction{Op: Move, A: o}, false)}
}

func (b *builder) leave(exit *Recipe) { b.end(Instruction{Op: Leave, Exit: exit}) }

// require emits a test that gives up if it fails.
func (b *builder) require(op Op, x Operand, cond tree.Cond, y Operand, exit *Recipe) {
	b.emit(Instruction{Op: op, A: x, Cond: cond, B: y, Exit: exit})
}

// branch emits a test, and has what follows either outcome compiled.
func (b *builder) branch(test Instruction, passed, failed func()) {
	if b.block != nil {
		test.Else = new(Block)
	}
	b.emit(test)
	before := b.here()
	passed()
	b.backTo(before)
	b.block = test.Else
	failed()
}

// change returns t, to be changed until the builder goes back.
func (b *builder) change(t *term) *term {
	b.trail = append(b.trail, saved{t, *t})
	return t
}

func (b *builder) here() point { return point{b.route, len(b.trail)} }

func (b *builder) backTo(p point) {
	for i := len(b.trail) - 1; i >= p.trail; i-- {
		*b.trail[i].at = b.trail[i].was
	}
	b.route, b.trail = p.route, b.trail[:p.trail]
}
