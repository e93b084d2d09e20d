package heap

import "slices"

// A survey is the progress of a search for all that keeps a term from being ground.
// Its leaves are chained from left to right, starting at leaf 0, which is no term.
type survey struct {
	Vigil
	next []int32 // by leaf; 0 ends the chain
	// No reader lies to the left of the leaf cursor.
	cursor int32
}

// Unfinished appends to leaves all that keeps t from being ground: its readers,
// writers and mutual references. The heap must hold no tentative assignment.
func (h *Heap) Unfinished(leaves []Word, t Word) []Word {
	leaves, s := h.survey(leaves, t)
	if s == nil {
		return leaves
	}
	for last := int32(0); s.next[last] != 0; h.Charge(1) {
		if i := s.next[last]; s.leaves[i].state == past {
			s.next[last] = s.next[i]
		} else {
			leaves, last = append(leaves, h.Deref(s.leaves[i].term)), i
		}
	}
	return leaves
}

// Survey is Unfinished, but for a large term it returns a vigil and appends nothing.
//
// It goes on from where it was, so a guard that waits for a growing term costs linear time
// in all. So does a loop that tests each part of a ground term, or ever larger terms built on it.
func (h *Heap) Survey(leaves []Word, t Word) ([]Word, *Vigil) {
	leaves, s := h.survey(leaves, t)
	if s == nil {
		return leaves, nil
	}
	return leaves, &s.Vigil
}

// FirstReader returns the leftmost unassigned reader in t, or Nil, and reports whether t
// holds a writer or a mutual reference. Waiting for each such reader in turn costs linear
// time in all. It must not be called during a try.
func (h *Heap) FirstReader(t Word) (reader Word, hasOthers bool) {
	var buffer [8]Word
	leaves, s := h.survey(buffer[:0], t)
	if s == nil {
		reader = Nil
		for _, leaf := range slices.Backward(leaves) {
			if leaf.Tag() == TagReader {
				reader = leaf
			} else {
				hasOthers = true
			}
		}
		return reader, hasOthers
	}
	h.Post()
	if !s.Waits() {
		return Nil, true
	}
	for s.leaves[s.cursor].state == past || s.leaves[s.cursor].term.Tag() != TagReader {
		s.cursor = s.next[s.cursor]
		h.Charge(1)
	}
	return h.Deref(s.leaves[s.cursor].term), s.HasOthers()
}

// survey returns the survey of t, if there is one and t is not ground. Otherwise it appends
// the leaves of t, and starts a survey for the next time if they were far to seek.
func (h *Heap) survey(leaves []Word, t Word) ([]Word, *survey) {
	t = h.Deref(t)
	if s := h.progress.surveys[t]; s != nil {
		s.update(s.goOn)
		h.marks.clear()
		if !s.isEmpty() {
			return leaves, s
		}
		delete(h.progress.surveys, t)
		h.markGround(t)
		return leaves, nil
	}
	first := len(leaves)
	leaves, long := h.seekUnfinished(leaves, t)
	h.marks.clear()
	if found := leaves[first:]; long && len(found) > 0 && t.IsCompound() && h.hasRoom(len(found)*leafBytes) {
		s := &survey{Vigil: Vigil{heap: h, leaves: []leaf{{state: past}}}, next: []int32{0}}
		s.insert(0, found)
		h.keep(vigilBytes)
		remember(h, &h.progress.surveys, t, s)
	}
	return leaves, nil
}

// seekUnfinished appends the leaves of t, and reports whether the walk was long. If so
// and there are none, it remembers that t is ground. The caller must clear h.marks.
func (h *Heap) seekUnfinished(leaves []Word, t Word) (_ []Word, long bool) {
	first, before := len(leaves), h.Work
	steps, _ := h.leavesOutside(&h.ground, func(leaf Word) bool {
		if !h.IsConstant(leaf) {
			leaves = append(leaves, leaf)
		}
		return true
	}, []Word{t})
	long = h.IsLong(max(steps, int(h.Work-before)))
	if long && len(leaves) == first {
		h.markGround(t)
	}
	return leaves, long
}

func (s *survey) goOn(leaf int32, now Word) {
	if s.leaves[leaf].term.Tag() != TagReader {
		s.cursor = 0
	}
	var buffer [8]Word
	found, _ := s.heap.seekUnfinished(buffer[:0], now)
	s.insert(leaf, found)
}

// insert adds leaves to the chain, after a given one.
func (s *survey) insert(after int32, terms []Word) {
	for _, term := range terms {
		s.next = append(s.next, s.next[after])
		s.next[after] = s.add(term)
		after = s.next[after]
	}
}

// IsGround reports whether t has no variable and no mutual reference in it. If so
// it remembers each part until a collection moves it, and does not enter it again.
// The heap must hold no tentative assignment.
func (h *Heap) IsGround(t Word) bool {
	t = h.Deref(t)
	if h.progress.surveys[t] != nil {
		_, s := h.survey(nil, t)
		return s == nil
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
