package isa

import (
	"errors"
	"testing"

	"pgregory.net/rapid"

	"glpc/internal/wire"
	"glpc/internal/wire/wiretest"
)

func TestMain(m *testing.M) { wiretest.Main(m) }

func TestInstructionsRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for op := range opcodes {
			want := Instruction{Op: Opcode(op)}
			if !want.Op.assigned() {
				continue
			}
			for _, o := range opcodes[op].operands {
				switch o {
				case polarityOperand:
					want.Reader = rapid.Bool().Draw(t, "reader")
				case negatedOperand:
					want.Negated = rapid.Bool().Draw(t, "negated")
				case constantOperand:
					want.Constant = wiretest.DrawConstant(t)
				case functorOperand:
					want.Functor = rapid.String().Draw(t, "functor")
				default:
					*want.number(o) = wiretest.AnyClen.Draw(t, "number")
				}
			}
			got, rest, err := DecodeInstruction(append(AppendInstruction(nil, want), 0xFF))
			wiretest.Same(t, "error", err, nil)
			wiretest.Same(t, "instruction", got, want)
			wiretest.Same(t, "rest", rest, []byte{0xFF})
		}
	})
}

func TestInstructionVectors(t *testing.T) {
	_, all := wiretest.Vectors(t, "../..", "instructions")
	seen := map[Opcode]bool{}
	for _, v := range all {
		in, rest, err := DecodeInstruction(v.Hex)
		wiretest.Must(t, err)
		wiretest.Same(t, v.Text+": bytes left", len(rest), 0)
		wiretest.Same(t, "text", in.String(), v.Text)
		wiretest.Same(t, v.Text, AppendInstruction(nil, in), v.Hex)
		seen[in.Op] = true
	}
	for op := range 256 {
		wiretest.Same(t, Opcode(op).String()+" is assigned", Opcode(op).assigned(), seen[Opcode(op)])
	}
}

func TestRefusedVectors(t *testing.T) {
	_, all := wiretest.Vectors(t, "../..", "refuse")
	for _, v := range all {
		if v.As != "instruction" {
			continue
		}
		_, _, err := DecodeInstruction(v.Hex)
		if _, ok := errors.AsType[*wire.Error](err); !ok {
			t.Errorf("%s with %s: got %v, want a refusal", v.As, v.Reason, err)
		}
	}
}
