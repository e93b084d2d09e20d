package isa

import (
	"glpc/internal/builtin"
	"glpc/internal/wire"
)

// guard = ground | known | no_readers | unknown | ground_equal | otherwise | arguments guard
func (r *codeReader) guard() (call Call) {
	r.tested = r.tested[:0]
	var guard builtin.Guard
	switch r.in.Op {
	case OpGround:
		guard = builtin.Ground
	case OpKnown:
		guard = builtin.Known
	case OpUnknown:
		guard = builtin.Unknown
	case OpNoReaders:
		guard = builtin.NoReaders
	case OpGroundEqual:
		guard = builtin.Identical
	case OpOtherwise:
		guard = builtin.Otherwise
	default:
		return r.namedGuard()
	}
	call = Call{Name: guard.Name(), Callee: Codeless, Negated: r.in.Negated}
	for _, register := range []int{r.in.Register, r.in.Other}[:guard.Arity()] {
		r.requireInHead(register)
		call.Args = append(call.Args, r.variable(register, true))
	}
	r.finishGuard(guard)
	return call
}

func (r *codeReader) namedGuard() Call {
	args := r.arguments()
	if r.in.Op != OpGuard {
		r.unexpected(choose(args == nil, "a guard or commit", "an argument or guard (a goal must come after commit)"))
		return Call{}
	}
	call := r.call(args)
	guard, isBuiltin := builtin.LookupGuard(call.Name, len(args))
	switch {
	case call.Callee != Codeless:
		r.reject(wire.RuleCalls, "guard names %s, which is a compiled procedure", wire.Label(call.Name, len(args)))
	case !isBuiltin:
		r.reject(wire.RuleNames, "there is no builtin guard %s", wire.Label(call.Name, len(args)))
	case call.Negated && !guard.Negatable():
		r.reject(wire.RuleCalls, "the guard %s cannot be negated", wire.Label(call.Name, len(args)))
	}
	r.finishGuard(guard)
	return call
}

// finishGuard notes what the guard in the lookahead proves, and moves past it.
func (r *codeReader) finishGuard(guard builtin.Guard) {
	if guard.Grounds() && !r.in.Negated {
		for _, v := range r.tested {
			r.pairs[v].grounded = true
		}
	}
	r.advance()
}
