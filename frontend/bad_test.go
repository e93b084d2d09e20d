package frontend

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestBadItemsKeepTheirNames(t *testing.T) {
	file, _ := Parse("test.glp", []byte("p(a, [b, c]) :- !.\nT(X) ::= $.\nimported procedure m#q(a).\nprocedure r(A, b).\ns(a :- b.\ns(c).\n$."))
	type seen struct {
		Kind  badKind
		Name  string
		Arity int
	}
	var got []seen
	for _, item := range file.Items {
		if b, ok := item.(*Bad); ok {
			got = append(got, seen{b.kind, b.Name.Text, b.Arity})
		}
	}
	want := []seen{
		{badClause, "p", 2}, {badTypeDef, "T", 1}, {badImport, "q", 1},
		{badDeclaration, "r", 2}, {badClause, "s", -1}, {badUnknown, "", -1},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if len(file.Procedures) != 3 {
		t.Fatalf("got %d procedures, want p, r and s", len(file.Procedures))
	}
	for _, p := range file.Procedures {
		if !p.Broken {
			t.Errorf("%s is not marked broken", p.Key)
		}
	}
}
