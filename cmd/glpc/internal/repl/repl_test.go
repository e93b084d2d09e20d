package repl

import (
	"os"
	"slices"
	"strings"
	"testing"

	"glpc/runtime/loader"
)

func TestEntryEndsAtItsLastLine(t *testing.T) {
	for typed, want := range map[string]string{
		"p(X)":                   "p(X)",
		"?-\np(X),\n  q(X?).":    "?- p(X), q(X?).",
		"p([1, % (\n2])":         "p([1, 2])",
		"p(1,\n% a note\n2)":     "p(1, 2)",
		"X :=\n1 +\n2":           "X := 1 + 2",
		"X =..\n[f, a]":          "X =.. [f, a]",
		"p('(', \"%\", '\\'(')":  `p('(', "%", '\'(')`,
		"p('a.\n\nb\\\nc')":      `p('a.\n\nb\nc')`,
		"p /* it's.\n\n */":      "p",
		"p(X.":                   "p(X.",
		"p(X\n":                  "p(X",
		"% nothing but a remark": "",
	} {
		var e entry
		lines := strings.Split(typed, "\n")
		for i, line := range lines {
			if got := e.add(line); got != (i == len(lines)-1) {
				t.Errorf("%q: complete after line %d is %v", typed, i+1, got)
			}
		}
		if e.String() != typed || e.oneLine() != want {
			t.Errorf("%q is kept as %q and recalled as %q, want %q", typed, e.String(), e.oneLine(), want)
		}
	}
}

func TestComplete(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a b.glp", "a.txt", "a\x1b.glp"} {
		if err := os.WriteFile(name, nil, 0o600); err != nil {
			t.Skip(err)
		}
	}
	r := &repl{module: loader.Library()}
	for typed, want := range map[string][]string{ // $ is the cursor
		":re$":              {":reload", ":reset"},
		"p('é'), mer$(A?)":  {"p('é'), merge(A?)"},
		":type OpenS$":      {":type OpenStream"},
		"OpenS$":            nil,
		":trace of$":        {":trace off"},
		":l a$":             {":l a b.glp"},
		":load nowhere/ab$": nil,
	} {
		before, after, _ := strings.Cut(typed, "$")
		head, words, tail := r.complete(before+after, len([]rune(before)))
		var got []string
		for _, word := range words {
			got = append(got, head+word+tail)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q completes to %q, want %q", typed, got, want)
		}
	}
}
