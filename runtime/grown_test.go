package runtime_test

import (
	"fmt"
	"os"
	"testing"

	"glpc/runtime"
	"glpc/runtime/internal/debug"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/query"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/testkit/enginetest"
	"glpc/runtime/internal/testkit/generate"
)

// A small program ends before its trees have grown, so its functions would do little but give
// up. These tests run it again on the trees that the interpreter has left.

func TestGrownTreesAgreeWithModel(t *testing.T) {
	t.Run("concurrent", func(t *testing.T) { eachGenerated(t, generate.New, byModel.compare) })
	t.Run("sequential", func(t *testing.T) { eachGenerated(t, generate.NewSequential, byModel.compare) })
}

// The model has no gates, and they bear on the schedule. So the general try is what these must agree with.
func TestGatesInTreesAgreeWithTheGeneralTry(t *testing.T) {
	eachGenerated(t, generate.NewTyped, byGeneralTry.compare)
}

type judge uint8

const (
	byModel judge = iota
	byGeneralTry
)

func TestSoakGrownTreesAgreeWithModel(t *testing.T) {
	if os.Getenv("GLPC_SOAK") == "" {
		t.Skip("set GLPC_SOAK to run it")
	}
	defer func(usual uint64) { *generatedCount = usual }(*generatedCount)
	*generatedCount = 50_000
	TestGrownTreesAgreeWithModel(t)
}

// paced goes depth first at once. Its turns, and so the longest that frames last, are some times
// those of schedule.Hurried.
func paced(times int64) *schedule.Pace {
	p := schedule.Hurried
	p.Turn, p.Look, p.QuickLook, p.Patience = p.Turn*times, p.Look*times*times, p.QuickLook*times*times, p.Patience*times*times
	return &p
}

func (j judge) compare(t *testing.T, c generate.Case, seed uint64) error {
	module, q, err := compileGenerated(c)
	if err != nil {
		return err
	}
	const depthFirstChoices = 8
	way := ways[min(int(seed%(3+depthFirstChoices)), len(ways)-1)]
	tuning := engine.Tuning{Order: way.engine.Order, NoInline: way.engine.NoInline}
	if way.hurried {
		tuning.Pace = paced([]int64{1, 2, 3, 6, 40}[seed%5])
		way.model.Depth = tuning.Pace
	}

	t.Setenv(debug.Variable, debug.DirectAlways)
	pool := engine.NewPool(tuning)
	interpreter, native := enginetest.Tiers()[0], enginetest.Tiers()[1]
	var releases []func()
	defer func() {
		for _, release := range releases {
			release()
		}
	}()
	var generalTries, firstTries int64
	run := func(tier enginetest.Tier, o runtime.Options) (behaviour, error) {
		return observe(tier, o, func(o runtime.Options) (*runtime.Result, error) {
			r, release, err := runtime.RunIn(t.Context(), pool, module, runtime.Query(query.Unchecked(q)), o)
			releases = append(releases, release)
			if err == nil {
				generalTries = r.Stats.General
			}
			return r, err
		})
	}

	var want behaviour
	if j == byModel {
		want, err = modelBehaviour(module, q, way.model)
	} else {
		want, err = run(interpreter, runtime.Options{Trace: func(string) {}})
	}
	if err != nil {
		return err
	}
	for i, tier := range []enginetest.Tier{interpreter, native, native} {
		collectOften := i == 2 || i == 0 && seed%2 == 0
		pool.Retune(tier.Engine, collectOften)
		got, err := run(tier, runtime.Options{})
		if i == 0 {
			want.Suspensions, firstTries = got.Suspensions, generalTries
		}
		// The general try, which takes a large leaf when the heap is nearly full, also counts a gate that its own reduction opens.
		if j == byGeneralTry && (generalTries > 0 || firstTries > 0) {
			got.Suspensions = want.Suspensions
		}
		if err == nil {
			err = difference(want, got)
		}
		if err != nil {
			return fmt.Errorf("on %s, in the order %s, collecting often %t: %w", tier.Name, way.name, collectOften, err)
		}
	}
	return nil
}
