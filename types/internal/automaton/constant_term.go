package automaton

import (
	"math"

	"glpc/frontend"
)

// Term is the inverse of [ConstantOf].
func (c Constant) Term() *frontend.Term {
	t := &frontend.Term{Kind: c.kind, Text: c.text}
	if c.kind == frontend.Real {
		t.Real = math.Float64frombits(c.bits)
	} else {
		t.Int = int64(c.bits)
	}
	return t
}
