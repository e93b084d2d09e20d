package query

import (
	"runtime/debug"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"glpc/frontend"
	"glpc/internal/isa"
	"glpc/internal/wire"
)

func compileText(t *testing.T, text string) isa.Query {
	t.Helper()
	q, diagnostics := frontend.ParseQuery("goal", text)
	if err := diagnostics.Err(); err != nil {
		t.Fatal(err)
	}
	return Compile(q)
}

func TestCompile(t *testing.T) {
	reader := func(v int) isa.Pattern { return isa.Pattern{Kind: isa.ReaderPattern, Var: v} }
	writer := func(v int) isa.Pattern { return isa.Pattern{Kind: isa.WriterPattern, Var: v} }
	structure := func(functor string, args ...isa.Pattern) isa.Pattern {
		return isa.Pattern{Kind: isa.StructurePattern, Functor: functor, Args: args}
	}
	one := constant(wire.Constant{Kind: wire.Integer, Int: 1})
	want := isa.Query{
		Vars: 5,
		Goals: []isa.Call{
			{Name: "p", Callee: isa.Codeless, Args: []isa.Pattern{reader(0), structure(".", writer(1), reader(2)), writer(3)}},
			{Name: ":=", Callee: isa.Codeless, Args: []isa.Pattern{writer(0), structure("+", reader(4), one)}},
		},
		Answers: []isa.QueryVar{{Name: "M", Var: 0}, {Name: "L", Var: 1}},
		Names:   []string{"M", "L", "T", "", ""},
	}
	if diff := cmp.Diff(want, compileText(t, "p(M?, [L | T?], _X), true, M := _X? + 1")); diff != "" {
		t.Error(diff)
	}
}

func TestLongListsCostNoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const elements = 500_000
	n := 0
	for list := compileText(t, "p(["+strings.Repeat("a,", elements-1)+"a])").Goals[0].Args[0]; list.IsCell(); list = list.Args[1] {
		n++
	}
	if n != elements {
		t.Errorf("got %d elements, want %d", n, elements)
	}
}
