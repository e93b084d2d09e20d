package wire_test

import (
	"bytes"
	"crypto/ed25519"
	"errors"
	"slices"
	"testing"

	"glpc/internal/wire"
	"glpc/internal/wire/wiretest"
)

func decodeClen(b []byte) (int, error) {
	d := wire.NewDecoder(b)
	n := d.Clen("a length")
	d.End("a length")
	return n, d.Err()
}

func TestClenVectors(t *testing.T) {
	_, all := wiretest.Vectors(t, "../..", "clen")
	for _, v := range all {
		wiretest.Same(t, v.Text, wire.AppendClen(nil, v.Value), v.Hex)
		n, err := decodeClen(v.Hex)
		wiretest.Must(t, err)
		wiretest.Same(t, v.Text, n, v.Value)
	}
}

func TestTermVectors(t *testing.T) {
	_, all := wiretest.Vectors(t, "../..", "constants", "variables", "terms", "adoption")
	for _, v := range all {
		want := v.Term.Decoded(t)
		wiretest.Same(t, v.Text, wire.AppendTerm(nil, want), v.Hex)
		got, err := wire.DecodeTerm(v.Hex)
		wiretest.Must(t, err)
		wiretest.Same(t, v.Text, got, want)
	}
}

func TestMessageVectors(t *testing.T) {
	_, all := wiretest.Vectors(t, "../..", "messages", "cold_calls")
	for _, v := range all {
		wantKind := wire.MessageKind(slices.Index([]string{"value", "request", "acknowledgement"}, v.Kind))
		wantName := v.Name.Decoded(t).Name
		var wantTerm []byte
		if v.Term != nil {
			wantTerm = wire.AppendTerm(nil, v.Term.Decoded(t))
		}
		wiretest.Same(t, v.Text, append(wire.AppendMessageHeader(nil, wantKind, wantName), wantTerm...), v.Hex)
		kind, name, term, err := wire.ReadMessageHeader(v.Hex)
		wiretest.Must(t, err)
		wiretest.Same(t, v.Text, kind, wantKind)
		wiretest.Same(t, v.Text, name, wantName)
		wiretest.Same(t, v.Text, term, wantTerm)
	}
}

func TestSignedTermVectors(t *testing.T) {
	key, all := wiretest.Vectors(t, "../..", "signed_terms")
	for _, v := range all {
		want := wire.AppendTerm(nil, v.Term.Decoded(t))
		signed := wire.SignTerm(key, [32]byte(v.Source), want)
		wiretest.Same(t, v.Text, signed, v.Hex)
		if !bytes.HasSuffix(signed, slices.Concat(v.Signature, v.SignedContent)) {
			t.Errorf("%s does not end with its signature and content", v.Text)
		}
		signer, source, term, err := wire.OpenSignedTerm(v.Hex)
		wiretest.Must(t, err)
		wiretest.Same(t, "signer", signer, [32]byte(key.Public().(ed25519.PublicKey)))
		wiretest.Same(t, "source", source, [32]byte(v.Source))
		wiretest.Same(t, "term", term, want)
	}
}

func TestRefusedVectors(t *testing.T) {
	_, all := wiretest.Vectors(t, "../..", "refuse")
	for _, v := range all {
		var err error
		switch v.As {
		case "clen":
			_, err = decodeClen(v.Hex)
		case "term":
			_, err = wire.DecodeTerm(v.Hex)
		case "message":
			_, _, _, err = wire.ReadMessageHeader(v.Hex)
		case "instruction":
			continue // package isa tests these
		case "signed_term":
			_, _, _, err = wire.OpenSignedTerm(v.Hex)
		}
		if _, ok := errors.AsType[*wire.Error](err); !ok {
			t.Errorf("%s with %s: got %v, want a refusal", v.As, v.Reason, err)
		}
	}
}
