package glpc

import (
	"errors"

	"glpc/frontend"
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
	plan, err := sim.NewPlan(m, query)
	return plan, published(err)
}

// PlanBoot checks the boot clause of p, and returns a plan for [sim.Run] that
// starts its agents on m, which was built from p.
func PlanBoot(m *loader.Module, p *Program) (*sim.Plan, error) {
	if p.boot == nil {
		return nil, ErrNoBoot
	}
	plan, err := sim.NewBootPlan(m, p.boot)
	return plan, published(err)
}
