package heap

import "slices"

// NoteCostly remembers that comparing some terms was a long walk. Most comparisons
// are made only once, so progress is kept only from the second time.
func (h *Heap) NoteCostly(terms Pair) { remember(h, &h.progress.costly, terms, true) }

// IsCostly reports whether NoteCostly has been told of these terms.
func (h *Heap) IsCostly(terms Pair) bool { return h.progress.costly[terms] }

// HasCostly reports whether NoteCostly has been told of any terms.
func (h *Heap) HasCostly() bool { return len(h.progress.costly) > 0 }

// A Pairing is the progress of a Zip that assigns nothing. Its leaves are the variables
// that the Zip has met. For [1, A? | B?] and [1, C?, 3] they are A? and C?, which are twins,
// and B?, whose value will be compared with [3].
type Pairing struct {
	Vigil
	sides []side // by leaf
	clash bool
}

type side struct {
	opposite Word
	// twin is the leaf that stands opposite, or noTwin. The later of the two to get a
	// value goes on for both.
	twin int32
}

const noTwin = -1

// Clashes reports whether the terms differ at a place where neither has a variable.
func (p *Pairing) Clashes() bool { return p.clash }

// Pairing returns the pairing of two terms, or nil if there is no memory for one.
// The heap must hold no tentative assignment.
func (h *Heap) Pairing(terms Pair) *Pairing {
	var z zipper // one for all the leaves, whose values may share parts
	p := h.progress.pairings[terms]
	switch {
	case p == nil:
		p = &Pairing{Vigil: Vigil{heap: h}}
		p.clash = !z.zip(h, terms[0], terms[1], p.meet)
		h.keep(vigilBytes)
		remember(h, &h.progress.pairings, terms, p)
	case !p.clash:
		p.update(func(leaf int32, now Word) { p.goOn(&z, p.sides[leaf], now) })
	}
	if p.abandoned {
		return nil
	}
	return p
}

func (p *Pairing) goOn(z *zipper, s side, now Word) {
	switch {
	case now.IsVar():
		again := p.addSide(now, s)
		if s.twin != noTwin {
			p.sides[s.twin].twin = again
		}
	case s.twin != noTwin:
		p.sides[s.twin].twin = noTwin
	case !p.clash:
		p.clash = !z.zip(p.heap, now, s.opposite, p.meet)
	}
}

func (p *Pairing) meet(a, b Side) bool {
	if !a.Term.IsVar() {
		a, b = b, a
	}
	first := p.addSide(a.Term, side{b.Term, noTwin})
	if b.Term.IsVar() {
		second := p.addSide(b.Term, side{a.Term, first})
		p.sides[first].twin = second
	}
	p.abandoned = !p.heap.hasRoom(0)
	return !p.abandoned
}

func (p *Pairing) addSide(variable Word, s side) int32 {
	p.sides = append(p.sides, s)
	return p.add(variable)
}

// Contents is the progress of a search of some terms for all that does not equal itself:
// variables, mutual references and NaN.
type Contents struct {
	Vigil
	terms []Word
	// shared is set once a structure has been met twice that was not ground.
	shared bool
}

// Contents returns the contents of some terms, or nil if there is no memory for that.
// The heap must hold no tentative assignment.
func (h *Heap) Contents(terms []Word) *Contents {
	defer h.marks.clear()
	key := Pair{terms[0], terms[len(terms)-1]}
	c := h.progress.contents[key]
	if c != nil && slices.Equal(c.terms, terms) {
		c.update(func(_ int32, now Word) { c.search(now) })
	} else {
		c = &Contents{Vigil: Vigil{heap: h}, terms: slices.Clone(terms)}
		for _, t := range terms {
			c.search(t)
		}
		h.keep(vigilBytes + len(terms)*WordSize)
		remember(h, &h.progress.contents, key, c)
	}
	if c.abandoned {
		return nil
	}
	return c
}

func (c *Contents) search(t Word) {
	h := c.heap
	var buffer [16]Word
	for todo := append(buffer[:0], t); len(todo) > 0 && !c.abandoned; {
		w := h.Deref(todo[len(todo)-1])
		todo = todo[:len(todo)-1]
		switch {
		case w.IsCompound() && h.marks.mark(w):
			todo = h.PushArgs(todo, w)
		case w.IsCompound():
			c.shared = c.shared || !h.markGround(w)
		case !h.SameConstant(w, w):
			c.add(w)
			c.abandoned = !h.hasRoom(0)
		}
	}
}

// IsLinear reports whether each variable is sure to occur only once.
func (c *Contents) IsLinear() bool { return !c.Waits() || !c.shared && !c.hasRepeats() }
