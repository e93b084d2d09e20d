package number

import "math"

// A wide is a real of about 106 bits, held as the sum of two. Its hi is that
// sum rounded to nearest, and so is the result of a computation.
//
// Every product in this package is inside a float64 conversion or math.FMA,
// which leaves the compiler no choice about fusing it with a sum.
type wide struct{ hi, lo float64 }

func widen(x float64) wide { return wide{hi: x} }

func exactSum(a, b float64) wide {
	sum := a + b
	fromB := sum - a
	return wide{sum, (a - (sum - fromB)) + (b - fromB)}
}

// normalise is exactSum for a small that is no larger than big.
func normalise(big, small float64) wide {
	sum := big + small
	return wide{sum, small - (sum - big)}
}

func exactProduct(a, b float64) wide {
	product := float64(a * b)
	return wide{product, math.FMA(a, b, -product)}
}

func (a wide) neg() wide { return wide{-a.hi, -a.lo} }

func (a wide) add(b wide) wide {
	high, low := exactSum(a.hi, b.hi), exactSum(a.lo, b.lo)
	high = normalise(high.hi, high.lo+low.hi)
	return normalise(high.hi, high.lo+low.lo)
}

func (a wide) sub(b wide) wide { return a.add(b.neg()) }

func (a wide) mul(b wide) wide {
	product := exactProduct(a.hi, b.hi)
	return normalise(product.hi, product.lo+(float64(a.hi*b.lo)+float64(a.lo*b.hi)))
}

func (a wide) div(b wide) wide {
	quotient := a.hi / b.hi
	rest := a.sub(b.mul(widen(quotient)))
	return normalise(quotient, rest.hi/b.hi)
}

func (a wide) sqrt() wide {
	if a.hi == 0 {
		return a
	}
	root := math.Sqrt(a.hi)
	rest := a.sub(exactProduct(root, root))
	return normalise(root, rest.hi/(root+root))
}

// A series holds the coefficients of a power series, from the constant up.
// Each has enough of them for 78 bits over the range where it is used, so a
// result is wrongly rounded only when it is all but halfway between two reals.
type series struct {
	wide   []wide
	narrow []float64 // later terms, too small to need the extra bits
}

// newSeries makes a series that starts with 1. Coefficient k is the one
// before it times the fraction that ratio gives.
func newSeries(wideTerms, terms int, ratio func(k int) (numerator, denominator int)) series {
	coefficient := widen(1)
	s := series{wide: []wide{coefficient}}
	for k := 1; k < terms; k++ {
		numerator, denominator := ratio(k)
		coefficient = coefficient.mul(widen(float64(numerator))).div(widen(float64(denominator)))
		if k < wideTerms {
			s.wide = append(s.wide, coefficient)
		} else {
			s.narrow = append(s.narrow, coefficient.hi)
		}
	}
	return s
}

func (s *series) at(x wide) wide {
	var tail float64
	for k := len(s.narrow) - 1; k >= 0; k-- {
		tail = float64(tail*x.hi) + s.narrow[k]
	}
	sum := widen(tail)
	for k := len(s.wide) - 1; k >= 0; k-- {
		sum = sum.mul(x).add(s.wide[k])
	}
	return sum
}
