package frontend_test

import (
	"fmt"
	"strings"
	"testing"

	"glpc/frontend"
)

// library is as much of the root library as the tests call.
const library = `
X? = X.
send(X, ch(In, [X?|Out?]), ch(In?, Out)).
receive(X?, ch([X|In], Out?), ch(In?, Out)).
new_channel(ch(Xs?, Ys), ch(Ys?, Xs)).
R? := N :- number(N?) | R = N?.
`

func parse(text string) (*frontend.File, frontend.Diagnostics) {
	return frontend.Parse("t.glp", []byte(text))
}

func mustParse(t testing.TB, text string) *frontend.File {
	t.Helper()
	file, faults := parse(text)
	if len(faults) > 0 {
		t.Fatalf("parsing %.200q:\n%s", text, faults.Render(false))
	}
	return file
}

func scopeOf(file *frontend.File) frontend.Scope {
	root, _ := frontend.Parse("library.glp", []byte(library))
	meanings := map[frontend.Key]frontend.Meaning{}
	for _, f := range []*frontend.File{root, file} {
		for _, p := range f.Procedures {
			meanings[p.Key] = frontend.Meaning{Kind: frontend.Defined, Procedure: p, Source: f.Source}
		}
	}
	return func(key frontend.Key) frontend.Meaning {
		if m, ok := meanings[key]; ok {
			return m
		}
		return frontend.Builtins(key)
	}
}

// check parses and checks text, and returns its last clause, unfolded.
// Variables named Const have a constant type.
func check(text string) (last *frontend.Clause, faults frontend.Diagnostics) {
	file, faults := parse(text)
	scope := scopeOf(file)
	for _, item := range file.Items {
		if c, ok := item.(*frontend.Clause); ok {
			var more frontend.Diagnostics
			last, more = frontend.CheckClause(file.Source, c, scope, map[string]bool{"Const": true})
			faults = append(faults, more...)
		}
	}
	return last, faults
}

// annotate writes each fault into text, as «code» at its position.
func annotate(text string, faults frontend.Diagnostics) string {
	var fix frontend.Fix
	for _, d := range faults {
		fix.Edits = append(fix.Edits, frontend.Edit{Span: frontend.Span{Start: d.Span.Start, End: d.Span.Start}, Text: "«" + d.Code + "»"})
	}
	return fix.Apply(text)
}

// unannotated removes what annotate adds.
func unannotated(text string) string {
	for {
		before, rest, found := strings.Cut(text, "«")
		if !found {
			return text
		}
		_, after, _ := strings.Cut(rest, "»")
		text = before + after
	}
}

// A faultCase is a program with its faults written in, and, if they have
// fixes, the sound program that those give.
type faultCase struct{ annotated, fixed string }

func runFaultCases(t *testing.T, cases []faultCase) {
	t.Helper()
	for _, c := range cases {
		text := unannotated(c.annotated)
		_, faults := check(text)
		if got := annotate(text, faults); got != c.annotated {
			t.Errorf("got  %s\nwant %s\n%s", got, c.annotated, faults.Render(false))
			continue
		}
		var all frontend.Fix
		for _, d := range faults {
			if d.Fix != nil {
				all.Edits = append(all.Edits, d.Fix.Edits...)
			}
		}
		fixed := ""
		if all.Edits != nil {
			fixed = all.Apply(text)
		}
		if fixed != c.fixed {
			t.Errorf("%s\nfixed to %q\nwant     %q", text, fixed, c.fixed)
		} else if _, left := check(fixed); len(left) > 0 {
			t.Errorf("the fix of %s does not compile:\n%s", text, left.Render(false))
		}
	}
}

func canonical(file *frontend.File) string {
	var lines []string
	for _, item := range file.Items {
		lines = append(lines, fmt.Sprint(item))
	}
	return strings.Join(lines, "\n")
}
