package linker

import (
	"flag"
	"fmt"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"glpc/frontend"
)

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// spellings holds terms that all differ, each with ways of writing it.
var spellings = [][]string{
	{"a", "'a'", `"a"`}, {"'it''s'", `"it's"`, `'it\'s'`}, {"'[]'", `"[]"`}, {"[]", "[ ]"},
	{"7", "007"}, {"'7'", `"7"`}, {"7.0", "7.00", "0.7e1"}, {"-3", "-03"}, {"1.0e-8", "0.00000001"},
	{"'mod'", `"mod"`}, {`'é\n'`, `"é\n"`},
	{"[1, 2]", "[1|[2]]", "'.'(1, [2|[]])"}, {"(a, b, c)", "(a, (b, c))", "','(a, ','(b, c))"},
	{"1 + 2 * 3", "+(1, *(2, 3))", "(1 + (2*3))"}, {"(1 + 2) * 3", "*(1+2, 3)"}, {`a \ b`, `\(a, b)`},
	{"'odd name'(x)", "'odd name'( x )"},
}

// A plan is all that the source identity of a generated directory follows.
// Each module has a type and a chain of procedures, and calls the next module.
type plan struct {
	modules []modulePlan // the first is the self.glp
}

type modulePlan struct {
	name, typeName, variable string
	procedures               [][2]clausePlan
}

type clausePlan struct {
	term                  int // in spellings
	swapGuards, swapGoals bool
}

func drawPlan(t *rapid.T) plan {
	var p plan
	for i := range rapid.IntRange(2, 4).Draw(t, "modules") {
		m := modulePlan{
			name:     fmt.Sprint(rapid.SampledFrom([]string{"m", "a b", "é", "M:"}).Draw(t, "name"), i),
			typeName: rapid.SampledFrom([]string{"T", "U", "Closed"}).Draw(t, "type"),
			variable: rapid.SampledFrom([]string{"X", "Value"}).Draw(t, "variable"),
		}
		for range rapid.IntRange(1, 3).Draw(t, "procedures") {
			terms := rapid.SliceOfNDistinct(rapid.IntRange(0, len(spellings)-1), 2, 2, rapid.ID).Draw(t, "terms")
			m.procedures = append(m.procedures, [2]clausePlan{{term: terms[0]}, {term: terms[1]}})
		}
		p.modules = append(p.modules, m)
	}
	return p
}

// write draws one way of writing p, and returns its source identity's text.
func (p plan) write(t *rapid.T) string {
	top := rapid.SampledFrom([]string{"p", "some/where/else", "app"}).Draw(t, "top")
	gap := rapid.SampledFrom([]string{" ", "\n\t", "\r\n", " /* why */ ", " % why\n"})
	files := project{}
	for i, m := range p.modules {
		items := []string{m.typeName + " ::=\x00k ;\x00k(Stream(" + m.typeName + ")?)."}
		if rapid.Bool().Draw(t, "pruned code") {
			items = append(items, "Spare ::= spare.", "spare(Zs?) :- merge([], [], Zs).")
			files[path.Join(top, "spare", "unused.glp")] = exportsOne
		}
		for j, clauses := range m.procedures {
			next := fmt.Sprint("p", j+1)
			if j == len(m.procedures)-1 {
				next = "p0"
				if i+1 < len(p.modules) {
					next = "'" + p.modules[i+1].name + "'#p0"
					items = append(items, "imported procedure "+next+"(_?, _?).")
				}
			}
			text := fmt.Sprintf("procedure p%d(_?,\x00_?).", j)
			if j == 0 {
				text = "exported " + text
			}
			for _, c := range clauses {
				guards, goals := []string{"ground(@?)", "~number(@?)"}, []string{"typed(k)", next + "(@?, 0)"}
				if c.swapGuards {
					slices.Reverse(guards)
				}
				if c.swapGoals {
					slices.Reverse(goals)
				}
				term := rapid.SampledFrom(spellings[c.term]).Draw(t, "spelling")
				text += fmt.Sprintf("\x00p%d(@, %s) :-\x00%s |\x00%s.", j, term, strings.Join(guards, ",\x00"), strings.Join(goals, ",\x00"))
			}
			items = append(items, strings.ReplaceAll(text, "@", m.variable))
		}
		items = append(items, "procedure typed("+m.typeName+"?). typed(_).")
		text := strings.Join(rapid.Permutation(items).Draw(t, "order"), "\x00")
		name := m.name
		if i == 0 {
			name = selfName
		}
		files[path.Join(top, name+".glp")] = strings.ReplaceAll(text, "\x00", gap.Draw(t, "layout"))
	}
	return files.mustLink(t, Source{Path: top}).Text
}

func TestPrintThenParseIsTheIdentity(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := drawPlan(t).write(t)
		file, diagnostics := frontend.Parse("flat.glp", []byte(text))
		var again strings.Builder
		for _, item := range file.Items {
			fmt.Fprintln(&again, item)
		}
		if len(diagnostics) > 0 || again.String() != text {
			t.Fatalf("%s\nreads back as\n%s\n%s", text, &again, diagnostics.Render(false))
		}
	})
}

func TestIdentityIgnoresHowAProgramIsWritten(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawPlan(t)
		if one, other := p.write(t), p.write(t); one != other {
			t.Fatalf("%s\ndiffers from\n%s", one, other)
		}
	})
}

func TestIdentityFollowsWhatAProgramSays(t *testing.T) {
	for name, change := range map[string]func(*modulePlan){
		"the order of clauses": func(m *modulePlan) { slices.Reverse(m.procedures[0][:]) },
		"the order of guards":  func(m *modulePlan) { m.procedures[0][0].swapGuards = true },
		"the order of goals":   func(m *modulePlan) { m.procedures[0][1].swapGoals = true },
		"a constant":           func(m *modulePlan) { m.procedures[0][0].term = (m.procedures[0][0].term + 1) % len(spellings) },
		"a variable's name":    func(m *modulePlan) { m.variable += "1" },
		"a kept type's name":   func(m *modulePlan) { m.typeName += "1" },
		"a kept module's path": func(m *modulePlan) { m.name += "x" },
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			p := drawPlan(t)
			before := p.write(t)
			change(&p.modules[rapid.IntRange(1, len(p.modules)-1).Draw(t, "changed")])
			if p.write(t) == before {
				t.Fatalf("this did not change:\n%s", before)
			}
		}))
	}
}
