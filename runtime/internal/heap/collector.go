package heap

// A collector copies what is live in a heap from the offset start on, breadth first. The
// copy is made to lie at start, and whatever lies below that is old, and stays where it is.
type collector struct {
	from, to []Word
	start    Word
	// scanned and top are indices of to.
	scanned, top int
	old          *generation // which the copy will join
	// suspended counts the suspended goals that were copied, and visited the roots that were not.
	suspended int64
	visited   int
	// scattered is set if the live data is likely to be out of the cache, or thinly spread.
	scattered bool
	// spine is how many words of a list are moved at once.
	spine int
	// fetched keeps the loads of fetch from being optimised away.
	fetched Word
}

func (c *collector) survivors() []Word { return c.to[:c.top] }

// next returns the offset that the next word to be copied will have.
func (c *collector) next() Word { return c.start + Bytes(c.top) }

// queue moves the young goals of the queue, whose front becomes the record at offset 0.
func (c *collector) queue(front, back, passEnd Word) (newBack, newPassEnd Word) {
	link := &c.from[GoalLink]
	for g := front; g != back; {
		g = c.from[g/WordSize+GoalLink]
		own := c.linkTo(link, g)
		link, newBack = own, *link
		if g == passEnd {
			newPassEnd = newBack
		}
	}
	return newBack, newPassEnd
}

// stack moves the young goals of a stack, and returns its new top.
func (c *collector) stack(g Goal) Goal {
	top := Word(g)
	for link := &top; *link != 0; {
		link = c.linkTo(link, *link)
	}
	return Goal(top)
}

// linkTo moves a runnable goal if it is young, points a link to it, and returns the goal's own link.
func (c *collector) linkTo(link *Word, g Word) *Word {
	if g < c.start {
		c.visited++
		*link = g
		return &c.from[g/WordSize+GoalLink]
	}
	own := &c.to[c.top+GoalLink]
	*link = c.moveGoal(int(g / WordSize))
	return own
}

// roots forwards words that are outside the heap.
func (c *collector) roots(words []Word) {
	c.visited += len(words)
	for i, w := range words {
		words[i] = c.root(w)
	}
}

// root returns the new form of a term or of a set of waiters.
func (c *collector) root(w Word) Word {
	if w.Tag() == TagMark {
		return c.waiters(w)
	}
	return c.term(w)
}

// term returns the new form of a term, and moves its top if it is first to come.
func (c *collector) term(w Word) Word {
	from := c.from
	for w.IsVar() && w >= c.start {
		content := from[w>>TagBits]
		if content.Tag() == TagMark {
			return c.variable(w)
		}
		w = content
	}
	tag := w.Tag()
	if tag == TagInt || tag == TagAtom || w < c.start {
		return w
	}
	i := int(w >> TagBits)
	switch first := from[i]; {
	case first.mark() == markMoved:
		return first.Target() | tag
	case tag == TagStruct:
		return c.move(i, 1+first.Arity()) | tag
	case tag == TagList:
		return c.list(i)
	case first == BoxMutualRef:
		c.old.noteOpen(c.next() + WordSize)
	}
	return c.move(i, 2) | tag
}

// variable returns the new form of an unassigned variable.
func (c *collector) variable(w Word) Word {
	cell := &c.from[w>>TagBits]
	if cell.mark() != markMovedCell {
		c.old.noteOpen(c.next())
		c.to[c.top], *cell = *cell, markAt(markMovedCell, c.next())
		c.top++
	}
	return cell.Target() | w.Tag()
}

// list moves the list cell at an index, and behind it the next few of its spine. The
// tails within that are left as marks, since the scan must not take them for old offsets.
func (c *collector) list(i int) Word {
	from, to, top, first := c.from, c.to, c.top, c.next()
	for at := first; ; {
		tail := from[i+1]
		to[top], from[i] = from[i], markAt(markMoved, at)
		top, at = top+2, at+2*WordSize
		if top-c.top >= c.spine || tail.Tag() != TagList || tail < c.start || from[tail>>TagBits].mark() == markMoved {
			to[top-1], c.top = tail, top
			if tail.mark() == Unassigned {
				c.old.noteOpen(at - WordSize)
				from[i+1] = markAt(markMovedCell, at-WordSize)
			}
			return first | TagList
		}
		to[top-1], i = markAt(markMoved, at), int(tail>>TagBits)
	}
}

// move copies the record at an index, and returns its new offset.
func (c *collector) move(i, size int) Word {
	at, to := c.next(), c.to[c.top:c.top+size]
	for j, w := range c.from[i : i+size] { //nolint:staticcheck // records are short, and copy is a call
		to[j] = w
	}
	c.top += size
	c.from[i] = markAt(markMoved, at)
	return at
}

func (c *collector) moveGoal(i int) Word { return c.move(i, GoalArgs+Header(c.from[i]).Arity()) }

// waiters returns the new form of a set of waiters, less goals that have woken.
func (c *collector) waiters(w Word) Word {
	for !c.vacant(w) {
		i := int(w >> markBits)
		switch header := c.from[i]; {
		case w.Target() < c.start:
			return w
		case header.mark() == markMoved:
			return markAt(Unassigned, header.Target())
		case header != Fork:
			c.suspended++
			c.old.noteSleeper(Goal(c.next()))
			return markAt(Unassigned, c.moveGoal(i))
		case c.vacant(c.from[i+2]):
			w = c.from[i+1]
		case c.vacant(c.from[i+1]):
			w = c.from[i+2]
		default:
			return markAt(Unassigned, c.move(i, 3))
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
		header = c.to[(header.Target()-c.start)/WordSize]
	}
	return header != Fork && !Header(header).Suspended()
}
