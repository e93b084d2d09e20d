package native

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native/amd64"
	"glpc/runtime/internal/tree"
)

func (e *emitter) step(s *tree.Step) {
	switch {
	case s.Op.IsComparison():
		e.comparison(s)
	case s.Op.IsTest():
		e.test(s)
	case s.Op <= tree.Room:
		e.check(s)
	case s.Op == tree.TextOrder:
		e.textOrder(s)
	case s.Op == tree.Same || s.Op == tree.Function || s.Op == tree.WidePow:
		passed := new(amd64.Label)
		e.ask(s, passed)
		e.Bind(passed)
	default:
		e.computation(s)
	}
}

var kindTags = map[tree.Op]heap.Word{
	tree.IsInt: heap.TagInt, tree.IsAtom: heap.TagAtom, tree.IsList: heap.TagList,
	tree.IsStruct: heap.TagStruct, tree.IsFunctor: heap.TagStruct,
	tree.IsReal: heap.TagBox, tree.IsBigInt: heap.TagBox, tree.IsBox: heap.TagBox,
	tree.IsReader: heap.TagReader, tree.IsWriter: heap.TagWriter,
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
		unassigned := new(amd64.Label)
		e.follow(s.A, term, again, miss, unassigned)
		e.Bind(unassigned)
	case s.Op == tree.IsKnown:
		e.Lea(rax, amd64.At(term, -int32(heap.TagReader)))
		e.TestByte(rax, byte(heap.TagMask&^(heap.TagWriter-heap.TagReader)))
		e.JumpIf(amd64.Equal, notYet)
	case s.Op == tree.IsWord:
		e.compareWith(term, s.K)
		e.JumpIf(amd64.NotEqual, notYet)
	case !s.KindKnown:
		e.hasTag(term, kindTags[s.Op], rax)
		e.JumpIf(amd64.NotEqual, notYet)
	}

	var key amd64.Operand = term
	if tag := kindTags[s.Op]; tag == heap.TagStruct || tag == heap.TagBox {
		key = pointee(term, tag, 0)
		if s.Op != tree.IsStruct {
			e.compareWith(key, s.K)
			e.JumpIf(amd64.NotEqual, miss)
		}
	}
	for _, other := range s.Except {
		e.compareWith(key, other)
		e.JumpIf(amd64.Equal, miss)
	}
	if s.Op == tree.IsList {
		e.loadCell(term, s.B, s.D)
	}
}

// follow takes one step along an assigned reader, which is in term and in a slot.
func (e *emitter) follow(slot tree.Slot, term amd64.Reg, assigned, notReader, unassigned *amd64.Label) {
	e.hasTag(term, heap.TagReader, rax)
	e.JumpIf(amd64.NotEqual, notReader)
	e.Load(rdx, pointee(term, heap.TagReader, 0))
	e.hasTag(rdx, heap.TagMark, rax)
	e.JumpIf(amd64.Equal, unassigned)
	e.Store(location(slot), rdx)
	e.Jump(assigned)
}

func (e *emitter) loadCell(cell amd64.Reg, head, tail tree.Slot) {
	e.define(head, func(to amd64.Reg) { e.Load(to, pointee(cell, heap.TagList, 0)) })
	e.define(tail, func(to amd64.Reg) {
		done := new(amd64.Label)
		e.Load(to, pointee(cell, heap.TagList, 1))
		e.hasTag(to, heap.TagMark, rdx)
		e.JumpIf(amd64.Equal, e.aside(func() { // the tail is a variable's cell
			e.Lea(to, amd64.At(cell, int32(heap.WordSize-heap.TagList+heap.TagReader)))
			e.Jump(done)
		}))
		e.Bind(done)
	})
}

var (
	signed = map[tree.Cond]amd64.Cond{
		tree.Less: amd64.Less, tree.AtMost: amd64.AtMost, tree.Equal: amd64.Equal,
		tree.Unequal: amd64.NotEqual, tree.AtLeast: amd64.AtLeast, tree.Greater: amd64.Greater,
	}
	ofReals = map[tree.Cond]amd64.Cond{
		tree.Less: amd64.Below, tree.AtMost: amd64.BelowOrEqual, tree.Equal: amd64.Equal,
		tree.Unequal: amd64.NotEqual, tree.AtLeast: amd64.AboveOrEqual, tree.Greater: amd64.Above,
	}
)

func (e *emitter) comparison(s *tree.Step) {
	holds := signed[s.Cond]
	switch {
	case s.Op == tree.CompareReals:
		holds = ofReals[s.Cond]
		e.LoadBits(0, location(s.A))
		e.LoadBits(1, location(s.B))
		e.CompareReals(0, 1)
	case s.B == tree.Zero:
		e.compareWith(e.use(s.A, rcx), s.K)
	default:
		e.Op(amd64.Cmp, e.use(s.A, rcx), location(s.B))
	}
	e.JumpIf(holds.Not(), e.missOf(s))
}

func (e *emitter) check(s *tree.Step) {
	general := e.proc.general
	switch s.Op {
	case tree.NotWriter:
		e.hasTag(e.use(s.A, rax), heap.TagWriter, rax)
		e.JumpIf(amd64.Equal, general)
	case tree.Apart:
		e.Lea(rax, amd64.At(e.use(s.A, rax), int32(heap.TagWriter-heap.TagReader)))
		e.Op(amd64.Cmp, rax, location(s.B))
		e.JumpIf(amd64.Equal, general)
	case tree.Ground:
		e.Load(rax, location(s.A))
		passed := new(amd64.Label)
		e.Call(e.code.ground)
		e.JumpIf(amd64.NotEqual, e.aside(func() { e.ask(s, passed) }))
		e.Bind(passed)
	case tree.CanLink:
		free := new(amd64.Label)
		e.OpImm(amd64.Cmp, pointee(e.use(s.B, rax), heap.TagWriter, 0), int32(heap.Unassigned))
		e.JumpIf(amd64.Equal, free)
		e.Load(rax, pointee(e.use(s.A, rax), heap.TagReader, 0))
		e.OpImm(amd64.Cmp, rax, int32(heap.Unassigned))
		e.JumpIf(amd64.Equal, free)
		e.hasWoken(rax)
		e.JumpIf(amd64.NotEqual, general)
		e.Bind(free)
	case tree.Room:
		e.Lea(rax, amd64.At(top, int32(s.K)))
		e.Op(amd64.Cmp, rax, limit)
		e.JumpIf(amd64.Above, general)
	}
}
