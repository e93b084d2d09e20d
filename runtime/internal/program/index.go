package program

import (
	"math"
	"slices"

	"glpc/runtime/internal/heap"
)

const (
	// indexFrom is the number of clauses from which an index pays.
	indexFrom = 8
	// maxPositions bounds the places at which one bucket may be split, and
	// maxSplits the splits in a row.
	maxPositions, maxSplits = 32, 16
	// entriesPerTerm bounds an index by a multiple of its procedure's size.
	entriesPerTerm = 8
)

// A Position is a place in a head or a goal: an argument, then an argument of
// that, and so on.
type Position []int

// A Probe returns the [Key] that a goal has at a position, if it has one. It is
// asked only about positions whose parents it has given a functor for.
type Probe func(Position) (key heap.Word, ok bool)

// An index sorts a procedure's clauses by their constants and functors, at any
// depth. It is built as goals use it, and so only for the modes that they have.
//
// With the clauses fare(leg(a, b), 3) … fare(leg(y, z), 9), the goal
// fare(leg(a, b), F) splits them by leg/2, that bucket by a, and that one by b.
type index struct {
	clauses []Clause
	all     bucket
	room    int // for entries
}

// A bucket is some of the clauses, in order, and the positions that may tell them apart.
type bucket struct {
	clauses   []int32
	positions []Position
	splits    []*split // by position; nil until a goal has come that far
}

// A split sorts a bucket by the keys at one position.
type split struct {
	keyed map[heap.Word][]int32 // empty if the split is of no use
	large map[heap.Word]*bucket // those of keyed that are worth splitting again
	open  bucket                // the clauses that may match any key
}

// Candidates yields, in order, the clauses that a goal might match.
type Candidates struct {
	lists     [8][]int32
	used      int
	next, end int // the clauses next to end, when there is no index
}

// Next returns the next clause, or -1.
func (c *Candidates) Next() int {
	if c.next < c.end {
		c.next++
		return c.next - 1
	}
	var least *[]int32
	for i := range c.lists[:c.used] {
		if list := &c.lists[i]; len(*list) > 0 && (least == nil || (*list)[0] < (*least)[0]) {
			least = list
		}
	}
	if least == nil {
		return -1
	}
	clause := (*least)[0]
	*least = (*least)[1:]
	return int(clause)
}

// SkipTo passes over the clauses before the given one.
func (c *Candidates) SkipTo(clause int) {
	c.next = max(c.next, clause)
	for i, list := range c.lists[:c.used] {
		at, _ := slices.BinarySearch(list, int32(clause))
		c.lists[i] = list[at:]
	}
}

// All returns every clause as a candidate.
func (p *Procedure) All() Candidates { return Candidates{end: len(p.Clauses)} }

// Candidates leaves out clauses that are sure to fail.
func (p *Procedure) Candidates(probe Probe) (c Candidates) {
	if len(p.Clauses) < indexFrom {
		return p.All()
	}
	if p.index == nil {
		p.index = newIndex(p)
	}
	c.used = 1
	p.index.narrow(&c, 0, &p.index.all, probe, maxSplits)
	return c
}

func newIndex(p *Procedure) *index {
	ix := &index{clauses: p.Clauses}
	for i := range p.Clauses {
		ix.all.clauses = append(ix.all.clauses, int32(i))
		ix.room += entriesPerTerm * p.Clauses[i].Size
	}
	ix.all.positions = childrenOf(nil, p.Arity)
	return ix
}

// narrow sets one of c's lists to the candidates in b, and may add other lists.
func (ix *index) narrow(c *Candidates, list int, b *bucket, probe Probe, splits int) {
	c.lists[list] = b.clauses
	if len(b.clauses) < indexFrom || splits == 0 || c.used == len(c.lists) {
		return
	}
	for i, position := range b.positions {
		s := ix.split(b, i)
		if len(s.keyed) == 0 {
			continue
		}
		key, ok := probe(position)
		if !ok {
			continue
		}
		keyed := s.keyed[key]
		if len(keyed) == 0 {
			ix.narrow(c, list, &s.open, probe, splits-1)
			return
		}
		if len(s.open.clauses) > 0 {
			c.used++
			ix.narrow(c, c.used-1, &s.open, probe, splits-1)
		}
		c.lists[list] = keyed
		if len(keyed) >= indexFrom {
			ix.narrow(c, list, s.large[key], probe, splits-1)
		}
		return
	}
}

func (ix *index) split(b *bucket, i int) *split {
	if b.splits == nil {
		b.splits = make([]*split, len(b.positions))
	}
	if b.splits[i] == nil {
		b.splits[i] = ix.newSplit(b.clauses, b.positions[i], b.positions[i+1:])
	}
	return b.splits[i]
}

func (ix *index) newSplit(clauses []int32, at Position, later []Position) *split {
	if len(clauses) > ix.room {
		return &split{}
	}
	s := &split{keyed: map[heap.Word][]int32{}, large: map[heap.Word]*bucket{}, open: bucket{positions: later}}
	for _, i := range clauses {
		t := at.in(ix.clauses[i].Head)
		key, ok := t.key()
		if !ok {
			s.open.clauses = append(s.open.clauses, i)
			continue
		}
		s.keyed[key] = append(s.keyed[key], i)
		if len(s.keyed[key]) == indexFrom {
			positions := append(childrenOf(at, len(t.Args)), later...)
			s.large[key] = &bucket{positions: positions[:min(len(positions), maxPositions)]}
		}
	}
	for key, b := range s.large {
		b.clauses = s.keyed[key]
	}
	if len(s.keyed) == 0 {
		return &split{}
	}
	ix.room -= len(clauses)
	return s
}

func childrenOf(parent Position, arity int) (children []Position) {
	for i := range min(arity, maxPositions) {
		children = append(children, append(slices.Clip(parent), i))
	}
	return children
}

func (p Position) in(head []Term) *Term {
	t := &head[p[0]]
	for _, i := range p[1:] {
		t = &t.Args[i]
	}
	return t
}

func (t *Term) key() (heap.Word, bool) {
	if n, isNumber := t.Number(); isNumber {
		return numberKey(n.Float()), true
	}
	return t.Word, t.Kind == Atomic || t.Kind == Compound
}

// Key returns what an index knows the dereferenced term w by: its functor, or a word
// that is the same for all constants that it matches.
func Key(h *heap.Heap, w heap.Word) (heap.Word, bool) {
	if n, isNumber := h.NumberOf(w); isNumber {
		return numberKey(n.Float()), true
	}
	if w.IsCompound() {
		return h.FunctorOf(w), true
	}
	return w, w.Tag() == heap.TagAtom
}

// numberKey goes by the nearest real, since that is how 1 matches 1.0. Numbers that
// differ may share a key.
func numberKey(x float64) heap.Word {
	if math.Abs(x) < 1<<60 && x == math.Trunc(x) {
		w, _ := heap.SmallInt(int64(x))
		return w
	}
	return heap.Word(math.Float64bits(x))&^heap.TagMask | heap.TagBox
}
