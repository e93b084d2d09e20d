package codegen_test

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"glpc/artefact"
	"glpc/internal/builtin"
	"glpc/internal/isa"
	"glpc/internal/spelling"
	"glpc/internal/wire"
)

func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func writer(v int) isa.Pattern { return isa.Pattern{Kind: isa.WriterPattern, Var: v} }
func reader(v int) isa.Pattern { return isa.Pattern{Kind: isa.ReaderPattern, Var: v} }

func integer(n int64) isa.Pattern {
	return isa.Pattern{Constant: wire.Constant{Kind: wire.Integer, Int: n}}
}

func structure(functor string, args ...isa.Pattern) isa.Pattern {
	return isa.Pattern{Kind: isa.StructurePattern, Functor: functor, Args: args}
}

// A clauseMaker draws a clause and its source text together.
type clauseMaker struct {
	*rapid.T
	pairs   int
	named   []int
	written map[int]bool
}

func (m *clauseMaker) upTo(n int) int { return rapid.IntRange(0, n).Draw(m.T, "choice") }

func (m *clauseMaker) variable() (isa.Pattern, string) {
	if m.upTo(5) == 0 {
		m.pairs++
		return writer(m.pairs - 1), "_"
	}
	i := m.upTo(len(m.named))
	if i == len(m.named) {
		m.named = append(m.named, m.pairs)
		m.pairs++
	}
	v := m.named[i]
	if m.written[v] || m.upTo(1) == 0 {
		return reader(v), fmt.Sprintf("V%d?", v)
	}
	m.written[v] = true
	return writer(v), fmt.Sprintf("V%d", v)
}

func (m *clauseMaker) term(depth int) (isa.Pattern, string) {
	switch m.upTo(min(6+3*depth, 9)) {
	case 0, 1, 2:
		return m.variable()
	case 3:
		return isa.Pattern{}, "[]"
	case 4:
		n := rapid.Int64().Draw(m.T, "integer")
		return integer(n), fmt.Sprint(n)
	case 5:
		x := rapid.Float64().Draw(m.T, "real")
		return isa.Pattern{Constant: wire.Constant{Kind: wire.Real, Real: x}}, spelling.Real(x)
	case 6:
		s := rapid.SampledFrom([]string{"a", "nil", "[]", "", "V0", "é"}).Draw(m.T, "string")
		return isa.Pattern{Constant: wire.Constant{Kind: wire.String, Text: s}}, spelling.Quote(s)
	case 7:
		functor := rapid.SampledFrom([]string{"f", ".", "+"}).Draw(m.T, "functor")
		args, text := m.terms(1+m.upTo(2), depth-1)
		return structure(functor, args...), spelling.Quote(functor) + "(" + text + ")"
	}
	elements, text := m.terms(1+m.upTo(2), depth-1)
	var list isa.Pattern
	if m.upTo(1) == 0 {
		var tail string
		list, tail = m.term(depth - 1)
		text += " | " + tail
	}
	for i := len(elements) - 1; i >= 0; i-- {
		list = structure(".", elements[i], list)
	}
	return list, "[" + text + "]"
}

func (m *clauseMaker) terms(n, depth int) (patterns []isa.Pattern, text string) {
	texts := make([]string, n)
	for i := range texts {
		var p isa.Pattern
		p, texts[i] = m.term(depth)
		patterns = append(patterns, p)
	}
	return patterns, strings.Join(texts, ", ")
}

func (m *clauseMaker) call(name string, arity, callee int) (isa.Call, string) {
	args, text := m.terms(arity, m.upTo(2))
	return isa.Call{Name: name, Callee: callee, Args: args}, spelling.Quote(name) + "(" + text + ")"
}

func drawClause(t *rapid.T, of isa.Procedure, program []isa.Procedure) (isa.Clause, string) {
	m := &clauseMaker{T: t, written: map[int]bool{}}
	head, text := m.call(of.Name, of.Arity, 0)
	c := isa.Clause{Head: head.Args}
	var guards []string
	for range m.upTo(3) {
		guard := rapid.SampledFrom(builtin.Guards()).Draw(t, "guard")
		call, text := m.call(guard.Name(), guard.Arity(), isa.Codeless)
		if call.Negated = guard.Negatable() && m.upTo(1) == 0; call.Negated {
			text = "~" + text
		}
		c.Guards, guards = append(c.Guards, call), append(guards, text)
	}
	if text += " :- "; guards != nil {
		text += strings.Join(guards, ", ") + " | "
	}
	for range m.upTo(3) {
		name, arity, callee := "_add", 3, m.upTo(len(program))
		if c.Tail = callee < len(program); c.Tail {
			name, arity = program[callee].Name, program[callee].Arity
		} else {
			callee = isa.Codeless
		}
		call, goal := m.call(name, arity, callee)
		c.Body, text = append(c.Body, call), text+goal+", "
	}
	c.Vars = m.pairs
	return c, text + "true.\n"
}

func TestClausesSurviveCompilation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := []isa.Procedure{{Name: "p"}, {Name: "m:q", Arity: 2}, {Name: "r", Arity: 12}}
		var source strings.Builder
		for i := range want {
			for range rapid.IntRange(1, 3).Draw(t, "clauses") {
				c, text := drawClause(t, want[i], want)
				want[i].Clauses = append(want[i].Clauses, c)
				source.WriteString(text)
			}
		}
		_, got := compile(t, source.String())
		if diff := cmp.Diff(want, got); diff != "" {
			t.Fatalf("%s\n%s", source.String(), diff)
		}
	})
}

// readBack checks the tables and the code of b, and returns its clauses.
func readBack(b *artefact.Body) ([]isa.Procedure, error) {
	if err := b.CheckTables(); err != nil {
		return nil, err
	}
	return isa.Read(b.Symbols, b.Code)
}
