package heap

import "slices"

// Room says how far a heap may fill before its next collection, in bytes.
type Room struct {
	// Nursery is what a heap with little live data grows to.
	Nursery int
	// Most bounds the growth of a heap with much.
	Most int
	// Spares is where small heaps leave their old spaces for one another.
	Spares *Spares
}

// cached returns the words that a heap may add to its growth at little cost,
// since the processor's last cache still holds them.
func (r Room) cached() int { return 8 * r.Nursery / WordSize }

// ample returns the size of a new space that must hold the given words. Pages cost
// nothing until they are used, but each new space costs its page faults again, so
// a heap that has few neighbours gets room to grow into.
func (r Room) ample(words int) int {
	if r.Nursery/WordSize < keepSpareWords {
		return words + words/8
	}
	return words + words/2 + r.cached()/2
}

// Spares holds a few spaces that no heap is using.
type Spares struct{ spaces [][]Word }

const maxSpares = 16

func (s *Spares) put(space []Word) {
	if len(s.spaces) == maxSpares {
		s.spaces = slices.Delete(s.spaces, 0, 1)
	}
	s.spaces = append(s.spaces, space)
}

// take returns a space of at least the given size.
func (r Room) take(words int) []Word {
	s := r.Spares
	i := slices.IndexFunc(s.spaces, func(space []Word) bool { return words <= len(space) && len(space) <= words+words/4 })
	if i < 0 {
		return newSpace(r.ample(words))
	}
	space := s.spaces[i]
	s.spaces = slices.Delete(s.spaces, i, i+1)
	return space
}

const (
	// growth is the heap's size as a multiple of its live data. Being constant,
	// it keeps the collector's share of the time constant too.
	growth = 5
	// keepSpareWords is the size from which a heap keeps its other space.
	// Below it, thousands of agents would each hold one for nothing.
	keepSpareWords = 1 << 13
	// sweepBytes of new strings and modules are always allowed before a sweep.
	sweepBytes = 1 << 16
)

type sizing struct {
	limit   int // words, as last planned
	nursery int // words; doubles at each collection until it fills its room
	sweepAt int // the size of strings and modules at which a sweep is due
}

func (h *Heap) takeSpare(words int, room Room) []Word {
	words = max(words, h.sizing.limit+Slack)
	spare := h.spare
	h.spare = nil
	// Live data often rises and falls, so only a space that is far too large is given up.
	if len(spare) < words || len(spare) > 8*words+2*room.cached() {
		return room.take(words)
	}
	return spare
}

// plan sets the limit, after a collection.
func (h *Heap) plan(room Room) {
	live := int(h.Top / WordSize)
	h.sizing.nursery = min(2*h.sizing.nursery, room.Nursery/WordSize)
	limit := min(live*growth+min(live*growth, room.cached())+h.sizing.nursery, room.Most/WordSize)
	limit = max(limit, live)
	if len(h.Words) < limit+Slack {
		h.resize(room.ample(limit + limit/3 + Slack))
	}
	if len(h.spare) < keepSpareWords {
		room.Spares.put(h.spare)
		h.spare = nil
	}
	h.sizing.limit, h.Limit = limit, Word(limit)*WordSize
}

// Size returns the bytes in use, strings and modules included.
func (h *Heap) Size() int { return int(h.Top) + h.bytes + h.modules.bytes }

// SweepDue reports whether enough strings and modules have arrived to make it
// worth a collection and a Sweep.
func (h *Heap) SweepDue() bool { return h.bytes+h.modules.bytes > h.sizing.sweepAt+sweepBytes }

// Sweep lets go of the strings and modules that the heap no longer holds, and
// takes a reference to each string that it does, so that the program which
// brought a string can be dropped. It must directly follow a collection.
// It calls inUse with the instance of every goal.
func (h *Heap) Sweep(inUse func(instance int)) {
	old := h.strings
	h.strings = strings{atoms: old.atoms}
	seen := map[Word]struct{}{}
	keep := func(atom Word) {
		if _, ok := seen[atom]; !ok && atom.IsString() {
			seen[atom] = struct{}{}
			h.Atom(h.Text(atom))
		}
	}
	for _, w := range h.pins.words {
		if w.Tag() == TagAtom {
			keep(w)
		}
	}
	liveModules := make([]bool, len(h.modules.all))
	for i := origin / WordSize; i < int(h.Top/WordSize); i++ {
		switch w := h.Words[i]; {
		case w.Tag() == TagAtom:
			keep(w)
		case w.mark() == markFunctor:
			keep(w.Name())
		case w.mark() == MarkGoal:
			inUse(Header(w).Instance())
		case w.mark() == markRaw:
			if i++; w == BoxModule {
				liveModules[h.Words[i]] = true
			}
		}
	}
	old.ReleaseAtoms()
	h.modules.keepOnly(liveModules)
	h.sizing.sweepAt = 2*(h.bytes+h.modules.bytes) + int(h.Top)
}
