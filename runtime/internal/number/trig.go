package number

import (
	"math"
	"math/big"
	"sync"
)

// π/2 as the sum of three reals.
const (
	halfPiHigh = 0x1.921fb54442d18p0
	halfPiMid  = 0x1.1a62633145c07p-54
	halfPiLow  = math.Pi/2 - halfPiHigh - halfPiMid
)

const (
	// Below tinyAngle, sin, tan and their inverses round to their argument.
	tinyAngle = 0x1p-30
	// From hugeAngle up, three reals hold too little of π to reduce an angle.
	hugeAngle = 0x1p24
	// From hugeSlope up, atan rounds to π/2.
	hugeSlope = 0x1p60
	// piBits is enough to leave over 100 bits of the largest real's remainder.
	piBits = 1280
)

var (
	halfPi = wide{halfPiHigh, halfPiMid}

	// These give sin(r)/r and cos(r) at r².
	sinSeries = newSeries(5, 12, func(k int) (int, int) { return -1, 2 * k * (2*k + 1) })
	cosSeries = newSeries(6, 12, func(k int) (int, int) { return -1, 2 * k * (2*k - 1) })
)

func sin(x float64) float64 {
	if math.Abs(x) < tinyAngle {
		return x
	}
	return reduce(x).sin().hi
}

func cos(x float64) float64 { return reduce(x).cos().hi }

func tan(x float64) float64 {
	if math.Abs(x) < tinyAngle {
		return x
	}
	a := reduce(x)
	return a.sin().div(a.cos()).hi
}

// An angle is a number of quarter turns and a rest of at most about π/4.
type angle struct {
	quarters int
	rest     wide
}

func (a angle) sin() wide {
	var value wide
	if square := a.rest.mul(a.rest); a.quarters&1 == 0 {
		value = a.rest.mul(sinSeries.at(square))
	} else {
		value = cosSeries.at(square)
	}
	if a.quarters&2 != 0 {
		return value.neg()
	}
	return value
}

func (a angle) cos() wide { return angle{a.quarters + 1, a.rest}.sin() }

func reduce(x float64) angle {
	switch {
	case !isFinite(x):
		return angle{rest: widen(math.NaN())}
	case math.Abs(x) >= hugeAngle:
		return reduceHuge(x)
	}
	k := math.Round(x / halfPiHigh)
	rest := widen(x)
	for _, part := range [...]float64{halfPiHigh, halfPiMid, halfPiLow} {
		rest = rest.sub(exactProduct(k, part))
	}
	return angle{int(k), rest}
}

// reduceHuge divides by π/2 in fixed point, with piBits bits after the point.
func reduceHuge(x float64) angle {
	quarter := fixedHalfPi()
	eighth := new(big.Int).Rsh(quarter, 1)
	fixed, _ := new(big.Float).SetMantExp(big.NewFloat(x), piBits).Int(nil)
	quarters, rest := new(big.Int).DivMod(fixed.Add(fixed, eighth), quarter, new(big.Int))

	exact := new(big.Float).SetInt(rest.Sub(rest, eighth))
	hi, _ := exact.SetMantExp(exact, -piBits).Float64()
	lo, _ := exact.Sub(exact, big.NewFloat(hi)).Float64()
	return angle{int(quarters.Bit(1)<<1 | quarters.Bit(0)), wide{hi, lo}}
}

// fixedHalfPi uses Machin's formula: π/2 = 8 atan(1/5) - 2 atan(1/239).
var fixedHalfPi = sync.OnceValue(func() *big.Int {
	sum := fixedArccot(8, 5)
	return sum.Sub(sum, fixedArccot(2, 239))
})

// fixedArccot is factor times atan(1/n).
func fixedArccot(factor, n int64) *big.Int {
	sum, term := new(big.Int), new(big.Int)
	power := new(big.Int).Lsh(big.NewInt(factor), piBits)
	power.Quo(power, big.NewInt(n))
	for odd := int64(1); power.Sign() != 0; odd += 2 {
		sum.Add(sum, term.Quo(power, big.NewInt(odd)))
		power.Quo(power, big.NewInt(-n*n))
	}
	return sum
}

func atan(x float64) float64 {
	if math.Abs(x) < tinyAngle || math.IsNaN(x) {
		return x
	}
	return math.Copysign(direction(widen(min(math.Abs(x), hugeSlope)), widen(1)).hi, x)
}

func asin(x float64) float64 {
	if math.Abs(x) < tinyAngle || math.IsNaN(x) {
		return x
	}
	return math.Copysign(direction(widen(math.Abs(x)), otherLeg(x)).hi, x)
}

func acos(x float64) float64 {
	acute := direction(otherLeg(x), widen(math.Abs(x)))
	if x < 0 {
		return halfPi.add(halfPi).sub(acute).hi
	}
	return acute.hi
}

// otherLeg is √(1 - x²).
func otherLeg(x float64) wide { return exactSum(1, -x).mul(exactSum(1, x)).sqrt() }

// direction is atan(y/x), where neither is negative.
func direction(y, x wide) wide {
	if y.hi > x.hi {
		return halfPi.sub(direction(x, y))
	}
	// Halving the angle twice brings it into the range of the series.
	for range 2 {
		x = x.add(x.mul(x).add(y.mul(y)).sqrt())
	}
	t := y.div(x)
	return widen(4).mul(t).mul(oddSeries.at(t.mul(t).neg()))
}
