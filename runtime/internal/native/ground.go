package native

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native/amd64"
)

const (
	// groundSteps bounds the test for groundness, which keeps no record of where it has been.
	groundSteps = 512
	// groundDepth is how many terms it can put aside.
	groundDepth = 32

	// A loop tends to test a list again, or its tail, or one cell more. So the
	// test remembers some lists that passed, each mixed with the current epoch.
	// A new epoch starts with every call from Go, which may have moved them.
	groundLists = 64
	epochStep   = 1 << 44 // above every offset
)

// rememberedAt returns where the list in r is remembered, if it is. It uses RCX.
func (e *emitter) rememberedAt(r amd64.Reg) amd64.Mem {
	e.Load32(rcx, r)
	e.Shift(amd64.Right, rcx, heap.TagBits+1)
	e.OpImm(amd64.And, rcx, groundLists-1)
	return amd64.Element(state, rcx, groundList.Disp)
}

// emitGround emits a subroutine that sets the flags to Equal if the term in RAX
// is ground, and small enough to tell. Most such terms are lists of integers,
// which need no stack.
func (e *emitter) emitGround() {
	const term, steps = rax, rdx
	general, passed := new(amd64.Label), new(amd64.Label)
	e.LoadImm(steps, groundSteps)
	e.hasTag(term, heap.TagList, rcx)
	notList := e.aside(func() {
		e.OpImm(amd64.Cmp, term, int32(heap.Nil))
		e.JumpIf(amd64.NotEqual, general)
		e.Return()
	})
	e.JumpIf(amd64.NotEqual, notList)
	e.Store(groundRoot, term)

	cell := e.Mark()
	e.Load(rcx, e.rememberedAt(term))
	e.Op(amd64.Xor, rcx, epoch)
	e.Op(amd64.Cmp, rcx, term)
	e.JumpIf(amd64.Equal, passed)
	e.Load(rcx, pointee(term, heap.TagList, 0))
	e.hasTag(rcx, heap.TagInt, rcx)
	e.JumpIf(amd64.NotEqual, general)
	e.Load(term, pointee(term, heap.TagList, 1))
	e.OpImm(amd64.Sub, steps, 1)
	e.JumpIf(amd64.Equal, general)
	e.hasTag(term, heap.TagList, rcx)
	e.JumpIf(amd64.Equal, cell)
	e.OpImm(amd64.Cmp, term, int32(heap.Nil))
	e.JumpIf(amd64.NotEqual, general)

	e.Bind(passed)
	e.Load(rax, groundRoot)
	e.Load(rdx, pointee(rax, heap.TagList, 1))
	for _, list := range []amd64.Reg{rax, rdx} {
		at := e.rememberedAt(list)
		e.Op(amd64.Xor, list, epoch)
		e.Store(at, list)
	}
	e.Op(amd64.Cmp, rax, rax)
	e.Return()

	e.Bind(general)
	e.emitGroundWalk()
}

// emitGroundWalk goes on with any term, and the steps that are left in RDX.
func (e *emitter) emitGroundWalk() {
	const (
		term, scratch, steps = rax, rcx, rdx
		depth, count         = amd64.RBX, amd64.RSI // borrowed
	)
	no := new(amd64.Label)
	e.Store(nth(saved, 0), depth)
	e.Store(nth(saved, 1), count)
	e.LoadImm(depth, 0)
	next := e.Mark()
	e.OpImm(amd64.Sub, steps, 1)
	e.JumpIf(amd64.Negative, no)
	finished := new(amd64.Label)
	when := func(tag heap.Word, emit func()) {
		e.hasTag(term, tag, scratch)
		e.JumpIf(amd64.Equal, e.aside(emit))
	}
	putAside := func(argument amd64.Mem) {
		e.OpImm(amd64.Cmp, depth, groundDepth)
		e.JumpIf(amd64.Equal, no)
		e.Load(scratch, argument)
		e.Store(amd64.Element(state, depth, pending.Disp), scratch)
		e.OpImm(amd64.Add, depth, 1)
	}
	when(heap.TagInt, func() { e.Jump(finished) })
	when(heap.TagAtom, func() { e.Jump(finished) })
	when(heap.TagList, func() {
		putAside(pointee(term, heap.TagList, 1))
		e.Load(term, pointee(term, heap.TagList, 0))
		e.Jump(next)
	})
	when(heap.TagStruct, func() {
		e.Load32(count, pointee(term, heap.TagStruct, 0))
		e.Shift(amd64.Right, count, heap.ArityShift)
		argument := e.Mark()
		e.OpImm(amd64.Add, term, heap.WordSize)
		putAside(pointee(term, heap.TagStruct, 0))
		e.OpImm(amd64.Sub, count, 1)
		e.JumpIf(amd64.NotEqual, argument)
		e.Jump(finished)
	})
	when(heap.TagReader, func() { // if it is unassigned, the next step meets a mark
		e.Load(term, pointee(term, heap.TagReader, 0))
		e.Jump(next)
	})
	when(heap.TagBox, func() {
		e.OpImm(amd64.Cmp, pointee(term, heap.TagBox, 0), int32(heap.BoxMutualRef))
		e.JumpIf(amd64.NotEqual, finished)
		e.Jump(no)
	})

	e.Bind(no)
	e.OpImm(amd64.Or, steps, -1)
	done := e.Mark()
	e.Load(depth, nth(saved, 0))
	e.Load(count, nth(saved, 1))
	e.Return()

	e.Bind(finished)
	e.Test(depth, depth)
	e.JumpIf(amd64.Equal, done)
	e.OpImm(amd64.Sub, depth, 1)
	e.Load(term, amd64.Element(state, depth, pending.Disp))
	e.Jump(next)
}
