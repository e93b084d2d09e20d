package amd64

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native"
	"glpc/runtime/internal/native/amd64/asm"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

// An emitter compiles some paths.
type emitter struct {
	asm.Assembler
	code    *compiler
	out     native.Assembled
	errands []errand

	// These are about the path being compiled.
	proc         *procedure
	dereferenced slotSet
	setting
	// rare holds the code that goes after the path, out of the way.
	rare []func()
}

// A setting is where the code of a step finds its slots, and how it gets help.
type setting struct {
	location func(tree.Slot) asm.Operand
	// general is where a failed check goes.
	general *asm.Label
	// ask has Go answer a step, and go on at passed if its check does.
	ask func(s *tree.Step, passed *asm.Label)
}

const cacheLine = 64

type slotSet [256]bool

func (e *emitter) depthFirst() bool { return e.code.mode == schedule.DepthFirst }

// aside returns the label of code that is emitted later.
func (e *emitter) aside(emit func()) *asm.Label {
	l, setting := new(asm.Label), e.setting
	e.rare = append(e.rare, func() {
		e.Bind(l)
		e.setting = setting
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

func (e *emitter) growth(g tree.Growth) {
	e.proc = e.procedure(g.Tree.Proc, g.Tree.Arity)
	e.flush()
	e.general = e.proc.general
	if g.From != nil {
		e.branch(g.From)
		return
	}
	e.Align(cacheLine / 2)
	e.begin(false)
	e.proc.take = e.Mark()
	e.takeGoal()
	e.Bind(e.proc.entry)
	entry := native.Entry{Proc: e.proc.index, Take: e.proc.take.Offset, Start: e.Here()}
	if e.depthFirst() {
		e.SpaceForJump()
	}
	e.proc.body, entry.Body = e.Mark(), e.Here()
	e.out.Entries = append(e.out.Entries, entry)
	e.dereferenced = slotSet{}
	e.path(g.Path)
}

func (e *emitter) begin(branch bool) {
	e.out.Parts = append(e.out.Parts, native.Part{Offset: e.Here(), Proc: e.proc.index, Branch: branch})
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
func (e *emitter) missOf(s *tree.Step) *asm.Label {
	label := e.aside(func() { e.Jump(e.proc.needPath) })
	e.code.misses[s] = miss{label, e.dereferenced}
	return label
}

// use returns a register that holds a slot: its own, or else scratch.
func (e *emitter) use(s tree.Slot, scratch asm.Reg) asm.Reg {
	r := registerOr(e.location(s), scratch)
	e.Load(r, e.location(s))
	return r
}

// define has compute leave a value in a register, and makes that the slot's.
func (e *emitter) define(s tree.Slot, compute func(to asm.Reg)) {
	to := registerOr(e.location(s), rax)
	compute(to)
	e.Store(e.location(s), to)
}

// compareWith compares x with a constant. It may use RAX, which x must not be.
func (e *emitter) compareWith(x asm.Operand, k heap.Word) {
	if asm.Fits(int64(k)) {
		e.OpImm(asm.Cmp, x, int32(k))
		return
	}
	e.LoadImm(rax, int64(k))
	if r, inRegister := x.(asm.Reg); inRegister {
		e.Op(asm.Cmp, r, rax)
	} else { // memory is compared only for equality, so the order does not matter
		e.Op(asm.Cmp, rax, x)
	}
}

// put sets a place to an operand. Like the next two, it may use RAX.
func (e *emitter) put(to asm.Operand, o tree.Operand) {
	switch o.Slot {
	case tree.Zero:
		e.putConstant(to, o.K)
	case tree.Instance:
		e.LoadImm(rax, int64(o.K))
		e.Op(asm.Or, rax, home(tree.Instance))
		e.Store(to, rax)
	default:
		e.putSum(to, e.location(o.Slot), o.K)
	}
}

func (e *emitter) putConstant(to asm.Operand, k heap.Word) {
	if asm.Fits(int64(k)) {
		e.StoreImm(to, int32(k))
		return
	}
	e.LoadImm(registerOr(to, rax), int64(k))
	e.Store(to, registerOr(to, rax))
}

// putSum sets a place to another, plus an offset.
func (e *emitter) putSum(to, from asm.Operand, k heap.Word) {
	r := registerOr(from, registerOr(to, rax))
	e.Load(r, from)
	if k != 0 {
		e.Lea(registerOr(to, rax), asm.At(r, int32(k)))
		r = registerOr(to, rax)
	}
	e.Store(to, r)
}

func registerOr(x asm.Operand, scratch asm.Reg) asm.Reg {
	if r, inRegister := x.(asm.Reg); inRegister {
		return r
	}
	return scratch
}

// hasTag sets the flags to Equal if the word in r has a tag. It may use scratch.
func (e *emitter) hasTag(r asm.Reg, tag heap.Word, scratch asm.Reg) {
	if tag != 0 {
		e.Lea(scratch, asm.At(r, -int32(tag)))
		r = scratch
	}
	e.TestByte(r, byte(heap.TagMask))
}

// isVariable sets the flags to Equal if the word in r is a reader or a writer. It uses RAX.
func (e *emitter) isVariable(r asm.Reg) {
	e.Lea(rax, asm.At(r, -int32(heap.TagReader)))
	e.TestByte(rax, byte(heap.TagMask&^(heap.TagWriter-heap.TagReader)))
}
