package generate

import (
	"strings"

	"glpc/internal/builtin"
)

// test adds a guard on some of the subjects, which are variables of the head.
func (s *scope) test(subjects []*variable) {
	if len(subjects) == 0 {
		return
	}
	v := pick(s.generator, subjects)
	other := func() string {
		if w := pick(s.generator, subjects); w.sort.kind == v.sort.kind && (w != v || s.chance(20)) {
			return w.reader()
		}
		return s.literal(min(v.sort.kind, constants))
	}

	guard, grounds := s.guardOn(v.sort, v.reader, other)
	s.guards = append(s.guards, guard)
	for _, v := range subjects {
		v.shared = v.shared || grounds && strings.Contains(guard, v.reader())
	}
}

// guardOn makes a guard that suits the sort, and says whether it grounds its arguments.
// It takes the guards from their table, so a new one is tested without being asked.
func (s *scope) guardOn(of *sort, subject, other func() string) (text string, grounds bool) {
	from := func(classes ...builtin.Class) builtin.Guard { return pick(s.generator, builtin.GuardsOf(classes...)) }
	var guard builtin.Guard
	args := []string{subject(), other()}
	switch {
	case of.isNumeric() && s.chance(60), of.kind == constants && s.chance(20):
		operand := func() string { return pick(s.generator, []func() string{subject, other})() }
		if s.chance(35) {
			args[0] = s.expression(2, of.kind == integers, operand)
		}
		guard, args[1] = from(builtin.Comparison), s.expression(s.between(0, 1), of.kind == integers, other)
	case of.forms == nil && s.chance(15):
		guard = from(builtin.Ordering)
	case s.chance(25):
		if s.chance(25) {
			args = []string{apply("f", args[0], other()), apply("f", args[1], other())}
		}
		guard = from(builtin.Equality, builtin.TermOrdering)
	case s.chance(35):
		guard = builtin.Ground // which lets a clause use its argument freely
	case s.chance(50):
		guard = from(builtin.TypeTest)
	default:
		guard = from(builtin.Instantiation, builtin.Groundness)
	}
	text = apply("'"+strings.ReplaceAll(guard.Name(), `\`, `\\`)+"'", args[:guard.Arity()]...)
	if guard.Negatable() && s.chance(20) {
		return "~" + text, false
	}
	return text, guard.Grounds()
}
