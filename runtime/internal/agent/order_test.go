package agent_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/testkit/generate"
	"glpc/runtime/internal/varint"
)

var tunings = map[string]engine.Tuning{
	"auto": {Hurry: true}, "tail": {Order: schedule.Tail}, "fifo": {Order: schedule.FIFO},
}

// restored returns an agent made from another's snapshot, which change may damage first.
func (w *world) restored(a *agent.Agent, tuning engine.Tuning, change func(description string) string) (*agent.Agent, error) {
	saved, graph := a.Save()
	text, err := json.Marshal(saved)
	if err != nil {
		w.Fatal(err)
	}
	saved = new(agent.Saved)
	if err := json.Unmarshal([]byte(change(string(text))), saved); err != nil {
		w.Fatal(err)
	}
	config := w.config("p")
	config.Pool = engine.NewPool(tuning)
	return agent.Restore(config, saved, graph)
}

// course runs a goal in slices of the given length, and says when each step was seen.
func (w *world) course(goal string, tuning engine.Tuning, slice int64, reload bool) []string {
	w.lines, w.pool = nil, engine.NewPool(tuning)
	w.start("p", goal)
	a := w.agents["p"]
	for a.Machine.Runnable() && a.Machine.Stats().Reductions < 2000 {
		a.Machine.Run(slice)
		if reload {
			// The snapshot has the order, so the pool needs only the pace.
			next, err := w.restored(a, engine.Tuning{Hurry: tuning.Hurry}, strings.Clone)
			if err != nil {
				w.Fatal(err)
			}
			a.Machine.Close()
			a = next
		}
	}
	defer a.Machine.Close()
	if a.Machine.Runnable() {
		return nil
	}
	return append(w.lines, fmt.Sprint(a.Machine.Stats().Reductions, " reductions"))
}

func TestNeitherPausesNorSnapshotsChangeAnOrder(t *testing.T) {
	cases := []generate.Case{{Source: `
		tell(N, W) :- N? > 0, ground(W?) | send_to_user([W?]), M := N? - 1, tell(M?, W?).
		tell(0, _).
		spin(done).
		spin(S) :- unknown(S?) | spin(S?).
		count(N, [N?|Ns?]) :- N? > 0 | M := N? - 1, count(M?, Ns).
		count(0, []).
		last([_|Xs], D?) :- last(Xs?, D).
		last([], done) :- tell(3, end).`,
		Query: "spin(S?), count(90, Xs), tell(20, a), tell(20, b), count(40, Ys), send_to_user(Ys?), last(Xs?, S)"}}
	for seed := range uint64(6) {
		cases = append(cases, generate.New(seed))
	}
	for i, c := range cases {
		w := newWorld(t, c.Source)
		for name, tuning := range tunings {
			want := w.course(c.Query, tuning, 2000, false)
			if i == 0 && len(want) != 84 {
				t.Errorf("%s: the first case gave %d lines", name, len(want))
			}
			if diff := cmp.Diff(want, w.course(c.Query, tuning, 1+int64(i%3), true)); diff != "" {
				t.Errorf("case %d, %s:\n%s", i, name, diff)
			}
		}
	}
}

func TestADamagedScheduleIsRefused(t *testing.T) {
	w := newWorld(t, "spin :- spin.")
	w.pool = engine.NewPool(tunings["auto"])
	w.start("p", "spin, spin, spin")
	w.agents["p"].Machine.Run(100)
	for damage, want := range map[string]string{
		`"order":0→"order":9`:     "no order 9",
		`"order":0→"order":1`:     "has no stacks",
		`"goals":→"goals":9`:      "goals, and 3 are left",
		`"idleAt":0→"idleAt":900`: "last idle",
		`"period":→"period":-`:    "counts that cannot be",
	} {
		old, replacement, _ := strings.Cut(damage, "→")
		_, err := w.restored(w.agents["p"], tunings["auto"], func(s string) string { return strings.Replace(s, old, replacement, 1) })
		if !errors.Is(err, varint.ErrMalformed) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v", damage, err)
		}
	}
}
