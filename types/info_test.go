package types_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"glpc/frontend"
	"glpc/types"
)

// alone describes a file that has no scope but its own.
func alone(t *testing.T, text string) *types.Module {
	t.Helper()
	file, faults := frontend.Parse("main.glp", []byte(text))
	if len(faults) > 0 {
		t.Fatal(faults)
	}
	m := &types.Module{File: file}
	m.Type = func(key frontend.Key) (*frontend.TypeDef, *types.Module) {
		for _, item := range file.Items {
			if def, ok := item.(*frontend.TypeDef); ok && def.Key() == key {
				return def, m
			}
		}
		return nil, nil
	}
	find := func(key frontend.Key) *frontend.Procedure {
		for _, p := range file.Procedures {
			if p.Key == key {
				return p
			}
		}
		return nil
	}
	m.Callee = func(g *frontend.Goal) types.Callee {
		return types.Callee{Target: types.Procedure{Syntax: find(g.Key()), Module: m}}
	}
	m.Unfolded = func(c *frontend.Clause) *frontend.Clause {
		unfolded, _ := frontend.Unfold(file.Source, c, func(key frontend.Key) frontend.Meaning {
			if builtin := frontend.Builtins(key); builtin.Kind != frontend.Undefined {
				return builtin
			}
			return frontend.Meaning{Kind: frontend.Defined, Procedure: find(key)}
		})
		return unfolded
	}
	return m
}

func TestInfo(t *testing.T) {
	m := alone(t, `
Field ::= Integer ; String.
Ask ::= ask(Field, Integer?).
procedure integer(Integer?).
procedure(T) id(T?, T).
id(X, X?).
procedure serve(Ask?).
serve(ask(F, R?)) :- integer(F?) | id(F?, R).
serve(ask(_, R?)) :- id(0, N) | id(N?, R).
untyped(U, U?).
`)
	var info types.Info
	if faults := types.NewChecker(types.Options{Info: &info}).CheckModule(m, m.File.Procedures); len(faults) > 0 {
		t.Fatal(faults)
	}
	var got []string
	for _, p := range m.File.Procedures {
		for _, c := range p.Clauses {
			var parts []string
			c.Walk(func(term *frontend.Term) bool {
				if o, ok := info.Occurrences[term]; ok {
					parts = append(parts, fmt.Sprintf("%s:%s%s", term, o.Type, map[bool]string{true: "?"}[o.Consumed]))
				}
				return true
			})
			got = append(got, strings.Join(parts, " "))
		}
	}
	want := []string{
		"X:T? X?:T",
		"F:Integer? R?:Integer F?:Integer? F?:Integer? R:Integer",
		"_:Field? R?:Integer N:_ N?:_? R:Integer",
		"",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestCheckModuleLooksOnlyAtWhatItIsGiven(t *testing.T) {
	m := alone(t, "procedure p(Integer).\np(N?) :- q(N).\nprocedure q(Integer).\nq(wrong).")
	unfolded := m.Unfolded
	m.Unfolded = func(c *frontend.Clause) *frontend.Clause {
		if c.Head.Name.Text != "p" {
			t.Errorf("the checker read %s", c)
		}
		return unfolded(c)
	}
	if faults := types.NewChecker(types.Options{}).CheckModule(m, m.File.Procedures[:1]); len(faults) > 0 {
		t.Error(faults)
	}
}

func TestCheckQuery(t *testing.T) {
	parse := func(exports ...types.Export) *types.Interface {
		in, err := types.ParseInterface("Exp ::= Integer ; Real ; /(Exp, Exp) ; +(Exp, Exp).\nNumber ::= Integer ; Real.\n", exports, nil)
		if err != nil {
			t.Fatal(err)
		}
		return in
	}
	program := parse(
		types.Export{Key: frontend.Key{Name: "inc", Arity: 2}, Declaration: "exported procedure inc(Integer?, Integer)."},
		types.Export{Key: frontend.Key{Name: "id", Arity: 2}, Declaration: "exported procedure(X) id(X?, X)."},
		types.Export{Key: frontend.Key{Name: "loose", Arity: 2}})
	library := parse(types.Export{Key: frontend.Key{Name: ":=", Arity: 2}, Declaration: "exported procedure ':='(Number, Exp?)."})
	for _, c := range []struct {
		query, code string
		repeatable  bool
	}{
		{"inc(_?, X)", "", true},
		{"X := 1 + 2, inc(X?, _)", "", true},
		{"X := 1 / 2, inc(X?, _)", "type/pair", true},
		{"inc(X, _)", "type/mode", true},
		{"inc(1, Y), id(Y?, X), inc(X?, _)", "", true},
		{"id(a, X)", "", false},
		{"id(a, X), inc(X?, _)", "type/instantiation", true},
		{"X := a + 1, loose(X?, X?)", "", true},
		{"loose(X?, X?)", "", false},
	} {
		q, _ := frontend.ParseQuery("<goal>", c.query)
		repeatable, faults := types.CheckQuery(q, program, func() *types.Interface { return library })
		code := ""
		for _, d := range faults {
			code += d.Code
		}
		if code != c.code || repeatable["X"] != c.repeatable {
			t.Errorf("%s: X repeatable is %v, and the faults are:\n%s", c.query, repeatable["X"], faults.Render(false))
		}
	}
}
