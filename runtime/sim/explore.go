package sim

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"glpc/runtime"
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
// distinct outcomes in the order found. The limits apply to each run. It does
// not use o.Seed, o.Output or o.Fault. If ctx ends, it returns the outcomes of
// the finished runs along with the cause.
func Explore(ctx context.Context, plan *Plan, first, last uint64, o Options) ([]*Outcome, error) {
	var outcomes []*Outcome
	known := map[string]*Outcome{}
	for seed := first; seed <= last; seed++ {
		outcome, err := outcomeOf(ctx, plan, seed, o)
		if err != nil {
			return outcomes, err
		}
		if ctx.Err() != nil {
			return outcomes, context.Cause(ctx)
		}
		key := outcome.key()
		if known[key] == nil {
			known[key], outcomes = outcome, append(outcomes, outcome)
		}
		known[key].Seeds++
		if seed == last { // it may be the largest number
			break
		}
	}
	return outcomes, nil
}

func outcomeOf(ctx context.Context, plan *Plan, seed uint64, o Options) (*Outcome, error) {
	output, faults := map[string][]Line{}, map[string][]Fault{}
	o.Seed = seed
	o.Output = func(agent, term string) { output[agent] = append(output[agent], Line{agent, term}) }
	o.Fault = func(agent string, f runtime.Fault) { faults[agent] = append(faults[agent], Fault{agent, f}) }
	result, err := Run(ctx, plan, o)
	return &Outcome{Seed: seed, Output: byAgent(output), Faults: byAgent(faults), Result: result}, err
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
