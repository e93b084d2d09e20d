package frontend_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"glpc/frontend"
)

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "1000", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func names() *rapid.Generator[string] {
	awkward := strings.Fields(`a mod procedure exported [] , + - * // = < =?= \ # := :- ; ~ @ | ' " % /* X _`)
	return rapid.OneOf(rapid.SampledFrom(awkward), rapid.StringOfN(rapid.RuneFrom([]rune("aZ \n\r\t\\'é.")), 0, 3, -1)).
		Filter(func(s string) bool { return s != "." })
}

func terms(depth int) *rapid.Generator[*frontend.Term] {
	return rapid.Custom(func(t *rapid.T) *frontend.Term {
		last := frontend.List
		if depth == 0 {
			last = frontend.Reader
		}
		term := &frontend.Term{Kind: frontend.TermKind(rapid.IntRange(0, int(last)).Draw(t, "kind"))}
		switch term.Kind {
		case frontend.Integer:
			term.Int = rapid.Int64().Draw(t, "integer")
		case frontend.Real:
			term.Real = rapid.Float64().Draw(t, "real")
		case frontend.Writer, frontend.Reader:
			term.Text = rapid.SampledFrom([]string{"X", "_", "_y"}).Draw(t, "variable")
		case frontend.String:
			term.Text = names().Draw(t, "string")
		case frontend.Structure:
			term.Text = names().Draw(t, "functor")
			term.Args = rapid.SliceOfN(terms(depth-1), 1, 3).Draw(t, "arguments")
		case frontend.List:
			term.Args = rapid.SliceOfN(terms(depth-1), 1, 3).Draw(t, "elements")
			if tail := terms(depth-1).Draw(t, "tail"); tail.Kind != frontend.Nil && tail.Kind != frontend.List {
				term.Tail = tail
			}
		default:
		}
		return term
	})
}

func TestParsingUndoesPrinting(t *testing.T) {
	goals := rapid.Custom(func(t *rapid.T) *frontend.Goal {
		return &frontend.Goal{Name: frontend.Name{Text: names().Draw(t, "name")}, Args: rapid.SliceOfN(terms(2), 0, 2).Draw(t, "arguments")}
	})
	rapid.Check(t, func(t *rapid.T) {
		want := &frontend.Clause{
			Head:   goals.Draw(t, "head"),
			Guards: rapid.SliceOfN(goals, 0, 2).Draw(t, "guards"),
			Body:   rapid.SliceOfN(goals, 1, 2).Draw(t, "body"),
		}
		for _, g := range want.Guards {
			g.Negations = rapid.IntRange(0, 1).Draw(t, "negations")
		}
		file, faults := parse(want.String())
		if len(faults) > 0 {
			t.Fatal(faults.Render(false))
		}
		if diff := cmp.Diff([]frontend.Item{want}, file.Items, cmpopts.IgnoreTypes(frontend.Span{}), cmpopts.EquateEmpty()); diff != "" {
			t.Fatalf("%s\n%s", want, diff)
		}
	})
}

func TestAnyTextGivesAnItemOrAFault(t *testing.T) {
	pieces := append(strings.Fields(`p p( f( ( ) [ ] , | . :- ::= ; X X? T( _ ? - 1 .5 = := \ + ~ # @ ' " ! é “ /* procedure exported mod`),
		" ", "\n", "\xe9")
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 14).Draw(t, "pieces"), "")
		file, faults := parse(text)
		_, queryFaults := frontend.ParseQuery("goal", text)
		_ = queryFaults.Render(false) + faults.Render(true)
		bad := 0
		for _, item := range file.Items {
			if _, ok := item.(*frontend.Bad); ok {
				bad++
			}
		}
		if bad > len(faults) {
			t.Fatalf("%q has %d bad items but %d faults", text, bad, len(faults))
		}
		if printed := canonical(file); len(faults) == 0 {
			if again, faults := parse(printed); len(faults) > 0 || canonical(again) != printed {
				t.Fatalf("%q prints as %q, which does not read back: %v", text, printed, faults)
			}
		}
	})
}

func TestEachSRSWFixRemovesAFault(t *testing.T) {
	slots := rapid.SampledFrom([]string{"X", "X?", "Y", "Y?", "a", "_?"})
	shapes := []string{"p(%s, %s, [%s], %s).", "p(%s, %s) :- q(%s), r(a, %s).", "p(%s) :- %s > 0 | %s := %s.", "p(%s, %s) :- known(%s) | q(%s)."}
	rapid.Check(t, func(t *rapid.T) {
		v := rapid.SliceOfN(slots, 4, 4).Draw(t, "slots")
		text := fmt.Sprintf(rapid.SampledFrom(shapes).Draw(t, "shape"), v[0], v[1], v[2], v[3])
		_, faults := check(text)
		for _, d := range faults {
			if d.Fix == nil {
				continue
			}
			fixed := d.Fix.Apply(text)
			if _, left := check(fixed); len(left) >= len(faults) || strings.Contains(left.Error(), "syntax/") {
				t.Fatalf("%s is fixed to %s:\n%s", text, fixed, left.Render(false))
			}
		}
	})
}
