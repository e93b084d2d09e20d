package amd64

import (
	"glpc/runtime/internal/direct"
	"glpc/runtime/internal/native"
	"glpc/runtime/internal/native/amd64/asm"
	"glpc/runtime/internal/tree"
)

// compute does a step with the same code as a path has, but for the reals, which stay in their registers.
func (f *function) compute(in *direct.Instruction) {
	if op := in.Step.Op; op.Class() == tree.Computation && in.D.IsReal() {
		f.real(in)
		return
	}
	d := noSeat
	if in.D != direct.Zero {
		d = f.assign(in.D, f.span)
	}
	if in.Step.Op == tree.Ground { // which calls a subroutine
		f.lower()
	}
	here := f.clone()
	temps := [...]direct.Temp{direct.SlotA: in.A.Temp, direct.SlotB: in.B.Temp, direct.SlotD: in.D}
	f.location = func(s tree.Slot) asm.Operand { return here.where(temps[s]) }
	if in.Exit != nil && in.Step.Op != tree.Ground {
		f.general = f.exit(in.Exit)
	}
	var passed *asm.Label
	ask := f.later(func() {
		f.pause(native.Site{Reason: native.Asks, Recipe: in.Exit, Step: in.Step}, in.A.Temp, in.B.Temp)
		if in.D.IsReal() {
			f.LoadBits(d.real(), home(direct.SlotD))
		} else if d != noSeat {
			f.Load(d.word(), home(direct.SlotD))
		}
		f.Jump(passed)
	})
	f.ask = func(_ *tree.Step, label *asm.Label) {
		passed = label
		ask()
	}
	f.step(in.Step)
}

func (f *function) real(in *direct.Instruction) {
	if in.Step.Op == tree.ToReal {
		f.putSum(rax, f.where(in.A.Temp), 0)
		if in.Step.ShiftA != 0 {
			f.Shift(asm.SignedRight, rax, in.Step.ShiftA)
		}
		to := f.assign(in.D, f.span).real()
		f.ClearReal(to) // so that the conversion does not wait for the register's last use
		f.Convert(to, rax)
		return
	}
	x := f.fetch(in.A.Temp).real()
	if in.Step.Op == tree.RealSqrt {
		to := f.assign(in.D, f.span).real()
		f.MoveReal(to, x)
		f.Real(asm.Sqrtsd, to, to)
		return
	}
	y := f.fetch(in.B.Temp).real()
	if in.Step.Op == tree.RealDiv {
		f.ClearReal(scratch.real())
		f.CompareReals(y, scratch.real())
		f.JumpIf(asm.Equal, f.exit(in.Exit))
	}
	to := f.assign(in.D, f.span).real()
	f.MoveReal(to, x)
	f.Real(realOps[in.Step.Op], to, y)
}
