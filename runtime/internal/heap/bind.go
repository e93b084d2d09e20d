package heap

// assign gives the unassigned variable v a value or a reader. It returns the
// set of waiters that must now wake, which is Unassigned if there are none.
func (h *Heap) assign(v, value Word) (waiters Word) {
	waiters = h.At(v)
	value = h.Deref(value)
	if !value.IsVar() {
		h.Set(v, value)
		return waiters
	}
	if value.Offset() != v.Offset() { // a writer given its own reader stays as it is
		if waiters != Unassigned {
			h.removePosts(v)
			h.removePosts(value)
		}
		if waiters := h.At(v); waiters != Unassigned {
			h.addWaiters(value, waiters)
		}
		h.Set(v, value.Reader())
	}
	return Unassigned
}

// Bind assigns the unassigned variable v. The goals that wait on it are kept for TakeWoken.
func (h *Heap) Bind(v, value Word) {
	waiters := h.assign(v, value)
	if waiters != Unassigned {
		h.woken = append(h.woken, waiters)
	}
}

// AddWoken keeps sets of waiters whose variables a back end has assigned.
func (h *Heap) AddWoken(waiters []Word) { h.woken = append(h.woken, waiters...) }

// TakeWoken appends the goals that the assignments since the last call have woken, in the
// order of those assignments. They are still suspended, and may be there more than once.
func (h *Heap) TakeWoken(goals []Goal) []Goal {
	h.noticeWoken()
	for _, waiters := range h.woken {
		goals = h.AppendWaiters(goals, waiters)
	}
	h.woken, h.progress.noticed = h.woken[:0], 0
	return goals
}

// Append adds an element at the end of a stream, and returns the new end's writer.
func (h *Heap) Append(end, element Word) Word {
	cell := h.Cons(element, Unassigned)
	h.Bind(end, cell)
	return h.ArgAt(cell, 1).Writer()
}

// Feed adds an element to the stream whose end is pinned, and pins the new end in its place.
func (h *Heap) Feed(end Pin, element Word) { h.Repin(end, h.Append(h.Pinned(end), element)) }

// Settle assigns a pinned writer, and lets go of it.
func (h *Heap) Settle(writer Pin, value Word) {
	h.Bind(h.Pinned(writer), value)
	h.Unpin(writer)
}
