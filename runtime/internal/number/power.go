package number

import "math"

const ln2High = 0x1.62e42fefa39efp-1

var (
	ln2 = wide{ln2High, math.Ln2 - ln2High}

	// expSeries is 1 + x + x²/2! + …
	expSeries = newSeries(8, 19, func(k int) (int, int) { return 1, k })
	// oddSeries is 1 + x/3 + x²/5 + …, which gives atanh(t)/t at t² and atan(t)/t at -t².
	oddSeries = newSeries(6, 17, func(k int) (int, int) { return 2*k - 1, 2*k + 1 })
)

const (
	// expRange is past the point where exp overflows or underflows.
	expRange = 800
	// maxSquaredExponent keeps a power of a significand far from overflow.
	maxSquaredExponent = 1024
)

func exp(x float64) float64 { return expOfWide(widen(x)) }

// expOfWide uses exp(k ln 2 + r) = 2ᵏ exp(r).
func expOfWide(x wide) float64 {
	switch {
	case math.IsNaN(x.hi):
		return x.hi
	case x.hi > expRange:
		return math.Inf(1)
	case x.hi < -expRange:
		return 0
	}
	k := math.Round(x.hi / math.Ln2)
	return math.Ldexp(expSeries.at(x.sub(ln2.mul(widen(k)))).hi, int(k))
}

// ln takes a positive number or NaN.
func ln(x float64) float64 {
	if !isFinite(x) {
		return x
	}
	return wideLn(x).hi
}

// wideLn uses ln(m 2ᵉ) = e ln 2 + 2 atanh((m-1)/(m+1)).
func wideLn(x float64) wide {
	m, e := splitNearOne(x)
	t := widen(m - 1).div(exactSum(m, 1))
	return ln2.mul(widen(float64(e))).add(t.add(t).mul(oddSeries.at(t.mul(t))))
}

// splitNearOne writes a positive x as m 2ᵉ, with m between √½ and √2.
func splitNearOne(x float64) (m float64, e int) {
	m, e = math.Frexp(x)
	if m < math.Sqrt2/2 {
		return m + m, e - 1
	}
	return m, e
}

func pow(x, y float64) float64 {
	switch {
	case x == 0 || x == 1 || y == 0 || !isFinite(x) || !isFinite(y):
		return math.Pow(x, y) // IEEE 754 fixes each of these results
	case x > 0:
		return positivePow(x, y)
	case y != math.Trunc(y):
		return math.NaN()
	case math.Abs(y) < 1<<53 && int64(y)&1 != 0:
		return -positivePow(-x, y)
	}
	return positivePow(-x, y)
}

func positivePow(x, y float64) float64 {
	switch {
	case x == 1:
		return 1
	case y == 0.5:
		return math.Sqrt(x)
	case y == math.Trunc(y) && math.Abs(y) <= maxSquaredExponent:
		return powBySquaring(x, int(y))
	}
	logarithm := wideLn(x)
	if rough := float64(logarithm.hi * y); math.Abs(rough) > expRange {
		return exp(rough) // the wide product might overflow
	}
	return expOfWide(logarithm.mul(widen(y)))
}

// powBySquaring is exact for a power that lies halfway between two reals, as
// 10²³ does, and so rounds it correctly.
func powBySquaring(x float64, n int) float64 {
	m, e := splitNearOne(x)
	power, base := widen(1), widen(m)
	for bits := max(n, -n); bits > 0; bits >>= 1 {
		if bits&1 != 0 {
			power = power.mul(base)
		}
		if bits > 1 {
			base = base.mul(base)
		}
	}
	if n < 0 {
		power = widen(1).div(power)
	}
	return math.Ldexp(power.hi, e*n)
}
