package tree

import (
	"math"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/number"
)

// Answer does a step of the class Question, and reports whether its check has passed. It
// allocates nothing in the heap, so a back end goes on from where it was.
func (s *Step) Answer(h *heap.Heap, slots *[256]heap.Word) (ok bool) {
	a, b := slots[s.A], slots[s.B]
	switch s.Op {
	case Ground:
		return h.IsGround(a)
	case TextOrder:
		slots[s.D] = heap.Word(h.OrderText(a, b))
		return a.IsString() && b.IsString()
	case TermOrder:
		order, ground := orderIfGround(h, a, b)
		slots[s.D] = heap.Word(order)
		return ground
	case Same:
		same, sure := h.Same(a, b)
		slots[s.D] = truth(same)
		return sure
	case Function:
		x, y := number.Real(math.Float64frombits(uint64(a))), number.Real(math.Float64frombits(uint64(b)))
		n, err := number.Op(s.K).Apply(x, y)
		slots[s.D] = heap.Word(n.Int) | heap.Word(math.Float64bits(n.Real)) // the other is zero
		return err == nil && !math.IsNaN(n.Real)
	case WidePow:
		n, _ := number.Pow.Apply(number.Int(int64(a)), number.Int(int64(b)))
		slots[s.D] = heap.Word(n.Int)
		return !n.IsReal
	default:
		return false
	}
}

func orderIfGround(h *heap.Heap, a, b heap.Word) (order int, ground bool) {
	if !h.IsGround(a) || !h.IsGround(b) {
		return 0, false
	}
	return h.Order(a, b), true
}

func truth(b bool) heap.Word {
	if b {
		return 1
	}
	return 0
}
