package heap

import (
	"cmp"
	"math"
	"strings"

	"glpc/runtime/internal/number"
)

// A rank is a kind of ground term. The kinds are in the standard order.
type rank uint8

const (
	rankNaN rank = iota // which has no place among the numbers by value
	rankNumber
	rankText
	rankModule
	rankStructure
)

func (h *Heap) rankOf(w Word) rank {
	switch {
	case w.IsCompound():
		return rankStructure
	case w.Tag() == TagAtom:
		return rankText
	case h.IsBox(w, BoxModule):
		return rankModule
	case h.IsBox(w, BoxReal) && math.IsNaN(math.Float64frombits(uint64(h.Content(w)))):
		return rankNaN
	}
	return rankNumber
}

// Order compares two ground terms in the standard order, and gives -1, 0 or +1. The first
// difference from the left decides, so f(1, b) is before f(2, a).
//
// A pair of structures that comes up again is passed over: it has been found equal, or it is
// on a cycle. That keeps the walk linear on shared parts.
func (h *Heap) Order(a, b Word) int {
	var compared unions
	todo := h.stack[:0]
	for steps := 0; ; steps++ {
		a, b = h.Deref(a), h.Deref(b)
		if order := h.orderTops(a, b); order != 0 {
			return order
		}
		if a != b && a.IsCompound() && (steps < unmarkedSteps || compared.join(a, b)) {
			xs, ys := h.fields(a), h.fields(b)
			h.Charge(2 * len(xs))
			for i := len(xs) - 1; i >= 0; i-- {
				todo = append(todo, xs[i], ys[i])
			}
			h.stack = todo
		}
		if len(todo) == 0 {
			return 0
		}
		a, b, todo = todo[len(todo)-2], todo[len(todo)-1], todo[:len(todo)-2]
	}
}

// orderTops compares two terms but for their arguments.
func (h *Heap) orderTops(a, b Word) int {
	if a == b {
		return 0
	}
	kind := h.rankOf(a)
	if other := h.rankOf(b); kind != other {
		return cmp.Compare(kind, other)
	}
	switch kind {
	case rankNumber:
		x, _ := h.NumberOf(a)
		y, _ := h.NumberOf(b)
		order, _ := number.Compare(x, y)
		return order
	case rankText: // [] and the booleans come just before the strings that are spelt like them
		return cmp.Or(h.OrderText(a, b), cmp.Compare(a, b))
	case rankModule:
		return strings.Compare(certificate(h.ModuleOf(a)), certificate(h.ModuleOf(b)))
	case rankStructure:
		f, g := h.FunctorOf(a), h.FunctorOf(b)
		if f == g {
			return 0
		}
		return cmp.Or(cmp.Compare(f.Arity(), g.Arity()), h.OrderText(f.Name(), g.Name()))
	case rankNaN:
	}
	return 0
}
