package runtime_test

import (
	"context"
	"errors"
	goruntime "runtime"
	"runtime/metrics"
	"strings"
	"testing"
	"time"

	"glpc"
	"glpc/runtime"
	"glpc/runtime/internal/testkit/enginetest"
)

// Each of these loops is slow in a way that reductions do not count.
var slowLoops = `
list(0, []).
list(N, [N?|Xs?]) :- N? > 0 | M := N? - 1, list(M?, Xs).

hoard(N) :- list(N?, Xs), keep(Xs?, []).
keep(Xs, _) :- keep(Xs?, [a, b, c, d]).

% The reader in f is the first of a chain of N, which is followed again at each round.
% The list keeps the heap large, since a collection would shorten the chain.
chain(N) :- integer(N?) | list(N?, Xs), chain(Xs?, N?).
chain(Xs, N) :- ground(Xs?) | links(N?, X, Y?, Done), close(Done?, f(X?), Y), hold(Xs?).
hold(_) :- when_idle | true.
links(0, X?, X, done).
links(N, X?, Y, Done?) :- N? > 0 | M := N? - 1, link(X, Z?), links(M?, Z, Y?, Done).
link(X?, X).
close(done, F, 1) :- begin(F?).
begin(F) :- ground(F?) | follow(F?, F?).
follow(f(X), F) :- integer(X?), ground(F?) | follow(F?, F?).

% All these goals are woken at once, only to suspend again.
crowd(N) :- crowd(N?, Go?, Done), release(Done?, Go).
crowd(0, _, done).
crowd(N, Go, Done?) :- N? > 0 | M := N? - 1, relay(Go?, Mine, Rest), stay(Mine?), crowd(M?, Rest?, Done).
relay(go, f(X?), go) :- never(X).
stay(f(go)).
never(go) :- when_idle | true.
release(done, go) :- spin.
spin :- spin.

wide(_) :- wide(f(` + strings.Repeat("a, ", 900) + `a)).`

// Each round reads two strings of 4 MiB, so a slice of 20,000 reductions would take many seconds.
func TestALoopOfSlowStepsIsStoppedSoon(t *testing.T) {
	module := build(t, slowLoops+`
		told :- double(22, a, S), ends(S?).
		double(0, S, S?).
		double(N, S, R?) :- N? > 0, string(S?) | M := N? - 1, string_concat([S?, S?], T), double(M?, T?, R).
		ends(S) :- string(S?) | string_concat([S?, a], A), string_concat([S?, b], B), count(A?, B?).
		count(A, B) :- A? @< B? | send_to_user([again]), count(A?, B?).`)
	for _, tier := range enginetest.Tiers() {
		for _, order := range []runtime.Order{runtime.AutoOrder, runtime.TailOrder, runtime.FIFOOrder} {
			ctx, cancel := context.WithCancel(t.Context())
			rounds := 0
			r, err := glpc.Run(ctx, module, "told", runtime.Options{Engine: tier.Engine, Order: order, Output: func(string) {
				rounds++
				cancel()
			}})
			if err != nil || !errors.Is(r.Cause, context.Canceled) || rounds > 100 {
				t.Errorf("%s, order %d: %d rounds, and then %+v, %v", tier.Name, order, rounds, r, err)
			}
		}
	}
}

// Were the chain followed in full each time, this would take many minutes.
func TestAChainOfReadersIsShortenedAsItIsFollowed(t *testing.T) {
	for _, tier := range enginetest.Tiers() {
		r := run(t, slowLoops, "chain(300000)", runtime.Options{Engine: tier.Engine, MaxReductions: 10_000_000, Timeout: time.Minute})
		if r.Stats.Reductions != 10_000_000 {
			t.Errorf("%s: %v after %d reductions", tier.Name, r.Cause, r.Stats.Reductions)
		}
	}
}

// BenchmarkGoWaitsForNativeCode gives the longest that Go took to stop the engine for a collection.
func BenchmarkGoWaitsForNativeCode(b *testing.B) {
	module := build(b, slowLoops)
	for _, goal := range []string{"hoard(20000000)", "crowd(2000000)", "chain(1000000)", "wide(a)", "spin"} {
		b.Run(goal, func(b *testing.B) {
			before := stoppingTimes()
			for b.Loop() {
				ctx, cancel := context.WithTimeout(b.Context(), 3*time.Second)
				go func() {
					for ctx.Err() == nil {
						goruntime.GC()
					}
				}()
				_, err := glpc.Run(ctx, module, goal, runtime.Options{Engine: runtime.NativeEngine})
				cancel()
				if err != nil {
					b.Fatal(err)
				}
			}
			after, longest := stoppingTimes(), 0.0
			for i, count := range after.Counts {
				if count > before.Counts[i] {
					longest = after.Buckets[i]
				}
			}
			b.ReportMetric(longest*1000, "ms-longest-wait")
		})
	}
}

func stoppingTimes() *metrics.Float64Histogram {
	sample := []metrics.Sample{{Name: "/sched/pauses/stopping/gc:seconds"}}
	metrics.Read(sample)
	return sample[0].Value.Float64Histogram()
}
