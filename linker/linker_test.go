package linker

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"glpc/frontend"
	"glpc/internal/builtin"
	"glpc/types"
)

func linkText(text string) (*Program, frontend.Diagnostics) {
	return Link(Source{FS: fstest.MapFS{"main.glp": {Data: []byte(text)}}, Path: "main.glp"})
}

func mustLink(t *testing.T, text string) *Program {
	t.Helper()
	program, diagnostics := linkText(text)
	if len(diagnostics) > 0 {
		t.Fatal(diagnostics.Render(false))
	}
	return program
}

func TestCanonicalPrint(t *testing.T) {
	for _, c := range []struct{ name, source, want string }{
		{"what no entry point reaches is pruned", `
			Spare ::= spare.
			'm:unused'. 'm:used'. go :- 'm:used'.`, `
			go :- 'm:used'.
			'm:used'.`},
		{"the library's procedures and types are kept under their flat names", `
			done(C) :- close(C?) | true.`, `
			Channel(In, Out) ::= ch(In, Out?).
			Closed ::= [].
			':close'(ch([], [])).
			done(C) :- ':close'(C?) | true.`},
		{"a builtin guard's declaration keeps nothing", `
			small(N) :- N? < 3 | true.`, `
			small(N) :- (N? < 3) | true.`},
		{"a shadowed type of the library is renamed", `
			Closed ::= shut.
			Closed__ ::= taken.
			procedure go(Closed, Closed__).
			go(shut, taken) :- close(ch([], _)).`, `
			Channel(In, Out) ::= ch(In, Out?).
			Closed ::= shut.
			Closed__ ::= taken.
			Closed___ ::= [].
			exported procedure go(Closed, Closed__).
			':close'(ch([], [])).
			go(shut, taken) :- ':close'(ch([], _)).`},
		{"a printed built-in type keeps its name", `
			Integer ::= zero.
			procedure go(Integer, Number).
			go(zero, 0).`, `
			Integer___ ::= zero.
			Number ::= Integer ; Real.
			exported procedure go(Integer___, Number).
			go(zero, 0).`},
		{"a guard that hides a builtin calls a copy", `
			list(mine).
			go(X, Y) :- list(X?) | list(Y?).`, `
			'.:list'(mine).
			go(X, Y) :- '.:list'(X?) | list(Y?).
			list(mine).`},
	} {
		t.Run(c.name, func(t *testing.T) {
			want := strings.ReplaceAll(c.want, "\t", "")[1:] + "\n"
			if diff := cmp.Diff(want, mustLink(t, c.source).Text); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestInterfaceHoldsOnlyWhatExportsReach(t *testing.T) {
	program := mustLink(t, `
		Size ::= small ; large.
		procedure sizes(Stream(Size)).
		sizes([small]).
		sum(S?) :- S := 1 + 2.`)
	if want := "Size ::= small ; large.\nStream(X) ::= [] ; [X | Stream(X)].\n"; program.Types != want {
		t.Errorf("the types are %q, want %q", program.Types, want)
	}
	want := []types.Export{
		{Key: frontend.Key{Name: "sizes", Arity: 1}, Declaration: "exported procedure sizes(Stream(Size))."},
		{Key: frontend.Key{Name: "sum", Arity: 1}, Declaration: ""},
	}
	if diff := cmp.Diff(want, program.Exports); diff != "" {
		t.Errorf("exports (-want +got):\n%s", diff)
	}
}

func TestEachFaultGivesOneDiagnostic(t *testing.T) {
	for source, want := range map[string]string{
		"go :- nowhere.":                      "module/undefined",
		"go :- m # p, m # q.":                 "module/missing",
		"-expose(a#b). go :- theirs.":         "module/missing",
		"-mode(system). go :- '_now'(_).":     "module/system",
		"'_mine'. go :- '_mine'.":             "module/reserved",
		"go :- '_now'(_).":                    "module/reserved",
		"p. go :- p@ann, p@bo.":               "module/placement",
		"p. boot :- otherwise | p@ann.":       "module/boot",
		"go :- '..' # p.":                     "module/name",
		"go :- 'a/b' # p.":                    "module/name",
		"-expose('..'#b).":                    "module/name",
		"-expose(a/b). go :- theirs.":         "syntax/",
		"p. boot :- p@ann. boot.":             "module/boot",
		"':now'(1). go :- now(_), ':now'(_).": "module/name-clash",
		"procedure go(Intger). go(1).":        "type/undefined",
		"procedure go(Stream). go([]).":       "type/undefined",
		"procedure p. procedure p. p.":        "type/duplicate",
		"procedure p. q. p.":                  "type/no-clauses",
		"p. procedure p.":                     "type/no-clauses",
		"procedure p. q(a b). p.":             "syntax/",
		"T ::= a. T ::= b.":                   "type/duplicate",
		"procedure lone. go :- lone.":         "type/no-clauses",
		"go :- nowhere | true.":               "guard/",
		"p(a b). go :- p(1).":                 "syntax/",
		"p(a b). go :- p(1) | true.":          "syntax/",
		"T ::= a b. procedure go(T). go(a).":  "syntax/",
	} {
		program, diagnostics := linkText(source)
		if program != nil || len(diagnostics) != 1 || !strings.HasPrefix(diagnostics[0].Code, want) {
			t.Errorf("%s: want one %s, got:\n%s", source, want, diagnostics.Render(false))
		}
	}
}

func TestSuggestedNamesCompile(t *testing.T) {
	for _, source := range []string{
		"go :- mrege([], [], _).",
		"procedure p. q. p.",
		"p. q. procedure p.",
		"'two words'. go :- 'two wrods'.",
		"procedure go(Straem(Integer)?). go(_).",
	} {
		_, diagnostics := linkText(source)
		if len(diagnostics) != 1 || diagnostics[0].Fix == nil {
			t.Fatalf("%s: want one fix, got:\n%s", source, diagnostics.Render(false))
		}
		mustLink(t, diagnostics[0].Fix.Apply(source))
	}
}

// Each search for a suggestion reads the whole scope, so their number is bounded.
func TestSuggestionsAreBounded(t *testing.T) {
	var source strings.Builder
	const mistakes = 2 * maxSuggestions
	for i := range mistakes {
		fmt.Fprintf(&source, "step%d :- stpe%d.\n", i, i)
	}
	_, diagnostics := linkText(source.String())
	if len(diagnostics) != mistakes || diagnostics[0].Fix == nil || diagnostics[mistakes-1].Fix != nil {
		t.Errorf("got %d diagnostics, want %d with fixes for only the first", len(diagnostics), mistakes)
	}
}

func TestLibraryIsSound(t *testing.T) {
	program, diagnostics := Library()
	if len(diagnostics) > 0 {
		t.Fatal(diagnostics.Render(false))
	}
	for _, export := range program.Exports {
		if isReserved(export.Key) || export.Declaration == "" {
			t.Errorf("%s is exported, though it is private or has no declaration", export.Key)
		}
	}
}

func TestLibraryDeclaresAndDocumentsEverything(t *testing.T) {
	file := LibraryFile()
	var declared []frontend.Key
	for _, item := range file.Items {
		var key frontend.Key
		switch item := item.(type) {
		case *frontend.Declaration:
			key = item.Key()
			declared = append(declared, key)
		case *frontend.TypeDef:
			key = item.Key()
		default:
			continue
		}
		if !isReserved(key) && file.Doc(item) == "" {
			t.Errorf("%s has no comment", key)
		}
	}
	for _, file := range StdFiles() {
		for _, p := range file.Procedures {
			declared = append(declared, p.Key)
		}
	}
	var builtins []frontend.Key
	for _, guard := range builtin.Guards() {
		builtins = append(builtins, frontend.Key{Name: guard.Name(), Arity: guard.Arity()})
	}
	for _, kernel := range builtin.Kernels() {
		builtins = append(builtins, frontend.Key{Name: kernel.Name, Arity: kernel.Arity})
	}
	for _, key := range builtins {
		if !slices.Contains(declared, key) {
			t.Errorf("%s is not declared", key)
		}
	}
}

func BenchmarkLoadLibrary(b *testing.B) {
	for b.Loop() {
		loadWholeLibrary()
	}
}
