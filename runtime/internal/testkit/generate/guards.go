package generate

import "strings"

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
func (s *scope) guardOn(of *sort, subject, other func() string) (guard string, grounds bool) {
	switch {
	case of.isNumeric() && s.chance(60), of.kind == constants && s.chance(20):
		operand := func() string { return pick(s.generator, []func() string{subject, other})() }
		left := subject()
		if s.chance(35) {
			left = s.expression(2, of.kind == integers, operand)
		}
		comparison := s.oneOf(" < ", " > ", " =< ", " >= ", " =:= ", ` =\= `)
		return left + comparison + s.expression(s.between(0, 1), of.kind == integers, other), true
	case of.forms == nil && s.chance(15):
		return subject() + " @< " + other(), true
	case s.chance(25):
		left, right := subject(), other()
		if s.chance(25) {
			left, right = apply("f", left, other()), apply("f", right, other())
		}
		switch s.between(0, 2) {
		case 0:
			return left + ` =?\= ` + right, false
		case 1:
			return "~(" + left + " =?= " + right + ")", false
		}
		return left + " =?= " + right, true
	}

	name, grounds := s.oneOf("known", "unknown", "unknown", "compound", "list", "no_readers"), false
	if s.chance(55) {
		name, grounds = "ground", true
		if of.forms == nil {
			name = s.oneOf("ground", "integer", "integer", "real", "number", "string", "constant", "module")
		}
	}
	if s.chance(20) {
		return "~" + apply(name, subject()), false
	}
	return apply(name, subject()), grounds
}
