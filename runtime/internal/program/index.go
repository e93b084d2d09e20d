package program

import (
	"cmp"
	"slices"

	"glpc/runtime/internal/heap"
)

// indexFrom is the number of clauses from which an index pays.
const indexFrom = 8

// An index sorts a procedure's clauses by what they have at one argument.
type index struct {
	arg   int
	keyed map[heap.Word][]int32 // by constant or functor
	open  []int32               // those that may match any key
}

// Candidates yields, in order, the clauses that a goal might match.
type Candidates struct {
	keyed, open []int32
	next, end   int // the clauses next to end, when there is no index
}

// Next returns the next clause, or -1.
func (c *Candidates) Next() int {
	var clause int32
	switch {
	case c.next < c.end:
		c.next++
		return c.next - 1
	case len(c.keyed) > 0 && (len(c.open) == 0 || c.keyed[0] < c.open[0]):
		clause, c.keyed = c.keyed[0], c.keyed[1:]
	case len(c.open) > 0:
		clause, c.open = c.open[0], c.open[1:]
	default:
		return -1
	}
	return int(clause)
}

// Candidates leaves out clauses that are sure to fail. key returns the constant
// or functor that the goal has at an argument, if it has one that is not boxed.
func (p *Procedure) Candidates(key func(arg int) (heap.Word, bool)) Candidates {
	if len(p.Clauses) >= indexFrom && !p.indexed {
		p.buildIndices()
	}
	for i := range p.indices {
		if k, ok := key(p.indices[i].arg); ok {
			return Candidates{keyed: p.indices[i].keyed[k], open: p.indices[i].open}
		}
	}
	return p.All()
}

// All returns every clause as a candidate.
func (p *Procedure) All() Candidates { return Candidates{end: len(p.Clauses)} }

// buildIndices indexes each argument that tells clauses apart, the best first.
func (p *Procedure) buildIndices() {
	p.indexed = true
	for arg := range p.Arity {
		ix := index{arg: arg, keyed: map[heap.Word][]int32{}}
		for i := range p.Clauses {
			if t := &p.Clauses[i].Head[arg]; t.Kind == Atomic || t.Kind == Compound {
				ix.keyed[t.Word] = append(ix.keyed[t.Word], int32(i))
			} else {
				ix.open = append(ix.open, int32(i))
			}
		}
		if len(ix.keyed) > 2 {
			p.indices = append(p.indices, ix)
		}
	}
	slices.SortStableFunc(p.indices, func(a, b index) int { return cmp.Compare(len(b.keyed), len(a.keyed)) })
}

// Key returns the constant or functor of the dereferenced term w, as an index knows it.
func Key(h *heap.Heap, w heap.Word) (heap.Word, bool) {
	if w.IsCompound() {
		return h.FunctorOf(w), true
	}
	return w, w.Tag() == heap.TagInt || w.Tag() == heap.TagAtom
}
