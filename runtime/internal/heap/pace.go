package heap

import "math"

// A pace decides whether a heap has minor collections, and how far apart they are.
//
// They pay if most of what is made dies young. Where it does not, as in a sort or a stream
// with a backlog, they only copy once more what a full collection would have found dead. So
// a pace keeps an account, in words copied: a minor collection is credited with the share of
// a full one that it puts off, and charged with what it has visited. They stop when the
// account is overdrawn, and each full collection pays in a little, for another trial.
type pace struct {
	credit int64
	// live is the words that the last full collection kept, and free the room that it left.
	live, free int
	// surging is set if the live data had more than doubled, so that a trial is likely to fail.
	surging bool
	// made is the words that minor collections have dealt with since, and roots what the last one looked at.
	made  int64
	roots int
}

const (
	// leastLive is the live data, in words, below which a full collection is as quick as a minor one.
	leastLive = 1 << 12
	// coldWords is the live data that the processor's nearer caches do not hold.
	// Each word then costs coldCost times as much to copy.
	coldWords, coldCost = 1 << 18, 3
	// One part in stake of a full collection's cost may be lost on trials of minor ones.
	stake = 64
	// wordsPerRoot spaces minor collections by their roots, which keeps their total cost linear.
	wordsPerRoot = 64
	// wordsPerListed bounds a generation's lists by the heap's size.
	wordsPerListed = 32
	// overdue is how many times minor collections may go through the free room before a full
	// one comes all the same, to give back the memory of old data that has died.
	overdue = 32
)

func (p *pace) isCold() bool { return p.live > coldWords }

func (p *pace) fullCost() int64 {
	if p.isCold() {
		return int64(p.live) * coldCost
	}
	return int64(p.live)
}

// earn changes the credit. Little is saved up, so that a program's next phase is soon noticed.
func (p *pace) earn(words int64) { p.credit = min(p.credit+words, p.fullCost()) }

func (p *pace) noteFull(live, free int) {
	p.surging = live > 2*p.live
	p.live, p.free, p.made = live, max(free, 1), 0
	p.earn(p.fullCost() / stake)
}

func (p *pace) noteMinor(made, kept, roots int) {
	p.made, p.roots = p.made+int64(made), roots
	putOff := float64(made-kept) / float64(p.free)
	p.earn(int64(putOff*float64(p.fullCost())) - int64(kept+roots/2))
}

func (p *pace) isOverdue() bool { return p.made > overdue*int64(p.free) }

func (p *pace) favoursMinor(room Room) bool {
	return p.credit >= 0 && !p.surging && p.live >= leastLive && room.Growth == 0
}

// mostListed returns how long the lists of a generation may be, in a heap of so many words.
func (p *pace) mostListed(words int, room Room) int {
	switch {
	case room.AlwaysPromote:
		return math.MaxInt
	case p.favoursMinor(room):
		return words / wordsPerListed
	}
	return 0
}

// nursery returns the words to be made before the next minor collection, and whether there should be one.
func (p *pace) nursery(roots, free int, room Room) (words int, pays bool) {
	spaced := wordsPerRoot * min(max(roots, p.roots), (free-free/8)/wordsPerRoot)
	words = max(spaced, room.Nursery/WordSize)
	return words, room.AlwaysPromote || p.favoursMinor(room) && words < free
}
