package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
)

// underCaps runs glpc with 1 GiB of memory and 20 seconds of CPU. Work that
// met no limit, or grew with the square of its input, would need far more.
const underCaps = `ulimit -d 1048576 && ulimit -t 20 && exec glpc "$@"`

// A capped is a directory in which glpc runs under caps.
type capped struct {
	t   *testing.T
	dir string
}

// newCapped makes a directory with source in main.glp.
func newCapped(t *testing.T, source string) capped {
	t.Helper()
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector needs more memory than the cap")
	}
	t.Parallel()
	c := capped{t, t.TempDir()}
	if err := os.WriteFile(filepath.Join(c.dir, "main.glp"), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	return c
}

// expect runs glpc, and wants the status and a short report that holds text.
func (c capped) expect(status exitStatus, text string, args ...string) {
	c.t.Helper()
	cmd := exec.CommandContext(c.t.Context(), "sh", append([]string{"-c", underCaps, "sh"}, args...)...)
	cmd.Dir, cmd.Env = c.dir, append(os.Environ(), "GLPC_HOME="+c.dir)
	output, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != int(status) || !strings.Contains(string(output), text) || len(output) > 32<<10 {
		c.t.Errorf("glpc %s: want status %d and %q, got %v and %d bytes:\n%.1000s", strings.Join(args, " "), status, text, err, len(output), output)
	}
}

// inflate makes a file four times the cap on memory. It takes no room on disk.
func (c capped) inflate(name string) {
	c.t.Helper()
	if err := os.Truncate(filepath.Join(c.dir, name), 4<<30); err != nil {
		c.t.Fatal(err)
	}
}

// chained gives format for each of 1 to n, with that number and the one before it.
func chained(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

func TestCappedSourcePastALimit(t *testing.T) {
	const deep = 100_000
	for name, c := range map[string]struct{ source, code string }{
		"structures": {"p(" + strings.Repeat("f(", deep) + "a" + strings.Repeat(")", deep) + ").", "limit/depth"},
		"operators":  {"p(1" + strings.Repeat("+1", deep) + ").", "limit/depth"},
		"arguments":  {"p(a" + strings.Repeat(",a", 1024) + ").", "limit/arity"},
		"guards":     {"p(X0, X60?) :- " + chained(60, "X%[2]d = f(X%[1]d?, X%[1]d?), ") + "ground(X0?) | true.", "limit/unfolding"},
		"types": {
			"L(X) ::= l(X).\nR(X) ::= r(X).\n" + chained(40, "T%[1]d(X) ::= a(T%[2]d(L(X))) ; b(T%[2]d(R(X))).\n") +
				"T40(X) ::= leaf(X).\nprocedure p(T0(Integer)?).\np(_).",
			"limit/types",
		},
	} {
		t.Run(name, func(t *testing.T) { newCapped(t, c.source).expect(1, c.code, "check", "main.glp") })
	}
}

func TestCappedHugeFiles(t *testing.T) {
	c := newCapped(t, "p.\n")
	c.expect(0, "", "key", "new")
	c.expect(0, "", "build", "main.glp")

	c.inflate("main.glpw")
	c.expect(1, "64 MiB", "run", "main.glpw", "-g", "p")
	c.expect(1, "64 MiB", "verify", "main.glpw")
	c.expect(1, "64 MiB", "inspect", "main.glpw")

	c.inflate("main.glp")
	c.expect(1, "limit/file-size", "check", "main.glp")
	c.expect(1, "limit/file-size", "fmt", "main.glp")
}

const demanding = `
double(0, T, T?).
double(N, T, R?) :- N? > 0, ground(T?) | M := N? - 1, double(M?, T? * T?, R).

% Long leaves bring the text to its limit in few steps.
vast(R?) :- lengthen(12, a, S), double(60, S?, R).
lengthen(0, S, S?).
lengthen(N, S, R?) :- N? > 0, ground(S?) | M := N? - 1, string_concat([S?, S?], T), lengthen(M?, T?, R).

whole(X, yes) :- ground(X?) | true.
same(X, Y, yes) :- X? =?= Y? | true.
positive(X, yes) :- X? > 0 | true.
show(X) :- ground(X?) | send_to_user([X?]).
spell(X) :- ground(X?) | term_to_string(X?, _).
seal(X) :- ground(X?) | self_key(K), sign(X?, K?, _).
refuse(X) :- ground(X?) | only(X?).
only(a).
respell(X) :- ground(X?) | term_to_string(X?, _), respell(X?).

try(show) :- vast(X), show(X?).
try(spell) :- vast(X), spell(X?).
try(seal) :- vast(X), seal(X?).
try(refuse) :- double(60, a, X), refuse(X?).
try(respell) :- double(20, a, X), respell(X?).
try(hoard) :- hoard([]).
equal(R?) :- vast(X), vast(Y), same(X?, Y?, R).
product(R?) :- double(60, 1, X), positive(X?, R).
hoard(Xs) :- hoard([a|Xs?]).

grow(0, []).
grow(N, [a|Xs?]) :- N? > 0, when_idle | M := N? - 1, grow(M?, Xs).
waits(N, R?) :- whole(Xs?, R), grow(N?, Xs).
wrapped(N, R?) :- inside(Xs?, R), grow(N?, Xs).
inside(Xs, yes) :- ground(box(Xs?)) | true.
push(0, _, yes).
push(N, Xs, R?) :- N? > 0, ground(Xs?) | M := N? - 1, push(M?, [item(N?)|Xs?], R).
descends(N, R?) :- pop(Xs?, R), grow(N?, Xs).
pop([], yes).
pop([_|Xs], R?) :- ground(Xs?) | pop(Xs?, R).
% Few parts, but a terabyte of them.
heavy(R?) :- lengthen(20, a, S), double(20, S?, R).
`

func TestCappedRuns(t *testing.T) {
	const tooLong = "longer than 64 MiB"
	for _, c := range []struct {
		command string
		status  exitStatus
		text    string
	}{
		{"run -g vast(X)", statusLimit, tooLong},
		{"run -g try(show)", statusFailed, tooLong},
		{"run -g try(spell)", statusFailed, tooLong},
		{"run -g try(seal)", statusFailed, "larger than 64 MiB"},
		{"run -g try(refuse)", statusFailed, "…)\n  no clause of only/1 matches"},
		{"run -g try(refuse) --trace", statusFailed, "fail    only("},
		{"run -g equal(R)", 0, "R = yes"},
		{"run -g product(R)", 0, "R = yes"},
		{"run -g try(respell) --timeout 100ms", statusLimit, "limit reached: 100ms"},
		{"run -g try(hoard) --max-memory 32MiB", statusLimit, "32 MiB of memory"},
		{"sim -g vast(X)@p", statusLimit, tooLong},
		{"sim -g double(60,a,X)@p,whole(X?,R)@q", statusFailed, "too large to send"},
		{"sim -g heavy(X)@p,whole(X?,R)@q", statusFailed, "too large to send"},
		{"sim -g try(hoard)@p --max-memory 32MiB", statusLimit, "of memory"},
		{"run -g push(100000,[],R)", 0, "R = yes"},
		{"run -g descends(100000,R)", 0, "R = yes"},
		{"run -g waits(100000,R)", 0, "R = yes"},
		{"run -g wrapped(100000,R) --engine interp", 0, "R = yes"},
	} {
		t.Run(c.command, func(t *testing.T) {
			newCapped(t, demanding).expect(c.status, c.text, append(strings.Fields(c.command), "main.glp")...)
		})
	}
}
