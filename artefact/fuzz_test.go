package artefact

import (
	"bytes"
	"errors"
	"math"
	"testing"
)

func seedTerms() (terms [][]byte) {
	all := AppendStructure(nil, "f", 10)
	for _, c := range []Constant{
		{Kind: Nil}, {Kind: Integer, Int: math.MinInt64}, {Kind: Real, Real: -2.5}, {Kind: Boolean, Int: 1},
		{Kind: String, Text: "né"}, {Kind: Bytes, Text: string(make([]byte, 130))}, {Kind: Module, Text: "GLPW"},
	} {
		terms = append(terms, AppendConstant(nil, c))
	}
	terms = append(terms,
		AppendVariable(nil, Name{Agent: "p", Index: 200}),
		AppendVariable(nil, Name{Reader: true, Agent: "\xff", Index: 1 << 20}),
		bytes.Join([][]byte{AppendStructure(nil, ".", 2), terms[1], terms[0]}, nil))
	return append(terms, append(all, bytes.Join(terms, nil)...))
}

func wantRefusalOrNil(t *testing.T, err error) {
	t.Helper()
	if _, refusal := errors.AsType[*Error](err); err != nil && !refusal {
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
		term, err := DecodeTerm(data)
		wantRefusalOrNil(t, err)
		if _, scanErr := survey(data); (err == nil) != (scanErr == nil) {
			t.Fatalf("decoding gives %v, but scanning gives %v", err, scanErr)
		}
		if err != nil {
			return
		}
		if again := AppendTerm(nil, term); !bytes.Equal(again, data) {
			t.Fatalf("%x is encoded again as %x", data, again)
		}
		if _, err := DecodeTerm(data[:len(data)-1]); err == nil {
			t.Fatalf("%x is a term without its last byte too", data)
		}
	})
}

// FuzzMessage checks that a message has one encoding, and a whole term if and
// only if it is a value.
func FuzzMessage(f *testing.F) {
	for _, term := range seedTerms() {
		f.Add(append(AppendMessageHeader(nil, ValueMessage, Name{Agent: "q"}), term...))
	}
	for _, kind := range []MessageKind{RequestMessage, AcknowledgementMessage} {
		f.Add(AppendMessageHeader(nil, kind, Name{Reader: true, Agent: "p", Index: 300}))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		kind, name, encoded, err := ReadMessageHeader(data)
		if wantRefusalOrNil(t, err); err != nil {
			return
		}
		again := AppendMessageHeader(nil, kind, name)
		if kind == ValueMessage {
			term, err := DecodeTerm(encoded)
			must(t, err)
			again = AppendTerm(again, term)
		} else if !name.Reader || kind > AcknowledgementMessage {
			t.Fatalf("accepted a message of kind %d about %+v", kind, name)
		}
		if !bytes.Equal(again, data) {
			t.Fatalf("%x is encoded again as %x", data, again)
		}
	})
}
