package runtime_test

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"glpc"
	"glpc/runtime"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/testkit/enginetest"
	"glpc/runtime/internal/testkit/scatter"
)

var determinatePrograms = flag.Uint64("determinate", 60, "how many programs with one answer to run in every order")

func TestOrdersAgreeWhereTheAnswerIsOne(t *testing.T) {
	for seed := range *determinatePrograms {
		c := scatter.New(seed, 60)
		module := build(t, c.Source)
		var want []runtime.Answer
		for _, way := range ways {
			for _, tier := range enginetest.Tiers() {
				r, err := glpc.Run(t.Context(), module, c.Together, way.on(t, tier.Engine))
				if err != nil {
					t.Fatal(err)
				}
				got := slices.DeleteFunc(r.Answers, func(a runtime.Answer) bool { return !slices.Contains(c.Answers, a.Name) })
				if want == nil {
					want = got
				}
				if diff := cmp.Diff(want, got); diff != "" || r.Status != runtime.Done || len(got) == 0 {
					t.Fatalf("seed %d, %s on %s: status %v\n%s", seed, way.name, tier.Name, r.Status, diff)
				}
			}
		}
	}
}

// In racing, the order of goals shows in how the streams merge.
const racing = counting + `
race(N, H?) :- integer(N?) | down(N?, Xs), halves(N?, Ys), merge(Xs?, Ys?, Zs), hash(Zs?, 1, H).
halves(N, [N?|Ns?]) :- N? > 0 | spin(2), M := N? - 2, halves(M?, Ns).
halves(N, []) :- N? =< 0 | true.
hash([X|Xs], A, H?) :- B := (A? * 31 + X?) mod 65521, hash(Xs?, B?, H).
hash([], A, A?).
races(K, N, [H?|Hs?]) :- K? > 0, integer(N?) | race(N?, H), K1 := K? - 1, rest(K1?, N?, Hs).
races(0, _, []).
rest(K, N, Hs?) :- when_idle | races(K?, N?, Hs).
`

func traceOf(t *testing.T, goal string, order runtime.Order) (lines []string) {
	run(t, racing, goal, runtime.Options{Order: order, Trace: func(line string) { lines = append(lines, line) }})
	return lines
}

func TestAutoIsTailForTwentyThousandReductions(t *testing.T) {
	tail, auto := traceOf(t, "race(5000, H)", runtime.TailOrder), traceOf(t, "race(5000, H)", runtime.AutoOrder)
	alike := 0
	for i := 0; i < min(len(tail), len(auto)) && tail[i] == auto[i]; i++ {
		if strings.HasPrefix(tail[i], "reduce") {
			alike++
		}
	}
	if alike < 20_000 || alike > 20_100 {
		t.Errorf("the orders part after %d reductions", alike)
	}
}

func TestTheCountStartsAgainWhenTheAgentIsIdle(t *testing.T) {
	const goal = "races(8, 1000, Hs)"
	tail, auto := traceOf(t, goal, runtime.TailOrder), traceOf(t, goal, runtime.AutoOrder)
	if !slices.Equal(tail, auto) || len(tail) < 40_000 {
		t.Errorf("the traces have %d and %d lines, and should be one long trace", len(tail), len(auto))
	}
}

func TestALongRunHasOneSchedule(t *testing.T) {
	seen := map[string]runtime.Order{}
	for _, order := range []runtime.Order{runtime.AutoOrder, runtime.TailOrder, runtime.FIFOOrder} {
		outcome := func(o runtime.Options) string {
			o.Order = order
			r := run(t, racing, "race(25000, H)", o)
			return fmt.Sprint(answers(r), r.Stats.Reductions, r.Stats.Suspensions)
		}
		want := outcome(runtime.Options{Trace: func(string) {}})
		for _, tier := range enginetest.Tiers() {
			if got := outcome(runtime.Options{Engine: tier.Engine}); got != want {
				t.Errorf("order %d on %s gave %s, and %s when traced", order, tier.Name, got, want)
			}
		}
		seen[want] = order
	}
	if len(seen) != 3 {
		t.Errorf("the program does not tell the orders apart: %v", seen)
	}
}

const streams = `
numbers(N, [N?|Xs?]) :- integer(N?) | M := N? + 1, numbers(M?, Xs).
made(N, [X?|Xs?]) :- integer(N?) | work(3, N?, X), M := N? + 1, made(M?, Xs).
sum([X|Xs], A) :- B := A? + X?, sum(Xs?, B?).
slow([X|Xs], A) :- work(10, X?, Y), B := A? + Y?, slow(Xs?, B?).
guarded([X|Xs], A) :- integer(A?) | work(2, X?, B), guarded(Xs?, B?).
double([X|Xs], [Y?|Ys?]) :- Y := X? * 2, double(Xs?, Ys).
listen(ch([_|In], Out?)) :- listen(ch(In?, Out)).
onwards(N, next(N?, Xs?)) :- integer(N?) | M := N? + 1, onwards(M?, Xs).
inwards(N, more(Xs?, N?)) :- integer(N?) | M := N? + 1, inwards(M?, Xs).
eat(next(_, Xs)) :- eat(Xs?).
eat(more(Xs, _)) :- eat(Xs?).
work(0, X, X?).
work(N, X, Y?) :- N? > 0 | M := N? - 1, work(M?, X?, Y).
after(N, Case) :- work(N?, Case?, Ready), go(Ready?).

go(producer_first) :- numbers(1, Xs), sum(Xs?, 0).
go(consumer_first) :- sum(Xs?, 0), numbers(1, Xs).
go(slower_consumer) :- numbers(1, Xs), slow(Xs?, 0).
go(helpers) :- made(1, Xs), guarded(Xs?, 0).
go(shuffled_pipeline) :- numbers(1, A), sum(D?, 0), double(C?, D), double(A?, B), double(B?, C).
go(channel) :- numbers(1, Xs), listen(ch(Xs?, _)).
go(no_list) :- onwards(1, Xs), eat(Xs?).
go(first_argument) :- inwards(1, Xs), eat(Xs?).
go(blocked_consumer) :- numbers(1, Xs), work(100000, 0, Z), guarded(Xs?, Z?).
go(several) :- go(producer_first), go(helpers), go(shuffled_pipeline).
`

func TestAnEndlessProducerStaysNearItsConsumer(t *testing.T) {
	module := build(t, streams)
	for line := range strings.Lines(streams) {
		name, isCase := strings.CutPrefix(line, "go(")
		if !isCase {
			continue
		}
		name, _, _ = strings.Cut(name, ")")
		for _, warmUp := range []int{0, 300_000} { // to start in the queue, and on the stack
			goal := fmt.Sprintf("after(%d, %s)", warmUp, name)
			r, err := glpc.Run(t.Context(), module, goal, runtime.Options{MaxReductions: 25_000_000, MaxMemory: 64 << 20})
			if err != nil {
				t.Fatal(err)
			}
			if !errors.Is(r.Cause, runtime.ErrLimit) || !strings.Contains(r.Cause.Error(), "reductions") {
				t.Errorf("%s stopped after %d reductions: %v", goal, r.Stats.Reductions, r.Cause)
			}
		}
	}
}

const starving = `
spin(done, stopped).
spin(S, R?) :- unknown(S?) | spin(S?, R).
count(0, done).
count(N, D?) :- N? > 0 | M := N? - 1, count(M?, D).
alarm(done) :- wait(20) | true.
under(0, S, [], S?).
under(N, S, [R?|Rs?], S2?) :- N? > 0 | pass(S?, S1, Own), spin(Own?, R), M := N? - 1, under(M?, S1?, Rs, S2).
pass(done, done, done).
last(done, N, Rs?) :- under(N?, S?, Rs, _), count(1, S).
`

func TestTimersAreServedDuringALongComputation(t *testing.T) {
	if got := answers(run(t, starving, "spin(S?, R), alarm(S)", runtime.Options{MaxReductions: 50_000_000_000})); got != "S = done, R = stopped" {
		t.Errorf("got %s", got)
	}
}

// The goal that stops every spinner lies under all of them.
func TestEveryGoalIsTriedWithinTheBound(t *testing.T) {
	const spinners = 4
	goals := int64(spinners + 2)
	bound := 2 * goals * (schedule.Usual.Patience + goals*schedule.Usual.Turn)
	r := run(t, starving, fmt.Sprintf("count(50000, D), last(D?, %d, Rs)", spinners), runtime.Options{MaxReductions: bound})
	if r.Status != runtime.Done || strings.Count(answers(r), "stopped") != spinners {
		t.Errorf("after %d reductions: %s", r.Stats.Reductions, answers(r))
	}
}

func TestASessionGoesOnAfterALimitThatCameDepthFirst(t *testing.T) {
	module := build(t, starving)
	s := runtime.NewSession(runtime.Options{MaxReductions: 25_000_000})
	defer s.Close()
	for _, c := range []struct {
		goal   string
		status runtime.Status
	}{{"spin(_?, _), spin(_?, _), spin(_?, _)", runtime.Stopped}, {"count(100000, D)", runtime.Done}} {
		query, err := glpc.PlanQuery(module, c.goal)
		if err != nil {
			t.Fatal(err)
		}
		if r, err := s.Run(t.Context(), module, query); err != nil || r.Status != c.status {
			t.Errorf("%s: got %+v, %v", c.goal, r, err)
		}
	}
}
