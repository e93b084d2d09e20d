package runtime_test

import (
	"context"
	"math"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"pgregory.net/rapid"

	"glpc"
	"glpc/internal/spelling"
	"glpc/runtime"
)

// The text comes from a file, so that no other parser has seen it.
const rereading = `
reread(Verdict?) :- load_file(text, Text), string_to_term(Text?, Term), again(Term?, Verdict).
again(Term, Verdict?) :- ground(Term?) | term_to_string(Term?, Text), string_to_term(Text?, Read), compare(Term?, Read?, Verdict).
compare(A, B, same(A?)) :- A? =?= B? | true.
compare(_, _, different) :- otherwise | true.
`

// rereader returns a function that reads a text, prints the term and reads it again.
func rereader(t testing.TB) func(text string) (*runtime.Result, error) {
	module := build(t, rereading)
	return func(text string) (*runtime.Result, error) {
		files := fstest.MapFS{"text": {Data: []byte(text)}}
		return glpc.Run(context.Background(), module, "reread(V)", runtime.Options{Files: files})
	}
}

// termText draws a ground term, spelt as an answer is.
func termText(t *rapid.T, depth int) string {
	name := rapid.OneOf(
		rapid.String(),
		rapid.StringOf(rapid.SampledFrom([]rune("\x00\x01\x1a\r\n\\'\"%/* .a\ufeff\u202e"))),
		rapid.SampledFrom([]string{"mod", "procedure", "-", "+", ":-", "::=", ":=", "~", "#", "@", ";", ",", "|", "[]", "_", "X"}),
	)
	parts := func() string {
		part := rapid.Custom(func(t *rapid.T) string { return termText(t, depth-1) })
		return strings.Join(rapid.SliceOfN(part, 1, 3).Draw(t, "parts"), ", ")
	}
	switch rapid.IntRange(0, min(3+3*depth, 6)).Draw(t, "kind") {
	case 0:
		return "[]"
	case 1:
		return strconv.FormatInt(rapid.Int64().Draw(t, "integer"), 10)
	case 2:
		return spelling.Real(rapid.Float64Range(-math.MaxFloat64, math.MaxFloat64).Draw(t, "real"))
	case 3:
		return spelling.String(name.Draw(t, "string"))
	case 4:
		return "[" + parts() + "]"
	case 5:
		return "[" + parts() + " | " + spelling.String(name.Draw(t, "tail")) + "]"
	}
	functor := name.Filter(func(s string) bool { return s != "." }).Draw(t, "functor")
	return spelling.Functor(functor) + "(" + parts() + ")"
}

func TestStringToTermUndoesTermToString(t *testing.T) {
	reread := rereader(t)
	rapid.Check(t, func(t *rapid.T) {
		text := "t(" + termText(t, 3) + ")"
		result, err := reread(text)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := answers(result), "V = same("+text+")"; got != want {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
}
