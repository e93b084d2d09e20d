package agent_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/engine"
)

// The strings differ only after a mebibyte, so a slice has room for eight comparisons.
const slowLoops = `
	strings(A?, B?) :- double(20, a, S), ends(S?, A, B).
	double(0, S, S?).
	double(N, S, R?) :- N? > 0, string(S?) | M := N? - 1, string_concat([S?, S?], T), double(M?, T?, R).
	ends(S, A?, B?) :- string(S?) | string_concat([S?, a], A), string_concat([S?, b], B).

	loop(N) :- strings(A, B), start(N?, A?, B?).
	start(N, A, B) :- integer(N?), string(A?), string(B?) | again(N?, A?, B?), again(N?, A?, B?), say(N?).
	again(0, _, _).
	again(N, A, B) :- N? > 0, A? @< B? | M := N? - 1, say(N?), again(M?, A?, B?).
	say(N) :- send_to_user([N?]).

	% These goals are slow, and make no reduction.
	stall(N) :- strings(A, B), stall(N?, A?, B?).
	stall(0, _, _).
	stall(N, A, B) :- N? > 0, string(A?), string(B?) |
		M := N? - 1, never(X), stuck(A?, B?, X?), wrong(A?, B?), stall(M?, A?, B?).
	never(1) :- wait(1000000) | true.
	stuck(A, B, X) :- A? @< B?, known(X?) | true.
	wrong(A, B) :- B? @< A? | true.`

func (w *world) startTuned(goal string, tuning engine.Tuning) *agent.Agent {
	w.lines, w.pool = nil, engine.NewPool(tuning)
	w.start("p", goal)
	return w.agents["p"]
}

// where describes all that a snapshot says of a machine's place in its schedule.
func where(a *agent.Agent) string {
	saved, _ := a.Save()
	stats := a.Machine.Stats()
	return fmt.Sprintf("%d reductions, %d faults, %+v", stats.Reductions, stats.Faults, *saved.Machine.Schedule)
}

func TestAReplayStopsWhereTheWorkMeterDid(t *testing.T) {
	w := newWorld(t, slowLoops)
	for name, tuning := range tunings {
		for _, goal := range []string{"loop(40)", "stall(30)"} {
			tuning.Tier = engine.Native
			live := w.startTuned(goal, tuning)
			var numbers []int64
			var places []string
			for live.Machine.Runnable() {
				before := live.Machine.Heap().Work
				number := live.Machine.Run(20_000)
				if work := live.Machine.Heap().Work - before; work > 3<<20 {
					t.Errorf("%s, %s: a run took %d steps", name, goal, work)
				}
				numbers = append(numbers, number)
				if number < 0 {
					places = append(places, where(live))
				}
			}
			live.Machine.Close()
			want := w.lines
			if len(places) < 3 {
				t.Errorf("%s, %s: the meter ended only %d runs", name, goal, len(places))
			}

			tuning.Tier = engine.Interpreter
			again := w.startTuned(goal, tuning)
			for _, number := range numbers {
				again.Machine.Replay(number)
				if number >= 0 {
					continue
				}
				if got := where(again); got != places[0] {
					t.Fatalf("%s, %s: the replay is at\n%s, not at\n%s", name, goal, got, places[0])
				}
				places = places[1:]
				next, err := w.restored(again, tuning, strings.Clone)
				if err != nil {
					t.Fatal(err)
				}
				again.Machine.Close()
				again = next
			}
			again.Machine.Close()
			if diff := cmp.Diff(want, w.lines); diff != "" {
				t.Errorf("%s, %s, replayed:\n%s", name, goal, diff)
			}

			tuning.Tier = engine.Auto
			whole := w.startTuned(goal, tuning)
			for whole.Machine.Runnable() {
				whole.Machine.Run(1 << 40)
			}
			whole.Machine.Close()
			if diff := cmp.Diff(want, w.lines); diff != "" {
				t.Errorf("%s, %s, with no pause:\n%s", name, goal, diff)
			}
		}
	}
}
