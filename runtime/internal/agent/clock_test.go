package agent_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestClocksSurviveSnapshots(t *testing.T) {
	w := newWorld(t, `
		play([Step|Steps]) :- when_idle | do(Step?), play(Steps?).
		play([]).
		do(set(Time)) :- set_clock(Time?).
		do(start(Seed)) :- start_clock(Seed?).
		do(rate(Name, Rate)) :- rated(Rate?, Token), send_to_user([token(Name?, Token?)]).
		do(step(Horizon)) :- step_clock(Horizon?, _).
		stamp(Time) :- wait_until(Time?) | now(Now), send_to_user([Now?]).`)
	// The token of the tiny rate is due at infinity.
	const goal = `stamp(1010), play([set(1000), start(42), rate(a, 1), rate(b, 2), rate(c, 0.5), step(9),
		rate(never, 1.0e-320), step(9), step(0)])`
	want := []string{"p: token(c, go(1.522941750012381))", "p: token(a, go(1.7360415557214341))", "p: token(b, stop)", "p: token(never, stop)", "p: 1010"}
	for _, reload := range []bool{false, true} {
		lines, _ := w.life(goal, reload)
		if diff := cmp.Diff(want, lines); diff != "" {
			t.Errorf("with snapshots %v:\n%s", reload, diff)
		}
	}
}
