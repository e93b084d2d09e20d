package native

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

// An outcome is how the code goes on after a function has stopped at a site.
type outcome uint8

const (
	resumed    outcome = iota // from the site
	handedOver                // with the goal in the registers, in the code of its tree
	stopped                   // it does not: its goals are on the heap's stack
)

// siteSpacing is at most the size of a call, so that no two sites share a place in the index.
const siteSpacing = 4

func (fs *functions) siteAt(sp int) *Site {
	offset := uintptr(fs.stack[sp]) - fs.section.code.arena.address(callsOrigin)
	return fs.Sites[fs.siteIndex[offset/siteSpacing]]
}

// attend helps the function that has stopped. If it cannot go on, its frames become goals.
func (fs *functions) attend(f *Frame, r *tree.Registers, h *heap.Heap) outcome {
	sp := int(f.PausedAt-addressOf(fs.stack)) / heap.WordSize
	site, score := fs.siteAt(sp), &fs.scores[f.Root]
	*score += f.RootFuel - f.Fuel
	mayGoOn := r.Reductions < r.Until || r.Refuel != nil && r.Refuel()
	if mayGoOn && (site.Reason == OutOfFuel || site.Reason == Asks && fs.ask(site, sp, r, h)) {
		return resumed
	}

	cost := frameCost * fs.unwind(sp, r, h)
	r.Proc = tree.NoTail
	mayGoOn = r.Reductions < r.Until && r.Slots[tree.Top] <= r.Limit
	if mayGoOn {
		cost += giveUpCost
		fs.regret += giveUpCost
	} else {
		fs.stoppedAt = r.Reductions
	}
	*score -= cost
	fs.judge(int(f.Root))
	if mayGoOn && fs.section.code.news.Err == nil && site.Recipe.HasGoals() && fs.takeGoal(r, h) {
		return handedOver
	}
	return stopped
}

// ask answers a site's question. If that ends the slice, the goal may still be reduced, or else it
// would ask the same at the start of every slice.
func (fs *functions) ask(site *Site, sp int, r *tree.Registers, h *heap.Heap) (passed bool) {
	for slot, place := range site.Operands {
		r.Slots[slot] = fs.stack[sp+int(place)]
	}
	passed = r.Ask(site.Step, h)
	r.Until = max(r.Until, r.Reductions+1)
	return passed
}

// unwind turns the frames into goals on the heap's stack, and returns how many there were.
func (fs *functions) unwind(sp int, r *tree.Registers, h *heap.Heap) (frames int64) {
	h.Top, h.Stack = r.Slots[tree.Top], heap.Goal(r.Slots[tree.Stack])
	u := &fs.unwinder
	u.Begin(h, r.Slots[tree.Instance])
	for site := fs.siteAt(sp); site.Recipe != nil; site = fs.siteAt(sp) {
		for i, temp := range site.Recipe.Inputs {
			u.Values[temp] = fs.stack[sp+int(site.Inputs[i])]
		}
		u.Follow(site.Recipe)
		sp += int(site.Caller)
		frames++
	}
	u.End()
	r.Slots[tree.Top], r.Slots[tree.Stack] = h.Top, heap.Word(h.Stack)
	return frames
}

// takeGoal moves the goal that unwind has left on top to the registers, if its tree has code.
func (fs *functions) takeGoal(r *tree.Registers, h *heap.Heap) bool {
	header := h.Header(h.Stack)
	if fs.section.entries[header.Proc()].Start == 0 || header&heap.FlagSpecial != 0 {
		return false
	}
	copy(r.Slots[:], h.GoalArgs(h.Pop()))
	r.Proc, r.Slots[tree.Stack] = int64(header.Proc()), heap.Word(h.Stack)
	return true
}
