package heap

// Collect is a full collection. It copies what the goals and the pins can reach
// to a scratch space and back, breadth first, and drops assigned variables on the way.
// No offset outside the heap and its pins survives it.
//
// The next collection is due when room is used up, or sooner for a small heap.
func (h *Heap) Collect(room Room) {
	h.forget()
	h.pins.shrink()
	h.renewGeneration(room)
	c := h.evacuate(origin, room.Scratch)
	c.scattered = h.pace.isCold()
	c.scan()
	if c.suspended < h.Waiting() {
		h.adoptOrphans(&c)
	}
	h.Charge(c.visited)
	h.settle(c.survivors(), room)
	h.pace.noteFull(int(h.Top/WordSize), h.freeWords())
	h.promote(room)
	h.allowProgress(room)
}

// evacuate starts a collection of all that lies from an offset on, with the goals and the pins.
func (h *Heap) evacuate(start Word, scratch *Scratch) collector {
	h.dropLongStacks()
	// A variable in a list cell's tail may move out, which adds a word.
	words := int((h.Top - start) / WordSize)
	c := collector{from: h.Words, to: scratch.take(words + words/2 + Slack), start: start, old: &h.old}
	h.Back, h.PassEnd = c.queue(h.Front, h.Back, h.PassEnd)
	h.Front = 0
	h.Stack = c.stack(h.Stack)
	for i, stack := range h.parked {
		h.parked[i] = c.stack(stack)
	}
	c.roots(h.pins.words)
	c.roots(h.orphans)
	h.orphans = dropVacant(h.orphans)
	return c
}

// dropLongStacks gives back what the walks of large terms have left.
func (h *Heap) dropLongStacks() {
	h.stack, h.holes, h.trail = Shed(h.stack), Shed(h.holes), Shed(h.trail)
}

// Shed returns a buffer that is kept for use again, or nil if it has grown too long to keep.
func Shed[T any](buffer []T) []T {
	const longest = 1 << 16
	if cap(buffer) > longest {
		return nil
	}
	return buffer
}

// adoptOrphans keeps the suspended goals that no root reaches. They can never
// wake, but they are still goals: they are reported, and they hold variables.
func (h *Heap) adoptOrphans(c *collector) {
	h.Charge(int(h.Top-c.start) / WordSize / 2)
	for g := range findSuspended(c.from[:h.Top/WordSize], c.start, c.to) {
		h.orphans = append(h.orphans, c.waiters(g.Waiter()))
	}
	c.scan()
}

func dropVacant(waiters []Word) []Word {
	kept := waiters[:0]
	for _, w := range waiters {
		if w != Unassigned {
			kept = append(kept, w)
		}
	}
	return kept
}
