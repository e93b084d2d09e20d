package examples_test

import (
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"glpc"
	"glpc/runtime"
	"glpc/runtime/loader"
	"glpc/runtime/sim"
)

const seeds = 40

func socialGraph() glpc.Source {
	src := source("social/graph")
	src.Boot = "social/boot.glp"
	return src
}

func build(t *testing.T, src glpc.Source) (*glpc.Program, *loader.Module) {
	t.Helper()
	program, err := glpc.Compile(src)
	if err != nil {
		t.Fatal(err)
	}
	module, err := program.Build(nil)
	if err != nil {
		t.Fatal(err)
	}
	return program, module
}

// simulate checks that every seed prints the wanted lines, in any order, and
// gives the most links that a run left open.
func simulate(t *testing.T, plan *sim.Plan, want ...string) (openLinks int) {
	t.Helper()
	slices.Sort(want)
	for seed := range uint64(seeds) {
		var got []string
		result, err := sim.Run(t.Context(), plan, sim.Options{
			Seed: seed, Timeout: time.Minute,
			Output: func(agent, term string) { got = append(got, agent+": "+term) },
			Fault:  func(agent string, f runtime.Fault) { t.Errorf("seed %d: %s: %+v", seed, agent, f) },
			Log:    func(agent, line string) { t.Errorf("seed %d: %s: %s", seed, agent, line) },
		})
		if err != nil || result.Status != runtime.Done {
			t.Fatalf("seed %d: %+v, %v", seed, result, err)
		}
		for _, a := range result.Answers {
			got = append(got, a.Agent+": "+a.Name+" = "+a.Text)
		}
		slices.Sort(got)
		if diff := cmp.Diff(want, got); diff != "" {
			t.Fatalf("seed %d (-want +got):\n%s", seed, diff)
		}
		openLinks = max(openLinks, result.OpenLinks)
	}
	return openLinks
}

func planGoals(t *testing.T, m *loader.Module, goals string) *sim.Plan {
	t.Helper()
	plan, err := glpc.PlanGoals(m, goals)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func TestAgentsAnswer(t *testing.T) {
	for _, c := range []struct {
		path, goals string
		want        []string
	}{
		{"monitor.glp", "client([5, -2, 4], Requests, Readings)@p, monitor(Requests?)@q", []string{"p: Readings = [5, 3, 7]"}},
		{
			"shipping.glp", "owner([tea, bread], Offer, List)@ann, host(yes, Offer?, [jam, tea], Seen)@bo",
			[]string{"ann: List = [tea, bread, jam]", "bo: Seen = shown([tea, bread, jam])"},
		},
		{
			"shipping.glp", "owner([tea, bread], Offer, List)@ann, host(no, Offer?, [jam], Seen)@bo",
			[]string{"ann: List = [tea, bread]", "bo: Seen = declined('Shopping list')"},
		},
	} {
		_, module := build(t, source(c.path))
		if open := simulate(t, planGoals(t, module, c.goals), c.want...); open != 0 {
			t.Errorf("%s left %d links open", c.goals, open)
		}
	}
}

func TestShippedAppCanRunUnderAnyHost(t *testing.T) {
	_, module := build(t, source("shipping.glp"))
	if extra := module.Authority() &^ runtime.GuestAuthority; extra != 0 {
		t.Errorf("the app needs %v, which a guest does not get", extra)
	}
}

func TestSocialGraph(t *testing.T) {
	program, module := build(t, socialGraph())
	plan, err := glpc.PlanBoot(module, program)
	if err != nil {
		t.Fatal(err)
	}
	simulate(t, plan,
		"ann: connected(bo)", "bo: connected(ann)", "bo: connected(cy)", "cy: connected(bo)",
		"bo: introduced(ann, cy)", "ann: connected(cy)", "cy: connected(ann)",
		"cy: said(ann, 'Hello, Cy')", "ann: said(cy, 'Hello, Ann')", "ann: not_a_friend(dee)",
		"dee: declined(cy)", "ann: connected(dee)", "dee: connected(ann)",
		"ann: not_introduced(cy, dee)", "dee: declined(cy)", "ann: friends([bo, cy, dee])")
}

// The agent's input comes from a keyboard and from strangers, so it need not be
// well typed. run/2 gets such input past the checker.
func TestSocialGraphWithstandsNonsense(t *testing.T) {
	_, module := build(t, source("social/graph"))
	for _, c := range []struct{ typed, arrived, want string }{
		{"[hello, befriend(3), introduce(a, a), tell(a, f(x))]", "[]", "not_understood, not_understood, not_understood, not_understood"},
		{"[introduce(a, b)]", "[msg(p, junk), msg(p, call(7, _)), msg(p, call(q, off))]", "not_a_friend(a)"},
		{"[]", "[pending_link('_r'(p, 9), stranger)]", "refused_link(stranger)"},
	} {
		goals := "self_module(M)@p, run(agent(ch(" + c.typed + ", Out), ch(" + c.arrived + ", Net)), M?)@p"
		simulate(t, planGoals(t, module, goals), "p: Out = ["+c.want+" | _?]", "p: Net = _")
	}
}

func TestChat(t *testing.T) {
	_, module := build(t, source("chat.glp"))
	plan, err := glpc.PlanGoals(module,
		"app(offered(bo), ch([say(hi), bye, say(late)], Ann), ch(ToAnn?, ToBo))@ann, app(adopted(ann), ch([], Bo), ch(ToBo?, ToAnn))@bo")
	if err != nil {
		t.Fatal(err)
	}
	if open := simulate(t, plan, "ann: Ann = [chatting_with(bo), left]", "bo: Bo = [chatting_with(ann), heard(hi), left]"); open != 0 {
		t.Errorf("%d links are open", open)
	}
}
