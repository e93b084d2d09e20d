package heap

// Unfinished appends to leaves all that keeps t from being ground: its readers,
// writers and mutual references.
//
// It remembers the answer for a large term until the next collection and goes
// on from there, so a guard that waits for a growing term costs linear time in
// all. So does a loop that tests each part of a ground term, or ever larger terms
// built on it. The heap must therefore hold no tentative assignment.
func (h *Heap) Unfinished(leaves []Word, t Word) []Word {
	t = h.Deref(t)
	start, known := h.surveys[t]
	if !known {
		start = []Word{t}
	}
	first := len(leaves)
	steps, _ := h.leavesOutside(&h.ground, func(leaf Word) bool {
		if !h.IsConstant(leaf) {
			leaves = append(leaves, leaf)
		}
		return true
	}, start)
	switch {
	case !known && steps < unmarkedSteps:
	case len(leaves) == first:
		delete(h.surveys, t)
		h.markGround(t)
	default:
		if h.surveys == nil {
			h.surveys = map[Word][]Word{}
		}
		h.surveys[t] = append(start[:0], leaves[first:]...)
	}
	return leaves
}

// IsGround reports whether t has no variable and no mutual reference in it. If so
// it remembers each part until the next collection, and does not enter it again.
// The heap must hold no tentative assignment.
func (h *Heap) IsGround(t Word) bool {
	t = h.Deref(t)
	if _, growing := h.surveys[t]; growing {
		h.trail = h.Unfinished(h.trail[:0], t)
		return len(h.trail) == 0
	}
	return h.markGround(t)
}

// markGround adds each structure of t to h.ground, unless t turns out not to be ground.
func (h *Heap) markGround(t Word) bool {
	h.stack = append(h.stack[:0], t)
	todo, marked, ground := h.stack, h.trail[:0], true
	for len(todo) > 0 && ground {
		w := h.Deref(todo[len(todo)-1])
		todo = todo[:len(todo)-1]
		switch {
		case !w.IsCompound():
			ground = h.IsConstant(w)
		case h.ground.mark(w):
			marked = append(marked, w)
			args := h.fields(w)
			h.Charge(len(args))
			for _, arg := range args {
				switch arg.Tag() {
				case TagInt, TagAtom:
				case TagMark: // a list's tail that is an unassigned cell
					ground = false
				default:
					todo = append(todo, arg)
				}
			}
		}
	}
	if !ground {
		for _, w := range marked {
			h.ground.unmark(w)
		}
	}
	h.stack, h.trail = todo, marked
	return ground
}

// KnownGround reports whether IsGround has passed the compound term w.
func (h *Heap) KnownGround(w Word) bool { return h.ground.has(w) }

// GroundMarks has a bit for each word of the heap, as far as it goes, which is set
// where a structure that is known to be ground starts. It is valid until the next walk.
func (h *Heap) GroundMarks() []uint64 { return h.ground.bits }
