package heap

import "hash/maphash"

// An atomIndex finds a string's number by its hash. It is an open table with linear
// probing, at most half full, in which a search touches one line of the cache; a Go map
// of strings touches three, one after another.
type atomIndex struct {
	slots []indexSlot // a power of two of them
	count int
}

// An indexSlot is empty if its number is 0, which is that of no string.
type indexSlot struct{ hash, number uint32 }

// hashSeed keeps a stranger from choosing strings that collide. No number depends on it.
var hashSeed = maphash.MakeSeed()

func hashOf(text string) uint32 { return uint32(maphash.String(hashSeed, text)) }

func (x *atomIndex) mask() uint32 { return uint32(len(x.slots) - 1) }

func (x *atomIndex) insert(slot indexSlot) {
	x.count++
	if 2*x.count > len(x.slots) {
		x.grow()
	}
	x.place(slot)
}

func (x *atomIndex) place(slot indexSlot) {
	at := slot.hash & x.mask()
	for x.slots[at].number != 0 {
		at = (at + 1) & x.mask()
	}
	x.slots[at] = slot
}

func (x *atomIndex) grow() {
	const firstSlots = 64
	old := x.slots
	x.slots = newTable[indexSlot](max(2*len(old), firstSlots))
	for _, slot := range old {
		if slot.number != 0 {
			x.place(slot)
		}
	}
}

// remove closes the gap with each later slot that would otherwise be cut off from its home.
func (x *atomIndex) remove(slot indexSlot) {
	mask := x.mask()
	gap := slot.hash & mask
	for x.slots[gap] != slot {
		gap = (gap + 1) & mask
	}
	for at := (gap + 1) & mask; x.slots[at].number != 0; at = (at + 1) & mask {
		if fromHome := (at - x.slots[at].hash) & mask; fromHome >= (at-gap)&mask {
			x.slots[gap], gap = x.slots[at], at
		}
	}
	x.slots[gap] = indexSlot{}
	x.count--
}

// extended adds a zero to a table, and doubles its room if it has none.
func extended[T any](table []T) []T {
	if len(table) == cap(table) {
		larger := newTable[T](2 * len(table))
		table = larger[:copy(larger, table)]
	}
	return table[:len(table)+1]
}
