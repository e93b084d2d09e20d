package wire_test

import (
	"bytes"
	"errors"
	"io"
	"runtime/debug"
	"testing"

	"pgregory.net/rapid"

	"glpc/internal/wire"
	"glpc/internal/wire/wiretest"
)

func TestMain(m *testing.M) { wiretest.Main(m) }

func drawName(t *rapid.T) wire.Name {
	return wire.Name{Reader: rapid.Bool().Draw(t, "reader"), Agent: wiretest.AnyBytes.Draw(t, "agent"), Index: wiretest.AnyClen.Draw(t, "index")}
}

func drawTerm(t *rapid.T, depth int) wire.Term {
	switch rapid.IntRange(0, min(1+depth, 3)).Draw(t, "form") {
	case 0:
		return wire.Term{Kind: wire.ConstantNode, Constant: wiretest.DrawConstant(t)}
	case 1:
		return wire.Term{Kind: wire.VariableNode, Name: drawName(t)}
	}
	s := wire.Term{Kind: wire.StructureNode, Functor: rapid.String().Draw(t, "functor")}
	for range rapid.IntRange(1, 4).Draw(t, "arity") {
		s.Args = append(s.Args, drawTerm(t, depth-1))
	}
	return s
}

func TestTermsRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := drawTerm(t, 4)
		b := wire.AppendTerm(nil, want)
		got, err := wire.DecodeTerm(b)
		wiretest.Same(t, "error", err, nil)
		wiretest.Same(t, "term", got, want)
		if _, err := wire.DecodeTerm(b[:rapid.IntRange(0, len(b)-1).Draw(t, "cut")]); err == nil {
			t.Error("a term cut short was accepted")
		}
	})
}

func TestATermHasOneEncoding(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b := wire.AppendTerm(nil, drawTerm(t, 3))
		b[rapid.IntRange(0, len(b)-1).Draw(t, "at")] = rapid.Byte().Draw(t, "byte")
		if term, err := wire.DecodeTerm(b); err == nil {
			wiretest.Same(t, "bytes", wire.AppendTerm(nil, term), b)
		}
	})
}

func TestMessagesRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		wantKind, wantName := wire.MessageKind(rapid.IntRange(0, 2).Draw(t, "kind")), drawName(t)
		var wantTerm []byte
		if wantKind == wire.ValueMessage {
			wantTerm = wire.AppendTerm(nil, drawTerm(t, 2))
		} else {
			wantName.Reader = true
		}
		kind, name, term, err := wire.ReadMessageHeader(append(wire.AppendMessageHeader(nil, wantKind, wantName), wantTerm...))
		wiretest.Same(t, "error", err, nil)
		wiretest.Same(t, "kind", kind, wantKind)
		wiretest.Same(t, "name", name, wantName)
		wiretest.Same(t, "term", term, wantTerm)
	})
}

func signable(t wire.Term) bool {
	ok := t.Kind != wire.VariableNode && t.Constant.Kind != wire.Bytes
	for _, arg := range t.Args {
		ok = ok && signable(arg)
	}
	return ok
}

func TestSignedTermsOpenOnlyIfAProgramCouldSignThem(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		term := drawTerm(t, 1)
		want := wire.AppendTerm(nil, term)
		_, source, got, err := wire.OpenSignedTerm(wire.SignTerm(wiretest.Key, [32]byte{7}, want))
		wiretest.Same(t, "accepted", err == nil, signable(term))
		if err == nil {
			wiretest.Same(t, "term", got, want)
			wiretest.Same(t, "source", source, [32]byte{7})
		}
	})
}

func TestDepthCostsNoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const depth = 1_000_000
	empty := wire.AppendConstant(nil, wire.Constant{})
	deep := append(bytes.Repeat(wire.AppendStructure(nil, "f", 2), depth), bytes.Repeat(empty, depth+1)...)
	term, err := wire.DecodeTerm(deep)
	wiretest.Must(t, err)
	if !bytes.Equal(wire.AppendTerm(nil, term), deep) {
		t.Error("the term changed")
	}
}

func TestScannerRefusesAritiesThatTogetherExceedItsInput(t *testing.T) {
	s := wire.NewScanner(bytes.Repeat(wire.AppendStructure(nil, "f", 100), 100))
	total := 0
	for n := (wire.Node{}); s.Next(&n) == nil; {
		total += n.Arity
	}
	if total > 200 || s.Done() {
		t.Errorf("400 bytes gave arities summing to %d; done: %v", total, s.Done())
	}
}

func TestStreamingAllocatesNothing(t *testing.T) {
	buffer := make([]byte, 0, 64)
	allocations := testing.AllocsPerRun(10, func() {
		b := wire.AppendStructure(buffer, "pair", 2)
		b = wire.AppendConstant(b, wire.Constant{Kind: wire.String, Text: "text"})
		b = wire.AppendVariable(b, wire.Name{Agent: "ann", Index: 300})
		s := wire.NewScanner(append(b, 0xFF))
		var n wire.Node
		for !s.Done() {
			wiretest.Must(t, s.Next(&n))
		}
		if n.Index != 300 || len(s.Rest()) != 1 || !errors.Is(s.Next(&n), io.EOF) {
			t.Error("the scanner did not stop after the term")
		}
	})
	wiretest.Same(t, "allocations", allocations, 0)
}
