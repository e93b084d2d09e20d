package runtime_test

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"glpc/runtime"
	"glpc/runtime/internal/debug"
	"glpc/runtime/internal/module"
	"glpc/runtime/loader"
)

const host = `
	with(File, Goal) :- load_file(File?, M), run(Goal?, M?).
	own(Goal) :- self_module(M), run(Goal?, M?).
	shout :- send_to_user([host]).
	lend(File, R?) :- load_file(File?, M), self_module(Me), run(use(Me?, R), M?).`

func TestAuthorityAndFiles(t *testing.T) {
	t.Setenv(debug.Variable, debug.CollectOften)
	quiet := build(t, `
		twice(N, M?) :- M := N? * 2.
		peek(T?) :- load_file('notes/a.txt', T).
		use(M, started) :- run(shout, M?).`)
	files := fstest.MapFS{
		"quiet.glpw":  {Data: quiet.Bytes()},
		"loud.glpw":   {Data: build(t, "hello :- send_to_user([guest]).").Bytes()},
		"cut.glpw":    {Data: quiet.Bytes()[:4]},
		"notes/a.txt": {Data: []byte("caf\xe9")},
	}
	all := func(*loader.Module) runtime.Authority { return runtime.GuestAuthority | runtime.OutputAuthority }
	none := func(*loader.Module) runtime.Authority { return 0 }
	for _, c := range []struct {
		goal         string
		grant        func(*loader.Module) runtime.Authority
		want, aborts string
	}{
		{goal: "with('quiet.glpw', twice(4, R))", want: "R = 8"},
		{goal: "own(shout)", grant: none, want: "host"},
		{goal: "with('loud.glpw', hello)", aborts: "not given: output"},
		{goal: "with('loud.glpw', hello)", grant: all, want: "guest"},
		{goal: "with('quiet.glpw', twice(4, _))", grant: none, aborts: "not given: module, file"},
		{goal: "lend('quiet.glpw', R)", want: "R = started", aborts: "not given: output"},
		{goal: "with('quiet.glpw', peek(_))", aborts: "has no directory"},
		{goal: "with('quiet.glpw', thrice(4, _))", aborts: "thrice/2 is not an export"},
		{goal: "with('quiet.glpw', _?)", aborts: "expected a goal"},
		{goal: "load_file('./notes/a.txt', T), load_file('cut.glpw', U)", want: "T = 'caf\ufffd', U = 'GLPW'"},
		{goal: "load_file('quiet.glpw', M)", want: "M = <module main>"},
		{goal: "load_file(notes, _)", aborts: "not a regular file"},
		{goal: "load_file(nothing, _)", aborts: "does not exist"},
		{goal: "load_file('notes/../cut.glpw', _)", aborts: "expected a relative path"},
		{goal: "load_file('/cut.glpw', _)", aborts: "expected a relative path"},
		{goal: "load_file('', _)", aborts: "expected a relative path"},
	} {
		var shown, reasons []string
		r := run(t, host, c.goal, runtime.Options{
			Files: files, Grant: c.grant,
			Output: func(term string) { shown = append(shown, term) },
			Fault:  func(f runtime.Fault) { reasons = append(reasons, f.Reason) },
		})
		if got := strings.Join(shown, "") + answers(r); got != c.want {
			t.Errorf("%s gives %q, want %q", c.goal, got, c.want)
		}
		if got := strings.Join(reasons, "\n"); !strings.Contains(got, c.aborts) || (got == "") != (c.aborts == "") {
			t.Errorf("%s aborts with %q, want %q", c.goal, got, c.aborts)
		}
	}
}

func TestCacheSharesCodeButChecksEachCertificate(t *testing.T) {
	var cache module.Cache
	first, err := cache.Load(build(t, "go.").Bytes())
	if err != nil {
		t.Fatal(err)
	}
	other := slices.Clone(build(t, "go.").Bytes()) // under another throw-away key
	second, err := cache.Load(other)
	if err != nil {
		t.Fatal(err)
	}
	if second.Signer() == first.Signer() || &second.Procedures()[0] != &first.Procedures()[0] {
		t.Error("the second module should have its own signer and the first one's code")
	}
	other[len(other)-1] ^= 1
	if _, err := cache.Load(other); err == nil {
		t.Error("a cached body passed with a damaged signature")
	}
}
