package sim

import (
	"glpc/frontend"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/query"
	"glpc/runtime/loader"
)

// A Plan says which agents there are and what each starts with. It can be run
// any number of times, even at once. [NewPlan] and [NewBootPlan] make one, and
// [glpc.PlanGoals] does so from text.
type Plan struct{ divided query.Plan }

// NewPlan checks goals that are each placed at an agent, as in
// "count(3, L)@p, sum(L?, S)@q". They are checked together, as [runtime.NewQuery]
// would check them without the agents. The error is a [frontend.Diagnostics].
func NewPlan(m *loader.Module, goals *frontend.Query) (*Plan, error) {
	return planOf(query.PlanGoals((*module.Module)(m), goals))
}

// NewBootPlan is [NewPlan] for the body of a boot clause, in which _ stands for
// an agent's network input.
func NewBootPlan(m *loader.Module, boot *frontend.Query) (*Plan, error) {
	return planOf(query.PlanBoot((*module.Module)(m), boot))
}

func planOf(divided query.Plan, err error) (*Plan, error) {
	if err != nil {
		return nil, err
	}
	return &Plan{divided}, nil
}

// Agents returns the agents' names, in the order of their creation.
func (p *Plan) Agents() []string {
	parts := p.divided.Parts
	names := make([]string, len(parts))
	for i, part := range parts {
		names[i] = part.Name
	}
	return names
}
