package engine_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/testkit/enginetest"
	"glpc/runtime/internal/testkit/sample"
)

const profiled = `
	loop(N, R?) :- count(N?, Ns), drain(Ns?, R).
	count(N, [N?|Ns?]) :- N? > 0 | M := N? - 1, count(M?, Ns).
	count(0, []).
	drain([_|Xs], R?) :- drain(Xs?, R).
	drain([], done).

	waits(R?) :- pick(b, X?, R), give(X).
	pick(a, _, no).
	pick(b, go, done).
	pick(b, stop, no).
	give(go).

	procedure twice(Constant?, _).
	twice(X, R?) :- both(X?, X?, R).
	procedure both(Constant?, Constant?, _).
	both(_, _, done).

	joins(S, done) :- string_concat([S?, "!"], _).
`

// profileOf runs a goal, and returns its costs by title and clause, having checked their sums.
func profileOf(t *testing.T, tuning engine.Tuning, config engine.Config, goal string) map[string]engine.Cost {
	t.Helper()
	tuning.Profile = new(engine.Profile)
	m := newMachine(t, tuning, config)
	solve(t, m, sample.Load(t, profiled).Module, goal)
	left := m.Stats()
	m.Close()
	costs := map[string]engine.Cost{}
	for site, cost := range tuning.Profile.Costs() {
		costs[fmt.Sprint(site.Title, "#", site.Clause)] = cost
		left.Reductions, left.Suspensions = left.Reductions-cost.Reductions, left.Suspensions-cost.Suspensions
	}
	if left.Reductions != 0 || left.Suspensions != 0 {
		t.Errorf("%s: %d reductions and %d suspensions are in no clause", goal, left.Reductions, left.Suspensions)
	}
	return costs
}

func TestAProfileIsExact(t *testing.T) {
	const word = 8
	want := map[string]engine.Cost{
		"waits/1#0": {Reductions: 1, Bytes: (1 + 5) * word}, // X, and the goal that is not the tail
		"give/1#0":  {Reductions: 1},
		"pick/3#1":  {Reductions: 1},
	}
	for _, tier := range enginetest.Tiers() {
		if diff := cmp.Diff(want, profileOf(t, engine.Tuning{Tier: tier.Engine}, engine.Config{}, "waits(R)")); diff != "" {
			t.Errorf("%s (-want +got):\n%s", tier.Name, diff)
		}
	}
}

func TestAProfileCountsOnEveryTier(t *testing.T) {
	for _, s := range setups() {
		costs := profileOf(t, s.tuning, engine.Config{}, "loop(50000, R)")
		for clause, want := range map[string]int64{"loop/2#0": 1, "count/2#0": 50000, "count/2#1": 1, "drain/2#0": 50000, "drain/2#1": 1} {
			if got := costs[clause].Reductions; got != want {
				t.Errorf("%s: %s has %d reductions, want %d", s.name, clause, got, want)
			}
		}
	}
}

func TestASuspensionIsOfTheFirstClauseThatWaits(t *testing.T) {
	want := engine.Cost{Reductions: 1, Suspensions: 1, Bytes: 5 * 8}
	for _, s := range setups() {
		for how, config := range map[string]engine.Config{"by a tree": {}, "by the general try": {Trace: func(string) {}}} {
			if got := profileOf(t, s.tuning, config, "R = done, pick(b, X?, _), give(X)")["pick/3#1"]; got != want {
				t.Errorf("%s, %s: got %+v, want %+v", s.name, how, got, want)
			}
		}
	}
}

func TestAGateIsTheMachinesOwnCost(t *testing.T) {
	costs := profileOf(t, engine.Tuning{}, engine.Config{}, "R = done, twice(X?, _), give(X)")
	if got := costs["#0"]; got != (engine.Cost{Suspensions: 1}) {
		t.Errorf("got %+v", got)
	}
}

func TestAKernelsStringIsItsCallersCost(t *testing.T) {
	bytes := func(text string) (sum int64) {
		for _, cost := range profileOf(t, engine.Tuning{}, engine.Config{}, "joins("+text+", R)") {
			sum += cost.Bytes
		}
		return sum
	}
	if more := bytes("abcdefghijk") - bytes("k"); more != 10 {
		t.Errorf("ten more characters took %d more bytes", more)
	}
}
