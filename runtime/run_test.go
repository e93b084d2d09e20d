package runtime_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/google/go-cmp/cmp"

	"glpc"
	"glpc/frontend"
	"glpc/runtime"
	"glpc/runtime/internal/debug"
	"glpc/runtime/internal/query"
	"glpc/runtime/loader"
)

func build(t testing.TB, source string) *loader.Module {
	t.Helper()
	program, err := glpc.Compile(glpc.Source{FS: fstest.MapFS{"main.glp": {Data: []byte(source)}}, Path: "main.glp"})
	if err != nil {
		t.Fatal(err)
	}
	module, err := program.Build(nil)
	if err != nil {
		t.Fatal(err)
	}
	return module
}

func run(t testing.TB, source, goal string, options runtime.Options) *runtime.Result {
	t.Helper()
	result, err := glpc.Run(t.Context(), build(t, source), goal, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func answers(r *runtime.Result) string {
	var lines []string
	for _, a := range r.Answers {
		lines = append(lines, a.Name+" = "+a.Text)
	}
	return strings.Join(lines, ", ")
}

const counting = `
down(0, []).
down(N, [N?|Ns?]) :- N? > 0 | M := N? - 1, down(M?, Ns).
spin(0).
spin(N) :- N? > 0 | M := N? - 1, spin(M?).
double(0, T, T?).
double(N, T, R?) :- N? > 0, ground(T?) | M := N? - 1, double(M?, T? + T?, R).
`

func TestGoalsThatNothingCanWakeSurviveCollection(t *testing.T) {
	t.Setenv(debug.Variable, debug.CollectOften)
	r := run(t, counting+`
		knot :- echo(a, X?, Y), echo(b, Y?, X).
		echo(_, go, go).`, "knot, spin(100000)", runtime.Options{})
	want := []runtime.Waiting{
		{Goal: "echo(b, _1?, _2)", Waits: []runtime.Wait{{On: "_1?", Holder: "echo(a, _2?, _1)"}}},
		{Goal: "echo(a, _2?, _1)", Waits: []runtime.Wait{{On: "_2?", Holder: "echo(b, _1?, _2)"}}},
	}
	if diff := cmp.Diff(want, r.Waiting); diff != "" || r.Stats.Collections < 100 {
		t.Errorf("after %d collections (-want +got):\n%s", r.Stats.Collections, diff)
	}
}

func TestMemoryDoesNotGrowWithTheRun(t *testing.T) {
	for name, source := range map[string]string{
		"strings": `
			go(0).
			go(N) :- N? > 0 | term_to_string(a_long_enough_name(N?), S), next(S?, N?).
			next(S, N) :- string(S?) | M := N? - 1, go(M?).`,
		"waiters on a silent stream": `
			go(N) :- merge(Silent?, Asks?, All), serve(All?), ask(N?, ok, Asks, Silent).
			serve([ask(ok)|As]) :- serve(As?).
			serve([]).
			ask(0, _, [], []).
			ask(N, ok, [ask(A)|As?], S?) :- N? > 0 | M := N? - 1, ask(M?, A?, As, S).`,
	} {
		r := run(t, source, "go(200000)", runtime.Options{MaxMemory: 2 << 20})
		if r.Status != runtime.Done {
			t.Errorf("%s: status %d, %v", name, r.Status, r.Cause)
		}
	}
}

func TestLimits(t *testing.T) {
	for _, c := range []struct {
		goal, cause string
		options     runtime.Options
	}{
		{"spin(1000)", "100 reductions", runtime.Options{MaxReductions: 100}},
		{"down(1000000, L)", "1 MiB of memory", runtime.Options{MaxMemory: 1 << 20}},
		{"spin(1000000000000)", "10ms", runtime.Options{Timeout: 10 * time.Millisecond}},
		{"double(60, abcdefghijklmnopqrstuvwxyz, T)", "longer than 64 MiB", runtime.Options{}},
	} {
		r := run(t, counting, c.goal, c.options)
		if r.Status != runtime.Stopped || !errors.Is(r.Cause, runtime.ErrLimit) || !strings.Contains(r.Cause.Error(), c.cause) {
			t.Errorf("%s: status %d, cause %v; want a limit of %s", c.goal, r.Status, r.Cause, c.cause)
		}
		if limit := c.options.MaxReductions; limit > 0 && r.Stats.Reductions != limit {
			t.Errorf("%s: stopped after %d reductions", c.goal, r.Stats.Reductions)
		}
	}
}

func TestCancellingStopsATimer(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	module := build(t, "nap :- wait(3600000) | true.")
	r, err := glpc.Run(ctx, module, "nap, send_to_user([now])", runtime.Options{Output: func(string) { cancel() }})
	if err != nil || !errors.Is(r.Cause, context.Canceled) || r.Waiting[0].Waits[0].On != "a timer" {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestLargeAndSharedTerms(t *testing.T) {
	var table, wide strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&table, "entry(%d, k%d).\n", i, i)
	}
	wide.WriteString("wide(" + strings.Repeat("_, ", 299) + "V, V?).\n")
	wide.WriteString("call(R?) :- wide(" + strings.Repeat("0, ", 299) + "7, R), true, spin(1).\n")
	source := counting + table.String() + wide.String() + `
		same(A, B, yes) :- A? =?= B? | true.
		less(A, yes) :- A? < 1 | true.
		whole(L, yes) :- ground(L?) | true.
		shared(R?) :- double(200, 0, A), double(200, 0, B), same(A?, B?, R).
		sum(R?) :- double(200, 0, A), less(A?, R).
		growing(R?) :- whole(L?, R), down(300000, L).
		deep(0, T, T?).
		deep(N, T, R?) :- N? > 0 | M := N? - 1, deep(M?, T? + 1, R).
		tall(R?) :- deep(300000, 0, E), value(E?, R).
		value(E, V?) :- known(E?) | V := E?.
		lookups(0, done).
		lookups(N, R?) :- N? > 0 | M := N? - 1, next(M?, R).
		next(M, R?) :- integer(M?) | entry(M?, _), lookups(M?, R).`
	for goal, want := range map[string]string{
		"shared(R)": "yes", "sum(R)": "yes", "growing(R)": "yes", "tall(R)": "300000",
		"call(R)": "7", "lookups(2000, R)": "done", "entry(1999, R)": "k1999",
	} {
		if r := run(t, source, goal, runtime.Options{}); answers(r) != "R = "+want || r.Status != runtime.Done {
			t.Errorf("%s gives %s with status %d, want %s", goal, answers(r), r.Status, want)
		}
	}
}

// Unfolding is the one way in which untyped source repeats a reader unchecked.
func TestRepeatedReaderIsSharedOnlyWhenSafe(t *testing.T) {
	const source = `
		twice(B, [B?, V?]) :- open(B?, V) | true.
		open(box(V), V?).
		later(go, V, V?).
		go(go).`
	for _, c := range []struct {
		goal, want string
		status     runtime.Status
	}{
		{"twice(box(1), R)", "R = [box(1), 1]", runtime.Done},
		{"twice(box(f(X?)), R), later(G?, 2, X), go(G)", "X = 2, R = [box(f(2)), f(2)], G = go", runtime.Done},
		{"twice(box(f(X?)), R)", "R = [box(_?), _?]", runtime.Done},
		{"twice(box(f(W)), R)", "W = _, R = [box(_?), _?]", runtime.Failed},
	} {
		if r := run(t, source, c.goal, runtime.Options{}); answers(r) != c.want || r.Status != c.status {
			t.Errorf("%s gives %s with status %d, want %s with %d", c.goal, answers(r), r.Status, c.want, c.status)
		}
	}
}

func TestTrace(t *testing.T) {
	var lines []string
	run(t, "seen(go, R?) :- pick(R).\npick(ok).\nstart(go).", "seen(A?, R), start(A), start(no)",
		runtime.Options{Trace: func(line string) { lines = append(lines, line) }})
	want := []string{
		"suspend seen(A?, R) on A?",
		"reduce  start(A) by clause 1",
		"fail    start(no)",
		"reduce  seen(go, R) by clause 1 to pick(R)",
		"reduce  pick(R) by clause 1",
	}
	if diff := cmp.Diff(want, lines); diff != "" {
		t.Error(diff)
	}
}

func TestASessionKeepsItsGoals(t *testing.T) {
	t.Setenv(debug.Variable, debug.CollectOften)
	module := build(t, counting+"seen(go, ok).\nsame(V, V?).\nnap :- wait(3600000) | true.")
	s := runtime.NewSession(runtime.Options{MaxReductions: 1000})
	defer s.Close()
	for _, c := range []struct {
		goal, want string
		status     runtime.Status
	}{
		{"seen(A?, R)", "R = _", runtime.Suspended},
		{"same(A?, _)", "error", 0},
		{"nap, spin(5000)", "", runtime.Stopped},
		{"same(R?, S)", "S = _", runtime.Suspended},
		{"same(go, A), same(A?, B)", "A = go, B = go, R = ok, S = ok", runtime.Done},
		{"seen(no, _)", "", runtime.Failed},
		{"same(R?, A), spin(900)", "A = ok", runtime.Done},
	} {
		q, _ := frontend.ParseQuery("goal", c.goal)
		r, err := s.Run(t.Context(), module, runtime.Query(query.Unchecked(query.Compile(q))))
		if err != nil != (c.want == "error") || err == nil && (answers(r) != c.want || r.Status != c.status) {
			t.Errorf("%s gives %+v, %v; want %s with status %d", c.goal, r, err, c.want, c.status)
		}
	}
}

func TestArithmeticThatWaitsAgreesWithTheGeneralTry(t *testing.T) {
	const source = `
		late(0, V, V?).
		late(N, V, W?) :- N? > 0 | M := N? - 1, late(M?, V?, W).
		mixed(A, B, R?) :- late(40, A?, X), late(80, B?, Y), R := (X? * 3 + 1) // (abs(Y?) - 2) + 7.`
	for goal, wantFast := range map[string]bool{
		"mixed(5, 4, R)": true, "mixed(-9, -7, R)": true, "mixed(1 + 2 * 3, 8 - 1, R)": true,
		"mixed(5, 2, R)": false, "mixed(1.5, 4, R)": false, "mixed(f(1), 4, R)": false,
		"mixed(1152921504606846975, 3, R)": false,
	} {
		want := run(t, source, goal, runtime.Options{Trace: func(string) {}})
		for _, engine := range []runtime.Engine{runtime.Interpreter, runtime.NativeEngine} {
			got := run(t, source, goal, runtime.Options{Engine: engine})
			if answers(got) != answers(want) || got.Faults != want.Faults || got.Stats.Reductions != want.Stats.Reductions {
				t.Errorf("%s: got %+v, want %+v", goal, got, want)
			}
			if wantFast && got.Stats.General > 0 {
				t.Errorf("%s needs %d general tries", goal, got.Stats.General)
			}
		}
	}
}

func TestDivisionByAConstantIsExactAtTheExtremes(t *testing.T) {
	dividends := "[0, 1, -1, 6, -6, 65520, 65521, 4294967295, 1152921504606846975, -1152921504606846976, 9223372036854775807, 9223372036854775806, -9223372036854775807]"
	for _, d := range []int64{1, 2, 3, 7, 10, 641, 1024, 65521, 1<<30 + 1, 1<<31 - 1, 1 << 31, 1<<40 + 1} {
		source := fmt.Sprintf(`
			all([X|Xs], D, [r(Q?, R?, S?)|Rs?]) :- integer(X?), integer(D?) |
				Q := X? // %[1]d, R := X? mod %[1]d, S := X? mod D?, all(Xs?, D?, Rs).
			all([], _, []).`, d)
		goal := fmt.Sprintf("all(%s, %d, Rs)", dividends, d)
		want := answers(run(t, source, goal, runtime.Options{Trace: func(string) {}}))
		if got := answers(run(t, source, goal, runtime.Options{Engine: runtime.NativeEngine})); got != want {
			t.Errorf("by %d:\n got %s\nwant %s", d, got, want)
		}
	}
}
