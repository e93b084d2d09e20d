package runtime_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"glpc"
	"glpc/frontend"
	"glpc/runtime"
	"glpc/runtime/internal/debug"
	"glpc/runtime/internal/testkit/enginetest"
)

const sequentialWork = `
fib(N, N?) :- N? < 2 | true.
fib(N, F?) :- N? >= 2 | A := N? - 1, B := N? - 2, fib(A?, X), fib(B?, Y), F := X? + Y?.

upto(0, []).
upto(N, [N?|Ns?]) :- N? > 0 | M := N? - 1, upto(M?, Ns).
total([N|Ns], Sum?) :- total(Ns?, Rest), Sum := N? + Rest?.
total([], 0).
deep(N, Sum?) :- upto(N?, Ns), total(Ns?, Sum).

% A sum of squares outgrows the small integers part of the way down a deep recursion.
squares(0, 0).
squares(N, Sum?) :- N? > 0 | M := N? - 1, squares(M?, Rest), Sum := N? * N? * 1000000 + Rest?.

% How far the count has got when the lamp is lit depends on every detail of the schedule.
race(N, At?) :- count(0, Lamp?, At), light(N?, Lamp).
count(K, on, K?).
count(K, Lamp, At?) :- unknown(Lamp?) | fib(7, F), Next := K? + F?, count(Next?, Lamp?, At).
light(N, Lamp?) :- fib(N?, F), lit(F?, Lamp).
lit(F, on) :- integer(F?) | true.

% A server and its client take turns, and each does some work of its own in between.
talk(N, Work, Sum?) :- serve(Requests?), ask(N?, Work?, 0, Requests, Sum).
serve([fib(N, F?)|Requests]) :- fib(N?, F), serve(Requests?).
serve([]).
ask(0, _, Sum, [], Sum?).
ask(N, Work, Sum, [fib(Work?, F)|Requests?], Total?) :-
    N? > 0, integer(Work?), integer(Sum?) | M := N? - 1, Next := Sum? + F?, ask(M?, Work?, Next?, Requests, Total).

% Each sum has two readers, and so waits behind a gate.
procedure sums(List(Integer)?, Integer?, List(Integer)).
sums([N|Ns], Before, [Sum?|Sums?]) :- add(N?, Before?, Sum), sums(Ns?, Sum?, Sums).
sums([], _, []).
procedure add(Integer?, Integer?, Integer).
add(X, Y, Z?) :- Z := (X? + Y?) mod 1000.
gated(N, Sum?) :- upto(N?, Ns), sums(Ns?, 0, Sums), total(Sums?, Sum).

% A loop that calls a kernel gives up in each round.
mixed(0, Text, Text?).
mixed(N, Text, Last?) :- N? > 0, string(Text?) | M := N? - 1, fib(6, F), spell(F?, Next), mixed(M?, Next?, Last).
spell(F, Text?) :- integer(F?) | term_to_string(F?, Text).
`

func TestDirectCallsChangeNothingButTheSpeed(t *testing.T) {
	module := build(t, sequentialWork)
	for goal, limit := range map[string]int64{
		"fib(27, R)": 0, "fib(40, R)": 2_345_678, "deep(400000, R)": 0, "squares(300000, R)": 0,
		"gated(400000, R)": 0, "race(27, R)": 0, "talk(3000, 12, R)": 0, "talk(200000, 1, R)": 0, "mixed(40000, a, R)": 0,
	} {
		outcome := func(setting string, engine runtime.Engine) string {
			t.Setenv(debug.Variable, setting)
			r, err := glpc.Run(t.Context(), module, goal, runtime.Options{Engine: engine, MaxReductions: limit})
			if err != nil {
				t.Fatal(err)
			}
			return fmt.Sprint(answers(r), r.Status, r.Left, r.Stats.Reductions, r.Stats.Suspensions)
		}
		want := outcome("", runtime.Interpreter)
		for _, setting := range []string{"", debug.DirectAlways, debug.DirectNever} {
			if got := outcome(setting, runtime.NativeEngine); got != want {
				t.Errorf("%s with %q gave %s, and on the interpreter %s", goal, setting, got, want)
			}
		}
	}
}

func TestOnlyWhatGainsIsCalledDirectly(t *testing.T) {
	if enginetest.Tiers()[1].Runs != "native" {
		t.Skip("there is no native code here")
	}
	t.Setenv(debug.Variable, "")
	module := build(t, sequentialWork)
	for _, c := range []struct {
		goal, procedure string
		ramp            string // the instruction at the procedure's ramp, or "" if it has no function
	}{
		{"fib(15, R)", "fib/2", ""},
		{"fib(31, R)", "fib/2", "jmp"},
		{"talk(500000, 1, R)", "serve/1", ""},
		{"talk(5000, 12, R)", "fib/2", "jmp"},
		{"mixed(40000, a, R)", "fib/2", "jmp"},
		{"mixed(40000, a, R)", "mixed/3", "nop"},
	} {
		goal, _ := frontend.ParseQuery("goal", c.goal)
		q, err := runtime.NewQuery(module, goal)
		if err != nil {
			t.Fatal(err)
		}
		var listing strings.Builder
		if err := runtime.Disassemble(t.Context(), &listing, module, &q); err != nil {
			t.Fatal(err)
		}
		got := ""
		if strings.Contains(listing.String(), c.procedure+", called as") {
			got = regexp.MustCompile(`(?s)` + c.procedure + `, depth first:.*?(nop|jmp)`).FindStringSubmatch(listing.String())[1]
		}
		if got != c.ramp {
			t.Errorf("after %s, the ramp of %s is %q, want %q", c.goal, c.procedure, got, c.ramp)
		}
	}
}
