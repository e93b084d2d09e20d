package module

import (
	"errors"
	"testing"

	"glpc/artefact"
	"glpc/internal/wire"
)

// declaring returns an artefact whose one export, p/2, has the given interface.
func declaring(types, declaration string) []byte {
	body := oneClause(2, "commit; proceed")
	body.Types, body.Exports[0].Declaration = types, declaration
	return body.Sign(testSource, testKey)
}

func TestInterfaceRule(t *testing.T) {
	_, err := Load(declaring("T ::= U.\nU ::= T.\n", "exported procedure p(T?, T)."), Expect{})
	wantRefusal(t, err, wire.RuleInterface, "only another name for itself")
	_, err = Load(declaring("", "exported procedure q(_?, _)."), Expect{})
	wantRefusal(t, err, wire.RuleInterface, "it declares q/2")
}

func TestTypesLeftToTheLibrary(t *testing.T) {
	var identities []string
	for _, types := range []string{"", "Stream(X) ::= [] ; [X | Stream(X)].\n"} {
		m, err := Load(declaring(types, "exported procedure p(Stream(Integer)?, Integer)."), Expect{})
		if err != nil {
			t.Fatal(err)
		}
		identity, _ := m.Interface().Identity("p", 2)
		identities = append(identities, identity)
	}
	if identities[0] == "" || identities[0] != identities[1] {
		t.Errorf("the identities are %q, want two alike", identities)
	}
}

func TestExpectedExports(t *testing.T) {
	data := declaring("", "exported procedure p(Stream(Number)?, Integer).")
	if _, err := Load(data, Expect{Exports: "Bit ::= 0 ; 1. procedure p(List(Bit)?, Constant)."}); err != nil {
		t.Error(err)
	}
	for exports, reason := range map[string]string{
		"procedure p(Stream(String)?, Integer).": "p/2: argument 1",
		"procedure p(Stream(Number)?, Real).":    "p/2: argument 2",
		"procedure q.":                           "q/0: it is not exported",
	} {
		_, err := Load(data, Expect{Exports: exports})
		wantRefusal(t, err, wire.RuleInterface, reason)
	}
	_, err := Load(data, Expect{Exports: "procedure p(Nonsense?, Integer)."})
	if _, refused := errors.AsType[*artefact.Error](err); err == nil || refused {
		t.Errorf("got %v, want an error that does not blame the artefact", err)
	}
}

func TestLibraryHasAnInterface(t *testing.T) {
	if _, ok := Library().Interface().Declared("merge", 3); !ok {
		t.Error("merge/3 has no declaration")
	}
}

func BenchmarkLibraryInterface(b *testing.B) {
	for b.Loop() {
		if _, err := parseInterface(Library().File(), nil); err != nil {
			b.Fatal(err)
		}
	}
}
