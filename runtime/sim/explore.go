package sim

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"glpc/internal/seeds"
	"glpc/runtime"
	"glpc/runtime/internal/engine"
)

// An Outcome is what some seeds have in common: each agent's output and faults,
// the answers and the status. How agents interleave is no part of it.
type Outcome struct {
	Seed  uint64 // the first that gives it
	Seeds int    // how many do
	// Output and Faults are in the order of the agents' names.
	Output []Line
	Faults []Fault
	Result *Result // of Seed
}

// A Line is a term that an agent showed its person.
type Line struct{ Agent, Text string }

// A Fault is a fault at an agent.
type Fault struct {
	Agent string
	runtime.Fault
}

// Explore runs a plan with each seed from first to last, and returns the
// distinct outcomes in the order of their first seeds. The limits apply to each
// run. It does not use o.Seed, o.Output or o.Fault. If ctx ends, it returns the
// outcomes of the seeds before the first unfinished one, along with the cause.
//
// Up to GOMAXPROCS seeds run at once, while together they take little of o.MaxMemory,
// and they read o.Files one at a time. If o.Log, o.Observe or o.Grant is set,
// the seeds run one after another on the caller's goroutine.
func Explore(ctx context.Context, plan *Plan, first, last uint64, o Options) ([]*Outcome, error) {
	all := seeds.OnEveryCore(first, last, cmp.Or(o.MaxMemory, engine.DefaultMaxMemory))
	if o.Log != nil || o.Observe != nil || o.Grant != nil {
		all.Workers = 1
	}
	var reading sync.Mutex
	try := func(ctx context.Context, seed uint64) trial { return trySeed(ctx, plan, seed, o, &reading) }
	var outcomes []*Outcome
	var err error
	known := map[string]*Outcome{}
	seeds.Each(ctx, all, try, func(t trial) bool {
		if o.Profile != nil {
			(*engine.Profile)(o.Profile).Merge((*engine.Profile)(t.profile))
		}
		err = cmp.Or(t.err, context.Cause(ctx))
		if err != nil {
			return false
		}
		if known[t.key] == nil {
			known[t.key], outcomes = t.outcome, append(outcomes, t.outcome)
		}
		known[t.key].Seeds++
		return true
	})
	return outcomes, err
}

// A trial is what came of one seed.
type trial struct {
	outcome *Outcome
	key     string
	err     error
	// profile is the seed's own, since a trial may be dropped and its seed run again.
	profile *runtime.Profile
}

func trySeed(ctx context.Context, plan *Plan, seed uint64, o Options, reading *sync.Mutex) trial {
	output, faults, meter := map[string][]Line{}, map[string][]Fault{}, seeds.MeterOf(ctx)
	o.Seed = seed
	if o.Profile != nil {
		o.Profile = new(runtime.Profile)
	}
	o.Output = func(agent, term string) {
		meter.Keep(term)
		output[agent] = append(output[agent], Line{agent, term})
	}
	o.Fault = func(agent string, f runtime.Fault) {
		meter.Keep(f.Goal, f.Reason)
		faults[agent] = append(faults[agent], Fault{agent, f})
	}
	result, err := run(ctx, plan, o, reading)
	err = cmp.Or(err, context.Cause(ctx))
	if err != nil {
		return trial{err: err, profile: o.Profile}
	}
	outcome := &Outcome{Seed: seed, Output: byAgent(output), Faults: byAgent(faults), Result: result}
	key := outcome.key()
	meter.Keep(key)
	return trial{outcome: outcome, key: key, profile: o.Profile}
}

func byAgent[T any](items map[string][]T) (all []T) {
	for _, agent := range slices.Sorted(maps.Keys(items)) {
		all = append(all, items[agent]...)
	}
	return all
}

// key is the same for two outcomes exactly if they count as one.
func (o *Outcome) key() string {
	// A failed goal's text shows how much of its input had arrived, so only
	// the place and the reason count.
	faults := make([]string, len(o.Faults))
	for i, f := range o.Faults {
		faults[i] = strings.Join([]string{f.Agent, f.Kernel, f.Reason}, "\x00")
	}
	slices.Sort(faults)
	return fmt.Sprintf("%d %q %q %q", o.Result.Status, o.Output, o.Result.Answers, faults)
}
