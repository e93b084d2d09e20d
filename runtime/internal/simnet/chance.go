package simnet

import "math/bits"

// Chance makes a simulation's choices. It is SplitMix64, written out here so
// that a seed means the same run under every release of Go.
type Chance struct{ state uint64 }

// NewChance returns the choices of a seed. For seed 0, which leaves nothing to
// chance, it returns nil.
func NewChance(seed uint64) *Chance {
	if seed == 0 {
		return nil
	}
	return &Chance{seed}
}

// Below returns a number from 0 to n-1.
func (c *Chance) Below(n int) int {
	c.state += 0x9e3779b97f4a7c15
	z := c.state
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	high, _ := bits.Mul64(z^z>>31, uint64(n))
	return int(high)
}

// A Queue gives up its items in order, or else by chance. Each operation takes
// constant time, and no item waits for ever.
type Queue[T any] struct {
	ring        []T // its length is a power of two
	head, count int
	chance      *Chance
	// hasty is how often, in eighths, the newest item goes first. An even choice
	// alone would seldom let a long exchange overtake one message.
	hasty int
}

// NewQueue returns an empty queue, which keeps order if chance is nil.
func NewQueue[T any](chance *Chance) Queue[T] {
	q := Queue[T]{chance: chance}
	if chance != nil {
		q.hasty = [...]int{0, 0, 4, 7}[chance.Below(4)]
	}
	return q
}

// Len returns the number of items.
func (q *Queue[T]) Len() int { return q.count }

func (q *Queue[T]) at(i int) *T { return &q.ring[(q.head+i)&(len(q.ring)-1)] }

// Push adds the newest item.
func (q *Queue[T]) Push(item T) {
	if q.count == len(q.ring) {
		q.grow()
	}
	*q.at(q.count) = item
	q.count++
}

// restore puts back items that were taken, ahead of the rest.
func (q *Queue[T]) restore(items []T) {
	for q.count+len(items) > len(q.ring) {
		q.grow()
	}
	q.head, q.count = q.head-len(items), q.count+len(items)
	for i, item := range items {
		*q.at(i) = item
	}
}

func (q *Queue[T]) grow() {
	ring := make([]T, max(2*len(q.ring), 16))
	for i := range q.count {
		ring[i] = *q.at(i)
	}
	q.ring, q.head = ring, 0
}

// Pop takes an item from a queue that is not empty.
func (q *Queue[T]) Pop() T {
	var item, none T
	q.count--
	switch first := q.at(0); {
	case q.chance == nil || q.count == 0:
		item, *first = *first, none
		q.head++
	case q.chance.Below(8) < q.hasty:
		last := q.at(q.count)
		item, *last = *last, none
	default:
		chosen := q.at(q.chance.Below(q.count + 1))
		item, *chosen = *chosen, *first
		*first = none
		q.head++
	}
	return item
}
