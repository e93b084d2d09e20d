package sim_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"glpc/runtime"
	"glpc/runtime/sim"
)

// The large seeds do not fit side by side, so some are dropped half way and run again.
func TestAProfileHasEachSeedOnce(t *testing.T) {
	plan := planOf(t, racing+", grow(R?, Size)@r")
	var alone, together runtime.Profile
	exploreOn(t, 1, plan, sim.Options{MaxMemory: 64 << 20, Profile: &alone})
	exploreOn(t, 6, plan, sim.Options{MaxMemory: 64 << 20, Profile: &together})
	if diff := cmp.Diff(alone.Costs(), together.Costs()); diff != "" {
		t.Errorf("(-one core +six):\n%s", diff)
	}
	var races int64
	for _, c := range together.Costs() {
		if c.Procedure == "race/3" {
			races += c.Reductions
		}
	}
	if races != 24 {
		t.Errorf("24 seeds ran %d races", races)
	}
}
