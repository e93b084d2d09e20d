package sim

import (
	"glpc/internal/opaque"
	"glpc/internal/placement"
)

// A Plan says which agents there are and what each starts with. It can be run
// any number of times, even at once. [glpc.PlanGoals] and [glpc.PlanBoot] make one.
type Plan opaque.Box[placement.Plan]

// Agents returns the agents' names, in the order of their creation.
func (p *Plan) Agents() []string {
	parts := opaque.Open(*p).Parts
	names := make([]string, len(parts))
	for i, part := range parts {
		names[i] = part.Name
	}
	return names
}
