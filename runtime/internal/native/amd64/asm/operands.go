// Package asm assembles the few amd64 instructions that the native back end uses.
package asm

// A Reg is a general register.
type Reg uint8

// The general registers, in the order of their encodings.
const (
	RAX Reg = iota
	RCX
	RDX
	RBX
	RSP
	RBP
	RSI
	RDI
	R8
	R9
	R10
	R11
	R12
	R13
	R14
	R15
)

// An XMM is a floating-point register.
type XMM uint8

// An Operand is a register or a place in memory.
type Operand interface{ operand() }

// A Mem is the memory at Base + Index<<Scale + Disp.
type Mem struct {
	Base, Index Reg
	Indexed     bool
	Scale       uint8
	Disp        int32
}

func (Reg) operand() {}
func (Mem) operand() {}

// At returns the memory at base + disp.
func At(base Reg, disp int32) Mem { return Mem{Base: base, Disp: disp} }

// Indexed returns the memory at base + index + disp. The index cannot be RSP.
func Indexed(base, index Reg, disp int32) Mem {
	return Mem{Base: base, Index: index, Indexed: true, Disp: disp}
}

// Element returns word number index of the array at base + disp.
func Element(base, index Reg, disp int32) Mem {
	return Mem{Base: base, Index: index, Indexed: true, Scale: 3, Disp: disp}
}

// A Cond is the condition of a jump.
type Cond uint8

// The conditions. Below and Above are unsigned, and serve reals too.
const (
	Overflow     Cond = 0x0
	Below        Cond = 0x2
	AboveOrEqual Cond = 0x3
	Equal        Cond = 0x4
	NotEqual     Cond = 0x5
	BelowOrEqual Cond = 0x6
	Above        Cond = 0x7
	Negative     Cond = 0x8
	Unordered    Cond = 0xA
	Less         Cond = 0xC
	AtLeast      Cond = 0xD
	AtMost       Cond = 0xE
	Greater      Cond = 0xF
)

// Not returns the opposite condition.
func (c Cond) Not() Cond { return c ^ 1 }

// An Op is an arithmetic or logical operation of two operands.
type Op uint8

// The operations.
const (
	Add Op = 0
	Or  Op = 1
	And Op = 4
	Sub Op = 5
	Xor Op = 6
	Cmp Op = 7
)

// A Shift is a kind of shift.
type Shift uint8

// The shifts.
const (
	Left        Shift = 4
	Right       Shift = 5
	SignedRight Shift = 7
)

// A RealOp is an operation on doubles.
type RealOp uint8

// The operations on doubles.
const (
	Sqrtsd RealOp = 0x51
	Addsd  RealOp = 0x58
	Mulsd  RealOp = 0x59
	Subsd  RealOp = 0x5C
	Divsd  RealOp = 0x5E
)
