package amd64

import (
	"math/bits"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native/amd64/asm"
	"glpc/runtime/internal/tree"
)

func (e *emitter) computation(s *tree.Step) {
	e.define(s.D, func(to asm.Reg) {
		switch s.Op {
		case tree.Field:
			e.Load(to, asm.Indexed(base, e.use(s.A, rax), int32(s.K)))
		case tree.Load:
			e.LoadImm(to, int64(s.K))
		case tree.Add:
			e.small(asm.Add, to, s)
		case tree.Sub:
			e.small(asm.Sub, to, s)
		case tree.Abs:
			e.Load(to, e.location(s.A))
			e.Negate(to)
			e.JumpIf(asm.Overflow, e.general)
			e.LoadIf(asm.Negative, to, e.location(s.A))
		case tree.WideAdd, tree.WideSub, tree.WideMul, tree.WideDiv, tree.WideMod:
			e.wide(to, s)
		case tree.Unbox, tree.ToReal, tree.RealAdd, tree.RealSub, tree.RealMul, tree.RealDiv, tree.RealSqrt:
			e.real(to, s)
		default:
			e.Jump(e.general)
		}
	})
}

func (e *emitter) small(op asm.Op, to asm.Reg, s *tree.Step) {
	e.Load(to, e.location(s.A))
	switch {
	case s.B != tree.Zero:
		e.Op(op, to, e.location(s.B))
	case asm.Fits(int64(s.K)):
		e.OpImm(op, to, int32(s.K))
	default:
		e.LoadImm(rcx, int64(s.K))
		e.Op(op, to, rcx)
	}
	e.JumpIf(asm.Overflow, e.general)
}

func (e *emitter) untag(to asm.Reg, s tree.Slot, shift uint8) {
	e.Load(to, e.location(s))
	if shift != 0 {
		e.Shift(asm.SignedRight, to, shift)
	}
}

func (e *emitter) wide(to asm.Reg, s *tree.Step) {
	if s.Op == tree.WideMod && s.Tag && s.ShiftA != 0 && s.ShiftB != 0 {
		// The remainder of two terms is the term of the remainder.
		e.Load(rax, e.location(s.A))
		e.Load(rcx, e.location(s.B))
		e.checkedDivide(s.Op)
		e.Load(to, rax)
		return
	}
	e.untag(rax, s.A, s.ShiftA)
	e.wideOperation(s)
	if !s.Tag {
		e.Load(to, rax)
		return
	}
	e.MulImm(to, rax, 1<<heap.TagBits)
	e.JumpIf(asm.Overflow, e.general)
}

// wideOperation is RAX = RAX op the step's second operand.
func (e *emitter) wideOperation(s *tree.Step) {
	switch k := int64(s.K); {
	case s.B != tree.Zero:
		e.untag(rcx, s.B, s.ShiftB)
	case (s.Op == tree.WideDiv || s.Op == tree.WideMod) && k > 1 && asm.Fits(k):
		e.divideByConstant(s.Op, int32(k))
		return
	default:
		e.LoadImm(rcx, k)
	}
	switch s.Op {
	case tree.WideAdd:
		e.Op(asm.Add, rax, rcx)
	case tree.WideSub:
		e.Op(asm.Sub, rax, rcx)
	case tree.WideMul:
		e.Mul(rax, rcx)
	default:
		e.checkedDivide(s.Op)
	}
}

func (e *emitter) checkedDivide(op tree.Op) {
	e.Test(rcx, rcx)
	e.JumpIf(asm.AtMost, e.general)
	// Most operands fit in 32 bits, whose division is quicker and has no sign to mind.
	done := new(asm.Label)
	e.Load(rdx, rax)
	e.Op(asm.Or, rdx, rcx)
	e.Shift(asm.Right, rdx, 32)
	e.JumpIf(asm.NotEqual, e.aside(func() {
		e.divide(op)
		e.Jump(done)
	}))
	e.Divide32(rcx)
	if op == tree.WideMod {
		e.Load(rax, rdx)
	}
	e.Bind(done)
}

// divide is RAX = RAX op RCX, for a positive RCX.
func (e *emitter) divide(op tree.Op) {
	e.Divide(rcx)
	if op == tree.WideMod { // a negative remainder is moved up by the divisor
		e.Lea(rax, asm.Indexed(rcx, rdx, 0))
		e.Test(rdx, rdx)
		e.LoadIf(asm.AtLeast, rax, rdx)
	}
}

// divideByConstant is RAX = RAX op d, for a d above 1. Unless RAX is negative it
// multiplies by the reciprocal, which rounded up to 64 bits is exact for 63.
func (e *emitter) divideByConstant(op tree.Op, d int32) {
	if op == tree.WideMod && d&(d-1) == 0 {
		e.OpImm(asm.And, rax, d-1)
		return
	}
	done := new(asm.Label)
	e.Test(rax, rax)
	e.JumpIf(asm.Negative, e.aside(func() {
		e.LoadImm(rcx, int64(d))
		e.divide(op)
		e.Jump(done)
	}))
	shift := bits.Len32(uint32(d-1)) - 1
	reciprocal, _ := bits.Div64(1<<shift, 0, uint64(d))
	e.Load(rcx, rax)
	e.LoadImm(rdx, int64(reciprocal+1))
	e.MulWide(rdx)
	e.Shift(asm.Right, rdx, uint8(shift))
	if op == tree.WideMod {
		e.MulImm(rdx, rdx, -d)
		e.Lea(rax, asm.Indexed(rcx, rdx, 0))
	} else {
		e.Load(rax, rdx)
	}
	e.Bind(done)
}

var realOps = map[tree.Op]asm.RealOp{tree.RealAdd: asm.Addsd, tree.RealSub: asm.Subsd, tree.RealMul: asm.Mulsd, tree.RealDiv: asm.Divsd}

func (e *emitter) real(to asm.Reg, s *tree.Step) {
	switch s.Op {
	case tree.Unbox:
		e.LoadBits(0, pointee(e.use(s.A, rax), heap.TagBox, 1))
	case tree.ToReal:
		e.untag(rax, s.A, s.ShiftA)
		e.LoadBits(0, rax) // so that the conversion does not wait for the register's last use
		e.Convert(0, rax)
	case tree.RealSqrt:
		e.LoadBits(0, e.location(s.A))
		e.Real(asm.Sqrtsd, 0, 0)
	default:
		if s.Op == tree.RealDiv { // doubling drops the sign, and leaves 0 only of a zero
			e.Load(rax, e.location(s.B))
			e.Op(asm.Add, rax, rax)
			e.JumpIf(asm.Equal, e.general)
		}
		e.LoadBits(0, e.location(s.A))
		e.LoadBits(1, e.location(s.B))
		e.Real(realOps[s.Op], 0, 1)
	}
	e.CompareReals(0, 0)
	e.JumpIf(asm.Unordered, e.general)
	e.StoreBits(to, 0)
}
