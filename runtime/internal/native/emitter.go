package native

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native/amd64"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

// An emitter compiles some paths.
type emitter struct {
	amd64.Assembler
	code *section

	// These are about the path being compiled.
	proc         *procedure
	dereferenced slotSet
	// rare holds the code that goes after the path, out of the way.
	rare []func()
}

const cacheLine = 64

type slotSet [256]bool

func (e *emitter) depthFirst() bool { return e.code.mode == schedule.DepthFirst }

// aside returns the label of code that is emitted later.
func (e *emitter) aside(emit func()) *amd64.Label {
	l := new(amd64.Label)
	e.rare = append(e.rare, func() {
		e.Bind(l)
		emit()
	})
	return l
}

// procedure returns the labels of a procedure. Until it is compiled, its entry
// asks for a path.
func (e *emitter) procedure(index, arity int) *procedure {
	p := e.code.procs[index]
	if p == nil {
		p = &procedure{index: index, arity: arity}
		e.code.procs[index] = p
		p.general = e.aside(func() { e.exit(tree.NeedGeneral, index) })
		p.needPath = e.aside(func() { e.exit(tree.NeedPath, index) })
		if e.depthFirst() {
			p.paused = e.aside(func() { e.exit(tree.Paused, index) })
		}
		p.entry = e.aside(func() { e.Jump(p.needPath) })
	}
	return p
}

func (e *emitter) growth(g Growth) {
	e.proc = e.procedure(g.Tree.Proc, g.Tree.Arity)
	e.flush()
	if g.From != nil {
		e.branch(g.From)
		return
	}
	e.Align(cacheLine / 2)
	e.begin(false)
	e.code.table[e.proc.index] = e.code.arena.address(0) + uintptr(e.Here())
	e.proc.take = e.Mark()
	e.takeGoal()
	e.Bind(e.proc.entry)
	e.proc.compiled, e.dereferenced = true, slotSet{}
	e.path(g.Path)
}

// branch compiles the Else of a test that has been compiled.
func (e *emitter) branch(from *tree.Step) {
	m := e.code.misses[from]
	delete(e.code.misses, from)
	e.begin(true)
	e.Bind(m.label)
	e.dereferenced = m.dereferenced
	e.path(from.Else)
}

func (e *emitter) path(p *tree.Path) {
	for i := range p.Steps {
		if s := &p.Steps[i]; !s.Sure {
			e.step(s)
		}
	}
	e.leaf(&p.Leaf)
	e.flush()
	for i := range p.Steps {
		if s := &p.Steps[i]; s.Else != nil {
			e.branch(s)
		}
	}
}

func (e *emitter) flush() {
	for i := 0; i < len(e.rare); i++ { // it may grow meanwhile
		e.rare[i]()
	}
	e.rare = e.rare[:0]
}

// missOf returns where the test s goes when it fails.
func (e *emitter) missOf(s *tree.Step) *amd64.Label {
	label := e.aside(func() { e.Jump(e.proc.needPath) })
	e.code.misses[s] = miss{label, e.dereferenced}
	return label
}

// use returns a register that holds a slot: its own, or else scratch.
func (e *emitter) use(s tree.Slot, scratch amd64.Reg) amd64.Reg {
	if r, ok := location(s).(amd64.Reg); ok {
		return r
	}
	e.Load(scratch, home(s))
	return scratch
}

// define has compute leave a value in a register, and makes that the slot's.
func (e *emitter) define(s tree.Slot, compute func(to amd64.Reg)) {
	to, ok := location(s).(amd64.Reg)
	if !ok {
		to = rax
	}
	compute(to)
	e.Store(location(s), to)
}

// compareWith compares x with a constant. It may use RAX, which x must not be.
func (e *emitter) compareWith(x amd64.Operand, k heap.Word) {
	if amd64.Fits(int64(k)) {
		e.OpImm(amd64.Cmp, x, int32(k))
		return
	}
	e.LoadImm(rax, int64(k))
	if r, inRegister := x.(amd64.Reg); inRegister {
		e.Op(amd64.Cmp, r, rax)
	} else { // memory is compared only for equality, so the order does not matter
		e.Op(amd64.Cmp, rax, x)
	}
}

// put sets a place to an operand. It may use RAX.
func (e *emitter) put(to amd64.Operand, o tree.Operand) {
	r, inRegister := to.(amd64.Reg)
	if !inRegister {
		r = rax
	}
	switch k := int64(o.K); {
	case o.Slot == tree.Zero && amd64.Fits(k):
		e.StoreImm(to, int32(k))
		return
	case o.Slot == tree.Zero:
		e.LoadImm(r, k)
	case o.Slot == tree.Instance:
		e.LoadImm(r, k)
		e.Op(amd64.Or, r, home(tree.Instance))
	case k == 0:
		r = e.use(o.Slot, r)
	default: // an offset into the new block
		e.Lea(r, amd64.At(e.use(o.Slot, r), int32(k)))
	}
	e.Store(to, r)
}

// hasTag sets the flags to Equal if the word in r has a tag. It may use scratch.
func (e *emitter) hasTag(r amd64.Reg, tag heap.Word, scratch amd64.Reg) {
	if tag != 0 {
		e.Lea(scratch, amd64.At(r, -int32(tag)))
		r = scratch
	}
	e.TestByte(r, byte(heap.TagMask))
}
