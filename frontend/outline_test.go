package frontend

import (
	"os"
	"reflect"
	"testing"
)

func TestOutlineGivesWhatParseDoes(t *testing.T) {
	library, err := os.ReadFile("../linker/library.glp")
	if err != nil {
		t.Fatal(err)
	}
	const odd = `-mode(system).
imported procedure m#p(Integer).
T ::= a. T(X) ::= [X].
exported procedure(X) 'q r'(X, X?). 'q r'(X?, X) :- X? = a | true.
procedure late. p. p(a = b).
late :- p.
f(X) = X?. (a + b) := c. <(a, b).
procedure(a).`
	for _, text := range [][]byte{library, []byte(odd)} {
		file, faults := Parse("", text)
		if len(faults) > 0 {
			t.Fatal(faults)
		}
		outline, types := NewOutline("", text), 0
		for _, want := range file.Procedures {
			if parse := outline.Procedures[want.Key]; parse == nil || !reflect.DeepEqual(parse(), want) {
				t.Errorf("the procedure %s is missing or differs", want.Key)
			}
		}
		for _, item := range file.Items {
			if want, ok := item.(*TypeDef); ok {
				types++
				if parse := outline.Types[want.Key()]; parse == nil || !reflect.DeepEqual(parse(), want) {
					t.Errorf("the type %s is missing or differs", want.Key())
				}
			}
		}
		if len(outline.Procedures) != len(file.Procedures) || len(outline.Types) != types {
			t.Errorf("found %d procedures and %d types, want %d and %d", len(outline.Procedures), len(outline.Types), len(file.Procedures), types)
		}
	}
}
