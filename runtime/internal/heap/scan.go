package heap

import (
	"math"
	"math/bits"
)

// scan forwards every word that has been copied but still refers to where its target was.
func (c *collector) scan() {
	if !c.scattered {
		c.scanUntilBehind(math.MaxInt)
		return
	}
	for c.scanUntilBehind(batch); c.scanned < c.top; c.scanUntilBehind(batch) {
		c.scanBatch()
	}
}

// scanUntilBehind scans word by word, until none is left or more than the given number are.
func (c *collector) scanUntilBehind(most int) {
	const spineWords = 64 // few enough for the scan to find them in the cache
	to, i := c.to, c.scanned
	c.spine = spineWords
	for ; i < c.top && c.top-i <= most; i++ {
		switch w := to[i]; w.Tag() {
		case TagInt, TagAtom:
		case TagMark:
			switch w.mark() {
			case Unassigned:
				if w != Unassigned {
					to[i] = c.waiters(w)
				}
			case markMoved:
				to[i] = w.Target() | TagList
			case markMovedCell:
				to[i] = w.Target() | TagReader
			case markRaw, MarkGoal:
				i++
			default: // a header, whose fields follow
			}
		default:
			to[i] = c.term(w)
		}
	}
	c.scanned = i
}

// batch is as many words as a byte can number.
const batch = 256

// scanBatch scans the next batch of words. In a tree that is changed at random, the processor
// can guess neither which words need forwarding nor where they point. So one loop picks them
// out and another reads what they point to, with no branch to guess, and the waits overlap.
func (c *collector) scanBatch() {
	c.spine = 0 // following one would wait for each cell in turn
	var buffer [batch]uint8
	words := (*[batch]Word)(c.to[c.scanned:])
	stale := c.pick(&buffer, words)
	c.fetch(stale, words)
	for _, i := range stale {
		switch w := words[i]; {
		case w.Tag() != TagMark:
			words[i] = c.term(w)
		case w.mark() == markMoved:
			words[i] = w.Target() | TagList
		case w.mark() == markMovedCell:
			words[i] = w.Target() | TagReader
		default:
			words[i] = c.waiters(w)
		}
	}
}

// referring has a bit for each value of a word's low six bits with which it holds an offset.
const referring uint64 = 0x0101010101010101*(1<<TagReader|1<<TagWriter|1<<TagList|1<<TagStruct|1<<TagBox) |
	1<<Unassigned | 1<<markMoved | 1<<markMovedCell

// pick passes a batch, and returns the indices of the words that may need forwarding.
func (c *collector) pick(buffer *[batch]uint8, words *[batch]Word) []uint8 {
	i, n, start := 0, uint64(0), uint64(c.start)
	for ; i < batch; i++ {
		w := words[i]
		_, below := bits.Sub64(uint64(w), start, 0)
		buffer[n%batch] = uint8(i)
		n += referring >> w.mark() & 1 &^ below
		if w.mark() == markRaw {
			i++
		}
	}
	c.scanned += i
	return buffer[:n]
}

// fetch reads what some words point to.
func (c *collector) fetch(indices []uint8, words *[batch]Word) {
	from, sum := c.from, Word(0)
	for _, i := range indices {
		if w := words[i]; w.Tag() != TagMark {
			sum += from[w>>TagBits]
		}
	}
	c.fetched = sum
}
