package asm

import "encoding/binary"

// An Assembler collects code that will stand at the offset Origin of some
// larger piece, which the jumps may reach into.
type Assembler struct {
	Origin int
	Code   []byte
	// Patches are the changes that binding labels has made to code before Origin.
	Patches []Patch
}

// A Patch sets the 32-bit displacement at an offset.
type Patch struct {
	At           int
	Displacement int32
}

// A Label is a place in the code. It may be bound again, even by a later
// Assembler, and then every jump to it goes to the new place.
type Label struct {
	Offset int
	uses   []int
}

// Here returns the offset of the next instruction.
func (a *Assembler) Here() int { return a.Origin + len(a.Code) }

// Bind makes l the next instruction.
func (a *Assembler) Bind(l *Label) {
	l.Offset = a.Here()
	for _, at := range l.uses {
		displacement := int32(l.Offset - (at + 4))
		if at < a.Origin {
			a.Patches = append(a.Patches, Patch{at, displacement})
		} else {
			binary.LittleEndian.PutUint32(a.Code[at-a.Origin:], uint32(displacement))
		}
	}
}

// Mark returns a new label for the next instruction.
func (a *Assembler) Mark() *Label { return &Label{Offset: a.Here()} }

func (a *Assembler) bytes(b ...byte) { a.Code = append(a.Code, b...) }

func (a *Assembler) int32(n int32) { a.Code = binary.LittleEndian.AppendUint32(a.Code, uint32(n)) }

func (a *Assembler) target(l *Label) {
	l.uses = append(l.uses, a.Here())
	a.int32(int32(l.Offset - (a.Here() + 4)))
}

const (
	narrow = 0x40 // the prefix REX
	wide   = 0x48 // and with its bit for 64-bit operands
)

// encode emits a REX prefix if one is needed, the opcode, and the bytes that
// give a register, or an extension of the opcode, and an operand.
func (a *Assembler) encode(rex byte, reg Reg, operand Operand, opcode ...byte) {
	m, inMemory := operand.(Mem)
	if !inMemory {
		m.Base = operand.(Reg)
	}
	rex |= byte(reg>>3<<2 | m.Index>>3<<1 | m.Base>>3)
	if rex != narrow {
		a.bytes(rex)
	}
	a.bytes(opcode...)

	modRM, base := byte(reg&7<<3), byte(m.Base&7)
	switch {
	case !inMemory:
		a.bytes(0xC0 | modRM | base)
		return
	case !fitsByte(m.Disp):
		modRM |= 0x80
	case m.Disp != 0 || base == byte(RBP):
		modRM |= 0x40
	}
	const withSIB, noIndex = 4, 4 << 3
	switch {
	case m.Indexed:
		a.bytes(modRM|withSIB, m.Scale<<6|byte(m.Index&7<<3)|base)
	case base == byte(RSP):
		a.bytes(modRM|withSIB, noIndex|base)
	default:
		a.bytes(modRM | base)
	}
	switch modRM >> 6 {
	case 1:
		a.bytes(byte(m.Disp))
	case 2:
		a.int32(m.Disp)
	}
}

func fitsByte(n int32) bool { return n == int32(int8(n)) }

// Fits reports whether n can be an immediate operand or a displacement.
func Fits(n int64) bool { return n == int64(int32(n)) }
