package runtime_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"glpc/runtime"
	"glpc/runtime/internal/debug"
	"glpc/runtime/internal/query"
	"glpc/runtime/internal/testkit/enginetest"
	"glpc/runtime/internal/testkit/generate"
)

// A profile changes nothing that a run counts, sums to those counts, and is the same on each engine.
func TestProfilesOfGeneratedPrograms(t *testing.T) {
	for seed := range uint64(200) {
		c := generate.New(seed)
		if seed%8 == 7 { // which goes depth first
			c = generate.NewSequential(seed)
		}
		module, q, err := compileGenerated(c)
		if err != nil {
			t.Fatal(err)
		}
		run := func(engine runtime.Engine, profile *runtime.Profile) runtime.Stats {
			options := ways[seed%uint64(len(ways))].on(t, engine, debug.DirectAlways)
			options.Profile, options.MaxReductions = profile, generatedLimit
			r, err := runtime.Run(t.Context(), module, runtime.Query(query.Unchecked(q)), options)
			if err != nil {
				t.Fatal(err)
			}
			return runtime.Stats{Reductions: r.Stats.Reductions, Suspensions: r.Stats.Suspensions, General: r.Stats.General}
		}
		var profiles [][]runtime.Cost
		var generalTries []int64
		for _, tier := range enginetest.Tiers() {
			var profile runtime.Profile
			plain, counted := run(tier.Engine, nil), run(tier.Engine, &profile)
			sum := runtime.Stats{General: plain.General}
			for _, cost := range profile.Costs() {
				sum.Reductions, sum.Suspensions = sum.Reductions+cost.Reductions, sum.Suspensions+cost.Suspensions
			}
			if counted != plain || sum != plain {
				t.Fatalf("seed %d on %s: %+v with no profile, %+v with one, which sums to %+v", seed, tier.Name, plain, counted, sum)
			}
			profiles, generalTries = append(profiles, profile.Costs()), append(generalTries, plain.General)
		}
		// A large leaf is left to the general try when the heap is nearly full, and that builds in its own way.
		var except cmp.Options
		if generalTries[0] != generalTries[1] {
			except = cmp.Options{cmpopts.IgnoreFields(runtime.Cost{}, "Bytes")}
		}
		if diff := cmp.Diff(profiles[0], profiles[1], except); diff != "" {
			t.Fatalf("seed %d (-interp +native):\n%s\n%s?- %s", seed, diff, c.Source, c.Query)
		}
	}
}
