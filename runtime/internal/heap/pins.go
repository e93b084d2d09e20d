package heap

import "slices"

// A Pin keeps a term or a suspended goal alive for Go code, and follows it
// through collections. The zero Pin holds nothing.
type Pin int32

type pins struct {
	words []Word
	free  []Pin
}

// shrink gives back the end of the table, once most of a large one is free.
func (t *pins) shrink() {
	const few = 1 << 12
	if len(t.free) < few+len(t.words)*3/4 {
		return
	}
	slices.Sort(t.free)
	words, free := t.words, t.free
	for len(free) > 0 && int(free[len(free)-1]) == len(words) {
		words, free = words[:len(words)-1], free[:len(free)-1]
	}
	t.words, t.free = slices.Clone(words), slices.Clone(free)
	slices.Reverse(t.free) // the lowest are used first, which leaves the end free
}

// Pin holds on to the term w.
func (h *Heap) Pin(w Word) Pin {
	t := &h.pins
	if n := len(t.free); n > 0 {
		p := t.free[n-1]
		t.free = t.free[:n-1]
		t.words[p-1] = w
		return p
	}
	t.words = append(t.words, w)
	return Pin(len(t.words))
}

// Pinned returns the term that p holds.
func (h *Heap) Pinned(p Pin) Word { return h.pins.words[p-1] }

// Repin makes p hold the term w.
func (h *Heap) Repin(p Pin, w Word) { h.pins.words[p-1] = w }

// Unpin lets go of what p holds, if anything.
func (h *Heap) Unpin(p Pin) {
	if p != 0 {
		h.pins.words[p-1] = 0
		h.pins.free = append(h.pins.free, p)
	}
}

// PinGoal holds on to the goal g for as long as it stays suspended.
func (h *Heap) PinGoal(g Goal) Pin { return h.Pin(g.Waiter()) }

// PinnedGoal returns the goal that p holds, if it is still suspended.
func (h *Heap) PinnedGoal(p Pin) (Goal, bool) {
	g := Goal(h.Pinned(p).Target())
	return g, g != 0 && h.Header(g).Suspended()
}
