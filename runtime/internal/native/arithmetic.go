package native

import (
	"math/bits"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native/amd64"
	"glpc/runtime/internal/tree"
)

func (e *emitter) computation(s *tree.Step) {
	e.define(s.D, func(to amd64.Reg) {
		switch s.Op {
		case tree.Field:
			e.Load(to, amd64.Indexed(base, e.use(s.A, rax), int32(s.K)))
		case tree.Load:
			e.LoadImm(to, int64(s.K))
		case tree.Add:
			e.small(amd64.Add, to, s)
		case tree.Sub:
			e.small(amd64.Sub, to, s)
		case tree.Abs:
			e.Load(to, location(s.A))
			e.Negate(to)
			e.JumpIf(amd64.Overflow, e.proc.general)
			e.LoadIf(amd64.Negative, to, location(s.A))
		case tree.WideAdd, tree.WideSub, tree.WideMul, tree.WideDiv, tree.WideMod:
			e.wide(to, s)
		default:
			e.real(to, s)
		}
	})
}

func (e *emitter) small(op amd64.Op, to amd64.Reg, s *tree.Step) {
	e.Load(to, location(s.A))
	switch {
	case s.B != tree.Zero:
		e.Op(op, to, location(s.B))
	case amd64.Fits(int64(s.K)):
		e.OpImm(op, to, int32(s.K))
	default:
		e.LoadImm(rcx, int64(s.K))
		e.Op(op, to, rcx)
	}
	e.JumpIf(amd64.Overflow, e.proc.general)
}

func (e *emitter) untag(to amd64.Reg, s tree.Slot, shift uint8) {
	if e.Load(to, location(s)); shift != 0 {
		e.Shift(amd64.SignedRight, to, shift)
	}
}

func (e *emitter) wide(to amd64.Reg, s *tree.Step) {
	e.untag(rax, s.A, s.ShiftA)
	constant := s.B == tree.Zero
	masks := s.Op == tree.WideMod && constant && int64(s.K) > 0 && bits.OnesCount64(uint64(s.K)) == 1
	switch {
	case masks:
		e.LoadImm(rcx, int64(s.K-1))
	case constant:
		e.LoadImm(rcx, int64(s.K))
	default:
		e.untag(rcx, s.B, s.ShiftB)
	}

	result := rax
	switch {
	case masks:
		e.Op(amd64.And, rax, rcx)
	case s.Op == tree.WideAdd:
		e.Op(amd64.Add, rax, rcx)
	case s.Op == tree.WideSub:
		e.Op(amd64.Sub, rax, rcx)
	case s.Op == tree.WideMul:
		e.Mul(rax, rcx)
	default:
		e.Test(rcx, rcx)
		e.JumpIf(amd64.AtMost, e.proc.general)
		if e.Divide(rcx); s.Op == tree.WideMod { // a negative remainder is moved up by the divisor
			result = rdx
			e.Op(amd64.Add, rcx, rdx)
			e.Test(rdx, rdx)
			e.LoadIf(amd64.Negative, rdx, rcx)
		}
	}
	if !s.Tag {
		e.Load(to, result)
		return
	}
	e.MulImm(to, result, 1<<heap.TagBits)
	e.JumpIf(amd64.Overflow, e.proc.general)
}

var realOps = map[tree.Op]amd64.RealOp{tree.RealAdd: amd64.Addsd, tree.RealSub: amd64.Subsd, tree.RealMul: amd64.Mulsd, tree.RealDiv: amd64.Divsd}

func (e *emitter) real(to amd64.Reg, s *tree.Step) {
	switch s.Op {
	case tree.Unbox:
		e.LoadBits(0, pointee(e.use(s.A, rax), heap.TagBox, 1))
	case tree.ToReal:
		e.untag(rax, s.A, s.ShiftA)
		e.LoadBits(0, rax) // so that the conversion does not wait for the register's last use
		e.Convert(0, rax)
	case tree.RealSqrt:
		e.LoadBits(0, location(s.A))
		e.Real(amd64.Sqrtsd, 0, 0)
	default:
		if s.Op == tree.RealDiv { // doubling drops the sign, and leaves 0 only of a zero
			e.Load(rax, location(s.B))
			e.Op(amd64.Add, rax, rax)
			e.JumpIf(amd64.Equal, e.proc.general)
		}
		e.LoadBits(0, location(s.A))
		e.LoadBits(1, location(s.B))
		e.Real(realOps[s.Op], 0, 1)
	}
	e.CompareReals(0, 0)
	e.JumpIf(amd64.Unordered, e.proc.general)
	e.StoreBits(to, 0)
}
