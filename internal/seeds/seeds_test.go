package seeds

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// These tests run on synctest's clock, so a sleep only orders the runs, and a crew that is stuck fails at once.

func resultsOf(ctx context.Context, r Range, run func(context.Context, uint64) uint64) (taken []uint64) {
	Each(ctx, r, run, func(result uint64) bool {
		taken = append(taken, result)
		return true
	})
	return taken
}

func checkAll(t *testing.T, r Range, taken []uint64) {
	t.Helper()
	var want []uint64
	for i := range r.Last - r.First + 1 {
		want = append(want, r.First+i)
	}
	if !slices.Equal(taken, want) {
		t.Errorf("%+v gave %v", r, taken)
	}
}

// A gauge is a sum that remembers its highest value.
type gauge struct {
	mutex     sync.Mutex
	now, peak int64
}

func (g *gauge) add(n int64) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	g.now += n
	g.peak = max(g.peak, g.now)
}

func TestResultsComeInOrder(t *testing.T) {
	for _, r := range []Range{
		{First: 0, Last: 299, Workers: 1}, {First: 0, Last: 299, Workers: 7}, {First: 5, Last: 5, Workers: 1},
		{First: math.MaxUint64 - 9, Last: math.MaxUint64, Workers: 4},
	} {
		r.Room = 1 << 20
		synctest.Test(t, func(t *testing.T) {
			var running gauge
			checkAll(t, r, resultsOf(t.Context(), r, func(_ context.Context, seed uint64) uint64 {
				running.add(1)
				defer running.add(-1)
				time.Sleep(time.Second + rand.N(time.Minute))
				return seed
			}))
			if running.peak != int64(r.Workers) {
				t.Errorf("%+v had %d runs at once", r, running.peak)
			}
		})
	}
}

func TestAnEmptyRangeRunsNothing(t *testing.T) {
	if taken := resultsOf(t.Context(), Range{First: 2, Last: 1, Workers: 2}, func(context.Context, uint64) uint64 { return 0 }); taken != nil {
		t.Errorf("got %v", taken)
	}
}

func TestTheEarliestFailureEndsTheRest(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var running gauge
		var failed uint64
		Each(t.Context(), Range{Last: math.MaxUint64, Workers: 8, Room: 1 << 20}, func(ctx context.Context, seed uint64) uint64 {
			running.add(1)
			defer running.add(-1)
			switch {
			case seed == 3: // fails long after 4 has
				time.Sleep(time.Hour)
			case seed > 4:
				<-ctx.Done()
				time.Sleep(time.Second)
			}
			return seed
		}, func(seed uint64) bool {
			failed = seed
			return seed < 3
		})
		if failed != 3 || running.now != 0 {
			t.Errorf("it ended at seed %d, with %d runs going on", failed, running.now)
		}
	})
}

func TestAnInterruptStartsNoRunAhead(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		var started atomic.Int64
		Each(ctx, Range{Last: 999, Workers: 4, Room: 1 << 20}, func(ctx context.Context, seed uint64) error {
			started.Add(1)
			<-ctx.Done()
			if seed == 0 {
				time.Sleep(time.Second)
			}
			return ctx.Err()
		}, func(err error) bool { return err == nil })
		if started.Load() != 4 {
			t.Errorf("%d runs started", started.Load())
		}
	})
}

func TestFewResultsWaitForASlowSeed(t *testing.T) {
	for size, most := range map[int]int64{0: 2 * aheadPerWorker, 100 << 10: 10} {
		synctest.Test(t, func(t *testing.T) {
			var started atomic.Int64
			r := Range{Last: 999, Workers: 2, Room: 1 << 20}
			checkAll(t, r, resultsOf(t.Context(), r, func(ctx context.Context, seed uint64) uint64 {
				started.Add(1)
				MeterOf(ctx).Keep(strings.Repeat("a", size))
				if seed == 0 {
					time.Sleep(time.Hour)
					if n := started.Load(); n > most || n < most/2 {
						t.Errorf("with results of %d bytes, %d seeds have started", size, n)
					}
				}
				return seed
			}))
		})
	}
}

// grower returns runs that take a byte more each second, up to their size. One that is stopped gives a wrong result.
func grower(memory *gauge, sizeOf func(seed uint64) int64) func(context.Context, uint64) uint64 {
	return func(ctx context.Context, seed uint64) uint64 {
		for used := range sizeOf(seed) {
			memory.add(1)
			defer memory.add(-1)
			MeterOf(ctx).Use(used + 1)
			select {
			case <-time.After(time.Second):
			case <-ctx.Done():
				return math.MaxUint64
			}
		}
		return seed
	}
}

func TestRunsTogetherKeepToTheirRoom(t *testing.T) {
	for name, c := range map[string]struct {
		sizeOf func(seed uint64) int64
		most   int64 // with a byte for each worker that is about to be dropped
	}{
		"three fit":    {func(uint64) int64 { return 28 }, 100 + 8},
		"some large":   {func(seed uint64) int64 { return int64(seed * 37 % 90) }, 100 + 8},
		"each is vast": {func(uint64) int64 { return 400 }, 400},
	} {
		synctest.Test(t, func(t *testing.T) {
			var memory gauge
			r := Range{Last: 59, Workers: 8, Room: 100}
			checkAll(t, r, resultsOf(t.Context(), r, grower(&memory, c.sizeOf)))
			if memory.peak > c.most {
				t.Errorf("%s: they took %d bytes", name, memory.peak)
			}
		})
	}
}

func TestSmallSeedsRunTogetherAfterALargeOne(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var small gauge
		r := Range{Last: 99, Workers: 4, Room: 100}
		large := grower(new(gauge), func(uint64) int64 { return 400 })
		checkAll(t, r, resultsOf(t.Context(), r, func(ctx context.Context, seed uint64) uint64 {
			if seed < 50 {
				return large(ctx, seed)
			}
			return grower(&small, func(uint64) int64 { return 1 })(ctx, seed)
		}))
		if small.peak != 4 {
			t.Errorf("%d ran at once", small.peak)
		}
	})
}

func TestWithNoRoomEachSeedRunsOnceAndAlone(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var memory gauge
		var started atomic.Int64
		r := Range{Last: 9, Workers: 4}
		checkAll(t, r, resultsOf(t.Context(), r, grower(&memory, func(uint64) int64 {
			started.Add(1)
			return 1
		})))
		if memory.peak != 1 || started.Load() != 10 {
			t.Errorf("%d runs, and %d at once", started.Load(), memory.peak)
		}
	})
}
