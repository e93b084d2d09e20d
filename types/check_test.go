package types_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"glpc/frontend"
	"glpc/linker"
)

// link checks the program that is the first of files, or their directory if that is a self.glp.
func link(files ...txtar.File) frontend.Diagnostics {
	fsys, path := fstest.MapFS{}, "p/"+files[0].Name
	for _, f := range files {
		fsys["p/"+f.Name] = &fstest.MapFile{Data: f.Data}
	}
	if files[0].Name == "self.glp" {
		path = "p"
	}
	_, found := linker.Link(linker.Source{FS: fsys, Path: path, Show: func(name string) string { return strings.TrimPrefix(name, "p/") }})
	return found
}

func check(text string) frontend.Diagnostics {
	return link(txtar.File{Name: "main.glp", Data: []byte(text)})
}

func readArchive(t *testing.T, name string) *txtar.Archive {
	t.Helper()
	archive, err := txtar.ParseFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return archive
}

// An expectation is a comment such as "%! pair has type Real": the code of a
// diagnostic on that line without its family, and part of its message.
var expectation = regexp.MustCompile(`%! (\S+) ?([^%]*)`)

// expect checks that files have the diagnostics that their comments give, and no others.
func expect(t *testing.T, files ...txtar.File) {
	t.Helper()
	found := link(files...)
	for _, f := range files {
		for i, line := range strings.Split(string(f.Data), "\n") {
			for _, want := range expectation.FindAllStringSubmatch(line, -1) {
				at := slices.IndexFunc(found, func(d *frontend.Diagnostic) bool {
					return d.Source != nil && d.Source.Path == f.Name && d.Source.Position(d.Span.Start).Line == i+1 &&
						strings.HasSuffix(d.Code, "/"+want[1]) && strings.Contains(d.Message, strings.TrimSpace(want[2]))
				})
				if at < 0 {
					t.Errorf("%s:%d: missing: %s", f.Name, i+1, want[0])
				} else {
					found = slices.Delete(found, at, at+1)
				}
			}
		}
	}
	if len(found) > 0 {
		t.Errorf("unexpected:\n%s", found.Render(false))
	}
}

func TestRules(t *testing.T) {
	for _, f := range readArchive(t, "testdata/rules.txtar").Files {
		t.Run(f.Name, func(t *testing.T) { expect(t, f) })
	}
}

// The files of one project share the first step of their names.
func TestProjects(t *testing.T) {
	projects := map[string][]txtar.File{}
	for _, f := range readArchive(t, "testdata/projects.txtar").Files {
		project, name, _ := strings.Cut(f.Name, "/")
		projects[project] = append(projects[project], txtar.File{Name: name, Data: f.Data})
	}
	for name, files := range projects {
		t.Run(name, func(t *testing.T) { expect(t, files...) })
	}
}

// Each program is followed by what is shown for it, which UPDATE=1 rewrites.
// Each has one fault, and must compile once any fix is made.
func TestMessages(t *testing.T) {
	name := filepath.Join("testdata", "messages.txtar")
	archive, fixes := readArchive(t, name), 0
	for i := 0; i < len(archive.Files); i += 2 {
		program, want := archive.Files[i], &archive.Files[i+1]
		found := link(program)
		if os.Getenv("UPDATE") != "" {
			want.Data = []byte(found.Render(false))
		}
		if diff := cmp.Diff(string(want.Data), found.Render(false)); diff != "" || len(found) != 1 {
			t.Errorf("%s has %d diagnostics (-want +got):\n%s", program.Name, len(found), diff)
		} else if fix := found[0].Fix; fix != nil {
			fixes++
			if left := check(fix.Apply(string(program.Data))); left.HasErrors() {
				t.Errorf("%s, once fixed:\n%s", program.Name, left.Render(false))
			}
		}
	}
	if fixes == 0 {
		t.Error("no fix was tried")
	}
	if os.Getenv("UPDATE") != "" {
		if err := os.WriteFile(name, txtar.Format(archive), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func TestLibraryIsWellTyped(t *testing.T) {
	if program, found := linker.Library(); program == nil || len(found) > 0 {
		t.Errorf("the library has faults:\n%s", found.Render(false))
	}
}

// each joins n copies of format, with their number for # and the next for ^.
func each(n int, format, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.ReplaceAll(strings.ReplaceAll(format, "#", fmt.Sprint(i)), "^", fmt.Sprint(i+1))
	}
	return strings.Join(parts, separator)
}

func reversed(goals string) string {
	parts := strings.Split(goals, ", ")
	slices.Reverse(parts)
	return strings.Join(parts, ", ")
}

// largePrograms have a size n, and the codes of their diagnostics. A checker that
// is not linear in n does not finish them.
var largePrograms = map[string]struct {
	n    int
	text func(n int) string
	want string
}{
	"list": {50_000, func(n int) string { return "procedure p(Stream(Integer)).\np([" + each(n, "#", ",") + "])." }, ""},
	"list of faults": {50_000, func(n int) string {
		return "procedure p(Stream(Integer)).\np([" + each(n, "a#", ",") + "])."
	}, "type/term"},
	"list of wrong ends": {10_000, func(n int) string {
		return "procedure p(Stream(Integer)?, Stream(Integer)).\np([" + each(n, "X#?", ",") + "|_], [" + each(n, "X#", ",") + "]).\np(_, [])."
	}, "type/mode"},
	"list of wrong pairs": {10_000, func(n int) string {
		return "procedure p(Stream(Integer)?, Stream(String)).\np([" + each(n, "X#", ",") + "], [" + each(n, "X#?", ",") + "]).\np(_, [])."
	}, "type/pair"},
	"list in a call": {50_000, func(n int) string {
		return "procedure p(Integer?, Stream(Integer)).\np(N, L?) :- merge([" + each(n, "N?", ",") + "], [], L)."
	}, ""},
	"endless input": {50_000, func(n int) string {
		return "S ::= [Integer | S].\nprocedure p(S?).\np([" + each(n, "_", ",") + "|_])."
	}, ""},
	"clauses": {10_000, func(n int) string {
		return "procedure p(Integer?, Integer).\n" + each(n, "p(#, R?) :- R = ^.", "\n")
	}, "type/unmatched"},
	"constants": {10_000, func(n int) string {
		return "C ::= " + each(n, "c#", ";") + ".\nprocedure p(C?, C?).\n" + each(n, "p(c#, _).", "\n")
	}, ""},
	"chain": {5_000, func(n int) string {
		return fmt.Sprintf("procedure p(Integer?, Number).\np(X0, X%d?) :- %s.", n, reversed(each(n, "X^ = X#?", ", ")))
	}, ""},
	"sums": {5_000, func(n int) string {
		return fmt.Sprintf("procedure p(Integer?, Integer).\np(X0, X%d?) :- %s.", n, reversed(each(n, "X^ := X#? + 1", ", ")))
	}, ""},
	"sums and calls": {1_000, func(n int) string {
		return fmt.Sprintf("procedure p(Integer?, Integer).\np(X0, X%d?) :- %s.", n, each(n, "Y# := X#? + 1, X^ = Y#?", ", "))
	}, ""},
	"calls and sums": {1_000, func(n int) string {
		return fmt.Sprintf("procedure p(Integer?, Integer).\np(X0, X%d?) :- %s.", n, reversed(each(n, "Y# := X#? + 1, Z# = Y#?, X^ = Z#?", ", ")))
	}, ""},
	"conversation": {500, func(n int) string {
		return "C ::= Channel(Stream(Integer), Stream(Constant)).\nprocedure p(C?, C).\n" +
			fmt.Sprintf("p(C0, C%d?) :- %s.", n, each(n, "send(a, C#?, D#), E# = D#?, send(#, E#?, C^)", ", "))
	}, ""},
	"broken chain": {200, func(n int) string {
		return fmt.Sprintf("procedure p(Integer?, String).\np(X0, X%d?) :- %s.", n, each(n, "X^ = X#?", ", "))
	}, "type/instantiation"},
	"merges that do not fit": {60, func(n int) string {
		return "procedure ints(Stream(Integer)).\nints([]).\nprocedure p(Stream(String)?, Stream(String)).\n" +
			fmt.Sprintf("p(X0, X%d?) :- %s.", n, each(n, "ints(A#), merge(A#?, [], B#), merge(B#?, X#?, X^)", ", "))
	}, "type/instantiation"},
	"procedures with parameters": {2_000, func(n int) string {
		return each(n, "procedure(X) p#(X?, X).\np#(A, B?) :- p^(A?, B).\n", "") + fmt.Sprintf("procedure(X) p%d(X?, X).\np%[1]d(A, B?) :- p0(A?, B).", n)
	}, ""},
	"deep expression patterns": {200, func(n int) string {
		return "T ::= f(T) ; g(T).\nprocedure p(T?).\n" + "p(" + strings.Repeat("f(", n) + "_" + strings.Repeat(")", n) + ").\n" +
			"p(" + strings.Repeat("g(", n) + "_" + strings.Repeat(")", n) + ")."
	}, "type/unmatched"},
}

func TestLargePrograms(t *testing.T) {
	for name, p := range largePrograms {
		t.Run(name, func(t *testing.T) {
			var codes []string
			for _, d := range check(p.text(p.n)) {
				codes = append(codes, d.Code)
			}
			if got := strings.Join(codes, " "); got != p.want {
				t.Errorf("got %.200q, want %q", got, p.want)
			}
		})
	}
}

func BenchmarkLargePrograms(b *testing.B) {
	for name, p := range largePrograms {
		for _, n := range []int{p.n, 10 * p.n} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				text := p.text(n)
				for b.Loop() {
					_ = check(text)
				}
			})
		}
	}
}

// Each level doubles the instances that the next needs.
func TestSearchIsBounded(t *testing.T) {
	const levels = 40
	text := `L(X) ::= l(X).
R(X) ::= r(X).
procedure(X) both(X?, L(X), R(X)).
both(X, l(X?), r(X?)) :- ground(X?) | true.
procedure main(Integer?).
main(N) :- p0(N?).
` + each(levels, "procedure(X) p#(X?).\np#(X) :- ground(X?) | term_to_string(X?, _), both(X?, A, B), p^(A?), p^(B?).\n", "") +
		fmt.Sprintf("procedure(X) p%d(X?).\np%[1]d(X) :- term_to_string(X?, _).", levels)
	found := check(text)
	if !slices.ContainsFunc(found, func(d *frontend.Diagnostic) bool {
		return d.Code == "type/instantiation" && d.Source.Position(d.Span.Start).Line == 6 || d.Code == "limit/types"
	}) || len(found) > 2 {
		t.Errorf("got:\n%s", found.Render(false))
	}
}
