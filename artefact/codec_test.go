package artefact

import (
	"bytes"
	"crypto/ed25519"
	"errors"
	"flag"
	"io"
	"math"
	"os"
	"runtime/debug"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

var (
	testKey  = ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))
	anyClen  = rapid.IntRange(0, clenLimit4-1)
	anyBytes = rapid.Map(rapid.SliceOf(rapid.Byte()), func(b []byte) string { return string(b) })
)

func drawConstant(t *rapid.T) Constant {
	c := Constant{Kind: ConstantKind(rapid.IntRange(int(Nil), int(Module)).Draw(t, "kind"))}
	switch c.Kind {
	case Nil:
	case Integer:
		c.Int = rapid.Int64().Draw(t, "integer")
	case Real:
		c.Real = math.Float64frombits(rapid.Uint64().Draw(t, "bits"))
	case String:
		c.Text = rapid.String().Draw(t, "string")
	case Boolean:
		c.Int = rapid.Int64Range(0, 1).Draw(t, "boolean")
	case Bytes, Module:
		c.Text = anyBytes.Draw(t, "bytes")
	}
	return c
}

func drawName(t *rapid.T) Name {
	return Name{rapid.Bool().Draw(t, "reader"), anyBytes.Draw(t, "agent"), anyClen.Draw(t, "index")}
}

func drawTerm(t *rapid.T, depth int) Term {
	switch rapid.IntRange(0, min(1+depth, 3)).Draw(t, "form") {
	case 0:
		return Term{Kind: ConstantNode, Constant: drawConstant(t)}
	case 1:
		return Term{Kind: VariableNode, Name: drawName(t)}
	}
	s := Term{Kind: StructureNode, Functor: rapid.String().Draw(t, "functor")}
	for range rapid.IntRange(1, 4).Draw(t, "arity") {
		s.Args = append(s.Args, drawTerm(t, depth-1))
	}
	return s
}

func TestTermsRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := drawTerm(t, 4)
		b := AppendTerm(nil, want)
		got, err := DecodeTerm(b)
		same(t, "error", err, nil)
		same(t, "term", got, want)
		if _, err := DecodeTerm(b[:rapid.IntRange(0, len(b)-1).Draw(t, "cut")]); err == nil {
			t.Error("a term cut short was accepted")
		}
	})
}

func TestATermHasOneEncoding(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b := AppendTerm(nil, drawTerm(t, 3))
		b[rapid.IntRange(0, len(b)-1).Draw(t, "at")] = rapid.Byte().Draw(t, "byte")
		if term, err := DecodeTerm(b); err == nil {
			same(t, "bytes", AppendTerm(nil, term), b)
		}
	})
}

func TestMessagesRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		wantKind, wantName := MessageKind(rapid.IntRange(0, 2).Draw(t, "kind")), drawName(t)
		var wantTerm []byte
		if wantKind == ValueMessage {
			wantTerm = AppendTerm(nil, drawTerm(t, 2))
		} else {
			wantName.Reader = true
		}
		kind, name, term, err := ReadMessageHeader(append(AppendMessageHeader(nil, wantKind, wantName), wantTerm...))
		same(t, "error", err, nil)
		same(t, "kind", kind, wantKind)
		same(t, "name", name, wantName)
		same(t, "term", term, wantTerm)
	})
}

func signable(t Term) bool {
	ok := t.Kind != VariableNode && t.Constant.Kind != Bytes
	for _, arg := range t.Args {
		ok = ok && signable(arg)
	}
	return ok
}

func TestSignedTermsOpenOnlyIfAProgramCouldSignThem(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		term := drawTerm(t, 1)
		want := AppendTerm(nil, term)
		_, source, got, err := OpenSignedTerm(SignTerm(testKey, Hash{7}, want))
		same(t, "accepted", err == nil, signable(term))
		if err == nil {
			same(t, "term", got, want)
			same(t, "source", source, Hash{7})
		}
	})
}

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
					want.Constant = drawConstant(t)
				case functorOperand:
					want.Functor = rapid.String().Draw(t, "functor")
				default:
					*want.number(o) = anyClen.Draw(t, "number")
				}
			}
			got, rest, err := DecodeInstruction(append(AppendInstruction(nil, want), 0xFF))
			same(t, "error", err, nil)
			same(t, "instruction", got, want)
			same(t, "rest", rest, []byte{0xFF})
		}
	})
}

func TestBodiesRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := func() string { return rapid.String().Draw(t, "text") }
		number := func() int { return anyClen.Draw(t, "number") }
		want := Body{Name: text(), Types: text(), Code: []byte(anyBytes.Draw(t, "code"))}
		for range rapid.IntRange(0, 3).Draw(t, "entries") {
			want.Exports = append(want.Exports, Export{text(), number(), text()})
			want.Symbols = append(want.Symbols, Symbol{text(), number(), true, number(), number()}, Symbol{Name: text(), Arity: number()})
		}
		f, err := Decode(want.Sign(Hash{1}, testKey))
		if err != nil {
			t.Fatal(err)
		}
		same(t, "verdict", f.Verify(), nil)
		same(t, "body", f.Body, want)
	})
}

func TestDepthCostsNoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const depth = 1_000_000
	empty := AppendConstant(nil, Constant{})
	deep := append(bytes.Repeat(AppendStructure(nil, "f", 2), depth), bytes.Repeat(empty, depth+1)...)
	term, err := DecodeTerm(deep)
	must(t, err)
	if !bytes.Equal(AppendTerm(nil, term), deep) {
		t.Error("the term changed")
	}
}

func TestScannerRefusesAritiesThatTogetherExceedItsInput(t *testing.T) {
	s := NewScanner(bytes.Repeat(AppendStructure(nil, "f", 100), 100))
	total := 0
	for n := (Node{}); s.Next(&n) == nil; {
		total += n.Arity
	}
	if total > 200 || s.Done() {
		t.Errorf("400 bytes gave arities summing to %d; done: %v", total, s.Done())
	}
}

func TestStreamingAllocatesNothing(t *testing.T) {
	buffer := make([]byte, 0, 64)
	allocations := testing.AllocsPerRun(10, func() {
		b := AppendStructure(buffer, "pair", 2)
		b = AppendConstant(b, Constant{Kind: String, Text: "text"})
		b = AppendVariable(b, Name{Agent: "ann", Index: 300})
		s := NewScanner(append(b, 0xFF))
		var n Node
		for !s.Done() {
			must(t, s.Next(&n))
		}
		if n.Index != 300 || len(s.Rest()) != 1 || !errors.Is(s.Next(&n), io.EOF) {
			t.Error("the scanner did not stop after the term")
		}
	})
	same(t, "allocations", allocations, 0)
}

func TestListing(t *testing.T) {
	body := Body{Symbols: []Symbol{{Name: "p\x1b", Arity: 1, Compiled: true}}}
	for _, in := range []Instruction{
		{Op: OpClauseTry},
		{Op: OpHeadList},
		{Op: OpPush, Register: 10},
		{Op: OpUnifyStructure, Functor: "f", Arity: 1},
		{Op: OpUnifyVoid, Count: 1},
		{Op: OpPop, Register: 10},
		{Op: OpUnifyVariable, Register: 10},
		{Op: OpUnifyVariable},
		{Op: OpCommit},
		{Op: OpPutStructure, Functor: "g", Arity: 1},
		{Op: OpPutStructure, Functor: "h", Arity: 1, Slot: 11},
		{Op: OpSetVariable, Reader: true},
		{Op: OpRequeue, Arity: 1},
		{Op: OpNoMoreClauses},
	} {
		body.Code = AppendInstruction(body.Code, in)
	}
	body.Symbols[0].Length = len(body.Code)
	var listing strings.Builder
	must(t, body.Disassemble(&listing))
	same(t, "listing", listing.String(), `'p\u{1b}'/1:
     0  clause_try
     1    head_list 0
     3      push 10
     5      unify_structure f, 1
     9        unify_void 1
    11      pop 10
    13      unify_variable w, 10
    16      unify_variable w, 0
    19  commit
    20    put_structure g, 1, 0
    25      put_structure h, 1, 11
    30        set_variable r, 0
    33    requeue 'p\u{1b}'/1, 1
    36  no_more_clauses
`)
}
