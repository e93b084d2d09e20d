package sim_test

import (
	"context"
	"errors"
	"io/fs"
	"math"
	goruntime "runtime"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"glpc"
	"glpc/runtime/internal/testkit/enginetest"
	"glpc/runtime/internal/testkit/scatter"
	"glpc/runtime/sim"
)

const explored = `
start(go).
race(go, _, left).
race(_, go, right).
only(left).
list(0, []).
list(N, [N?|Xs?]) :- N? > 0 | M := N? - 1, list(M?, Xs).
grow(left, small).
grow(right, Done?) :- list(200000, Xs), hold(Xs?, Done).
hold(Xs, large) :- ground(Xs?) | true.
`

const racing = "start(A)@p, start(B)@q, race(A?, B?, R)@r"

func planOf(t *testing.T, goals string) *sim.Plan {
	t.Helper()
	module, _, err := glpc.Open(glpc.Source{FS: fstest.MapFS{"main.glp": {Data: []byte(explored)}}, Path: "main.glp"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	plan, err := glpc.PlanGoals(module, goals)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func useCores(t *testing.T, cores int) {
	before := goruntime.GOMAXPROCS(cores)
	t.Cleanup(func() { goruntime.GOMAXPROCS(before) })
}

func exploreOn(t *testing.T, cores int, plan *sim.Plan, o sim.Options) []*sim.Outcome {
	t.Helper()
	useCores(t, cores)
	outcomes, err := sim.Explore(t.Context(), plan, 0, 23, o)
	if err != nil {
		t.Fatal(err)
	}
	return outcomes
}

// sameOnAnyCores returns the outcomes, which must not depend on the number of cores.
func sameOnAnyCores(t *testing.T, plan *sim.Plan, o sim.Options) []*sim.Outcome {
	t.Helper()
	got, want := exploreOn(t, 6, plan, o), exploreOn(t, 1, plan, o)
	if diff := cmp.Diff(want, got, cmp.Comparer(sameError)); diff != "" {
		t.Errorf("(-one core +six):\n%s", diff)
	}
	return want
}

func sameError(a, b error) bool {
	if a == nil || b == nil {
		return a == nil && b == nil
	}
	return a.Error() == b.Error()
}

func TestExploreIsTheSameOnAnyCores(t *testing.T) {
	for name, c := range map[string]struct {
		goals   string
		options sim.Options
	}{
		"answers":          {goals: racing},
		"faults":           {goals: racing + ", only(R?)@s"},
		"output":           {goals: racing + ", send_to_user([R?])@s"},
		"reductions":       {racing + ", grow(R?, Done)@s", sim.Options{MaxReductions: 5000}},
		"memory":           {racing + ", grow(R?, Done)@s", sim.Options{MaxMemory: 2 << 20}},
		"runs are dropped": {racing + ", grow(R?, Done)@s", sim.Options{MaxMemory: 64 << 20}},
	} {
		t.Run(name, func(t *testing.T) {
			if outcomes := sameOnAnyCores(t, planOf(t, c.goals), c.options); len(outcomes) != 2 {
				t.Errorf("the race has %d outcomes", len(outcomes))
			}
		})
	}
}

// Under the race detector, this shows that runs of one plan share nothing that changes.
func TestGeneratedProgramsAreTheSameOnAnyCores(t *testing.T) {
	for program := range uint64(4) {
		c := scatter.New(program, 60)
		module, _, err := runTogether(t.Context(), c)
		if err != nil {
			t.Fatal(err)
		}
		plan, err := glpc.PlanGoals(module, c.Apart)
		if err != nil {
			t.Fatal(err)
		}
		for _, tier := range enginetest.Tiers() {
			sameOnAnyCores(t, plan, sim.Options{AuthoriseLinks: true, Engine: tier.Engine})
		}
	}
}

func TestExploreIsObservedSeedBySeed(t *testing.T) {
	plan := planOf(t, racing)
	eventsOn := func(cores int) (events []string) {
		exploreOn(t, cores, plan, sim.Options{Observe: func(e sim.Event) {
			events = append(events, e.Agent+" "+e.Text)
			goruntime.Gosched()
		}})
		return events
	}
	want := eventsOn(1)
	if diff := cmp.Diff(want, eventsOn(6)); diff != "" || want == nil {
		t.Errorf("of %d events (-one core +six):\n%s", len(want), diff)
	}
}

// A watchedFS has no files, and calls itself for each that is asked for.
type watchedFS func()

func (asked watchedFS) Open(string) (fs.File, error) {
	asked()
	return nil, fs.ErrNotExist
}

func TestAnInterruptKeepsTheEarliestSeeds(t *testing.T) {
	useCores(t, 6)
	plan := planOf(t, racing+", load_file('a.glpw', M)@s")
	ctx, interrupt := context.WithCancelCause(t.Context())
	enough, reads := errors.New("enough"), 0 // files are read one at a time, so it needs no lock
	got, err := sim.Explore(ctx, plan, 0, math.MaxUint64, sim.Options{Files: watchedFS(func() {
		reads++
		if reads == 500 {
			interrupt(enough)
		}
	})})
	if !errors.Is(err, enough) || len(got) != 2 {
		t.Fatalf("got %d outcomes, and %v", len(got), err)
	}
	want, err := sim.Explore(t.Context(), plan, 0, uint64(got[0].Seeds+got[1].Seeds-1), sim.Options{Files: watchedFS(func() {})})
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Errorf("(-a whole range +interrupted), %v:\n%s", err, diff)
	}
}
