package frontend_test

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/alecthomas/participle/v2"

	"glpc/frontend"
)

// numbered joins n copies of format, with # for each number from 1 and < for
// the one before it.
func numbered(n int, format, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.ReplaceAll(strings.ReplaceAll(format, "#", strconv.Itoa(i+1)), "<", strconv.Itoa(i))
	}
	return strings.Join(parts, separator)
}

func nested(open, middle, closing string, n int) string {
	return strings.Repeat(open, n) + middle + strings.Repeat(closing, n)
}

func TestLimits(t *testing.T) {
	const depth = frontend.MaxDepth
	for name, c := range map[string]struct{ text, code string }{
		"deepest":           {"p(" + nested("f(", "a", ")", depth) + ").", ""},
		"too deep":          {"p(" + nested("f(", "a", ")", depth+1) + ").", "limit/depth"},
		"far too deep":      {"p(" + nested("[", "a", "]", 5*depth) + ").", "limit/depth"},
		"longest chain":     {"p(1" + strings.Repeat("+1", depth) + ").", ""},
		"chain":             {"p :- q(1" + strings.Repeat("+1", depth+1) + ").", "limit/depth"},
		"tuple":             {"p((1" + strings.Repeat(",1", depth+1) + ")).", "limit/depth"},
		"type":              {"procedure p(" + nested("T(", "U", ")", 3*depth) + ").", "limit/depth"},
		"cell by cell":      {"p(" + nested("[a|", "[]", "]", 5*depth) + ").", ""},
		"goal parentheses":  {"p :- " + nested("(", "q", ")", 5*depth) + ".", ""},
		"widest":            {"p(_" + strings.Repeat(",_", frontend.MaxArity-1) + ").", ""},
		"too wide":          {"p(_" + strings.Repeat(",_", frontend.MaxArity) + ").", "limit/arity"},
		"long list":         {"p([1" + strings.Repeat(",1", 200_000) + "]).", ""},
		"long list matched": {"l([1" + strings.Repeat(",1", 50_000) + "]). p :- l([1" + strings.Repeat(",1", 50_000) + "]) | true.", ""},
		"many clauses":      {strings.Repeat("p(X, X?).\n", 20_000), ""},
		"every one stray":   {"p([$" + strings.Repeat(",$", 50_000) + "]).", "syntax/character"},
		"every one unread":  {"p([" + numbered(20_000, "X#", ",") + "]).", "srsw/no-reader"},
		"every one a copy":  {"p(X, [X?" + strings.Repeat(",X?", 50_000) + "]).", "srsw/reader-twice"},
		"every one written": {"p([X" + strings.Repeat(",X", 50_000) + "]).", "srsw/writer-twice"},
		"every one _?":      {"p([_?" + strings.Repeat(",_?", 50_000) + "]).", "srsw/anonymous-reader"},
		"doubling guards":   {"p(X0, X60?) :- " + numbered(60, "X# = f(X<?, X<?)", ", ") + " | true.", "limit/unfolding"},
		"deepening guards":  {"p(X2?) :- X1 = " + nested("f(", "a", ")", depth) + ", X2 = f(X1?) | true.", "limit/depth"},
	} {
		_, faults := check(c.text)
		report := faults.Render(false)
		switch {
		case c.code == "" && len(faults) > 0, c.code != "" && (len(faults) != 1 || faults[0].Code != c.code):
			t.Errorf("%s: want %q, got:\n%.2000s", name, c.code, report)
		case len(report) > 3000:
			t.Errorf("%s: the report has %d bytes", name, len(report))
		}
	}
}

func BenchmarkParse(b *testing.B) {
	for name, text := range map[string]string{
		"one clause":      "p(X, X?).",
		"100,000 clauses": numbered(100_000, "step([#|Xs], N, [f(N?)|Ys?]) :- N? > # | M := N? + 1, step(Xs?, M?, Ys).", "\n"),
		"100,000 facts":   numbered(100_000, "edge(<, #).", "\n"),
		"500,000 in list": "p([" + numbered(500_000, "#", ", ") + "]).",
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				mustParse(b, text)
			}
		})
	}
}

// BenchmarkParseLibrary measures what every command pays before it starts.
func BenchmarkParseLibrary(b *testing.B) {
	text, err := os.ReadFile("../linker/library.glp")
	if err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for b.Loop() {
		mustParse(b, string(text))
	}
}

// TestLongListsOfItems goes past the length at which participle stops being
// shown each member, and past the repetitions that it allows.
func TestLongListsOfItems(t *testing.T) {
	for _, n := range []int{2047, 2048, 2049, 5000, participle.MaxIterations + 2} {
		list := func(member, separator string) string { return member + strings.Repeat(separator+member, n-1) }
		file := mustParse(t, "-expose("+list("m", "#")+").\n"+
			"T("+list("X", ",")+") ::= "+list("a", ";")+".\n"+
			"p :- "+list("g", ",")+" | q, r(1, 2), s.")
		directive, def, clause := file.Items[0].(*frontend.Directive), file.Items[1].(*frontend.TypeDef), file.Items[2].(*frontend.Clause)
		got := []int{len(directive.Path), len(def.Params), len(def.Alternatives), len(clause.Guards), len(clause.Body)}
		if want := []int{n, n, n, n, 3}; !slices.Equal(got, want) {
			t.Errorf("the lists have the lengths %v, not %v", got, want)
		}
	}
}

func TestFaultsInLongListsOfItems(t *testing.T) {
	goals := "p :- q" + strings.Repeat(", q", 5000)
	for text, want := range map[string]string{
		goals + " ; r.": "GLP has no disjunction",
		goals + " r.":   "expected `,` or `.`, found `r`",
		goals + ", .":   "expected a goal, found `.`",
		"procedure p(T" + strings.Repeat(", T", 5000) + ").":   "p has 5001 arguments, but a procedure may have at most 1024",
		"T(X" + strings.Repeat(", X", 5000) + ", y, X) ::= a.": "expected a type parameter, which begins with a capital letter, found `y`",
	} {
		if _, faults := frontend.Parse("t.glp", []byte(text)); len(faults) != 1 || faults[0].Message != want {
			t.Errorf("want %q, got:\n%.500s", want, faults.Render(false))
		}
	}
}
