package generate

import (
	"slices"
	"strconv"

	"glpc/runtime/internal/number"
)

// A sort is a set of terms that producers and consumers agree on.
type sort struct {
	kind  kind
	forms []form // of a union or a list
}

type kind int

const (
	integers kind = iota
	numbers
	constants
	counts // the small integers that bound a loop
	union
	list
)

// A form is one functor of a sort.
type form struct {
	functor string
	fields  []slot
}

// A slot is an argument of a procedure or a field of a form.
type slot struct {
	sort *sort
	// back marks a value that flows the other way: a result, or a reply in a message.
	back bool
}

// maxCount is above the scheduler's bound on tail goals.
const maxCount = 60

func (s *sort) isNumeric() bool { return s.kind == integers || s.kind == numbers }

func (g *generator) chooseSorts() {
	whole := &sort{kind: integers}
	g.sorts = []*sort{whole, whole, {kind: numbers}, {kind: constants}}
	for range g.between(1, 2) {
		s := &sort{kind: union}
		for range g.between(2, 4) {
			s.forms = append(s.forms, g.form())
		}
		g.sorts = append(g.sorts, s)
	}
	for _, element := range []*sort{pick(g, g.sorts), g.sorts[len(g.sorts)-1]} {
		s := &sort{kind: list}
		s.forms = []form{{".", []slot{{sort: element}, {sort: s}}}, {functor: "[]"}}
		g.sorts = append(g.sorts, s, s)
	}
}

func (g *generator) form() form {
	f := form{functor: g.oneOf("f", "g", "msg", "'A b'", "pair")}
	for range g.between(0, 3) {
		f.fields = append(f.fields, slot{pick(g, g.sorts), g.chance(15)})
	}
	return f
}

// edges are the integers at which a tagged word or an int64 runs out of bits.
var edges = []string{
	"2147483648", "4294967296", "9007199254740993",
	"576460752303423487", "576460752303423488", "-576460752303423488", "-576460752303423489",
	"1152921504606846975", "1152921504606846976", "-1152921504606846976", "-1152921504606846977",
	"2305843009213693951", "2305843009213693952", "-2305843009213693953",
	"4611686018427387903", "4611686018427387904", "-4611686018427387904", "-4611686018427387905",
	"9223372036854775807", "-9223372036854775808",
}

func (g *generator) literal(k kind) string {
	switch {
	case k == counts:
		return strconv.Itoa(g.between(0, maxCount))
	case k == constants && g.chance(60):
		return g.oneOf("a", "a", "b", "ab", "f", "[]", "'[]'", "nil", "''", "'X y'", "'+'", "'é'")
	case k != integers && g.chance(45):
		return g.oneOf("1.0", "1.0", "0.0", "-0.0", "2.0", "0.5", "-2.5", "1e300", "1e-7", "1152921504606846976.0")
	case g.chance(12):
		return pick(g, edges)
	}
	return strconv.Itoa(g.between(-1, 3))
}

// expression is arithmetic over the given operands. An exact one keeps to integers.
func (g *generator) expression(depth int, exact bool, operand func() string) string {
	if depth == 0 || g.chance(20) {
		return operand()
	}
	left := g.expression(depth-1, exact, operand)
	switch {
	case !exact && g.chance(25):
		return apply(g.function(func(number.Op) bool { return true }), left)
	case g.chance(10):
		return apply(g.function(func(op number.Op) bool { return op.Rounds() || op == number.Abs }), left)
	case g.chance(5):
		return apply("pow", left, g.oneOf("0", "2", "3", "61", "-1"))
	case g.chance(25):
		operator, divisor := "/", g.oneOf("2", "3", "7", "-1", "-2", "8", "65521")
		if exact {
			operator = g.oneOf("//", "mod", "mod")
		}
		if g.chance(15) {
			divisor = operand() // which may be zero
		}
		return "(" + left + " " + operator + " " + divisor + ")"
	}
	return "(" + left + g.oneOf(" + ", " + ", " - ", " * ") + g.expression(depth-1, exact, operand) + ")"
}

// function picks one of the operators of one operand.
func (g *generator) function(accept func(number.Op) bool) string {
	ops := slices.DeleteFunc(number.Ops(), func(op number.Op) bool { return op.Arity() != 1 || !accept(op) })
	return pick(g, ops).Functor()
}
