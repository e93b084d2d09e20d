package heap

import "glpc/runtime/internal/number"

// LongWalk is the usual number of steps from which a walk is worth remembering.
const LongWalk = 256

// progress is what the heap remembers of its long walks, so that a goal which waits for a
// whole term pays for each part once, and not at each waking. It changes nothing but the cost.
//
// The next collection is a full one, and forgets it all. That keeps the total linear, since
// walking the live terms again costs no more than copying them did.
type progress struct {
	surveys     map[Word]*survey
	costly      map[Pair]bool
	pairings    map[Pair]*Pairing
	contents    map[Pair]*Contents
	equal       map[Pair]bool // of ground terms
	expressions map[Word]*Expression
	parts       map[Word]part
	values      map[Word]number.Number

	posted []*Vigil // those that have posts, by number
	due    []*Vigil // those that should have more
	// noticed is how many of the heap's woken sets have had their posts fired.
	noticed int
	// bytes is about the size of all this. It may grow to room, and the heap then has that
	// much less than most. Both are 0 until a collection has said how much memory there is.
	bytes, room, most int
}

// A Pair is two dereferenced terms.
type Pair [2]Word

const (
	// entryBytes is about what an entry of a map takes.
	entryBytes = 48
	// progressPerByte bounds what is remembered by a multiple of the heap's size. No one
	// walk needs as much, so past it most is about terms that are garbage.
	progressPerByte = 8
)

// RememberFrom sets the number of steps from which a walk is long. It is for tests.
func (h *Heap) RememberFrom(steps int) { h.longWalk = steps }

// IsLong reports whether a walk of so many steps is worth remembering.
func (h *Heap) IsLong(steps int) bool { return steps >= h.longWalk }

// hasRoom reports whether the memory limit allows so many more bytes of progress.
func (h *Heap) hasRoom(bytes int) bool {
	return h.progress.most == 0 || h.progress.bytes+bytes <= h.progress.room
}

// keep counts bytes of progress, and brings the next collection forward to match.
func (h *Heap) keep(bytes int) {
	h.KeepOffsets()
	h.progress.bytes += bytes
	if h.progress.most > 0 {
		h.Limit = min(h.Limit, Word(max(h.progress.most-h.progress.bytes, 0)))
	}
	if h.progress.bytes > progressPerByte*max(int(h.Top), Slack*WordSize) {
		h.Limit = 0
	}
}

// remember sets an entry in one of the maps of progress.
func remember[K comparable, V any](h *Heap, m *map[K]V, key K, value V) {
	if *m == nil {
		*m = map[K]V{}
	}
	before := len(*m)
	(*m)[key] = value
	h.keep((len(*m) - before) * entryBytes)
}

// forget drops all progress before a full collection.
func (h *Heap) forget() {
	for _, v := range h.progress.posted {
		v.dissolve()
	}
	h.progress = progress{}
	h.ground.clear()
	h.equalFirsts.clear()
}

// allowProgress gives progress half of what a collection has left free.
func (h *Heap) allowProgress(room Room) {
	h.progress.most, h.progress.room = room.Most, (room.Most-int(h.Top))/2
}
