package model

import (
	"slices"

	"glpc/internal/builtin"
	"glpc/internal/isa"
	"glpc/internal/wire"
	"glpc/runtime/internal/number"
)

// A verdict is the result of a guard or a try. That of a conjunction is the
// greatest among its members.
type verdict int

const (
	succeeds verdict = iota
	waits
	fails
)

func decided(holds bool) verdict {
	if holds {
		return succeeds
	}
	return fails
}

func (v verdict) negated() verdict { return fails - v }

// try leaves the tentative assignments in place, for the caller to undo.
func (m *machine) try(clause *isa.Clause, args []term, earlierWaits bool) (*try, verdict) {
	t := &try{clause: clause, env: newEnvironment(clause.Vars), opposite: map[int]term{}}
	if !t.matchHead(args) {
		return t, fails
	}
	result := succeeds
	if len(t.aside) > 0 {
		result = waits
	}
	for _, call := range clause.Guards {
		result = max(result, m.guard(t, call, earlierWaits))
	}
	if result == waits && len(t.waitsOn) == 0 {
		result = fails
	}
	return t, result
}

func (m *machine) guard(t *try, call isa.Call, earlierWaits bool) verdict {
	guard, ok := builtin.LookupGuard(call.Name, len(call.Args))
	if !ok || guard != builtin.Otherwise && !guard.Class().OfTermsAlone() {
		m.unsupported(call)
		return fails
	}
	if guard == builtin.Otherwise {
		return decided(!earlierWaits)
	}
	args := t.env.buildAll(call.Args)
	result := m.test(guard, args)
	if call.Negated {
		result = result.negated()
	}
	if result != waits {
		return result
	}
	// Every guard that waits does so on all the readers in its arguments.
	readers, _ := unassigned(args...)
	if guard == builtin.Distinct {
		readers = slices.DeleteFunc(readers, t.isUnassignable)
	}
	// A variable that gets its value from a pattern put aside adds nothing to wait on.
	if len(readers) == 0 || !t.wait(slices.DeleteFunc(readers, t.isAwaited)) {
		return fails
	}
	return waits
}

func (m *machine) test(guard builtin.Guard, args []term) verdict {
	if guard.Class() == builtin.Comparison {
		return m.compare(guard, args[0], args[1])
	}
	first := resolve(args[0])
	switch guard {
	case builtin.Unknown:
		return decided(isVariable(first))
	case builtin.Ground, builtin.NoReaders:
		readers, hasWriter := unassigned(first)
		if hasWriter && guard == builtin.Ground {
			return fails
		}
		return unlessWaiting(readers)
	case builtin.Identical:
		return identical(first, args[1])
	case builtin.Distinct:
		return identical(first, args[1]).negated()
	case builtin.Precedes:
		return precedes(first, resolve(args[1]))
	case builtin.StandardOrder:
		return inStandardOrder(first, args[1])
	default:
		holds := m.hasType(guard, first)
		if isReader(first) {
			return waits
		}
		return decided(holds)
	}
}

func unlessWaiting(readers []*variable) verdict {
	if len(readers) > 0 {
		return waits
	}
	return succeeds
}

func (m *machine) hasType(guard builtin.Guard, t term) bool {
	c, isConstant := t.(constant)
	s, isStructure := t.(*structure)
	n, isNumber := asNumber(t)
	switch guard {
	case builtin.IsInteger:
		return isNumber && !n.IsReal
	case builtin.IsReal:
		return isNumber && n.IsReal
	case builtin.IsNumber:
		return isNumber
	case builtin.IsString:
		return isNil(t) || c.Kind == wire.String
	case builtin.IsConstant:
		return isConstant
	case builtin.IsCompound:
		return isStructure
	case builtin.IsList:
		return isNil(t) || isStructure && s.isCell()
	case builtin.Known:
		return !isVariable(t)
	case builtin.IsModule, builtin.IsMutualRef:
		return false // the model makes neither
	default:
		m.unsupported(isa.Call{Name: guard.Name(), Args: make([]isa.Pattern, guard.Arity())})
		return false
	}
}

// identical asks whether assigning readers could make a and b ground and equal.
func identical(a, b term) verdict {
	readers, hasWriter := unassigned(a, b)
	hasNaN := slices.ContainsFunc(leaves(a, b), func(t term) bool {
		c, ok := t.(constant)
		return ok && !c.equals(c)
	})
	for _, v := range readers {
		defer func(before variable) { *v = before }(*v) // the values below are only supposed
	}
	possible := !hasWriter && !hasNaN && alike(a, b, func(a, b term) bool {
		if !isReader(a) {
			a, b = b, a
		}
		if a == b {
			return true
		}
		r, _ := a.(reader)
		if slices.Contains(leaves(b), a) {
			return false
		}
		r.value, r.looped = b, false
		return true
	})
	if !possible {
		return fails
	}
	return unlessWaiting(readers)
}

func precedes(a, b term) verdict {
	for _, side := range []term{a, b} {
		if _, isConstant := side.(constant); !isConstant && !isReader(side) {
			return fails
		}
	}
	if isReader(a) || isReader(b) {
		return waits
	}
	x, aIsNumber := asNumber(a)
	y, bIsNumber := asNumber(b)
	if aIsNumber && bIsNumber {
		order, ordered := number.Compare(x, y)
		return decided(ordered && order < 0)
	}
	return decided(aIsNumber || !bIsNumber && sortKey(a) < sortKey(b))
}

func sortKey(t term) string {
	if isNil(t) {
		return "[]"
	}
	c, _ := t.(constant)
	return c.Text
}

func (m *machine) compare(guard builtin.Guard, left, right term) verdict {
	a, aResult := m.evaluate(left, nil)
	b, bResult := m.evaluate(right, nil)
	if result := max(aResult, bResult); result != succeeds {
		return result
	}
	order, ordered := number.Compare(a, b)
	switch {
	case !ordered:
		return decided(guard == builtin.Unequal)
	case order < 0:
		return decided(guard == builtin.Less || guard == builtin.AtMost || guard == builtin.Unequal)
	case order > 0:
		return decided(guard == builtin.Greater || guard == builtin.AtLeast || guard == builtin.Unequal)
	}
	return decided(guard == builtin.Equal || guard == builtin.AtMost || guard == builtin.AtLeast)
}

// evaluate finds the value of an expression that lies inside the given structures.
func (m *machine) evaluate(t term, inside []*structure) (number.Number, verdict) {
	t = resolve(t)
	if isReader(t) {
		return number.Number{}, waits
	}
	s, ok := t.(*structure)
	if !ok {
		n, isNumber := asNumber(t)
		return n, decided(isNumber)
	}
	op, ok := number.Lookup(s.functor, len(s.args))
	if !ok || slices.Contains(inside, s) || !m.spend() {
		return number.Number{}, fails
	}
	var operands [2]number.Number
	result := succeeds
	for i, arg := range s.args {
		n, argResult := m.evaluate(arg, append(inside, s))
		if argResult == succeeds && op.Hopeless(i, n) {
			argResult = fails
		}
		operands[i], result = n, max(result, argResult)
	}
	if result != succeeds {
		return number.Number{}, result
	}
	n, err := op.Apply(operands[0], operands[1])
	return n, decided(err == nil)
}
