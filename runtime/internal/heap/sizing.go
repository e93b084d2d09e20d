package heap

// Room says how far a heap may fill before its next collection, in bytes.
type Room struct {
	// Nursery is what a heap with little live data grows to.
	Nursery int
	// Most bounds the growth of a heap with much.
	Most int
	// Growth, if it is set, is the most that the heap may be as a multiple of its live data.
	// It is for heaps that share too little memory, and such a heap keeps nothing to spare.
	Growth  float64
	Scratch *Scratch
	// AlwaysPromote makes every collection keep an old generation, whatever that costs. It is for tests.
	AlwaysPromote bool
}

// cached returns the words that a heap may add to its growth at little cost,
// since the processor's last cache still holds them.
func (r Room) cached() int { return 32 * r.Nursery / WordSize }

// ample returns the size of a new space that must hold the given words. Pages cost
// nothing until they are used, but each new space costs its page faults again, so
// a heap that has few neighbours gets room to grow into.
func (r Room) ample(words int) int {
	if r.Nursery/WordSize < roomyWords {
		return words + words/8
	}
	return words + words/2 + r.cached()/2
}

const (
	// growth is the heap's size as a multiple of its live data. Being constant,
	// it keeps the collector's share of the time constant too.
	growth = 5
	// roomyWords is the nursery below which a heap is one of very many.
	roomyWords = 1 << 13
	// collectSteps is about what it costs to copy a word out and back.
	collectSteps = 2
	// sweepBytes of new strings and modules are always allowed before a sweep.
	sweepBytes = 1 << 16
)

type sizing struct {
	nursery int  // words; doubles at each collection until it fills its room
	sweepAt int  // the size of strings and modules at which a sweep is due
	used    Word // the highest that the top has been in this space, as of the last collection
	ready   Word // the offset up to which this space has its pages
	full    Word // the top above which a full collection is due
	most    int  // Room.Most at the last collection
}

// settle takes back the live data after a full collection, and sets the limit.
//
// Copying it back costs a tenth of what collecting it did. In return a heap has one
// space and not two, which halves its memory and its share of the cache.
func (h *Heap) settle(live []Word, room Room) {
	h.sizing.nursery = min(2*h.sizing.nursery, room.Nursery/WordSize)
	h.sizing.used, h.sizing.most = max(h.sizing.used, h.Top), room.Most
	limit := room.limit(origin/WordSize+len(live), h.sizing.nursery)
	words, isNew := h.spaceFor(limit, room)
	shrinks := isNew && words < len(h.Words)/8
	if isNew {
		h.Top = origin
		h.resize(words)
	}
	h.takeBack(origin, live, room)
	if shrinks {
		room.Scratch.Free()
	}
	h.sizing.full = Bytes(limit)
}

// freeWords returns how many more words the heap may fill before a full collection.
func (h *Heap) freeWords() int { return max(int(h.sizing.full)-int(h.Top), 0) / WordSize }

// takeBack copies the survivors of a collection to where it started.
func (h *Heap) takeBack(start Word, live []Word, room Room) {
	h.spaces.freeAllBut(h.Words)
	h.copyIn(start, live)
	h.Top = start + Bytes(len(live))
	h.Charge(len(live) * collectSteps)
	// Near the limit, the room for the copy is lent to the stacks of walks until it is next needed.
	room.Scratch.used = max(room.Scratch.used, h.Top-start)
	if int(room.Scratch.used) > room.Most/4 {
		room.Scratch.Free()
	}
}

func (h *Heap) moveTo(space []Word) { h.Words, h.sizing.used, h.sizing.ready = space, 0, 0 }

// copyIn copies words to an offset of the heap. Go cannot interrupt a copy, so it goes in pieces.
func (h *Heap) copyIn(to Word, words []Word) {
	const piece = 256 << 10 / WordSize
	for at := 0; at < len(words); at += piece {
		end := min(at+piece, len(words))
		h.Prepare(to + Bytes(end))
		copyPiece(h.Words[int(to/WordSize)+at:], words[at:end])
	}
}

// copyPiece is a call, since that is where a goroutine gives way when it is asked to.
//
//go:noinline
func copyPiece(to, from []Word) { copy(to, from) }

// Prepare gets the heap's pages ready up to an offset. A fault on a huge page can take
// milliseconds, for which Go's collector would have to wait; for a system call it need not.
func (h *Heap) Prepare(upTo Word) {
	if upTo > h.sizing.ready {
		h.sizing.ready = populate(h.Words, h.sizing.ready, upTo)
	}
}

// limit returns the words that a heap with the given live data may fill.
func (r Room) limit(live, nursery int) int {
	limit := min(live*growth+min(live*3*growth, r.cached())+nursery, r.Most/WordSize)
	if r.Growth > 0 {
		limit = min(limit, int(float64(live)*r.Growth)+initialWords)
	}
	return max(limit, live)
}

// spaceFor reports whether the heap needs a new space for the given limit, and of what size.
func (h *Heap) spaceFor(limit int, room Room) (words int, isNew bool) {
	need := limit + Slack
	if room.Growth > 0 {
		return need, len(h.Words) < need || len(h.Words) > need+limit/16
	}
	// Live data often rises and falls, so only a space that is far too large is given up.
	tooLarge := len(h.Words) > 8*need+2*room.cached() || int(h.sizing.used) > room.Most+room.Most/16+2*Slack*WordSize
	return room.ample(need + limit/3), tooLarge || len(h.Words) < need
}

// Footprint is Size, but with all of the heap's space that takes memory, beyond that of a new heap.
func (h *Heap) Footprint() int {
	space := max(h.Top, h.sizing.used)
	if len(h.Words) < mappedWords {
		space = max(h.Top, Bytes(len(h.Words)-Slack)-Bytes(initialWords))
	}
	return int(space) + h.old.bytes() + h.bytes + h.modules.bytes
}

// Overhead returns the bytes of what the heap keeps beside its words for pins and goals.
func (h *Heap) Overhead() int {
	const pinSize, stackSize = 16, 48 // each with its holder's share
	return len(h.pins.words)*pinSize + len(h.orphans)*WordSize + len(h.parked)*stackSize
}

// Size returns the bytes in use, strings and modules included.
func (h *Heap) Size() int { return int(h.Top) + h.bytes + h.modules.bytes }

// SweepDue reports whether enough strings and modules have arrived to make it
// worth a collection and a Sweep.
func (h *Heap) SweepDue() bool { return h.bytes+h.modules.bytes > h.sizing.sweepAt+sweepBytes }

// Sweep lets go of the strings and modules that the heap no longer holds, and
// takes a reference to each string that it does, so that the program which
// brought a string can be dropped. It must directly follow a full collection.
// It calls inUse with the instance of every goal.
func (h *Heap) Sweep(inUse func(instance int)) {
	h.atoms.sweeps++
	keep := func(atom Word) {
		if e := &h.atoms.entries[atom>>TagBits]; e.sweep != h.atoms.sweeps && atom.IsString() {
			e.sweep = h.atoms.sweeps
			h.hold(atom)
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
			i++
			if w == BoxModule {
				liveModules[h.Words[i]] = true
			}
		}
	}
	h.Charge(int(h.Top/WordSize) + len(h.held))
	h.releaseUnswept()
	h.modules.keepOnly(liveModules)
	kept := h.bytes + h.modules.bytes
	h.sizing.sweepAt = kept + min(kept+int(h.Top), h.sizing.most/8)
}
