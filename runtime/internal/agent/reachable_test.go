package agent_test

import (
	"io/fs"
	"os"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"glpc"
	"glpc/frontend"
	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/query"
	"glpc/types"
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

func example(path string) glpc.Source {
	return glpc.Source{FS: os.DirFS("../../../examples"), Path: path}
}

// typedWorld returns a world that runs src, and all the declarations of src.
func typedWorld(t *testing.T, src glpc.Source) (*world, *types.Interface) {
	t.Helper()
	program, err := glpc.Compile(src)
	if err != nil {
		t.Fatal(err)
	}
	built, err := program.Build(nil)
	if err != nil {
		t.Fatal(err)
	}
	declared, err := program.Declarations()
	if err != nil {
		t.Fatal(err)
	}
	return &world{T: t, module: (*module.Module)(built), agents: map[string]*agent.Agent{}}, declared
}

func (w *world) expectNoMisfit(name string, declared *types.Interface) {
	w.agents[name].Misfits(declared, func(call engine.Call, why string) bool {
		w.Fatalf("at %s, %s: %s", name, call.Name, why)
		return false
	})
}

func TestNoReachableStateIsAMisfit(t *testing.T) {
	for goal, src := range map[string]glpc.Source{
		"main(6, Out)":    {FS: fstest.MapFS{"main.glp": {Data: []byte(corners)}}, Path: "main.glp"},
		"primes(40, Ps)":  example("primes.glp"),
		"market(Replies)": example("ledger"),
		"word_counts([to, be, or, not, to, be], Counts)":                                           example("store.glp"),
		"pipeline([double, signs, totals], [1, 2, 3], Out, Log)":                                   example("plugins.glp"),
		"client([5, -2, 4], Requests, Readings), monitor(Requests?)":                               example("monitor.glp"),
		"owner([tea], Offer, List), host(yes, Offer?, [jam, tea], Seen)":                           example("shipping.glp"),
		"app(offered(b), ch([say(hi), bye], _), ch(A?, B)), app(adopted(a), ch([], _), ch(B?, A))": example("chat.glp"),
	} {
		t.Run(goal, func(t *testing.T) {
			w, declared := typedWorld(t, src)
			for _, tuning := range orders {
				w.pool, w.now = engine.NewPool(tuning), 0
				w.start("p", goal)
				w.stepThrough("p", func() { w.expectNoMisfit("p", declared) })
				w.said()
			}
		})
	}
}

// The social graph has cold calls, channels in messages, forwarded names and held links.
func TestNewTypesAtEveryStepRefuseNoHonestMessage(t *testing.T) {
	src := example("social/graph")
	src.Boot = "social/boot.glp"
	w, declared := typedWorld(t, src)
	text, err := fs.ReadFile(src.FS, src.Boot)
	if err != nil {
		t.Fatal(err)
	}
	boot, _ := frontend.ParseQuery("boot", regexp.MustCompile(`(?ms)^boot :-(.*?)\.$`).FindStringSubmatch(string(text))[1])
	plan, err := query.PlanBoot(w.module, boot)
	if err != nil {
		t.Fatal(err)
	}
	w.pool = engine.NewPool(engine.Tuning{})
	run := func(name string) {
		w.stepThrough(name, func() {
			w.expectNoMisfit(name, declared)
			w.agents[name].Retype(declared)
		})
	}
	for _, part := range plan.Parts {
		w.agents[part.Name] = agent.New(w.config(part.Name))
		if _, err := w.agents[part.Name].Start(agent.Boot{Query: &part.Query, NetIn: part.NetIn}); err != nil {
			t.Fatal(err)
		}
		run(part.Name)
	}
	for len(w.flying) > 0 {
		run(w.hand(w.flying[len(w.flying)-1].String()).to) // the newest first, which makes values early
	}
	all := strings.Join(w.lines, "\n")
	if strings.Contains(all, "dropped") || !strings.Contains(all, "ann: friends([bo, cy, dee])") {
		t.Errorf("the agents said:\n%s", all)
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
