package module

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"glpc/artefact"
	"glpc/internal/isa"
)

const samples = "../../../testdata/conformance/artefacts"

var validSamples = map[string]struct {
	name  string
	arity int
}{
	"append.glpw":     {"append", 3},
	"merge.glpw":      {"weave", 3},
	"nested.glpw":     {"route", 2},
	"arithmetic.glpw": {"area", 2},
}

func sample(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(samples, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestValidSamplesLoad(t *testing.T) {
	for file, entry := range validSamples {
		data := sample(t, file)
		m, err := Load(data, Expect{})
		if err != nil {
			t.Errorf("%s: %v", file, err)
			continue
		}
		if i, ok := m.Export(entry.name, entry.arity); !ok || m.Procedures()[i].Name != entry.name {
			t.Errorf("%s: the export %v is not found", file, entry)
		}
		if _, ok := m.Export("reduce", 2); ok {
			t.Errorf("%s: reduce/2 can be called from outside", file)
		}
		if clear(data); !bytes.Equal(m.Bytes(), sample(t, file)) {
			t.Errorf("%s: the module shares its caller's bytes", file)
		}
	}
}

func TestMalformedSamplesAreRefusedUnderTheirRule(t *testing.T) {
	row := regexp.MustCompile("(?m)^\\| `(bad-.+?)` \\| `.+?` \\| (\\w+) \\|")
	rows := row.FindAllStringSubmatch(string(sample(t, "index.md")), -1)
	if files, _ := filepath.Glob(filepath.Join(samples, "bad-*")); len(rows) == 0 || len(rows) != len(files) {
		t.Fatalf("the index has %d rows for %d files", len(rows), len(files))
	}
	for _, row := range rows {
		t.Run(row[1], func(t *testing.T) {
			_, err := Load(sample(t, row[1]), Expect{})
			t.Log(err)
			wantRefusal(t, err, artefact.Rule(row[2]), "")
		})
	}
}

// loadSigned signs any body and loads it. What is accepted must keep every
// promise that the engine relies on. The module is nil if it is refused.
func loadSigned(t *testing.T, body []byte) *Module {
	m, err := Load(signBytes(body), Expect{})
	if err != nil {
		if _, ok := errors.AsType[*artefact.Error](err); !ok {
			t.Fatalf("%x: %v is not a refusal", body, err)
		}
		return nil
	}
	if err := m.File().Body.Disassemble(io.Discard); err != nil {
		t.Fatalf("%x: %v", body, err)
	}
	for _, p := range m.Procedures() {
		for _, c := range p.Clauses {
			next := 0
			sound := len(c.Head) == p.Arity && numberedInOrder(c.Head, &next)
			for _, call := range slices.Concat(c.Guards, c.Body) {
				sound = sound && numberedInOrder(call.Args, &next) &&
					(call.Callee == isa.Codeless || m.Procedures()[call.Callee].Arity == len(call.Args))
			}
			if !sound || next != c.Vars {
				t.Fatalf("%x: accepted the clause %+v", body, c)
			}
		}
	}
	return m
}

func numberedInOrder(patterns []isa.Pattern, next *int) bool {
	for _, p := range patterns {
		if p.Kind == isa.WriterPattern || p.Kind == isa.ReaderPattern {
			if p.Var > *next {
				return false
			}
			*next = max(*next, p.Var+1)
		}
		if (p.Kind == isa.StructurePattern) != (len(p.Args) > 0) || !numberedInOrder(p.Args, next) {
			return false
		}
	}
	return true
}

func sampleBody(t testing.TB, name string) []byte {
	data := sample(t, name)
	return data[:len(data)-certificateSize]
}

func TestMutatedSamplesAreRefusedOrSound(t *testing.T) {
	const tries = 1000
	for file := range validSamples {
		random := rand.New(rand.NewPCG(1, 2))
		original, accepted := sampleBody(t, file), 0
		for range tries {
			body := bytes.Clone(original)
			for range 1 + random.IntN(3) {
				// Half of the new bytes come from the body, so as to be plausible.
				b := [...]byte{byte(random.Uint32()), body[random.IntN(len(body))]}[random.IntN(2)]
				body[random.IntN(len(body))] = b
			}
			if loadSigned(t, body) != nil {
				accepted++
			}
		}
		if accepted == 0 || accepted == tries {
			t.Errorf("%s: %d of %d mutants were accepted, so one outcome went untested", file, accepted, tries)
		}
	}
}

func BenchmarkLoadLibrary(b *testing.B) {
	for b.Loop() {
		if _, err := loadLibrary(libraryArtefact); err != nil {
			b.Fatal(err)
		}
	}
}
