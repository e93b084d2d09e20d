package artefact

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"glpc/internal/isa"
	"glpc/internal/wire/wiretest"
)

func TestMain(m *testing.M) { wiretest.Main(m) }

func TestBodiesRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := func() string { return rapid.String().Draw(t, "text") }
		number := func() int { return wiretest.AnyClen.Draw(t, "number") }
		want := Body{Name: text(), Types: text(), Code: []byte(wiretest.AnyBytes.Draw(t, "code"))}
		for range rapid.IntRange(0, 3).Draw(t, "entries") {
			want.Exports = append(want.Exports, Export{text(), number(), text()})
			want.Symbols = append(want.Symbols,
				Symbol{Name: text(), Arity: number(), Compiled: true, Offset: number(), Length: number()},
				Symbol{Name: text(), Arity: number()})
		}
		f, err := Decode(want.Sign(Hash{1}, wiretest.Key))
		if err != nil {
			t.Fatal(err)
		}
		wiretest.Same(t, "verdict", f.Verify(), nil)
		wiretest.Same(t, "body", f.Body, want)
	})
}

func TestListing(t *testing.T) {
	body := Body{Symbols: []Symbol{{Name: "p\x1b", Arity: 1, Compiled: true}}}
	for _, in := range []isa.Instruction{
		{Op: isa.OpClauseTry},
		{Op: isa.OpHeadList},
		{Op: isa.OpPush, Register: 10},
		{Op: isa.OpUnifyStructure, Functor: "f", Arity: 1},
		{Op: isa.OpUnifyVoid, Count: 1},
		{Op: isa.OpPop, Register: 10},
		{Op: isa.OpUnifyVariable, Register: 10},
		{Op: isa.OpUnifyVariable},
		{Op: isa.OpCommit},
		{Op: isa.OpPutStructure, Functor: "g", Arity: 1},
		{Op: isa.OpPutStructure, Functor: "h", Arity: 1, Slot: 11},
		{Op: isa.OpSetVariable, Reader: true},
		{Op: isa.OpRequeue, Arity: 1},
		{Op: isa.OpNoMoreClauses},
	} {
		body.Code = isa.AppendInstruction(body.Code, in)
	}
	body.Symbols[0].Length = len(body.Code)
	var listing strings.Builder
	wiretest.Must(t, body.Disassemble(&listing))
	wiretest.Same(t, "listing", listing.String(), `'p\u{1b}'/1:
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

func TestArtefactVectors(t *testing.T) {
	key, all := wiretest.Vectors(t, "..", "artefacts")
	tiny := Body{
		Name:    "tiny",
		Exports: []Export{{Name: "go"}},
		Symbols: []Symbol{{Name: "go", Compiled: true, Length: 4}},
		Code:    []byte{0x01, 0x04, 0x05, 0x03},
	}
	for _, v := range all {
		wiretest.Same(t, "body", tiny.encode(), v.Body)
		wiretest.Same(t, "artefact", tiny.Sign(Hash(v.Source), key), v.Hex)
		f, err := Decode(v.Hex)
		wiretest.Must(t, err)
		wiretest.Must(t, f.Verify())
		wiretest.Same(t, "decoded body", f.Body, tiny)
		wiretest.Same(t, "certificate", f.Certificate, Certificate{PublicKeyOf(key), Hash(v.Source), Hash(v.Compiled), Signature(v.Signature)})
		wiretest.Same(t, "signed content", f.Certificate.signedBytes(), v.SignedContent)
	}
}
