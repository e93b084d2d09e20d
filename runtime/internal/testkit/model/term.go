package model

import (
	"glpc/internal/isa"
	"glpc/internal/wire"
	"glpc/runtime/internal/number"
)

// A term is a *structure, a constant, a writer or a reader.
type term interface{ isTerm() }

type (
	structure struct {
		functor string
		args    []term
	}
	constant wire.Constant
	writer   struct{ *variable }
	reader   struct{ *variable }
)

func (*structure) isTerm() {}
func (constant) isTerm()   {}
func (writer) isTerm()     {}
func (reader) isTerm()     {}

// A variable is what a writer and its reader share.
type variable struct {
	value term
	// looped is set when the writer was given its own reader, so that there
	// will never be a value.
	looped  bool
	waiting []*suspension
}

// resolve follows assignments to a value or an unassigned variable.
func resolve(t term) term {
	for {
		var v *variable
		switch end := t.(type) {
		case writer:
			v = end.variable
		case reader:
			v = end.variable
		default:
			return t
		}
		switch {
		case v.looped:
			return reader{v}
		case v.value == nil:
			return t
		}
		t = v.value
	}
}

func (v *variable) set(value term) {
	if resolve(value) == term(reader{v}) {
		v.looped = true
	} else {
		v.value = value
	}
}

func (v *variable) unset() { v.value, v.looped = nil, false }

// An environment holds the variables of one use of a clause.
type environment []*variable

func newEnvironment(size int) environment {
	env := make(environment, size)
	for i := range env {
		env[i] = &variable{}
	}
	return env
}

func (env environment) build(p isa.Pattern) term {
	switch p.Kind {
	case isa.ConstantPattern:
		return constant(p.Constant)
	case isa.WriterPattern:
		return writer{env[p.Var]}
	case isa.ReaderPattern:
		return reader{env[p.Var]}
	case isa.StructurePattern:
		return &structure{p.Functor, env.buildAll(p.Args)}
	default:
		return writer{&variable{}}
	}
}

func (env environment) buildAll(patterns []isa.Pattern) []term {
	terms := make([]term, len(patterns))
	for i, p := range patterns {
		terms[i] = env.build(p)
	}
	return terms
}

func (s *structure) isCell() bool { return s.functor == "." && len(s.args) == 2 }

func (s *structure) hasShape(functor string, arity int) bool {
	return s.functor == functor && len(s.args) == arity
}

func isNil(t term) bool { return t == term(constant{}) }

func asNumber(t term) (number.Number, bool) {
	switch c, _ := resolve(t).(constant); c.Kind {
	case wire.Integer:
		return number.Int(c.Int), true
	case wire.Real:
		return number.Real(c.Real), true
	default:
		return number.Number{}, false
	}
}

func fromNumber(n number.Number) term {
	if n.IsReal {
		return constant{Kind: wire.Real, Real: n.Real}
	}
	return constant{Kind: wire.Integer, Int: n.Int}
}

// equals compares numbers by value, and other constants as they are.
func (c constant) equals(other term) bool {
	a, isNumber := asNumber(c)
	if !isNumber {
		return term(c) == other
	}
	b, isNumber := asNumber(other)
	order, ordered := number.Compare(a, b)
	return isNumber && ordered && order == 0
}

// leaves lists the constants and unassigned variables of terms that may be cyclic.
func leaves(terms ...term) []term {
	var found []term
	seen := map[*structure]bool{}
	var visit func([]term)
	visit = func(terms []term) {
		for _, t := range terms {
			t = resolve(t)
			if s, ok := t.(*structure); !ok {
				found = append(found, t)
			} else if !seen[s] {
				seen[s] = true
				visit(s.args)
			}
		}
	}
	visit(terms)
	return found
}

// unassigned lists the readers in terms, and says whether they hold a writer.
func unassigned(terms ...term) (readers []*variable, hasWriter bool) {
	for _, leaf := range leaves(terms...) {
		switch leaf := leaf.(type) {
		case reader:
			readers = append(readers, leaf.variable)
		case writer:
			hasWriter = true
		}
	}
	return readers, hasWriter
}

// alike walks two terms in step, as the infinite terms that they may be. Where
// either has a variable, atVariable decides.
func alike(a, b term, atVariable func(a, b term) bool) bool {
	assumed := map[[2]*structure]bool{}
	var compare func(a, b term) bool
	compare = func(a, b term) bool {
		a, b = resolve(a), resolve(b)
		if isVariable(a) || isVariable(b) {
			return atVariable(a, b)
		}
		if c, ok := a.(constant); ok {
			return c.equals(b)
		}
		left, _ := a.(*structure)
		right, ok := b.(*structure)
		if !ok || !left.hasShape(right.functor, len(right.args)) {
			return false
		}
		pair := [2]*structure{left, right}
		if assumed[pair] {
			return true
		}
		assumed[pair] = true
		for i := range left.args {
			if !compare(left.args[i], right.args[i]) {
				return false
			}
		}
		return true
	}
	return compare(a, b)
}

func isVariable(t term) bool { return isWriter(t) || isReader(t) }
func isWriter(t term) bool   { _, ok := t.(writer); return ok }
func isReader(t term) bool   { _, ok := t.(reader); return ok }
