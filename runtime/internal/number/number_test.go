package number

import (
	"errors"
	"math"
	"testing"

	"glpc/internal/builtin"
)

const least, greatest = math.MinInt64, math.MaxInt64

var nan, inf, minusZero = Real(math.NaN()), Real(math.Inf(1)), Real(math.Copysign(0, -1))

func sameBits(a, b Number) bool {
	return a.IsReal == b.IsReal && a.Int == b.Int && math.Float64bits(a.Real) == math.Float64bits(b.Real)
}

func TestApply(t *testing.T) {
	var none Number
	for _, c := range []struct {
		op         Op
		a, b, want Number
	}{
		{Add, Int(greatest), Int(1), Int(least)},
		{Add, Int(1), Real(0.5), Real(1.5)},
		{Sub, inf, inf, nan},
		{Mul, Int(1 << 32), Int(1 << 32), Int(0)},
		{Div, Int(6), Int(3), Real(2)},
		{IDiv, Int(-7), Int(2), Int(-3)},
		{IDiv, Int(least), Int(-1), Int(least)},
		{Mod, Int(-7), Int(2), Int(1)},
		{Mod, Int(7), Int(-2), Int(1)},
		{Mod, Int(-7), Int(-3), Int(2)},
		{Mod, Int(-1), Int(least), Int(greatest)},
		{Mod, Int(least), Int(-1), Int(0)},
		{Pow, Int(0), Int(0), Int(1)},
		{Pow, Int(2), Int(63), Int(least)},
		{Pow, Int(-1), Int(greatest), Int(-1)},
		{Pow, Int(2), Int(-1), Real(0.5)},
		{Pow, Int(0), Int(-1), inf},
		{Pow, Int(-8), Real(0.5), nan},
		{Pow, Real(-2), Int(3), Real(-8)},
		{Pow, Real(16), Real(0.75), Real(8)},
		{Pow, Real(2), Int(-1074), Real(math.SmallestNonzeroFloat64)},
		{Pow, Real(-1), Real(1e308), Real(1)},
		{Pow, Real(1e300), Real(1e308), inf},
		{Pow, Real(1e300), Real(-1e308), Real(0)},
		{Abs, Int(least), none, Int(least)},
		{Abs, Int(-3), none, Int(3)},
		{Abs, minusZero, none, Real(0)},
		{Sqrt, Int(16), none, Real(4)},
		{Sin, minusZero, none, minusZero},
		{Sin, inf, none, nan},
		{Cos, Int(0), none, Real(1)},
		{Asin, Int(-1), none, Real(-math.Pi / 2)},
		{Acos, Int(-1), none, Real(math.Pi)},
		{Acos, Int(1), none, Real(0)},
		{Atan, inf, none, Real(math.Pi / 2)},
		{Exp, Int(1), none, Real(math.E)},
		{Exp, Int(710), none, inf},
		{Exp, Int(-746), none, Real(0)},
		{Ln, Int(1), none, Real(0)},
		{Ln, inf, none, inf},
		{Log, Int(1000), none, Real(2.9999999999999996)},
		{ToReal, Int(1<<53 + 1), none, Real(1 << 53)},
		{ToInteger, Real(-2.7), none, Int(-2)},
		{ToInteger, Real(1 << 63), none, Int(greatest)},
		{Round, Real(-2.5), none, Int(-3)},
		{Round, Real(0.49999999999999994), none, Int(0)},
		{Floor, Real(-1e300), none, Int(least)},
		{Floor, Int(greatest - 1), none, Int(greatest - 1)},
		{Ceil, Real(2.1), none, Int(3)},
	} {
		if got, err := c.op.Apply(c.a, c.b); err != nil || !sameBits(got, c.want) {
			t.Errorf("%s(%v, %v) = %v, %v; want %v", c.op.Functor(), c.a, c.b, got, err, c.want)
		}
	}
}

func TestNaNIsCanonical(t *testing.T) {
	odd := Number{Real: math.Float64frombits(0xFFF8000000000123), IsReal: true}
	for op := Add; op <= ToReal; op++ {
		if op == IDiv || op == Mod {
			continue
		}
		if got, err := op.Apply(odd, odd); err != nil || math.Float64bits(got.Real) != canonicalNaN {
			t.Errorf("%s of NaN = %x, %v", op.Functor(), math.Float64bits(got.Real), err)
		}
	}
}

func TestAborts(t *testing.T) {
	for _, c := range []struct {
		op      Op
		operand int
		n       Number
		want    error
	}{
		{Div, 1, Int(0), errZeroDivisor},
		{Div, 1, minusZero, errZeroDivisor},
		{Div, 0, Int(0), nil},
		{IDiv, 1, Int(0), errZeroDivisor},
		{IDiv, 0, Real(4), errRealOperand},
		{Mod, 1, Real(2), errRealOperand},
		{Mod, 1, Int(0), errZeroDivisor},
		{Sqrt, 0, Int(-1), errNegative},
		{Sqrt, 0, minusZero, nil},
		{Asin, 0, Real(1.5), errBeyondOne},
		{Acos, 0, Int(-2), errBeyondOne},
		{Ln, 0, Int(0), errNotPositive},
		{Log, 0, Real(-1), errNotPositive},
		{Round, 0, nan, errNotFinite},
		{ToInteger, 0, inf, errNotFinite},
	} {
		operands := [2]Number{Int(1), Int(1)}
		operands[c.operand] = c.n
		if _, err := c.op.Apply(operands[0], operands[1]); !errors.Is(err, c.want) {
			t.Errorf("%s%v: error is %v, want %v", c.op.Functor(), operands, err, c.want)
		}
		if got := c.op.Hopeless(c.operand, c.n); got != (c.want != nil) {
			t.Errorf("%s: Hopeless(%d, %v) = %v", c.op.Functor(), c.operand, c.n, got)
		}
	}
}

func TestCompare(t *testing.T) {
	for _, c := range []struct {
		a, b    Number
		order   int
		ordered bool
	}{
		{Int(1), Real(1), 0, true},
		{Real(0), minusZero, 0, true},
		{Int(greatest), Int(greatest - 1), 1, true},
		{Int(1<<53 + 1), Real(1 << 53), 0, true},
		{Int(greatest), inf, -1, true},
		{nan, nan, 0, false},
	} {
		if order, ordered := Compare(c.a, c.b); order != c.order || ordered != c.ordered {
			t.Errorf("Compare(%v, %v) = %d, %v", c.a, c.b, order, ordered)
		}
	}
}

func TestEveryOpHasItsNames(t *testing.T) {
	for _, op := range Ops() {
		if found, ok := Lookup(op.Functor(), op.Arity()); !ok || found != op {
			t.Errorf("Lookup does not find %s", op.Functor())
		}
		if _, ok := builtin.LookupKernel(op.Kernel(), op.Arity()+1); !ok {
			t.Errorf("%s is not a kernel", op.Kernel())
		}
	}
	if _, ok := Lookup("-", 1); ok {
		t.Error("there is a unary minus")
	}
}

func TestRandom(t *testing.T) {
	if v, next := Random(42, 100); v != 88 || next != -7046029254386353089 {
		t.Errorf("Random(42, 100) = %d, %d", v, next)
	}
	if a, b := SplitSeed(42); a != 3250621881602310087 || b != 540350159304224772 {
		t.Errorf("SplitSeed(42) = %d, %d", a, b)
	}
}
