package sim_test

import (
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"glpc"
	"glpc/runtime/internal/testkit/enginetest"
	"glpc/runtime/internal/testkit/scatter"
	"glpc/runtime/sim"
)

// A seed picks the length of each turn in reductions, so an engine that counted
// or scheduled differently would reorder the messages.
func TestEnginesSendTheSameMessages(t *testing.T) {
	for seed := range uint64(12) {
		c := scatter.New(seed, 60)
		module, _, err := runTogether(t.Context(), c)
		if err != nil {
			t.Fatal(err)
		}
		plan, err := glpc.PlanGoals(module, c.Apart)
		if err != nil {
			t.Fatal(err)
		}
		tiers := enginetest.Tiers()
		want, got := traceOf(t, plan, seed, tiers[0]), traceOf(t, plan, seed, tiers[1])
		if diff := cmp.Diff(want, got); diff != "" {
			t.Fatalf("seed %d (-interp +native):\n%s\n%s?- %s", seed, diff, c.Source, c.Apart)
		}
	}
}

func traceOf(t *testing.T, plan *sim.Plan, seed uint64, tier enginetest.Tier) (events []sim.Event) {
	t.Helper()
	result, err := sim.Run(t.Context(), plan, sim.Options{
		Seed: seed, AuthoriseLinks: true, Timeout: time.Minute, Engine: tier.Engine,
		Observe: func(e sim.Event) {
			e.Tables = nil
			events = append(events, e)
		},
	})
	if err != nil || result.Messages == 0 || result.Engine != tier.Runs {
		t.Fatalf("on %s: got %+v, %v", tier.Name, result, err)
	}
	return events
}
