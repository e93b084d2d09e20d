package program

import (
	"math"
	"slices"
	"testing"

	"glpc/runtime/internal/heap"
)

func TestTheIndexReachesBelowTheTopAndIntoBoxes(t *testing.T) {
	h := heap.New(heap.NewAtoms())
	leg := h.Atom("leg")
	p := &Procedure{Arity: 1}
	add := func(from, to Term) {
		head := Term{Kind: Compound, Word: heap.Functor(leg, 2), Args: []Term{from, to}}
		p.Clauses = append(p.Clauses, Clause{Head: []Term{head}, Size: 3})
	}
	for i := range 10_000 {
		add(Term{Word: heap.Integer(i / 100)}, Term{Kind: Boxed, Word: heap.BoxReal, Bits: heap.Word(math.Float64bits(float64(i%100) / 2))})
	}
	add(Term{Kind: Void}, Term{Word: heap.Integer(2)})

	for _, c := range []struct {
		from, to heap.Word
		want     []int
	}{
		{heap.Integer(42), h.Real(3.5), []int{4207, 10_000}},
		{h.Real(42), heap.Integer(2), []int{4204, 10_000}},
		{heap.Integer(100), h.Real(3.5), []int{10_000}},
	} {
		goal := h.Struct(leg, c.from, c.to)
		candidates := p.Candidates(func(at Position) (heap.Word, bool) {
			w := goal
			for _, i := range at[1:] {
				w = h.Arg(w, i)
			}
			return Key(h, w)
		})
		var got []int
		for i := candidates.Next(); i >= 0; i = candidates.Next() {
			got = append(got, i)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s has the candidates %v, want %v", h.Brief(goal), got, c.want)
		}
	}
}
