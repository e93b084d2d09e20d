package amd64

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native/amd64/asm"
	"glpc/runtime/internal/tree"
)

func (e *emitter) suspend(waits []tree.Slot) {
	e.record(e.proc, heap.FlagSuspended)
	e.stampAge(0)
	e.asWaiter(rdx, 0)
	e.passRecord(e.proc)

	for _, slot := range waits {
		e.await(pointee(e.use(slot, rcx), heap.TagReader, 0), 0, func() { e.OpImm(asm.Add, top, 3*heap.WordSize) })
	}
	e.nextGoal()
}

// stampAge counts the suspension of the record that starts some words above the top.
func (e *emitter) stampAge(at int) {
	e.newAge(rax)
	e.Store(fresh(at+heap.GoalLink), rax)
}

func (e *emitter) newAge(to asm.Reg) {
	e.Load(to, suspensions)
	e.OpImm(asm.Add, to, 1)
	e.Store(suspensions, to)
	e.Shift(asm.Left, to, heap.TagBits)
}

func (e *emitter) countGate() { e.OpImm(asm.Add, gateCount, 1) }

// asWaiter sets a register to what a cell holds when such a record waits on it.
func (e *emitter) asWaiter(to asm.Reg, at int) {
	e.Load(to, top)
	e.Shift(asm.Left, to, heap.TagBits)
	e.OpImm(asm.Add, to, int32(heap.Goal(heap.Bytes(at)).Waiter()))
}

// await puts the waiter in RDX behind any that a cell has. That takes a fork, some words
// above the top, after which forked is emitted.
func (e *emitter) await(cell asm.Mem, fork int, forked func()) {
	alone, done := new(asm.Label), new(asm.Label)
	e.OpImm(asm.Cmp, cell, int32(heap.Unassigned))
	e.JumpIf(asm.NotEqual, e.aside(func() {
		e.Load(rax, cell)
		e.hasWoken(rax)
		e.JumpIf(asm.Equal, alone)
		e.StoreImm(fresh(fork), int32(heap.Fork))
		e.Load(rax, cell)
		e.Store(fresh(fork+1), rax)
		e.Store(fresh(fork+2), rdx)
		e.asWaiter(rax, fork)
		e.Store(cell, rax)
		forked()
		e.Jump(done)
	}))
	e.Bind(alone)
	e.Store(cell, rdx)
	e.Bind(done)
}

// suspendGate finishes the gate that has been written some words above the top.
func (e *emitter) suspendGate(at int, mayFork bool) {
	e.countGate()
	e.stampAge(at)
	e.asWaiter(rdx, at)
	e.Load(rcx, fresh(at+heap.GateValue))
	if cell := pointee(rcx, heap.TagReader, 0); mayFork {
		e.await(cell, at+tree.GateFork, func() {})
	} else {
		e.Store(cell, rdx)
	}
}

// openGate goes to otherwise unless the record at RCX is a gate whose reader has a constant. It
// then passes that on, and leaves in RDX whatever waited for it.
func (e *emitter) openGate(otherwise *asm.Label) {
	header := pointee(rcx, 0, 0)
	e.compareWith(header, heap.Word(heap.GateHeader|heap.FlagSuspended))
	e.JumpIf(asm.NotEqual, otherwise)
	for _, arg := range []struct {
		at  int
		tag heap.Word
	}{{heap.GateWriter, heap.TagWriter}, {heap.GateValue, heap.TagReader}} {
		e.Load(rax, pointee(rcx, 0, arg.at))
		e.hasTag(rax, arg.tag, rax)
		e.JumpIf(asm.NotEqual, otherwise)
	}
	e.Load(rax, pointee(rcx, 0, heap.GateValue))
	e.Load(rax, pointee(rax, heap.TagReader, 0))
	e.Store(saved, rax)
	e.OpImm(asm.And, rax, int32(heap.TagMask))
	constant := new(asm.Label)
	for _, tag := range []heap.Word{heap.TagInt, heap.TagAtom, heap.TagBox} {
		e.OpImm(asm.Cmp, rax, int32(tag))
		e.JumpIf(asm.Equal, constant)
	}
	e.Jump(otherwise)

	e.Bind(constant)
	e.OpImm(asm.Sub, header, int32(heap.FlagSuspended))
	e.OpImm(asm.Add, wakes, 1)
	e.Load(rcx, pointee(rcx, 0, heap.GateWriter))
	e.Load(rdx, pointee(rcx, heap.TagWriter, 0))
	e.Load(rax, saved)
	e.Store(pointee(rcx, heap.TagWriter, 0), rax)
}
