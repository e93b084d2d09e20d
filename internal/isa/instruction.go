package isa

import "glpc/internal/wire"

// An Instruction is an opcode and its operands. The fields that the opcode
// does not take are zero.
type Instruction struct {
	Op       Opcode
	Reader   bool // the polarity of Register
	Negated  bool
	Register int // a variable pair or a temporary
	Other    int // the second register of ground_equal
	Slot     int // an argument; for a structure, possibly a temporary
	Arity    int
	Symbol   int // an index into the symbol table
	Count    int // of unify_void and allocate; the target of clause_next
	Functor  string
	Constant wire.Constant
}

// number returns the field that holds an operand encoded as a clen.
func (in *Instruction) number(o operand) *int {
	switch o {
	case registerOperand:
		return &in.Register
	case otherOperand:
		return &in.Other
	case slotOperand:
		return &in.Slot
	case arityOperand:
		return &in.Arity
	case symbolOperand:
		return &in.Symbol
	default:
		return &in.Count
	}
}

// AppendInstruction appends the encoding of in.
func AppendInstruction(b []byte, in Instruction) []byte {
	b = append(b, byte(in.Op))
	for _, o := range opcodes[in.Op].operands {
		switch o {
		case polarityOperand:
			b = wire.AppendFlag(b, in.Reader)
		case negatedOperand:
			b = wire.AppendFlag(b, in.Negated)
		case constantOperand:
			b = wire.AppendPayload(b, in.Constant)
		case functorOperand:
			b = wire.AppendText(b, in.Functor)
		default:
			b = wire.AppendClen(b, *in.number(o))
		}
	}
	return b
}

// DecodeInstruction decodes the instruction at the start of b. That it decodes
// does not mean that well-formed code may hold it.
func DecodeInstruction(b []byte) (in Instruction, rest []byte, err error) {
	d := wire.NewDecoder(b)
	in.decode(&d)
	if d.Failed() {
		return Instruction{}, nil, d.Err()
	}
	return in, d.Rest(), nil
}

func (in *Instruction) decode(d *wire.Decoder) {
	*in = Instruction{Op: Opcode(d.Byte("an instruction"))}
	if !in.Op.assigned() {
		d.Fail(wire.RuleOpcode, "opcode %s is not an instruction of %s", in.Op, Name)
	}
	for _, o := range opcodes[in.Op].operands {
		switch o {
		case polarityOperand:
			in.Reader = d.Flag("a polarity")
		case negatedOperand:
			in.Negated = d.Flag("a guard's negation flag")
		case constantOperand:
			in.Constant = d.Payload()
		case functorOperand:
			in.Functor = string(d.Text("a functor"))
		default:
			*in.number(o) = d.Clen("an operand")
		}
	}
}
