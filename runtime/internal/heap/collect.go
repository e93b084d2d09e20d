package heap

// Collect copies what the goals and the pins can reach
// to a scratch space and back, breadth first, and drops assigned variables on the way.
// No offset outside the heap and its pins survives it.
//
// The next collection is due when room is used up, or sooner for a small heap.
func (h *Heap) Collect(room Room) {
	h.forget()
	h.dropLongStacks()
	h.pins.shrink()
	used := int(h.Top / WordSize)
	// A variable in a list cell's tail may move out, which adds a word.
	c := collector{from: h.Words[:used], to: room.Scratch.take(used + used/2 + Slack), top: origin / WordSize}
	c.scanned = c.top

	back, passEnd := c.queue(h)
	h.Stack = c.stack(h.Stack)
	for i, stack := range h.parked {
		h.parked[i] = c.stack(stack)
	}
	c.roots(h.pins.words)
	c.roots(h.orphans)
	c.scan()
	h.orphans = dropVacant(h.orphans)
	if c.suspended < h.Suspensions-h.Wakes {
		h.adoptOrphans(&c)
	}

	h.Front, h.Back, h.PassEnd = 0, back, passEnd
	room.Scratch.used = max(room.Scratch.used, Bytes(c.top))
	h.Charge(len(h.pins.words))
	h.settle(c.to[:c.top], room)
	h.allowProgress(room)
}

// dropLongStacks gives back what the walks of large terms have left.
func (h *Heap) dropLongStacks() {
	h.stack, h.holes, h.trail = Shed(h.stack), Shed(h.holes), Shed(h.trail)
}

// Shed returns a buffer that is kept for use again, or nil if it has grown too long to keep.
func Shed[T any](buffer []T) []T {
	const longest = 1 << 16
	if cap(buffer) > longest {
		return nil
	}
	return buffer
}

// adoptOrphans keeps the suspended goals that no root reaches. They can never
// wake, but they are still goals: they are reported, and they hold variables.
func (h *Heap) adoptOrphans(c *collector) {
	h.Charge(len(c.from) / 2)
	for g := range findSuspended(c.from, c.to) {
		h.orphans = append(h.orphans, c.waiters(g.Waiter()))
	}
	c.scan()
}

func dropVacant(waiters []Word) []Word {
	kept := waiters[:0]
	for _, w := range waiters {
		if w != Unassigned {
			kept = append(kept, w)
		}
	}
	return kept
}

// A collector's positions are word indices, not byte offsets.
type collector struct {
	from, to     []Word
	scanned, top int
	suspended    int64
}

// queue moves the goals of the queue, whose front becomes the record at offset 0.
func (c *collector) queue(h *Heap) (back, passEnd Word) {
	for g := h.Front; g != h.Back; {
		g = c.from[g/WordSize+GoalLink]
		moved := Word(c.moveGoal(int(g/WordSize))) * WordSize
		c.to[back/WordSize+GoalLink], back = moved, moved
		if g == h.PassEnd {
			passEnd = moved
		}
	}
	return back, passEnd
}

// stack moves the goals of a stack, and returns its new top.
func (c *collector) stack(g Goal) Goal {
	var top Word
	for link := &top; g != 0; g = Goal(*link) {
		moved := c.moveGoal(int(g / WordSize))
		*link = Word(moved) * WordSize
		link = &c.to[moved+GoalLink]
	}
	return Goal(top)
}

// roots forwards words that are outside the heap, by passing them through it.
func (c *collector) roots(words []Word) {
	for i, w := range words {
		if w.Tag() == TagMark {
			words[i] = c.waiters(w)
		} else {
			words[i] = c.term(w)
		}
	}
}

// scan forwards every word that has been copied but still refers to the old space.
func (c *collector) scan() {
	to := c.to
	i := c.scanned
	for ; i < c.top; i++ {
		switch w := to[i]; w.Tag() {
		case TagInt, TagAtom:
		case TagMark:
			switch w.mark() {
			case Unassigned:
				if w != Unassigned {
					to[i] = c.waiters(w)
				}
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

// term returns the new form of a term, and moves its top if it is first to come.
func (c *collector) term(w Word) Word {
	from := c.from
	for w.IsVar() {
		cell := &from[w>>TagBits]
		content := *cell
		if content.Tag() != TagMark {
			w = content
			continue
		}
		if content.mark() == markMovedCell {
			return content.Target() | w.Tag()
		}
		at := Word(c.top) * WordSize
		c.to[c.top] = content
		c.top++
		*cell = markAt(markMovedCell, at)
		return at | w.Tag()
	}
	tag := w.Tag()
	if tag == TagInt || tag == TagAtom {
		return w
	}
	i := int(w >> TagBits)
	first := from[i]
	if first.mark() == markMoved {
		return first.Target() | tag
	}
	at := Word(c.top) * WordSize
	if tag == TagStruct {
		c.move(i, 1+first.Arity())
		return at | tag
	}
	second := from[i+1]
	c.to[c.top], c.to[c.top+1] = first, second
	c.top += 2
	from[i] = markAt(markMoved, at)
	if tag == TagList && second.mark() == Unassigned {
		from[i+1] = markAt(markMovedCell, at+WordSize)
	}
	return at | tag
}

func (c *collector) move(i, size int) int {
	at := c.top
	to := c.to[at : at+size]
	for j, w := range c.from[i : i+size] { //nolint:staticcheck // records are short, and copy is a call
		to[j] = w
	}
	c.top += size
	c.from[i] = markAt(markMoved, Word(at)*WordSize)
	return at
}

func (c *collector) moveGoal(i int) int { return c.move(i, GoalArgs+Header(c.from[i]).Arity()) }

// waiters returns the new form of a set of waiters, less goals that have woken.
func (c *collector) waiters(w Word) Word {
	for !c.vacant(w) {
		i := int(w >> markBits)
		switch header := c.from[i]; {
		case header.mark() == markMoved:
			return markAt(Unassigned, header.Target())
		case header != Fork:
			c.suspended++
			return markAt(Unassigned, Word(c.moveGoal(i))*WordSize)
		case c.vacant(c.from[i+2]):
			w = c.from[i+1]
		case c.vacant(c.from[i+1]):
			w = c.from[i+2]
		default:
			return markAt(Unassigned, Word(c.move(i, 3))*WordSize)
		}
	}
	return Unassigned
}

func (c *collector) vacant(waiters Word) bool {
	if waiters == Unassigned {
		return true
	}
	header := c.from[waiters>>markBits]
	if header.mark() == markMoved {
		header = c.to[header>>markBits]
	}
	return header != Fork && !Header(header).Suspended()
}
