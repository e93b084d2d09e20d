package artefact

import (
	"bytes"
	"crypto/ed25519"
	"encoding/hex"
	"encoding/json"
	"errors"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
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

func (j jsonTerm) term(t *testing.T) Term {
	constant := func(c Constant) Term { return Term{Kind: ConstantNode, Constant: c} }
	switch {
	case j.Nil:
		return constant(Constant{})
	case j.Integer != nil:
		return constant(Constant{Kind: Integer, Int: *j.Integer})
	case j.RealBits != nil:
		bits, err := strconv.ParseUint(*j.RealBits, 16, 64)
		must(t, err)
		return constant(Constant{Kind: Real, Real: math.Float64frombits(bits)})
	case j.String != nil:
		return constant(Constant{Kind: String, Text: *j.String})
	case j.Boolean != nil && *j.Boolean:
		return constant(Constant{Kind: Boolean, Int: 1})
	case j.Boolean != nil:
		return constant(Constant{Kind: Boolean})
	case j.Bytes != nil:
		return constant(Constant{Kind: Bytes, Text: string(*j.Bytes)})
	case j.Module != nil:
		return constant(Constant{Kind: Module, Text: string(*j.Module)})
	case j.Reader != nil:
		return Term{Kind: VariableNode, Name: Name{true, string(j.Reader.Agent), j.Reader.Index}}
	case j.Writer != nil:
		return Term{Kind: VariableNode, Name: Name{false, string(j.Writer.Agent), j.Writer.Index}}
	}
	s := Term{Kind: StructureNode, Functor: j.Functor}
	for _, arg := range j.Args {
		s.Args = append(s.Args, arg.term(t))
	}
	return s
}

type vector struct {
	Text, Kind, As, Reason string
	Value                  int
	Name, Term             *jsonTerm
	Hex, Body, Signature   hexBytes
	Source                 hexBytes `json:"source_identity"`
	Compiled               hexBytes `json:"compiled_identity"`
	SignedContent          hexBytes `json:"signed_content"`
}

// vectors returns the test key and the named groups of golden bytes.
func vectors(t *testing.T, groups ...string) (ed25519.PrivateKey, []vector) {
	t.Helper()
	data, err := os.ReadFile("../testdata/conformance/vectors.json")
	must(t, err)
	var file map[string]json.RawMessage
	must(t, json.Unmarshal(data, &file))
	var pair struct{ Seed, Public hexBytes }
	must(t, json.Unmarshal(file["key"], &pair))
	key := ed25519.NewKeyFromSeed(pair.Seed)
	same(t, "public key", PublicKeyOf(key), PublicKey(pair.Public))
	var all []vector
	for _, name := range groups {
		var group []vector
		must(t, json.Unmarshal(file[name], &group))
		if len(group) == 0 {
			t.Fatalf("no vectors under %s", name)
		}
		all = append(all, group...)
	}
	return key, all
}

func must(t testing.TB, err error) {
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

func same[T any](t reporter, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, realsByBits); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func decodeClen(b []byte) (int, error) {
	d := decoder{data: b}
	n := d.clen("a length")
	d.end("a length")
	return n, d.failure()
}

func TestClenVectors(t *testing.T) {
	_, all := vectors(t, "clen")
	for _, v := range all {
		same(t, v.Text, appendClen(nil, v.Value), v.Hex)
		n, err := decodeClen(v.Hex)
		must(t, err)
		same(t, v.Text, n, v.Value)
	}
}

func TestTermVectors(t *testing.T) {
	_, all := vectors(t, "constants", "variables", "terms", "adoption")
	for _, v := range all {
		want := v.Term.term(t)
		same(t, v.Text, AppendTerm(nil, want), v.Hex)
		got, err := DecodeTerm(v.Hex)
		must(t, err)
		same(t, v.Text, got, want)
	}
}

func TestMessageVectors(t *testing.T) {
	_, all := vectors(t, "messages", "cold_calls")
	for _, v := range all {
		wantKind := MessageKind(slices.Index([]string{"value", "request", "acknowledgement"}, v.Kind))
		wantName := v.Name.term(t).Name
		var wantTerm []byte
		if v.Term != nil {
			wantTerm = AppendTerm(nil, v.Term.term(t))
		}
		same(t, v.Text, append(AppendMessageHeader(nil, wantKind, wantName), wantTerm...), v.Hex)
		kind, name, term, err := ReadMessageHeader(v.Hex)
		must(t, err)
		same(t, v.Text, kind, wantKind)
		same(t, v.Text, name, wantName)
		same(t, v.Text, term, wantTerm)
	}
}

func TestSignedTermVectors(t *testing.T) {
	key, all := vectors(t, "signed_terms")
	for _, v := range all {
		want := AppendTerm(nil, v.Term.term(t))
		signed := SignTerm(key, Hash(v.Source), want)
		same(t, v.Text, signed, v.Hex)
		if !bytes.HasSuffix(signed, slices.Concat(v.Signature, v.SignedContent)) {
			t.Errorf("%s does not end with its signature and content", v.Text)
		}
		signer, source, term, err := OpenSignedTerm(v.Hex)
		must(t, err)
		same(t, "signer", signer, PublicKeyOf(key))
		same(t, "source", source, Hash(v.Source))
		same(t, "term", term, want)
	}
}

func TestArtefactVectors(t *testing.T) {
	key, all := vectors(t, "artefacts")
	tiny := Body{
		Name:    "tiny",
		Exports: []Export{{Name: "go"}},
		Symbols: []Symbol{{Name: "go", Compiled: true, Length: 4}},
		Code:    []byte{0x01, 0x04, 0x05, 0x03},
	}
	for _, v := range all {
		same(t, "body", tiny.encode(), v.Body)
		same(t, "artefact", tiny.Sign(Hash(v.Source), key), v.Hex)
		f, err := Decode(v.Hex)
		must(t, err)
		must(t, f.Verify())
		same(t, "decoded body", f.Body, tiny)
		same(t, "certificate", f.Certificate, Certificate{PublicKeyOf(key), Hash(v.Source), Hash(v.Compiled), Signature(v.Signature)})
		same(t, "signed content", f.Certificate.signedBytes(), v.SignedContent)
	}
}

func TestInstructionVectors(t *testing.T) {
	_, all := vectors(t, "instructions")
	seen := map[Opcode]bool{}
	for _, v := range all {
		in, rest, err := DecodeInstruction(v.Hex)
		must(t, err)
		same(t, v.Text+": bytes left", len(rest), 0)
		same(t, "text", in.String(), v.Text)
		same(t, v.Text, AppendInstruction(nil, in), v.Hex)
		seen[in.Op] = true
	}
	for op := range 256 {
		same(t, Opcode(op).String()+" is assigned", Opcode(op).assigned(), seen[Opcode(op)])
	}
}

func TestRefusedVectors(t *testing.T) {
	_, all := vectors(t, "refuse")
	for _, v := range all {
		var err error
		switch v.As {
		case "clen":
			_, err = decodeClen(v.Hex)
		case "term":
			_, err = DecodeTerm(v.Hex)
		case "message":
			_, _, _, err = ReadMessageHeader(v.Hex)
		case "instruction":
			_, _, err = DecodeInstruction(v.Hex)
		case "signed_term":
			_, _, _, err = OpenSignedTerm(v.Hex)
		}
		if _, ok := errors.AsType[*Error](err); !ok {
			t.Errorf("%s with %s: got %v, want a refusal", v.As, v.Reason, err)
		}
	}
}
