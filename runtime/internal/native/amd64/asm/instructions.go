package asm

import "encoding/binary"

// Operands have 64 bits unless a name says otherwise. The destination is first.

// Load is mov to a register. It emits nothing if from is that register.
func (a *Assembler) Load(to Reg, from Operand) {
	if from != Operand(to) {
		a.encode(wide, to, from, 0x8B)
	}
}

// Load32 loads the low half of from, and clears the high half of to.
func (a *Assembler) Load32(to Reg, from Operand) { a.encode(narrow, to, from, 0x8B) }

// Store is mov from a register. It emits nothing if to is that register.
func (a *Assembler) Store(to Operand, from Reg) {
	if to != Operand(from) {
		a.encode(wide, from, to, 0x89)
	}
}

// LoadImm sets a register to any constant, and leaves the flags alone.
func (a *Assembler) LoadImm(to Reg, n int64) {
	if Fits(n) {
		a.StoreImm(to, int32(n))
		return
	}
	a.bytes(wide|byte(to>>3), 0xB8|byte(to&7))
	a.Code = binary.LittleEndian.AppendUint64(a.Code, uint64(n))
}

// StoreImm is mov of a constant.
func (a *Assembler) StoreImm(to Operand, n int32) {
	a.encode(wide, 0, to, 0xC7)
	a.int32(n)
}

// Lea sets to to the address of m.
func (a *Assembler) Lea(to Reg, m Mem) { a.encode(wide, to, m, 0x8D) }

// Op is to = to op from.
func (a *Assembler) Op(op Op, to Reg, from Operand) { a.encode(wide, to, from, byte(op)<<3|3) }

// OpTo is to = to op from, in memory.
func (a *Assembler) OpTo(op Op, to Mem, from Reg) { a.encode(wide, from, to, byte(op)<<3|1) }

// OpImm is to = to op n.
func (a *Assembler) OpImm(op Op, to Operand, n int32) {
	if fitsByte(n) {
		a.encode(wide, Reg(op), to, 0x83)
		a.bytes(byte(n))
		return
	}
	a.encode(wide, Reg(op), to, 0x81)
	a.int32(n)
}

// CmpByte compares the byte at m with n.
func (a *Assembler) CmpByte(m Mem, n byte) {
	a.encode(narrow, Reg(Cmp), m, 0x80)
	a.bytes(n)
}

// Test sets the flags by x & r.
func (a *Assembler) Test(x Operand, r Reg) { a.encode(wide, r, x, 0x85) }

// TestByte sets the flags by the low byte of r, and mask.
func (a *Assembler) TestByte(r Reg, mask byte) {
	if RSP <= r && r <= RDI { // with no prefix these would be AH to BH
		a.bytes(narrow)
	}
	a.encode(narrow, 0, r, 0xF6)
	a.bytes(mask)
}

// TestBit sets the flags to Below if x has the bit whose number, modulo 64, is in bit.
func (a *Assembler) TestBit(x, bit Reg) { a.encode(wide, bit, x, 0x0F, 0xA3) }

// Shift shifts x by n bits.
func (a *Assembler) Shift(kind Shift, x Operand, n uint8) {
	a.encode(wide, Reg(kind), x, 0xC1)
	a.bytes(n)
}

// Mul is to = to * from.
func (a *Assembler) Mul(to Reg, from Operand) { a.encode(wide, to, from, 0x0F, 0xAF) }

// MulImm is to = from * n.
func (a *Assembler) MulImm(to Reg, from Operand, n int32) {
	a.encode(wide, to, from, 0x69)
	a.int32(n)
}

// Divide divides RAX by a signed divisor, into the quotient RAX and the remainder RDX.
func (a *Assembler) Divide(divisor Operand) {
	a.bytes(wide, 0x99) // cqo
	a.encode(wide, 7, divisor, 0xF7)
}

// Divide32 divides EDX and EAX by an unsigned divisor of 32 bits, into RAX and RDX likewise.
func (a *Assembler) Divide32(divisor Operand) { a.encode(narrow, 6, divisor, 0xF7) }

// Negate is x = -x.
func (a *Assembler) Negate(x Operand) { a.encode(wide, 3, x, 0xF7) }

// MulWide multiplies RAX, unsigned, and leaves the high half in RDX.
func (a *Assembler) MulWide(by Operand) { a.encode(wide, 4, by, 0xF7) }

// Prefetch asks for memory to be brought into the cache. It never faults.
func (a *Assembler) Prefetch(m Mem) { a.encode(narrow, 1, m, 0x0F, 0x18) }

// LoadIf is cmov.
func (a *Assembler) LoadIf(c Cond, to Reg, from Operand) {
	a.encode(wide, to, from, 0x0F, 0x40|byte(c))
}

// Jump goes to l.
func (a *Assembler) Jump(l *Label) {
	a.bytes(0xE9)
	a.target(l)
}

// JumpIf goes to l if c holds.
func (a *Assembler) JumpIf(c Cond, l *Label) {
	a.bytes(0x0F, 0x80|byte(c))
	a.target(l)
}

// JumpTo goes to the address in x.
func (a *Assembler) JumpTo(x Operand) { a.encode(narrow, 4, x, 0xFF) }

// Call calls l.
func (a *Assembler) Call(l *Label) {
	a.bytes(0xE8)
	a.target(l)
}

// Return is ret.
func (a *Assembler) Return() { a.bytes(0xC3) }

// SpaceForJump is a nop, over which a Jump can be written.
func (a *Assembler) SpaceForJump() { a.bytes(0x0F, 0x1F, 0x44, 0, 0) }

// Trap is int3.
func (a *Assembler) Trap() { a.bytes(0xCC) }

// Align pads with traps, so it must not be reached, up to a multiple of n.
func (a *Assembler) Align(n int) {
	for a.Here()%n != 0 {
		a.Trap()
	}
}

func (a *Assembler) sse(prefix, rex byte, reg XMM, operand Operand, opcode byte) {
	a.bytes(prefix)
	a.encode(rex, Reg(reg), operand, 0x0F, opcode)
}

// LoadBits moves 64 bits into a floating-point register.
func (a *Assembler) LoadBits(to XMM, from Operand) { a.sse(0x66, wide, to, from, 0x6E) }

// StoreBits moves 64 bits out of a floating-point register.
func (a *Assembler) StoreBits(to Operand, from XMM) { a.sse(0x66, wide, from, to, 0x7E) }

// MoveReal is movaps. It emits nothing if the registers are the same.
func (a *Assembler) MoveReal(to, from XMM) {
	if to != from {
		a.encode(narrow, Reg(to), Reg(from), 0x0F, 0x28)
	}
}

// ClearReal sets a floating-point register to zero.
func (a *Assembler) ClearReal(x XMM) { a.encode(narrow, Reg(x), Reg(x), 0x0F, 0x57) }

// Convert sets to to the double nearest to the integer from.
func (a *Assembler) Convert(to XMM, from Operand) { a.sse(0xF2, wide, to, from, 0x2A) }

// Real is to = to op from.
func (a *Assembler) Real(op RealOp, to, from XMM) { a.sse(0xF2, narrow, to, Reg(from), byte(op)) }

// CompareReals is ucomisd.
func (a *Assembler) CompareReals(x, y XMM) { a.sse(0x66, narrow, x, Reg(y), 0x2E) }
