package agent_test

import (
	"os"
	"testing"

	"glpc/runtime/internal/engine"
)

// corners reaches the states that are least like their source: behind gates, in mutual
// references, with passed-on writers, and with expressions and modules as arguments.
const corners = `
	Ask ::= ask(Integer, Answer?) ; both(Pair?) ; code(Module).
	Pair ::= pair(Integer, Real).
	procedure main(Integer?, Stream(Constant)).
	main(N, Out?) :- slow(N?, M), client(M?, Asks, Said), relay(Asks?, Passed), serve(Passed?), twice(M?, Sums),
		mwm([merge(Said?), merge(Sums?)], Out).
	procedure slow(Integer?, Integer).
	slow(N, N?) :- wait(1) | true.
	procedure twice(Integer?, Stream(Constant)).
	twice(N, [N?, Sum?|Rest?]) :- value(N? * (N? + 1.5), Sum), allocate_mutual_reference(End, Rest), add(N?, End?).
	procedure value(Exp?, Number).
	value(E, V?) :- V := E?.
	procedure add(Integer?, MutualRef?).
	add(N, End) :- N? > 0 | stream_append(N?, End?, Next), M := N? - 1, add(M?, Next?).
	add(0, End) :- close_mutual_reference(End?).
	procedure client(Integer?, Stream(Ask), Stream(Constant)).
	client(N, [ask(N?, A), both(pair(I, R)), code(Code?)|Asks?], [A?, I?, R?|Said?]) :-
		N? > 0 | M := N? - 1, self_module(Code), client(M?, Asks, Said).
	client(0, [], []).
	procedure relay(Stream(Ask)?, Stream(Ask)).
	relay([ask(N, A?)|In], [ask(N?, A)|Out?]) :- relay(In?, Out).
	relay([X|In], [X?|Out?]) :- otherwise | relay(In?, Out).
	relay([], []).
	procedure serve(Stream(Ask)?).
	serve([ask(_, refuse)|In]) :- serve(In?).
	serve([both(pair(1, 2.5))|In]) :- serve(In?).
	serve([code(_)|In]) :- serve(In?).
	serve([]).`

func example(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile("../../../examples/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestNoReachableStateIsAMisfit(t *testing.T) {
	for _, c := range []struct{ source, goal string }{
		{corners, "main(6, Out)"},
		{example(t, "primes.glp"), "primes(40, Ps)"},
		{example(t, "store.glp"), "word_counts([to, be, or, not, to, be], Counts)"},
		{example(t, "plugins.glp"), "pipeline([double, signs, totals], [1, 2, 3], Out, Log)"},
		{example(t, "monitor.glp"), "client([5, -2, 4], Requests, Readings), monitor(Requests?)"},
		{example(t, "shipping.glp"), "owner([tea, bread], Offer, List), host(yes, Offer?, [jam, tea], Seen)"},
		{example(t, "chat.glp"), "app(offered(bo), ch([say(hi), bye], Ann), ch(ToAnn?, ToBo)), app(adopted(ann), ch([], Bo), ch(ToBo?, ToAnn))"},
	} {
		w := newWorld(t, c.source)
		for _, tuning := range orders {
			w.pool, w.now = engine.NewPool(tuning), 0
			w.start("p", c.goal)
			w.stepThrough("p", func() {
				w.agents["p"].Misfits(w.module.Interface(), func(call engine.Call, why string) bool {
					t.Fatalf("%s, with %+v: %s: %s", c.goal, tuning, call.Name, why)
					return false
				})
			})
			w.said()
		}
	}
}

// stepThrough runs an agent to its end, and calls look wherever it can pause.
func (w *world) stepThrough(name string, look func()) {
	m := w.agents[name].Machine
	for m.Runnable() {
		look()
		m.Run(1)
		if !m.Runnable() {
			look()
			w.now++
			m.FireTimers(w.now)
		}
	}
}
