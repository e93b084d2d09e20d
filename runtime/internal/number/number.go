// Package number is GLP's arithmetic: wrapping 64-bit integers, binary64
// reals, and the seeded random numbers.
//
// Every result has the same bits on every platform. The transcendental
// functions of package math do not, since they use assembly on some machines
// and are compiled to fused multiply-adds on others, so this package has its own.
package number

import (
	"cmp"
	"math"
)

// A Number is an integer or a real. The field that it does not use is zero.
type Number struct {
	Int    int64
	Real   float64
	IsReal bool
}

// canonicalNaN stands for every NaN, because processors disagree about the
// sign and payload of the ones they make.
const canonicalNaN = 0x7FF8000000000000

// Int is the integer i.
func Int(i int64) Number { return Number{Int: i} }

// Real is the real x.
func Real(x float64) Number {
	if math.IsNaN(x) {
		x = math.Float64frombits(canonicalNaN)
	}
	return Number{Real: x, IsReal: true}
}

// Float is the real nearest to n.
func (n Number) Float() float64 {
	if n.IsReal {
		return n.Real
	}
	return float64(n.Int)
}

// Compare orders a and b by value, giving -1, 0 or +1. An integer that meets
// a real first becomes the nearest real. NaN is not ordered with anything.
func Compare(a, b Number) (order int, ordered bool) {
	if !a.IsReal && !b.IsReal {
		return cmp.Compare(a.Int, b.Int), true
	}
	x, y := a.Float(), b.Float()
	if math.IsNaN(x) || math.IsNaN(y) {
		return 0, false
	}
	return cmp.Compare(x, y), true
}
