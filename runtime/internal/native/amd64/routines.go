package amd64

import (
	"glpc/runtime/internal/native"
	"glpc/runtime/internal/native/amd64/asm"
	"glpc/runtime/internal/tree"
)

// routines are the pieces of code that a whole program shares.
type routines struct {
	enter        *asm.Label // from Go, to the address in RCX
	leave        *asm.Label // to Go, with the exit in RDX
	betweenGoals *asm.Label
	next         *asm.Label
	ground       *asm.Label // a subroutine: Equal if the term in RAX is plainly ground
}

func (e *emitter) emitRoutines() {
	r := &e.code.routines
	r.enter = e.Mark()
	for slot, register := range slotRegisters {
		e.Load(register, home(tree.Slot(slot)))
	}
	e.Load(top, home(tree.Top))
	e.Load(fuel, storedFuel)
	if e.depthFirst() {
		e.Load(stack, home(tree.Stack))
	} else {
		e.Load(front, storedFront)
		e.Load(back, storedBack)
	}
	e.JumpTo(rcx)

	r.leave = e.Mark()
	for slot, register := range slotRegisters {
		e.Store(home(tree.Slot(slot)), register)
	}
	e.Store(home(tree.Top), top)
	e.Store(storedFuel, fuel)
	if e.depthFirst() {
		e.Store(home(tree.Stack), stack)
	} else {
		e.Store(storedFront, front)
		e.Store(storedBack, back)
	}
	e.Return()

	r.betweenGoals = e.Mark()
	e.exit(tree.BetweenGoals, tree.NoTail)
	r.next = e.Mark()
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

// runErrand returns to Go, for it to do a leaf or a step of the current goal.
func (e *emitter) runErrand(why tree.Exit, what errand) {
	e.StoreImm(errandNumber, int32(e.code.errands))
	e.code.errands++
	e.errands = append(e.errands, what)
	e.exit(why, e.proc.index)
}

func (e *emitter) askByErrand(s *tree.Step, passed *asm.Label) {
	e.runErrand(native.NeedAnswer, errand{step: s, passed: passed, failed: e.proc.general})
}
