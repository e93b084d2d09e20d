package number

import (
	"crypto/sha256"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"
)

// precise is x at the precision of the oracle, with the given bits to spare.
func precise(x float64, spare int) *big.Float {
	return new(big.Float).SetPrec(uint(300 + max(spare, 0))).SetFloat64(x)
}

func plus(a, b *big.Float) *big.Float  { return new(big.Float).Add(a, b) }
func minus(a, b *big.Float) *big.Float { return new(big.Float).Sub(a, b) }
func times(a, b *big.Float) *big.Float { return new(big.Float).Mul(a, b) }
func over(a, b *big.Float) *big.Float  { return new(big.Float).Quo(a, b) }

// complexExp is exp(a + bi): a Taylor series at a small fraction of the
// argument, squared back up. It needs neither π nor ln 2.
func complexExp(a, b *big.Float) (re, im *big.Float) {
	halvings := max(a.MantExp(nil), b.MantExp(nil), 0) + 32
	a, b = new(big.Float).SetMantExp(a, -halvings), new(big.Float).SetMantExp(b, -halvings)
	re, im = precise(1, halvings), precise(0, halvings)
	for k := float64(10 + halvings/32); k > 0; k-- {
		n := big.NewFloat(k)
		re, im = plus(over(minus(times(re, a), times(im, b)), n), big.NewFloat(1)),
			over(plus(times(re, b), times(im, a)), n)
	}
	for range halvings {
		re, im = minus(times(re, re), times(im, im)), times(plus(re, re), im)
	}
	return re, im
}

func trueExp(x *big.Float) *big.Float { re, _ := complexExp(x, precise(0, 0)); return re }
func trueCos(x *big.Float) *big.Float { re, _ := complexExp(precise(0, 0), x); return re }
func trueSin(x *big.Float) *big.Float { _, im := complexExp(precise(0, 0), x); return im }
func trueTan(x *big.Float) *big.Float { re, im := complexExp(precise(0, 0), x); return over(im, re) }

// invert solves f(y) = x by the secant method, from a close guess.
func invert(f func(*big.Float) *big.Float, x, guess float64) *big.Float {
	y := precise(guess, 0)
	for range 3 {
		step := new(big.Float).SetMantExp(y, -100)
		at := f(y)
		y = minus(y, over(times(minus(at, precise(x, 0)), step), minus(f(plus(y, step)), at)))
	}
	return y
}

// draw gives a real of either sign whose binary exponent is in [low, high].
func draw(random *rand.Rand, low, high int) float64 {
	const signAndFraction = 1<<63 | (1<<52 - 1)
	bits := random.Uint64()
	exponent := uint64(low+1023) + random.Uint64()%uint64(high-low+1)
	return math.Float64frombits(bits&signAndFraction | exponent<<52)
}

var transcendentals = []struct {
	op        Op
	low, high int // the exponents of the first operand
	positive  bool
	oracle    func(x, y float64) *big.Float
}{
	{Exp, -40, 8, false, func(x, _ float64) *big.Float { return trueExp(precise(x, 0)) }},
	{Sin, -35, 30, false, func(x, _ float64) *big.Float { return trueSin(precise(x, 0)) }},
	{Sin, 24, 1023, false, func(x, _ float64) *big.Float { return trueSin(precise(x, 0)) }},
	{Cos, -8, 30, false, func(x, _ float64) *big.Float { return trueCos(precise(x, 0)) }},
	{Tan, -8, 60, false, func(x, _ float64) *big.Float { return trueTan(precise(x, 0)) }},
	{Ln, -1, 0, true, func(x, _ float64) *big.Float { return invert(trueExp, x, math.Log(x)) }},
	{Ln, -1022, 1023, true, func(x, _ float64) *big.Float { return invert(trueExp, x, math.Log(x)) }},
	{Asin, -6, -1, false, func(x, _ float64) *big.Float { return invert(trueSin, x, math.Asin(x)) }},
	{Acos, -6, -1, false, func(x, _ float64) *big.Float { return invert(trueCos, x, math.Acos(x)) }},
	{Atan, -12, 12, false, func(x, _ float64) *big.Float { return invert(trueTan, x, math.Atan(x)) }},
	{Pow, -7, 7, true, func(x, y float64) *big.Float {
		return trueExp(times(precise(y, 0), invert(trueExp, x, math.Log(x))))
	}},
}

// sample applies each transcendental to seeded operands.
func sample(t *testing.T, count int, visit func(row int, x, y, got float64)) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	for row, f := range transcendentals {
		for range count {
			x, y := draw(random, f.low, f.high), draw(random, -4, 5)
			if f.positive {
				x = math.Abs(x)
			}
			got, err := f.op.Apply(Real(x), Real(y))
			if err != nil {
				t.Fatalf("%s(%v, %v): %v", f.op.Functor(), x, y, err)
			}
			visit(row, x, y, got.Real)
		}
	}
}

func TestTranscendentalsRoundCorrectly(t *testing.T) {
	sample(t, 200, func(row int, x, y, got float64) {
		f := transcendentals[row]
		if want, _ := f.oracle(x, y).Float64(); got != want {
			t.Errorf("%s(%v, %v) = %v, want %v", f.op.Functor(), x, y, got, want)
		}
	})
}

func TestAnglesCloseToQuarterTurns(t *testing.T) {
	for _, x := range []float64{math.Pi / 2, math.Pi, 355, 5419351, 0x1.6ac5b262ca1ffp849, math.MaxFloat64} {
		wantSin, _ := trueSin(precise(x, 0)).Float64()
		wantCos, _ := trueCos(precise(x, 0)).Float64()
		if sin(x) != wantSin || cos(x) != wantCos {
			t.Errorf("at %v: got %v and %v, want %v and %v", x, sin(x), cos(x), wantSin, wantCos)
		}
	}
}

func TestPowersOfTenAreTheirLiterals(t *testing.T) {
	for n := -323; n <= 308; n++ {
		want, err := strconv.ParseFloat(fmt.Sprint("1e", n), 64)
		if got := pow(10, float64(n)); err != nil || got != want {
			t.Errorf("pow(10.0, %d) = %v, want %v (%v)", n, got, want, err)
		}
	}
}

// A signed program must compute the same everywhere, so these bits never change.
func TestBitsAreFixed(t *testing.T) {
	const want = "ca9c71c5aeebfac959d1f4900087eefc20539c10ec114a5964538e248ded36b9"
	hash := sha256.New()
	sample(t, 5000, func(_ int, _, _, got float64) { fmt.Fprintln(hash, math.Float64bits(got)) })
	if got := fmt.Sprintf("%x", hash.Sum(nil)); got != want {
		t.Errorf("the results hash to %s, want %s", got, want)
	}
}
