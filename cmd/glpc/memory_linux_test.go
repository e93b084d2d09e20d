package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

// runaways each fill the memory in a way of their own.
var runaways = `
fib(N, N?) :- N? < 2 | true.
fib(N, F?) :- N? >= 2 | A := N? - 1, B := N? - 2, fib(A?, X), fib(B?, Y), F := X? + Y?.
cells(Xs) :- cells([a|Xs?]).
calls :- calls, calls.
idlers :- idler, idlers.
idler :- when_idle | true.
naps :- nap, naps.
` + chained(30, "nap :- wait(10000000%d) | true. %% %d\n") + `
words(N, Ws) :- integer(N?) | term_to_string(f(N?), W), M := N? + 1, words(M?, [W?|Ws?]).

double(0, S, S?).
double(N, S, R?) :- N? > 0, string(S?) | M := N? - 1, string_concat([S?, S?], T), double(M?, T?, R).
texts :- double(20, a, S), texts(S?, []).
texts(S, Ts) :- string(S?) | string_concat([S?, a], T), texts(T?, [S?|Ts?]).

tree(0, T, T?).
tree(N, T, R?) :- N? > 0, ground(T?) | M := N? - 1, tree(M?, f(T?, T?), R).
vast :- double(10, a, S), tree(60, S?, T), spell(T?).
spell(T) :- ground(T?) | term_to_string(T?, _).
spellAndGrow :- vast, cells([]).

list(0, []).
list(N, [N?|Xs?]) :- N? > 0 | M := N? - 1, list(M?, Xs).
% The heap has been full when the timers come.
napsAfter(N) :- list(N?, Xs), napsBeside(Xs?).
napsBeside(Xs) :- ground(Xs?) | naps.

% Many readers at another agent get a mebibyte each, in one turn.
flood(Out?) :- double(20, a, S), slots(100000, S?, Out).
slots(0, _, []).
slots(N, S, [X?|Out?]) :- N? > 0, string(S?) | M := N? - 1, later(S?, X), slots(M?, S?, Out).
later(S, S?) :- wait(10) | true.
drop(_).
`

// A runaway is a command that must stop at its limit, and the text of its input.
type runaway struct {
	name  string
	args  []string
	input string
}

func runawaysUnder(mebibytes int) (all []runaway) {
	run := func(goal string, flags ...string) {
		all = append(all, runaway{name: goal, args: append([]string{"run", "main.glp", "-g", goal}, flags...)})
	}
	sim := func(name, goal string) {
		all = append(all, runaway{name: name, args: []string{"sim", "main.glp", "-g", goal}})
	}
	run("fib(45, F)", "--order", "tail")
	for _, goal := range []string{"cells([])", "calls", "idlers", "naps", "words(0, [])", "texts", "spellAndGrow", fmt.Sprintf("napsAfter(%d)", mebibytes*16000)} {
		run(goal)
	}
	sim("flood", "flood(Out)@p, drop(Out?)@q")
	sim("3 agents", chained(3, "cells([%d])@a%d, ")+"drop(a)@z")
	sim("300 agents", chained(300, "cells([%d])@a%d, ")+"drop(a)@z")
	sim("30 napping agents", chained(30, "drop(%d)@a%d, naps@a%[2]d, ")+"drop(a)@z")
	return append(all,
		runaway{"seeds", []string{"sim", "main.glp", "-g", "cells([])@p", "--seeds", "0-7"}, ""},
		runaway{"seeds of texts", []string{"sim", "main.glp", "-g", "texts@p", "--seeds", "0-7"}, ""},
		runaway{"repl", []string{"repl", "main.glp"}, "cells([])\nnaps\ntexts\ncalls\n"},
		runaway{"test", []string{"test", "main_test.glp", "--timeout", "10m"}, ""})
}

const peakLabel = "peak MiB: "

// glpc-peak runs glpc, and prints its peak. A child's peak starts from its parent's,
// so it cannot be measured from the test's own process, which has grown large.
func init() {
	commands["glpc-peak"] = func() {
		cmd := exec.Command("glpc", os.Args[1:]...)
		cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
		cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
		_ = cmd.Run() // its output says how it went
		if cmd.ProcessState != nil {
			fmt.Print(peakLabel, cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss>>10)
		}
	}
}

func (r runaway) try(t *testing.T, mebibytes int) {
	dir := newCapped(t, runaways).dir
	tests := "test_cells :- cells([]).\ntest_naps :- naps.\ntest_texts :- texts.\ntest_calls :- calls.\n% ?- cells([])@p.\n"
	if err := os.WriteFile(filepath.Join(dir, "main_test.glp"), []byte(tests), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "glpc-peak", append(r.args, fmt.Sprintf("--max-memory=%dMiB", mebibytes))...)
	cmd.Dir, cmd.Env, cmd.Stdin = dir, append(os.Environ(), "GLPC_HOME="+dir), strings.NewReader(r.input)
	if r.args[0] == "test" || slices.Contains(r.args, "--seeds") {
		cmd.Env = append(cmd.Env, "GOMAXPROCS=8")
	}
	output, err := cmd.CombinedOutput()
	if !strings.Contains(string(output), "of memory") || !strings.Contains(string(output), "limit reached") {
		t.Fatalf("it ended with %v:\n%.1000s", err, output)
	}
	_, said, _ := strings.Cut(string(output), peakLabel)
	peak, err := strconv.Atoi(said)
	if err != nil {
		t.Fatal(err)
	}
	most := mebibytes*5/4 + 64
	t.Logf("%d of %d MiB", peak, most)
	if peak > most {
		t.Errorf("the process took %d MiB, and may take %d", peak, most)
	}
}

func tryRunaways(t *testing.T, mebibytes int) {
	for _, r := range runawaysUnder(mebibytes) {
		t.Run(r.name, func(t *testing.T) { r.try(t, mebibytes) })
	}
}

func TestARunawayStopsNearItsLimit(t *testing.T) { tryRunaways(t, 32) }

func TestSoakARunawayStopsNearALargeLimit(t *testing.T) {
	if os.Getenv("GLPC_SOAK") == "" {
		t.Skip("set GLPC_SOAK to run it")
	}
	tryRunaways(t, 768)
}
