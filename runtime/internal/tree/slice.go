package tree

import "glpc/runtime/internal/heap"

// askSteps is about what the quickest answer costs.
const askSteps = 8

// Ask is how a back end has a step answered. One answer can take as long as a million
// reductions, so once the slice of work has ended no further goal is taken, and a
// later goal of the same chain gives up its path. The machine then pauses.
func (r *Registers) Ask(s *Step, h *heap.Heap) (passed bool) {
	if h.SliceEnded() && r.Reductions > r.Until || h.Overrun() {
		return false
	}
	h.Charge(askSteps)
	passed = s.Answer(h, &r.Slots)
	if h.SliceEnded() {
		r.Until = min(r.Until, r.Reductions)
	}
	return passed
}
