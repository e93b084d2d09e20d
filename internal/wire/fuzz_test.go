package wire_test

import (
	"bytes"
	"errors"
	"math"
	"testing"

	"glpc/internal/wire"
	"glpc/internal/wire/wiretest"
)

func seedTerms() (terms [][]byte) {
	all := wire.AppendStructure(nil, "f", 10)
	for _, c := range []wire.Constant{
		{Kind: wire.Nil}, {Kind: wire.Integer, Int: math.MinInt64}, {Kind: wire.Real, Real: -2.5}, {Kind: wire.Boolean, Int: 1},
		{Kind: wire.String, Text: "né"}, {Kind: wire.Bytes, Text: string(make([]byte, 130))}, {Kind: wire.Module, Text: "GLPW"},
	} {
		terms = append(terms, wire.AppendConstant(nil, c))
	}
	terms = append(terms,
		wire.AppendVariable(nil, wire.Name{Agent: "p", Index: 200}),
		wire.AppendVariable(nil, wire.Name{Reader: true, Agent: "\xff", Index: 1 << 20}),
		bytes.Join([][]byte{wire.AppendStructure(nil, ".", 2), terms[1], terms[0]}, nil))
	return append(terms, append(all, bytes.Join(terms, nil)...))
}

func wantRefusalOrNil(t *testing.T, err error) {
	t.Helper()
	if _, refusal := errors.AsType[*wire.Error](err); err != nil && !refusal {
		t.Fatalf("%v is not a refusal", err)
	}
}

// FuzzTerm checks that the two decoders accept the same bytes, and that those
// are the one encoding of their term.
func FuzzTerm(f *testing.F) {
	for _, term := range seedTerms() {
		f.Add(term)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		term, err := wire.DecodeTerm(data)
		wantRefusalOrNil(t, err)
		if _, scanErr := wire.Survey(data); (err == nil) != (scanErr == nil) {
			t.Fatalf("decoding gives %v, but scanning gives %v", err, scanErr)
		}
		if err != nil {
			return
		}
		if again := wire.AppendTerm(nil, term); !bytes.Equal(again, data) {
			t.Fatalf("%x is encoded again as %x", data, again)
		}
		if _, err := wire.DecodeTerm(data[:len(data)-1]); err == nil {
			t.Fatalf("%x is a term without its last byte too", data)
		}
	})
}

// FuzzMessage checks that a message has one encoding, and a whole term if and
// only if it is a value.
func FuzzMessage(f *testing.F) {
	for _, term := range seedTerms() {
		f.Add(append(wire.AppendMessageHeader(nil, wire.ValueMessage, wire.Name{Agent: "q"}), term...))
	}
	for _, kind := range []wire.MessageKind{wire.RequestMessage, wire.AcknowledgementMessage} {
		f.Add(wire.AppendMessageHeader(nil, kind, wire.Name{Reader: true, Agent: "p", Index: 300}))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		kind, name, encoded, err := wire.ReadMessageHeader(data)
		if wantRefusalOrNil(t, err); err != nil {
			return
		}
		again := wire.AppendMessageHeader(nil, kind, name)
		if kind == wire.ValueMessage {
			term, err := wire.DecodeTerm(encoded)
			wiretest.Must(t, err)
			again = wire.AppendTerm(again, term)
		} else if !name.Reader || kind > wire.AcknowledgementMessage {
			t.Fatalf("accepted a message of kind %d about %+v", kind, name)
		}
		if !bytes.Equal(again, data) {
			t.Fatalf("%x is encoded again as %x", data, again)
		}
	})
}
