package artefact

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
	Constant Constant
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
			b = appendFlag(b, in.Reader)
		case negatedOperand:
			b = appendFlag(b, in.Negated)
		case constantOperand:
			b = appendPayload(b, in.Constant)
		case functorOperand:
			b = appendText(b, in.Functor)
		default:
			b = appendClen(b, *in.number(o))
		}
	}
	return b
}

// DecodeInstruction decodes the instruction at the start of b. That it decodes
// does not mean that well-formed code may hold it.
func DecodeInstruction(b []byte) (in Instruction, rest []byte, err error) {
	d := decoder{data: b}
	if d.instruction(&in); d.err != nil {
		return Instruction{}, nil, d.err
	}
	return in, d.rest(), nil
}

func (d *decoder) instruction(in *Instruction) {
	*in = Instruction{Op: Opcode(d.u8("an instruction"))}
	if !in.Op.assigned() {
		d.fail(RuleOpcode, "opcode %s is not an instruction of %s", in.Op, InstructionSet)
	}
	for _, o := range opcodes[in.Op].operands {
		switch o {
		case polarityOperand:
			in.Reader = d.flag("a polarity")
		case negatedOperand:
			in.Negated = d.flag("a guard's negation flag")
		case constantOperand:
			var n Node
			d.payload(&n)
			in.Constant = n.constant()
		case functorOperand:
			in.Functor = string(d.text("a functor"))
		default:
			*in.number(o) = d.clen("an operand")
		}
	}
}
