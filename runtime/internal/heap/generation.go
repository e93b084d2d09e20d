package heap

import "slices"

// A generation is the old part of a heap: all that has survived a collection. A minor
// collection takes it to be live, and copies only what was made since.
//
// That needs every old word that points to a young one, and no write barrier finds them.
// But terms never change, so such a word is the link of a runnable goal, or else is open:
// the cell of a variable, or the end of a mutual reference's stream. The collector lists
// those as it copies them, and each minor collection looks at them all.
//
// A cell stays on the list once it is assigned, since back ends shorten chains of readers.
type generation struct {
	end  Word   // 0 if there is no generation, so that the next collection is a full one
	open []Word // offsets
	// sleepers has the old goals that are suspended, and some that have woken.
	sleepers []Goal
	// most bounds the two lists together. Once they have come to it they are incomplete.
	most        int
	suspensions int64 // the heap's count at the last collection
}

func (g *generation) bytes() int { return (cap(g.open) + cap(g.sleepers)) * WordSize }

func (g *generation) isIncomplete() bool { return len(g.open)+len(g.sleepers) >= g.most }

func (g *generation) noteOpen(at Word) {
	if !g.isIncomplete() {
		g.open = append(roomForOne(g.open), at)
	}
}

func (g *generation) noteSleeper(goal Goal) {
	if !g.isIncomplete() {
		g.sleepers = append(roomForOne(g.sleepers), goal)
	}
}

// roomForOne doubles a list that is full. Append's smaller steps leave four times its size in garbage.
func roomForOne[T any](list []T) []T {
	if len(list) < cap(list) {
		return list
	}
	return slices.Grow(list, len(list))
}

// CanCollectYoung reports whether a minor collection will do in place of a full one.
func (h *Heap) CanCollectYoung() bool {
	return h.old.end != 0 && h.Limit != 0 && h.Top <= h.sizing.full && !h.pace.isOverdue()
}

// CollectYoung is a minor collection, which CanCollectYoung must allow. Its survivors
// become old. As with Collect, no offset outside the heap and its pins may be used again.
func (h *Heap) CollectYoung(room Room) {
	start, made, open := h.old.end, h.Top-h.old.end, h.old.open
	h.ground.clearFrom(start)
	asleep, counted := h.youngSleepers()
	c := h.evacuate(start, room.Scratch)
	c.scattered = true
	c.forwardOpen(open)
	c.scan()
	if c.suspended < asleep {
		h.adoptOrphans(&c)
	}

	h.sizing.used, h.Top = max(h.sizing.used, h.Top), start
	h.Reserve(c.top)
	h.takeBack(start, c.survivors(), room)
	h.Charge(c.visited + counted)
	h.pace.noteMinor(int(made/WordSize), c.top, c.visited+counted)
	h.promote(room)
}

// youngSleepers returns how many young goals are suspended, and the steps that it took to tell.
func (h *Heap) youngSleepers() (n int64, steps int) {
	old := &h.old
	if h.Suspensions == old.suspensions {
		return 0, 0
	}
	steps = len(old.sleepers)
	old.sleepers = slices.DeleteFunc(old.sleepers, func(g Goal) bool { return !h.Header(g).Suspended() })
	return h.Waiting() - int64(len(old.sleepers)), steps
}

// forwardOpen forwards those of the old words at some offsets that point to young ones.
func (c *collector) forwardOpen(offsets []Word) {
	from, young, youngWaiters := c.from, c.start, markAt(Unassigned, c.start)
	for _, at := range offsets {
		word := &from[at/WordSize]
		if w := *word; w >= youngWaiters || w >= young && w.Tag() != TagMark {
			*word = c.root(w)
		}
	}
	c.visited += len(offsets)
}

// renewGeneration has a full collection list what it keeps, if minor ones may follow.
func (h *Heap) renewGeneration(room Room) {
	most := h.pace.mostListed(int(max(h.Top, h.sizing.full)/WordSize), room)
	h.old = generation{open: h.old.open[:0], sleepers: h.old.sleepers[:0], most: most}
}

// promote makes the whole heap old and sets the limit, unless a minor collection would not pay.
func (h *Heap) promote(room Room) {
	nursery, pays := h.pace.nursery(len(h.old.open)+len(h.pins.words), h.freeWords(), room)
	if !pays || h.old.isIncomplete() {
		h.dropGeneration()
		return
	}
	h.old.end, h.old.suspensions = h.Top, h.Suspensions
	h.Limit = min(h.Top+Bytes(nursery), h.sizing.full)
}

func (h *Heap) dropGeneration() { h.old, h.Limit = generation{}, h.sizing.full }

// KeepOffsets puts off the next collection until a full one is due. It is for whoever makes
// notes that any collection voids, and that may cost as much to make again as a full one does.
func (h *Heap) KeepOffsets() {
	if h.old.end != 0 && h.Limit != 0 {
		h.dropGeneration()
	}
}
