package amd64

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native/amd64/asm"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

// enqueue puts the goal in a register at the back of the queue.
func (e *emitter) enqueue(goal asm.Reg) {
	e.Store(pointee(back, 0, heap.GoalLink), goal)
	e.Store(back, goal)
}

// hasWoken sets the flags to Equal if the waiters in r are one goal that has woken.
func (e *emitter) hasWoken(r asm.Reg) {
	e.Shift(asm.Right, r, heap.TagBits)
	e.Load32(r, pointee(r, 0, 0))
	e.OpImm(asm.And, r, int32(heap.MarkMask)|int32(heap.FlagSuspended))
	e.OpImm(asm.Cmp, r, int32(heap.MarkGoal))
}

// wake makes the goals that binds has released runnable. On coming to a set that is
// not one plain goal or an easy gate it leaves them all to the machine, by way of exit.
func (e *emitter) wake(released int, exit func()) {
	if released == 0 {
		return
	}
	unusual := e.aside(func() {
		if released == 1 {
			e.Store(nth(woken, 0), rdx)
		}
		e.StoreImm(wokenCount, int32(released))
		exit()
	})
	for i := range released {
		if e.depthFirst() { // the first to wake must end on top
			i = released - 1 - i
		}
		done := new(asm.Label)
		if released > 1 {
			e.Load(rdx, nth(woken, i))
			e.OpImm(asm.Cmp, rdx, int32(heap.Unassigned))
			e.JumpIf(asm.Equal, done)
		}
		again := e.Mark()
		e.Lea(rcx, asm.At(rdx, -int32(heap.Unassigned)))
		e.TestByte(rcx, byte(heap.MarkMask))
		e.JumpIf(asm.NotEqual, unusual)
		e.Shift(asm.Right, rcx, heap.TagBits)
		header := pointee(rcx, 0, 0)
		e.CmpByte(header, byte(heap.MarkGoal)|byte(heap.FlagSuspended))
		e.JumpIf(asm.NotEqual, e.aside(func() {
			e.CmpByte(header, byte(heap.MarkGoal))
			e.JumpIf(asm.Equal, done)
			e.openGate(unusual)
			if released > 1 {
				e.Store(nth(woken, i), rdx)
			}
			e.OpImm(asm.Cmp, rdx, int32(heap.Unassigned))
			e.JumpIf(asm.NotEqual, again)
			e.Jump(done)
		}))
		e.OpImm(asm.Sub, header, int32(heap.FlagSuspended))
		if e.depthFirst() {
			e.Store(pointee(rcx, 0, heap.GoalLink), stack)
			e.Load(stack, rcx)
		} else {
			e.enqueue(rcx)
		}
		e.OpImm(asm.Add, wakes, 1)
		e.Bind(done)
	}
}

// nextGoal goes to the procedure of the goal at the front of the queue or on top of
// the stack, with that goal in RCX. Each leaf has its own copy, so that the processor
// can learn which procedure follows it.
func (e *emitter) nextGoal() {
	stop := e.code.betweenGoals
	e.Test(fuel, fuel)
	e.JumpIf(asm.AtMost, stop)
	if e.depthFirst() {
		e.pop(true)
		return
	}
	e.Op(asm.Cmp, front, back)
	e.JumpIf(asm.Equal, stop)
	e.Op(asm.Cmp, top, limit)
	e.JumpIf(asm.Above, stop)
	e.Load(rcx, pointee(front, 0, heap.GoalLink))
	e.dispatch()
}

// pop is nextGoal for the stack, once the fuel has been tested. The record at offset 0
// is of no instance, so an empty stack needs no test of its own.
func (e *emitter) pop(topMoved bool) {
	if topMoved {
		e.Op(asm.Cmp, top, limit)
		e.JumpIf(asm.Above, e.code.betweenGoals)
	}
	e.Load(rcx, stack)
	e.dispatch()
}

// dispatch goes to the procedure of the goal in RCX, if it is a plain goal of this instance.
func (e *emitter) dispatch() {
	e.Load(rax, pointee(rcx, 0, 0))
	e.Op(asm.Xor, rax, home(tree.Instance))
	if e.proc != nil && !e.depthFirst() { // a queue has runs of one procedure, and a direct jump is faster
		e.LoadImm(rdx, int64(heap.GoalHeader(0, e.proc.index, e.proc.arity)))
		e.Op(asm.Cmp, rax, rdx)
		e.JumpIf(asm.Equal, e.proc.take)
	}
	e.Load32(rdx, rax)
	e.Shift(asm.Right, rdx, heap.ProcShift)
	e.Test(instanceMask, rax)
	e.JumpIf(asm.NotEqual, e.code.betweenGoals)
	e.Load(rax, table)
	e.JumpTo(asm.Element(rax, rdx, 0))
}

// takeGoal takes the goal that nextGoal has found, and puts its arguments in the slots.
func (e *emitter) takeGoal() {
	if e.depthFirst() {
		e.Load(stack, pointee(rcx, 0, heap.GoalLink))
	} else {
		e.startChain()
	}
	for i := range e.proc.arity {
		e.define(tree.Slot(i), func(to asm.Reg) { e.Load(to, pointee(rcx, 0, heap.GoalArgs+i)) })
	}
}

func (e *emitter) startChain() {
	e.Load(rax, passEnd)
	e.Op(asm.Cmp, rax, front)
	e.LoadIf(asm.Equal, rax, back)
	e.Store(passEnd, rax)
	e.Store(front, rcx)
	// The goal after it is often far away. If there is none, the link is some other offset.
	e.Load(rax, pointee(rcx, 0, heap.GoalLink))
	e.Prefetch(pointee(rax, 0, 0))
	e.Lea(rax, asm.At(fuel, -schedule.ChainLength))
	e.Store(chainEnd, rax)
}
