package module

import (
	"crypto/ed25519"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"

	"glpc/artefact"
	"glpc/internal/isa"
	"glpc/internal/wire"
)

var (
	testKey    = ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))
	testSource = artefact.Hash{1}
)

var mnemonics = func() map[string]byte {
	all := map[string]byte{"w": 0, "r": 1, "[]": 0}
	for op := range 256 {
		all[isa.Opcode(op).String()] = byte(op)
	}
	return all
}()

// assemble encodes words with no regard for sense, so that it can write what
// no compiler would. A word is a mnemonic, a polarity, [], a number, raw bytes
// after #, or else a functor.
func assemble(text string) (code []byte) {
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, ";", " ")) {
		if b, ok := mnemonics[word]; ok {
			code = append(code, b)
		} else if n, err := strconv.Atoi(word); err == nil {
			code = append(code, isa.AppendInstruction(nil, isa.Instruction{Op: isa.OpPush, Register: n})[1:]...)
		} else if raw, err := hex.DecodeString(word[1:]); err == nil && word[0] == '#' {
			code = append(code, raw...)
		} else {
			code = append(append(code, byte(len(word))), word...)
		}
	}
	return code
}

// program returns a body whose symbol 0 is the export p/arity with the given
// code. The codeless symbols follow, each given as name/arity.
func program(arity int, code []byte, codeless ...string) *artefact.Body {
	b := &artefact.Body{
		Name:    "test",
		Exports: []artefact.Export{{Name: "p", Arity: arity}},
		Symbols: []artefact.Symbol{{Name: "p", Arity: arity, Compiled: true, Length: len(code)}},
		Code:    code,
	}
	for _, s := range codeless {
		b.Symbols = append(b.Symbols, artefact.Symbol{Name: s[:len(s)-2], Arity: int(s[len(s)-1] - '0')})
	}
	return b
}

// oneClause is program for a procedure of one clause.
func oneClause(arity int, clause string, codeless ...string) *artefact.Body {
	return program(arity, assemble("clause_try; "+clause+"; no_more_clauses"), codeless...)
}

func load(b *artefact.Body) (*Module, error) { return Load(b.Sign(testSource, testKey), Expect{}) }

// certificateSize is that of a key, two hashes and a signature, with two lengths.
const certificateSize = 1 + 32 + 32 + 32 + 1 + 64

// signBytes gives any bytes at all a valid certificate.
func signBytes(body []byte) []byte {
	compiled := sha256.Sum256(body)
	ids := wire.AppendStructure(nil, "ids", 2)
	for _, h := range []artefact.Hash{testSource, compiled} {
		ids = wire.AppendConstant(ids, wire.Constant{Kind: wire.Bytes, Text: string(h[:])})
	}
	signer := artefact.PublicKeyOf(testKey)
	return slices.Concat(body, []byte{32}, signer[:], testSource[:], compiled[:], []byte{64}, ed25519.Sign(testKey, ids))
}

func wantRefusal(t *testing.T, err error, rule artefact.Rule, reason string) {
	t.Helper()
	refusal, ok := errors.AsType[*artefact.Error](err)
	if !ok {
		t.Errorf("got %v, want a refusal under %s that says %q", err, rule, reason)
	} else if refusal.Rule != rule || !strings.Contains(refusal.Reason, reason) {
		t.Errorf("got %s: %v\nwant %s: ...%s...", refusal.Rule, err, rule, reason)
	}
}
