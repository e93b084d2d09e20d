package frontend_test

import (
	"os"
	"strconv"
	"strings"
	"testing"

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
