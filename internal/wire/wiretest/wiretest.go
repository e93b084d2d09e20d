// Package wiretest has what the tests of the byte formats share: the golden
// vectors, random constants and an exact comparison.
package wiretest

import (
	"crypto/ed25519"
	"encoding/hex"
	"encoding/json"
	"errors"
	"flag"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"glpc/internal/wire"
)

type hexBytes []byte

func (h *hexBytes) UnmarshalText(text []byte) (err error) {
	*h, err = hex.DecodeString(string(text))
	return err
}

type jsonName struct {
	Agent hexBytes
	Index int
}

type jsonTerm struct {
	Nil            bool
	Integer        *int64  `json:",string"`
	RealBits       *string `json:"real_bits"`
	String         *string
	Boolean        *bool
	Bytes, Module  *hexBytes
	Reader, Writer *jsonName
	Functor        string
	Args           []jsonTerm
}

// Decoded returns the term that j describes.
func (j jsonTerm) Decoded(t *testing.T) wire.Term {
	constant := func(c wire.Constant) wire.Term { return wire.Term{Kind: wire.ConstantNode, Constant: c} }
	switch {
	case j.Nil:
		return constant(wire.Constant{})
	case j.Integer != nil:
		return constant(wire.Constant{Kind: wire.Integer, Int: *j.Integer})
	case j.RealBits != nil:
		bits, err := strconv.ParseUint(*j.RealBits, 16, 64)
		Must(t, err)
		return constant(wire.Constant{Kind: wire.Real, Real: math.Float64frombits(bits)})
	case j.String != nil:
		return constant(wire.Constant{Kind: wire.String, Text: *j.String})
	case j.Boolean != nil && *j.Boolean:
		return constant(wire.Constant{Kind: wire.Boolean, Int: 1})
	case j.Boolean != nil:
		return constant(wire.Constant{Kind: wire.Boolean})
	case j.Bytes != nil:
		return constant(wire.Constant{Kind: wire.Bytes, Text: string(*j.Bytes)})
	case j.Module != nil:
		return constant(wire.Constant{Kind: wire.Module, Text: string(*j.Module)})
	case j.Reader != nil:
		return wire.Term{Kind: wire.VariableNode, Name: wire.Name{Reader: true, Agent: string(j.Reader.Agent), Index: j.Reader.Index}}
	case j.Writer != nil:
		return wire.Term{Kind: wire.VariableNode, Name: wire.Name{Agent: string(j.Writer.Agent), Index: j.Writer.Index}}
	}
	s := wire.Term{Kind: wire.StructureNode, Functor: j.Functor}
	for _, arg := range j.Args {
		s.Args = append(s.Args, arg.Decoded(t))
	}
	return s
}

// A Vector is one golden encoding, with what it means.
type Vector struct {
	Text, Kind, As, Reason string
	Value                  int
	Name, Term             *jsonTerm
	Hex, Body, Signature   hexBytes
	Source                 hexBytes `json:"source_identity"`
	Compiled               hexBytes `json:"compiled_identity"`
	SignedContent          hexBytes `json:"signed_content"`
}

// Vectors returns the test key and the named groups of golden bytes. The path top
// leads to the top of the repository.
func Vectors(t *testing.T, top string, groups ...string) (ed25519.PrivateKey, []Vector) {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(top, "testdata/conformance/vectors.json"))
	Must(t, err)
	var file map[string]json.RawMessage
	Must(t, json.Unmarshal(data, &file))
	var pair struct{ Seed, Public hexBytes }
	Must(t, json.Unmarshal(file["key"], &pair))
	key := ed25519.NewKeyFromSeed(pair.Seed)
	Same(t, "public key", hexBytes(key[ed25519.SeedSize:]), pair.Public)
	var all []Vector
	for _, name := range groups {
		var group []Vector
		Must(t, json.Unmarshal(file[name], &group))
		if len(group) == 0 {
			t.Fatalf("no vectors under %s", name)
		}
		all = append(all, group...)
	}
	return key, all
}

// Must ends the test if there is an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var realsByBits = cmp.Comparer(func(a, b float64) bool { return math.Float64bits(a) == math.Float64bits(b) })

type reporter interface {
	Helper()
	Errorf(format string, args ...any)
}

// Same reports any difference, comparing reals by their bits.
func Same[T any](t reporter, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, realsByBits); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// Generators of the primitive fields.
var (
	AnyClen  = rapid.IntRange(0, 1<<30-1)
	AnyBytes = rapid.Map(rapid.SliceOf(rapid.Byte()), func(b []byte) string { return string(b) })
)

// DrawConstant draws a constant of any kind.
func DrawConstant(t *rapid.T) wire.Constant {
	c := wire.Constant{Kind: wire.ConstantKind(rapid.IntRange(int(wire.Nil), int(wire.Module)).Draw(t, "kind"))}
	switch c.Kind {
	case wire.Nil:
	case wire.Integer:
		c.Int = rapid.Int64().Draw(t, "integer")
	case wire.Real:
		c.Real = math.Float64frombits(rapid.Uint64().Draw(t, "bits"))
	case wire.String:
		c.Text = rapid.String().Draw(t, "string")
	case wire.Boolean:
		c.Int = rapid.Int64Range(0, 1).Draw(t, "boolean")
	case wire.Bytes, wire.Module:
		c.Text = AnyBytes.Draw(t, "bytes")
	}
	return c
}

// Key is a signing key that is the same in every run.
var Key = ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))

// Main runs a package's tests with a fixed seed.
func Main(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}
