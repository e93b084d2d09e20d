package mesh

import (
	"slices"

	"glpc/runtime/internal/seam"
)

// An outbox holds the payloads that a peer has not confirmed.
type outbox struct {
	confirmed uint64 // the number before that of payloads[0]
	noted     uint64 // as much of that as the journal has been told
	payloads  [][]byte
	marks     []seam.Mark
	cost      int
	arena     arena
}

func (o *outbox) sent() uint64 { return o.confirmed + uint64(len(o.payloads)) }

func (o *outbox) at(number uint64) []byte { return o.payloads[number-o.confirmed-1] }

func (o *outbox) add(payload []byte) {
	kept := o.arena.take(len(payload))
	copy(kept, payload)
	o.payloads = append(o.payloads, kept)
	o.cost += cost(kept)
}

// confirm drops the payloads up to a number, and returns their cost.
func (o *outbox) confirm(number uint64) (freed int) {
	done := o.payloads[:number-o.confirmed]
	for _, payload := range done {
		freed += cost(payload)
	}
	clear(done)
	o.payloads = dropFirst(o.payloads, len(done))
	o.confirmed, o.cost = number, o.cost-freed
	return freed
}

// mark says in which era the next payload is sent.
func (o *outbox) mark(era uint64) {
	if next := o.sent() + 1; o.eraOf(next) != era {
		o.marks = append(o.marks, seam.Mark{From: next, Era: era})
	}
}

// eraOf returns the era in which a payload was sent, or 0 if that is not known.
func (o *outbox) eraOf(number uint64) uint64 {
	for _, mark := range slices.Backward(o.marks) {
		if mark.From <= number {
			return mark.Era
		}
	}
	return 0
}

// forgetMarks drops the marks that end before the last confirmed payload. A greeting
// may be older than a confirmation, so this is done only while there is none.
func (o *outbox) forgetMarks() {
	for len(o.marks) > 1 && o.marks[1].From <= o.confirmed {
		o.marks = o.marks[1:]
	}
}

// dropFirst shortens a queue. One that it empties keeps its room.
func dropFirst[T any](queue []T, n int) []T {
	if n == len(queue) {
		return queue[:0]
	}
	return queue[n:]
}

// An arena cuts small slices from larger blocks, to spare an allocation for each.
// No byte is given out twice, so the slices may be shared freely.
type arena struct {
	free  []byte
	block int
}

const largestBlock = 64 << 10

func (a *arena) take(n int) []byte {
	if n > len(a.free) {
		if n > largestBlock/4 {
			return make([]byte, n)
		}
		a.block = min(2*max(a.block, n), largestBlock)
		a.free = make([]byte, a.block)
	}
	slice := a.free[:n:n]
	a.free = a.free[n:]
	return slice
}
