package glpc

import (
	"errors"
	"slices"

	"glpc/frontend"
	"glpc/internal/opaque"
	"glpc/internal/placement"
	"glpc/linker"
	"glpc/runtime/loader"
	"glpc/runtime/sim"
)

// ErrNoBoot is the error of [PlanBoot] for a program that has no boot clause.
var ErrNoBoot = errors.New("the program has no boot clause")

// PlanGoals checks goals that are each placed at an agent, as in
// "count(3, L)@p, sum(L?, S)@q", and returns a plan for [sim.Run]. They are
// checked together, as [Run] would check them without the agents.
func PlanGoals(m *loader.Module, goals string) (*sim.Plan, error) {
	query, diagnostics := frontend.ParseQuery(goalPath, goals)
	if err := errorOf(diagnostics); err != nil {
		return nil, err
	}
	return plan(m, query, nil, nil)
}

// PlanBoot checks the boot clause of p, and returns a plan for [sim.Run] that
// starts its agents on m, which was built from p.
func PlanBoot(m *loader.Module, p *Program) (*sim.Plan, error) {
	if p.boot == nil {
		return nil, ErrNoBoot
	}
	query, netIn, faults := linker.ExpandBoot(p.boot)
	return plan(m, query, netIn, faults)
}

// plan checks and places a query, in which netIn names the network inputs.
func plan(m *loader.Module, query *frontend.Query, netIn map[string]bool, faults frontend.Diagnostics) (*sim.Plan, error) {
	at, unplaced, misplaced := linker.Unplace(query)
	faults = slices.Concat(faults, misplaced, linker.CheckQuery(unplaced, describe(m), describe(loader.Library())))
	faults.Sort()
	if err := errorOf(faults); err != nil {
		return nil, err
	}
	q := compileQuery(m, unplaced)
	var inputs []int
	for v, name := range q.Names {
		if netIn[name] {
			inputs = append(inputs, v)
		}
	}
	return new(opaque.Wrap[sim.Plan](placement.New(m, q, at, inputs))), nil
}
