package agent_test

import (
	"encoding/json"
	"testing"

	"github.com/google/go-cmp/cmp"

	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/testkit/generate"
)

// reload replaces an agent by what its snapshot gives, in a pool of its own.
func (w *world) reload(name string) {
	w.Helper()
	saved, graph := w.agents[name].Save()
	text, err := json.Marshal(saved)
	if saved = new(agent.Saved); err == nil {
		err = json.Unmarshal(text, saved)
	}
	if err != nil {
		w.Fatal(err)
	}
	w.agents[name].Machine.Close()
	config := w.config(name)
	config.Pool = engine.NewPool(engine.Tuning{})
	if w.agents[name], err = agent.Restore(config, saved, graph); err != nil {
		w.Fatal(err)
	}
}

// life runs an agent in short slices, and returns all that could be seen of it.
func (w *world) life(goal string, reload bool) (lines []string, stats [2]int64) {
	w.lines, w.now = nil, 0
	w.start("p", goal)
	for range 60 {
		a := w.agents["p"]
		if a.Machine.Run(7); !a.Machine.Runnable() && !a.Machine.Idle() {
			w.now += 5
			a.Machine.FireTimers(w.now)
		}
		if reload {
			w.reload("p")
		}
	}
	_, left := w.agents["p"].Machine.Suspended(0)
	return w.lines, [2]int64{w.agents["p"].Machine.Stats().Reductions, int64(left)}
}

func TestASnapshotChangesNothing(t *testing.T) {
	cases := []generate.Case{{Source: `
		tell(D, W) :- wait(D?) | send_to_user([W?]).
		race(go, _).
		race(_, W) :- wait(12) | send_to_user([W?]).
		race(_, W) :- wait(7) | send_to_user([early(W?)]).
		idle(W) :- when_idle | send_to_user([W?]).
		unread(X?) :- widowed(X) | send_to_user([unread]).
		drop(_) :- wait(20) | true.
		knot(L, L?) :- ground(L?) | tell(9, L?).
		guest(W) :- self_module(M), later(W?, M?).
		later(W, M) :- wait(3) | run(tell(1, W?), M?).
		slow([a|Xs?]) :- wait(6) | Xs = [2.5, 4611686018427387904].`,
		Query: `tell(30, c), tell(10, b), race(_?, r), idle(i), idle(j), unread(U), drop(U?), knot(f(K?), K), guest(g),
			mwm([merge(S?), merge([1])], Out), slow(S), send_to_user(Out?)`}}
	for seed := range uint64(25) {
		cases = append(cases, generate.New(seed))
	}
	for i, c := range cases {
		w := newWorld(t, c.Source)
		wantLines, wantStats := w.life(c.Query, false)
		lines, stats := w.life(c.Query, true)
		if diff := cmp.Diff(wantLines, lines); diff != "" || stats != wantStats || i == 0 && len(lines) != 12 {
			t.Errorf("case %d: %d lines; reductions and goals left are %v, want %v\n%s", i, len(lines), stats, wantStats, diff)
		}
	}
}

func TestLinksSurviveSnapshots(t *testing.T) {
	w := newWorld(t, people)
	w.boot("p", "offer(q, f(Y?)), ask(q), later(2, Y), serve(In?)", "q", "relay([r, r], In?)", "r", "serve(In?)")
	w.tick("p")
	step := func(do func()) {
		do()
		before := w.state()
		for name := range w.agents {
			w.reload(name)
		}
		w.expect("after a snapshot", before...)
	}
	drain := func() {
		for len(w.flying) > 0 { // the newest first, which makes values early
			step(func() { w.deliver(w.flying[len(w.flying)-1].String()) })
		}
	}
	drain()
	for _, at := range []string{"r", "p"} {
		step(func() { w.answer(at, writer("p", 2), "authorise") })
		step(func() { w.answer(at, reader("p", 1), "authorise") })
		drain()
	}
	w.expect("the end")
	if got := w.lines[len(w.lines)-1]; got != "p: 7" {
		t.Errorf("the last of %q is not the writer's value", w.lines)
	}
}

// Only the machine wakes a gate, and it assigns the gate's second argument.
func TestSnapshotWithAFalseGateIsRefused(t *testing.T) {
	w := newWorld(t, "hold([_|_], _).")
	for _, c := range []struct {
		goal       string
		reductions int64
	}{{"hold(In?, _)", 0}, {"hold(In?, a)", 1}} {
		w.start("p", c.goal)
		w.agents["p"].Machine.Run(c.reductions)
		saved, graph := w.agents["p"].Save()
		saved.Machine.Procedures[0].Instance, saved.Machine.Procedures[0].Name = 0, "gate"
		if p, err := agent.Restore(w.config("p"), saved, graph); err == nil {
			t.Errorf("%s was restored as a gate", c.goal)
			p.Machine.Run(1)
		}
	}
}
