package linker

import (
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"glpc/frontend"
)

// A project holds the text of each file. A text "-> target" makes a symbolic link.
type project map[string]string

func (p project) fs() fstest.MapFS {
	fsys := fstest.MapFS{}
	for name, text := range p {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
		if target, ok := strings.CutPrefix(text, "-> "); ok {
			fsys[name] = &fstest.MapFile{Data: []byte(target), Mode: fs.ModeSymlink}
		}
	}
	return fsys
}

func (p project) link(src Source) (*Program, frontend.Diagnostics) {
	src.FS = p.fs()
	return Link(src)
}

type fataler interface {
	Helper()
	Fatal(args ...any)
}

func (p project) mustLink(t fataler, src Source) *Program {
	t.Helper()
	program, diagnostics := p.link(src)
	if diagnostics.HasErrors() {
		t.Fatal(diagnostics.Render(false))
	}
	return program
}

const (
	exportsOne = "exported procedure one(Integer). one(1). "
	callsOne   = "imported procedure m#one(Integer). exported procedure go(Integer). go(N?) :- m # one(N). "
)

func TestProjectPrint(t *testing.T) {
	for _, c := range []struct {
		name  string
		src   Source
		files project
		want  string
	}{
		{"a single file takes the neighbours that it calls, in a cycle too", Source{Path: "main.glp"}, project{
			"main.glp":  "imported procedure m#p. exported procedure q. q :- m # p.",
			"m.glp":     "imported procedure main#q. exported procedure p. p :- main # q.",
			"other.glp": "not ( a module",
		}, `
			exported procedure q().
			'app/m:p' :- q.
			q :- 'app/m:p'.`},
		{"a pruned call takes nothing", Source{Path: "p/main.glp"}, project{
			"p/main.glp": "go.",
			"p/self.glp": "imported procedure m#p. unused :- m # p.",
			"p/m.glp":    "not ( a module",
		}, `
			go.`},
		{"a shared import means the caller's own neighbour", Source{Path: "p/a/main.glp"}, project{
			"p/self.glp":   "imported procedure m#one(Integer).",
			"p/m.glp":      "not ( a module",
			"p/a/main.glp": "go(N?) :- m # one(N).",
			"p/a/m.GLP":    exportsOne,
		}, `
			'app/a/m:one'(1).
			go(N?) :- 'app/a/m:one'(N).`},
		{"a module that is taken late may expose another", Source{Path: "main.glp"}, project{
			"main.glp": "imported procedure a#p. go :- late, a # p.",
			"a.glp":    "-expose(b). exported procedure p. p.",
			"b.glp":    "imported procedure c#q. exported procedure late. late :- c # q.",
			"c.glp":    "exported procedure q. q.",
		}, `
			'app/a:p'.
			'app/b:late' :- 'app/c:q'.
			'app/c:q'.
			go :- 'app/b:late', 'app/a:p'.`},
		{"of two exposed types of one name the later is visible", Source{Path: "p"}, project{
			"p/self.glp": "-expose(a). -expose(b). exported procedure go(T). go(b).",
			"p/a.glp":    "T ::= a. exported procedure pa(T). pa(a).",
			"p/b.glp":    "U ::= b. T ::= U ; c. exported procedure pb(T). pb(b).",
		}, `
			T ::= U ; c.
			U ::= b.
			exported procedure go(T).
			'app:go'(b).
			go(V0?) :- 'app:go'(V0).`},
		{"an alias follows type aliases for its modes", Source{Path: "p"}, project{
			"p/self.glp": "Bit ::= on ; off. In ::= Bit?. exported procedure go(In, In?). go(B, B?).",
		}, `
			Bit ::= on ; off.
			In ::= Bit?.
			exported procedure go(In, In?).
			'app:go'(B, B?).
			go(V0, V1?) :- 'app:go'(V0?, V1).`},
		{"a template follows its entry, and keeps its types", Source{Path: "p/guest"}, project{
			"p/self.glp":       "Box(X) ::= box(X). procedure(X) start(Box(X)?). start(_). procedure(X) other(Box(X)?). other(_).",
			"p/guest/self.glp": "Mine ::= box(Integer). exported procedure start(Mine?). start(_). exported procedure other(Integer?). other(_).",
		}, `
			Box(X) ::= box(X).
			Mine ::= box(Integer).
			exported procedure other(Integer?).
			exported procedure start(Mine?).
			procedure(X) start(Box(X)?).
			'app/guest:other'(_).
			'app/guest:start'(_).
			other(V0) :- 'app/guest:other'(V0?).
			start(V0) :- 'app/guest:start'(V0?).`},
		{"find_type gets the text of a declaration, and keeps nothing", Source{Path: "t/p", Root: "t"}, project{
			"t/self.glp": "N ::= Integer. M ::= m(N). procedure find_type(_?, Integer). find_type(_, 0).",
			"t/p/self.glp": `N ::= n(M). procedure inner(N?). inner(_). loose.
				exported procedure go. go :- find_type(inner/1, _), find_type(loose/0, _), find_type(inner/2, _).`,
		}, `
			exported procedure go().
			':find_type'(_, 0).
			go :- 'p:go'.
			'p:go' :- ':find_type'('M ::= m(N__). N ::= n(M). N__ ::= Integer. procedure inner(N?).', _), ':find_type'((loose / 0), _), ':find_type'((inner / 2), _).`},
		{"a program's own find_type is left alone", Source{Path: "main.glp"}, project{
			"main.glp": "procedure p. p :- find_type(p/0, a). find_type(_, _).",
		}, `
			exported procedure p().
			find_type(_, _).
			p :- find_type((p / 0), a).`},
		{"a root with no self.glp keeps the embedded library", Source{Path: "t/a/b/main.glp", Root: "t"}, project{
			"t/a/self.glp":   "one(X?) :- X = 1.",
			"t/a/b/main.glp": "go(X?) :- one(X).",
		}, `
			':='(X?, X).
			'a:one'(X?) :- ':='(X, 1).
			go(X?) :- 'a:one'(X).`},
		{"a boot file sees the entry points and the scopes above both", Source{Path: "p/app", Boot: "p/sims/two.glp"}, project{
			"p/self.glp":      "shared.",
			"p/sims/self.glp": "shared :- hidden.",
			"p/app/self.glp":  "exported procedure a. a. exported procedure b. b. private.",
			"p/sims/two.glp":  "boot :- b@ann. b :- a, shared.",
		}, `
			exported procedure a().
			a :- 'app/app:a'.
			'app/app:a'.
			'app:shared'.
			b :- 'app/app:a', 'app:shared'.`},
		{"editors' files and links to directories are skipped", Source{Path: "p"}, project{
			"p/self.GLP": callsOne, "p/m.glp": "-> lib/real.txt", "p/lib/real.txt": exportsOne,
			"p/.#m.glp": "-> me@host.123", "p/#m.glp#": "(", "p/m.glp~": "(", "p/._m.glp": "(", "p/~$m.glp": "(", "p/m.glp.bak": "(",
			"p/loop": "-> .", "p/dir.glp": "-> ../out", "out/bad.glp": "(",
		}, `
			exported procedure go(Integer).
			'app/m:one'(1).
			'app:go'(N?) :- 'app/m:one'(N).
			go(V0?) :- 'app:go'(V0).`},
	} {
		t.Run(c.name, func(t *testing.T) {
			want := strings.ReplaceAll(c.want, "\t", "")[1:] + "\n"
			if diff := cmp.Diff(want, c.files.mustLink(t, c.src).Text); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestEachProjectFaultGivesOneDiagnostic(t *testing.T) {
	inP := Source{Path: "p"}
	for _, c := range []struct {
		code, says string
		src        Source
		files      project
	}{
		{"module/no-self", "self.glp", inP, project{"p/m.glp": exportsOne}},
		{"module/no-entry", "exported", inP, project{"p/self.glp": "go."}},
		{"syntax/", "", inP, project{"p/self.glp": "exported procedure go(. go(1)."}},
		{"syntax/", "", inP, project{"p/self.glp": callsOne, "p/m.glp": "exported procedure one(Integer. one(1)."}},
		{"syntax/", "", inP, project{"p/self.glp": "-expose(m). exported procedure go(Integer). go(N?) :- one(N).", "p/m.glp": "exported procedure one(Integer. one(1)."}},
		{"module/path", "same module", inP, project{"p/self.glp": callsOne, "p/m.glp": exportsOne, "p/m/self.glp": ""}},
		{"module/path", "same module", inP, project{"p/self.glp": exportsOne, "p/m.glp": "", "p/m.GLP": ""}},
		{"module/path", "same module", Source{Path: "main.glp"}, project{"main.glp": callsOne, "m.glp": exportsOne, "m/self.glp": exportsOne}},
		{"module/missing", "did you mean clock", inP, project{"p/self.glp": exportsOne + "go :- clokc # p.", "p/clock.glp": ""}},
		{"module/missing", "has none", inP, project{"p/self.glp": callsOne, "p/m/one.glp": exportsOne}},
		{"module/missing", "symbolic link", inP, project{"p/self.glp": callsOne, "p/m": "-> ../out", "out/self.glp": exportsOne}},
		{"module/missing", "symbolic link", inP, project{"p/self.glp": "-expose(m#x). " + exportsOne, "p/m": "-> ../out", "out/x.glp": ""}},
		{"module/unreadable", "outside", inP, project{"p/self.glp": callsOne, "p/m.glp": "-> ../m.glp", "m.glp": exportsOne}},
		{"module/unreadable", "outside", inP, project{"p/self.glp": "-> out/x.glp", "p/out": "-> ../q", "q/x.glp": exportsOne, "p/m.glp": "go :- one(_)."}},
		{"module/not-exported", "put exported", inP, project{"p/self.glp": callsOne, "p/m.glp": "procedure one(Integer). one(1)."}},
		{"module/not-exported", "only sees", inP, project{"p/self.glp": callsOne, "p/m/self.glp": "-expose(x).", "p/m/x.glp": exportsOne}},
		{"module/not-imported", "m#one/1", inP, project{"p/self.glp": exportsOne + "go :- m # one(_), m # one(_).", "p/m.glp": exportsOne}},
		{"module/", "", inP, project{
			"p/self.glp": "imported procedure m#one(String). " + exportsOne, "p/m.glp": exportsOne,
			"p/a.glp": "go :- m # one(_).", "p/b.glp": "go :- m # one(_).",
		}},
		{"type/duplicate", "imported twice", inP, project{"p/self.glp": callsOne + "imported procedure m#one(Real).", "p/m.glp": exportsOne}},
		{"module/undefined", "say -expose(lib#m). in p/self.glp", inP, project{"p/self.glp": exportsOne + "go :- two.", "p/lib/m.glp": "exported procedure two. two."}},
		{"module/undefined", "defined in p/m.glp", Source{Path: "p/main.glp"}, project{"p/self.glp": "", "p/main.glp": "go :- two.", "p/m.glp": "two."}},
		{"module/undefined", "only the exports", inP, project{"p/self.glp": "-expose(m). " + exportsOne + "go :- two.", "p/m.glp": "two."}},
		{"module/undefined", "say -expose(m)", inP, project{"p/self.glp": exportsOne + "go :- two | true.", "p/m.glp": "exported procedure two. two."}},
		{"type/undefined", "move it to p/self.glp", inP, project{"p/self.glp": exportsOne, "p/a/m.glp": "T ::= t.", "p/b/m.glp": "U ::= u(T)."}},
		{"module/system", "--root p", inP, project{"p/self.glp": "-mode(system). " + exportsOne}},
		{"module/root", "not in or below", Source{Path: "p", Root: "q"}, project{"p/self.glp": exportsOne, "q/self.glp": ""}},
		{"module/name-clash", "colon", inP, project{"p/self.glp": "-expose('a:b'). -expose(a). exported procedure go. go :- c, 'b:c'.",
			"p/a:b.glp": "exported procedure c. c.", "p/a.glp": "exported procedure 'b:c'. 'b:c'."}},
		{"module/placement", "outside", inP, project{"p/self.glp": exportsOne, "p/sim.glp": "boot :- one(_)@a, one(_)@b."}},
		{"module/boot", "not a boot file", Source{Path: "p", Boot: "b.glp"}, project{"p/self.glp": exportsOne, "b.glp": "go."}},
		{"module/undefined", "private/0", Source{Path: "p", Boot: "b.glp"}, project{"p/self.glp": exportsOne + "private.", "b.glp": "boot :- go@a. go :- private."}},
		{"type/undeclared", "", Source{Path: "p", Strict: true}, project{"p/self.glp": exportsOne, "p/m.glp": "loose."}},
	} {
		program, diagnostics := c.files.link(c.src)
		shown := diagnostics.Render(false)
		if program != nil || len(diagnostics) != 1 || !strings.HasPrefix(diagnostics[0].Code, c.code) || !strings.Contains(shown, c.says) {
			t.Errorf("%v: want one %s that says %q, got:\n%s", c.files, c.code, c.says, shown)
		}
	}
}

func TestImportFixesCompile(t *testing.T) {
	const shop = "Unit ::= kg. Price ::= per(Unit, Number). exported procedure(X) price(X?, Stream(Price)). price(_, [])."
	for _, caller := range []string{
		"go(P?) :- shop # price(a, P).",
		"go(P?) :- price(a, P).",
		"-expose(none). % a comment\nUnit ::= mine. go(P?) :- shop # price(a, P).",
		"'un:used'(P?) :- shop # price(a, P).",
	} {
		files, src := project{"p/self.glp": "", "p/none.glp": "", "p/shop.glp": shop, "p/main.glp": caller}, Source{Path: "p/main.glp"}
		_, diagnostics := files.link(src)
		if len(diagnostics) != 1 || diagnostics[0].Fix == nil {
			t.Fatalf("%s: want one fix, got:\n%s", caller, diagnostics.Render(false))
		}
		files["p/main.glp"] = diagnostics[0].Fix.Apply(caller)
		files.mustLink(t, src)
	}
}

func TestBootClauseIsSetAside(t *testing.T) {
	files := project{"p/self.glp": exportsOne, "b.glp": "procedure boot. boot :- ping(bo, _)@ann, ping(ann, _?)@bo. ping(_, _)."}
	for _, src := range []Source{{Path: "b.glp"}, {Path: "p", Boot: "b.glp"}} {
		program := files.mustLink(t, src)
		if got, want := fmt.Sprint(program.Boot.Goals), "[ping(bo, _)@ann ping(ann, _?)@bo]"; got != want || strings.Contains(program.Text, "boot") {
			t.Errorf("the boot goals are %s, want %s, and the print is:\n%s", got, want, program.Text)
		}
	}
}

// A spy records which files and directories are opened.
type spy struct {
	fs.ReadLinkFS
	mu     sync.Mutex
	opened []string
}

func (s *spy) Stat(name string) (fs.FileInfo, error) { return fs.Stat(s.ReadLinkFS, name) }

func (s *spy) Open(name string) (fs.File, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.opened = append(s.opened, name)
	return s.ReadLinkFS.Open(name)
}

func TestNothingOutsideTheTopIsOpened(t *testing.T) {
	fsys := &spy{ReadLinkFS: project{
		"secret.glp": exportsOne, "out/self.glp": exportsOne,
		"p/self.glp":  "-expose('..'#secret). -expose(dir#self). -expose(link). " + exportsOne,
		"p/calls.glp": "go :- '../secret' # one(_), dir # one(_), link # one(_), '..' # one(_), nowhere.",
		"p/link.glp":  "-> ../secret.glp", "p/dir": "-> ../out",
	}.fs()}
	for _, program := range []string{"p", "p/calls.glp"} {
		if program, _ := Link(Source{FS: fsys, Path: program}); program != nil {
			t.Error("the program was accepted")
		}
	}
	outside := func(name string) bool { return !slices.Contains([]string{"p", "p/self.glp", "p/calls.glp"}, name) }
	if len(fsys.opened) == 0 || slices.ContainsFunc(fsys.opened, outside) {
		t.Errorf("these were opened: %q", fsys.opened)
	}
}

// chain returns a directory of modules, of 100 lines each, that call one another in turn.
func chain(modules int) project {
	files := project{"p/self.glp": "imported procedure m0#step0(Stream(Integer)?, Stream(Integer)).\n" +
		"exported procedure go(Stream(Integer)?, Stream(Integer)).\ngo(Xs, Ys?) :- m0 # step0(Xs?, Ys).\n"}
	const steps = 33
	for m := range modules {
		var text strings.Builder
		fmt.Fprintf(&text, "imported procedure m%d#step0(Stream(Integer)?, Stream(Integer)).\n", (m+1)%modules)
		for i := range steps {
			next := fmt.Sprint("step", i+1)
			if i == steps-1 {
				next = fmt.Sprintf("m%d # step0", (m+1)%modules)
			}
			fmt.Fprintf(&text, "exported procedure step%[1]d(Stream(Integer)?, Stream(Integer)).\n"+
				"step%[1]d([X|Xs], [Y?|Ys?]) :- X? > 0 | Y := X? + %[1]d, %[2]s(Xs?, Ys).\nstep%[1]d([], []).\n", i, next)
		}
		files[fmt.Sprintf("p/m%d.glp", m)] = text.String()
	}
	return files
}

func BenchmarkLink(b *testing.B) {
	for _, modules := range []int{1, 100, 1000} {
		b.Run(fmt.Sprint(modules, " modules"), func(b *testing.B) {
			dir := b.TempDir()
			src := Source{FS: os.DirFS(dir), Path: "p"}
			if err := os.CopyFS(dir, chain(modules).fs()); err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				if program, diagnostics := Link(src); program == nil {
					b.Fatal(diagnostics.Render(false))
				}
			}
		})
	}
}
