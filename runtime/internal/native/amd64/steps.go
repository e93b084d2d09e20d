package amd64

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native/amd64/asm"
	"glpc/runtime/internal/tree"
)

func (e *emitter) step(s *tree.Step) {
	switch s.Op.Class() {
	case tree.KindTest:
		e.test(s)
	case tree.Comparison:
		e.comparison(s)
	case tree.Check:
		e.check(s)
	case tree.Computation:
		e.computation(s)
	case tree.Question:
		e.question(s)
	case tree.Count:
		e.Load(rax, counts)
		e.OpImm(asm.Add, nth(asm.At(rax, 0), int(s.K)), 1)
	}
}

// question leaves a step to Go, but for the easy cases that it has code for.
func (e *emitter) question(s *tree.Step) {
	passed := new(asm.Label)
	switch s.Op {
	case tree.Ground:
		e.Load(rax, e.location(s.A))
		e.Call(e.code.ground)
		e.JumpIf(asm.NotEqual, e.aside(func() { e.ask(s, passed) }))
	case tree.TextOrder:
		e.textOrder(s, passed)
	case tree.Same:
		e.same(s, passed)
	default:
		e.ask(s, passed)
	}
	e.Bind(passed)
}

// same tells structures apart by their functors, and asks Go about all else.
func (e *emitter) same(s *tree.Step, passed *asm.Label) {
	ask := e.aside(func() { e.ask(s, passed) })
	for _, side := range []struct {
		slot    tree.Slot
		functor asm.Reg
	}{{s.A, rax}, {s.B, rcx}} {
		term := e.use(side.slot, side.functor)
		e.hasTag(term, heap.TagStruct, rdx)
		e.JumpIf(asm.NotEqual, ask)
		e.Load(side.functor, pointee(term, heap.TagStruct, 0))
	}
	e.Op(asm.Cmp, rax, rcx)
	e.JumpIf(asm.Equal, ask)
	e.StoreImm(e.location(s.D), 0)
}

// test tries the slot as it is, and follows a reader only if that fails.
func (e *emitter) test(s *tree.Step) {
	mayBeAssigned := !e.dereferenced[s.A] && s.Op != tree.IsWriter
	if s.Op != tree.IsWriter {
		e.dereferenced[s.A] = true
	}
	miss, again := e.missOf(s), e.Mark()
	term, notYet := e.use(s.A, rcx), miss
	if mayBeAssigned && s.Op != tree.IsReader {
		notYet = e.aside(func() { e.follow(s.A, term, again, miss, miss) })
	}

	switch {
	case s.Op == tree.IsReader && mayBeAssigned:
		unassigned := new(asm.Label)
		e.follow(s.A, term, again, miss, unassigned)
		e.Bind(unassigned)
	case s.Op == tree.IsKnown:
		e.isVariable(term)
		e.JumpIf(asm.Equal, notYet)
	case s.Op == tree.IsWord:
		e.compareWith(term, s.K)
		e.JumpIf(asm.NotEqual, notYet)
	case !s.KindKnown:
		e.hasTag(term, s.Op.Tag(), rax)
		e.JumpIf(asm.NotEqual, notYet)
	}

	var key asm.Operand = term
	if tag := s.Op.Tag(); tag == heap.TagStruct || tag == heap.TagBox {
		key = pointee(term, tag, 0)
		if s.Op != tree.IsStruct {
			e.compareWith(key, s.K)
			e.JumpIf(asm.NotEqual, miss)
		}
	}
	for _, other := range s.Except {
		e.compareWith(key, other)
		e.JumpIf(asm.Equal, miss)
	}
	if s.Op == tree.IsList {
		e.loadCell(term, s.B, s.D)
	}
}

// follow takes one step along an assigned reader, which is in term and in a slot.
func (e *emitter) follow(slot tree.Slot, term asm.Reg, assigned, notReader, unassigned *asm.Label) {
	e.hasTag(term, heap.TagReader, rax)
	e.JumpIf(asm.NotEqual, notReader)
	e.followReader(term, assigned, unassigned, e.location(slot))
}

// followReader puts the value of the reader in term, if it has one, in some places.
func (e *emitter) followReader(term asm.Reg, assigned, unassigned *asm.Label, places ...asm.Operand) {
	e.Load(rdx, pointee(term, heap.TagReader, 0))
	e.hasTag(rdx, heap.TagMark, rax)
	e.JumpIf(asm.Equal, unassigned)
	onward := new(asm.Label)
	e.hasTag(rdx, heap.TagReader, rax)
	e.JumpIf(asm.Equal, e.aside(func() { e.shorten(term, onward) }))
	e.Bind(onward)
	for _, place := range places {
		e.Store(place, rdx)
	}
	e.Jump(assigned)
}

// shorten gives the cell of the reader in term, which holds the reader in RDX, the value of that
// if it has one. Following a chain thus halves it, and no loop can spend long on the same chain.
func (e *emitter) shorten(term asm.Reg, done *asm.Label) {
	e.Load(rax, pointee(rdx, heap.TagReader, 0))
	e.hasTag(rax, heap.TagMark, rax)
	e.JumpIf(asm.Equal, done)
	e.Load(rdx, pointee(rdx, heap.TagReader, 0))
	e.Store(pointee(term, heap.TagReader, 0), rdx)
	e.Jump(done)
}

func (e *emitter) loadCell(cell asm.Reg, head, tail tree.Slot) {
	e.define(head, func(to asm.Reg) { e.Load(to, pointee(cell, heap.TagList, 0)) })
	e.define(tail, func(to asm.Reg) { e.loadTail(to, cell, int32(heap.WordSize-heap.TagList)) })
}

// loadTail loads the tail of a list cell, which lies k bytes past the offset in cell.
func (e *emitter) loadTail(to, cell asm.Reg, k int32) {
	done := new(asm.Label)
	e.Load(to, asm.Indexed(base, cell, k))
	e.hasTag(to, heap.TagMark, rdx)
	e.JumpIf(asm.Equal, e.aside(func() { // the tail is a variable's cell
		e.Lea(to, asm.At(cell, k+int32(heap.TagReader)))
		e.Jump(done)
	}))
	e.Bind(done)
}

var (
	signed = map[tree.Cond]asm.Cond{
		tree.Less: asm.Less, tree.AtMost: asm.AtMost, tree.Equal: asm.Equal,
		tree.Unequal: asm.NotEqual, tree.AtLeast: asm.AtLeast, tree.Greater: asm.Greater,
	}
	ofReals = map[tree.Cond]asm.Cond{
		tree.Less: asm.Below, tree.AtMost: asm.BelowOrEqual, tree.Equal: asm.Equal,
		tree.Unequal: asm.NotEqual, tree.AtLeast: asm.AboveOrEqual, tree.Greater: asm.Above,
	}
)

func (e *emitter) comparison(s *tree.Step) {
	holds := signed[s.Cond]
	switch {
	case s.Op == tree.CompareReals:
		holds = ofReals[s.Cond]
		e.LoadBits(0, e.location(s.A))
		e.LoadBits(1, e.location(s.B))
		e.CompareReals(0, 1)
	case s.B == tree.Zero:
		e.compareWith(e.use(s.A, rcx), s.K)
	default:
		e.Op(asm.Cmp, e.use(s.A, rcx), e.location(s.B))
	}
	e.JumpIf(holds.Not(), e.missOf(s))
}

func (e *emitter) check(s *tree.Step) {
	general := e.general
	switch s.Op {
	case tree.NotWriter:
		e.hasTag(e.use(s.A, rax), heap.TagWriter, rax)
		e.JumpIf(asm.Equal, general)
	case tree.Apart:
		e.Lea(rax, asm.At(e.use(s.A, rax), int32(heap.TagWriter-heap.TagReader)))
		e.Op(asm.Cmp, rax, e.location(s.B))
		e.JumpIf(asm.Equal, general)
	case tree.CanLink:
		free := new(asm.Label)
		e.OpImm(asm.Cmp, pointee(e.use(s.B, rax), heap.TagWriter, 0), int32(heap.Unassigned))
		e.JumpIf(asm.Equal, free)
		e.Load(rax, pointee(e.use(s.A, rax), heap.TagReader, 0))
		e.OpImm(asm.Cmp, rax, int32(heap.Unassigned))
		e.JumpIf(asm.Equal, free)
		e.hasWoken(rax)
		e.JumpIf(asm.NotEqual, general)
		e.Bind(free)
	case tree.Room:
		e.Lea(rax, asm.At(top, int32(s.K)))
		e.Op(asm.Cmp, rax, limit)
		e.JumpIf(asm.Above, general)
	default:
		e.Jump(general)
	}
}
