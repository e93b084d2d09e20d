package native

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native/amd64"
	"glpc/runtime/internal/tree"
)

// routines are the pieces of code that a whole program shares.
type routines struct {
	enter        *amd64.Label // from Go, to the address in RCX
	leave        *amd64.Label // to Go, with the exit in RDX
	betweenGoals *amd64.Label
	dequeue      *amd64.Label
	ground       *amd64.Label // a subroutine: Equal if the term in RAX is small and ground
}

func (e *emitter) emitRoutines() {
	r := &e.code.routines
	r.enter = e.Mark()
	for slot, register := range slotRegisters {
		e.Load(register, home(tree.Slot(slot)))
	}
	e.Load(top, home(tree.Top))
	e.Load(fuel, storedFuel)
	e.JumpTo(rcx)

	r.leave = e.Mark()
	for slot, register := range slotRegisters {
		e.Store(home(tree.Slot(slot)), register)
	}
	e.Store(home(tree.Top), top)
	e.Store(storedFuel, fuel)
	e.Return()

	r.betweenGoals = e.Mark()
	e.exit(tree.BetweenGoals, tree.NoTail)
	r.dequeue = e.Mark()
	e.nextGoal()
	e.Align(16)
	r.ground = e.Mark()
	e.emitGround()
	e.flush()
}

func (e *emitter) exit(why tree.Exit, proc int) {
	e.StoreImm(currentProc, int32(proc))
	e.LoadImm(rdx, int64(why))
	e.Jump(e.code.leave)
}

// groundSteps bounds the test for groundness, which keeps no record of where it has been.
const groundSteps = 512

func (e *emitter) emitGround() {
	const (
		term, scratch, steps = rax, rcx, rdx
		depth, count         = amd64.RBX, amd64.RSI // borrowed
	)
	general, no := new(amd64.Label), new(amd64.Label)
	e.LoadImm(steps, groundSteps)

	// Most such terms are lists of integers, which need no stack.
	integers := e.Mark()
	e.hasTag(term, heap.TagList, scratch)
	e.JumpIf(amd64.NotEqual, e.aside(func() {
		e.OpImm(amd64.Cmp, term, int32(heap.Nil))
		e.JumpIf(amd64.NotEqual, general)
		e.Return()
	}))
	e.Load(scratch, pointee(term, heap.TagList, 0))
	e.hasTag(scratch, heap.TagInt, scratch)
	e.JumpIf(amd64.NotEqual, general)
	e.Load(term, pointee(term, heap.TagList, 1))
	e.OpImm(amd64.Sub, steps, 1)
	e.JumpIf(amd64.NotEqual, integers)

	e.Bind(general)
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
