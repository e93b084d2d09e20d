package number

import (
	"errors"
	"math"
)

// An Op is an operator of arithmetic expressions.
type Op uint8

// The operators. Those up to Pow are binary.
const (
	Add Op = iota
	Sub
	Mul
	Div
	IDiv
	Mod
	Pow
	Abs
	Sqrt
	Sin
	Cos
	Tan
	Asin
	Acos
	Atan
	Exp
	Ln
	Log
	ToReal
	ToInteger
	Round
	Floor
	Ceil
)

var names = [...]struct{ functor, kernel string }{
	Add:       {"+", "_add"},
	Sub:       {"-", "_sub"},
	Mul:       {"*", "_mul"},
	Div:       {"/", "_div"},
	IDiv:      {"//", "_idiv"},
	Mod:       {"mod", "_mod"},
	Pow:       {"pow", "_pow"},
	Abs:       {"abs", "_abs"},
	Sqrt:      {"sqrt", "_sqrt"},
	Sin:       {"sin", "_sin"},
	Cos:       {"cos", "_cos"},
	Tan:       {"tan", "_tan"},
	Asin:      {"asin", "_asin"},
	Acos:      {"acos", "_acos"},
	Atan:      {"atan", "_atan"},
	Exp:       {"exp", "_exp"},
	Ln:        {"ln", "_ln"},
	Log:       {"log", "_log10"},
	ToReal:    {"real", "_real"},
	ToInteger: {"integer", "_integer"},
	Round:     {"round", "_round"},
	Floor:     {"floor", "_floor"},
	Ceil:      {"ceil", "_ceil"},
}

// The reasons for which an operation aborts.
var (
	errZeroDivisor = errors.New("division by zero")
	errRealOperand = errors.New("an operand is a real, but // and mod take integers")
	errNegative    = errors.New("a negative number has no square root")
	errBeyondOne   = errors.New("the operand is not between -1 and 1")
	errNotPositive = errors.New("only a positive number has a logarithm")
	errNotFinite   = errors.New("no integer is near NaN or an infinity")
)

// Ops lists every operator.
func Ops() []Op {
	all := make([]Op, len(names))
	for op := range all {
		all[op] = Op(op)
	}
	return all
}

// Lookup finds the operator that expressions write as functor/arity.
func Lookup(functor string, arity int) (Op, bool) {
	for op := range Op(len(names)) {
		if names[op].functor == functor && op.Arity() == arity {
			return op, true
		}
	}
	return 0, false
}

// Functor is the name of op in an expression.
func (op Op) Functor() string { return names[op].functor }

// Kernel is the name of op's kernel, which takes the operands and then the result.
func (op Op) Kernel() string { return names[op].kernel }

// Arity is the number of op's operands.
func (op Op) Arity() int {
	if op <= Pow {
		return 2
	}
	return 1
}

// Rounds reports whether op makes an integer of any number.
func (op Op) Rounds() bool { return op >= ToInteger }

// Hopeless reports whether n, as the operand with the given index (0 or 1),
// leaves op without a value whatever its other operand is.
func (op Op) Hopeless(operand int, n Number) bool { return op.refuse(operand, n) != nil }

// refuse gives the reason, if any, why op cannot take n as that operand.
// NaN passes every test of a domain.
func (op Op) refuse(operand int, n Number) error {
	x := n.Float()
	switch {
	case (op == IDiv || op == Mod) && n.IsReal:
		return errRealOperand
	case (op == Div || op == IDiv || op == Mod) && operand == 1 && x == 0:
		return errZeroDivisor
	case op == Sqrt && x < 0:
		return errNegative
	case (op == Asin || op == Acos) && math.Abs(x) > 1:
		return errBeyondOne
	case (op == Ln || op == Log) && x <= 0:
		return errNotPositive
	case op >= ToInteger && !isFinite(x):
		return errNotFinite
	}
	return nil
}

// Apply performs op. A unary operator ignores b. The error's text tells the
// user why the operation aborts.
func (op Op) Apply(a, b Number) (Number, error) {
	if err := op.refuse(0, a); err != nil {
		return Number{}, err
	}
	if op.Arity() == 1 {
		return op.unary(a), nil
	}
	if err := op.refuse(1, b); err != nil {
		return Number{}, err
	}
	if a.IsReal || b.IsReal || op == Div || (op == Pow && b.Int < 0) {
		return Real(op.onReals(a.Float(), b.Float())), nil
	}
	return Int(op.onIntegers(a.Int, b.Int)), nil
}

func (op Op) onIntegers(a, b int64) int64 {
	switch op {
	case Add:
		return a + b
	case Sub:
		return a - b
	case Mul:
		return a * b
	case IDiv:
		return a / b
	case Mod:
		rest := a % b
		if rest < 0 {
			rest += max(b, -b) // right for the least integer too, by wrapping
		}
		return rest
	default:
		return wrappingPow(a, b)
	}
}

func wrappingPow(base, exponent int64) int64 {
	power := int64(1)
	for ; exponent > 0; exponent >>= 1 {
		if exponent&1 != 0 {
			power *= base
		}
		base *= base
	}
	return power
}

func (op Op) onReals(x, y float64) float64 {
	switch op {
	case Add:
		return x + y
	case Sub:
		return x - y
	case Mul:
		return x * y
	case Div:
		return x / y
	default:
		return pow(x, y)
	}
}

func (op Op) unary(a Number) Number {
	switch {
	case op == Abs && !a.IsReal:
		return Int(max(a.Int, -a.Int))
	case op >= ToInteger && !a.IsReal:
		return a
	case op >= ToInteger:
		return Int(clamp(realFunctions[op](a.Real)))
	}
	return Real(realFunctions[op](a.Float()))
}

// The functions taken from package math are exact, or correctly rounded.
var realFunctions = [...]func(float64) float64{
	Abs:       math.Abs,
	Sqrt:      math.Sqrt,
	Sin:       sin,
	Cos:       cos,
	Tan:       tan,
	Asin:      asin,
	Acos:      acos,
	Atan:      atan,
	Exp:       exp,
	Ln:        ln,
	Log:       func(x float64) float64 { return ln(x) / math.Ln10 },
	ToReal:    func(x float64) float64 { return x },
	ToInteger: math.Trunc,
	Round:     math.Round,
	Floor:     math.Floor,
	Ceil:      math.Ceil,
}

// clamp converts a whole real. Go leaves the conversion of one that is out of
// range to the processor.
func clamp(x float64) int64 {
	switch {
	case x >= 1<<63:
		return math.MaxInt64
	case x <= math.MinInt64:
		return math.MinInt64
	}
	return int64(x)
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
