package program

import (
	"slices"

	"glpc/internal/isa"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/number"
)

// isAssign reports whether proc has the code of the library's :=, whatever its
// name. Only then is evaluating a call in place the same as running it.
func (p *Program) isAssign(proc int) bool {
	source, base := p.source(proc)
	if source.Arity != 2 || len(source.Clauses) != 1+2*len(number.Ops()) {
		return false
	}
	is, known := p.assigns[proc]
	if !known {
		model, ok := module.Library().Export(":=", 2)
		c := codeComparison{self: proc - base, model: model}
		is = ok && slices.EqualFunc(source.Clauses, module.Library().Procedures()[model].Clauses, c.clause)
		if p.assigns == nil {
			p.assigns = map[int]bool{}
		}
		p.assigns[proc] = is
	}
	return is
}

// A codeComparison compares two procedures that call only themselves and kernels.
type codeComparison struct{ self, model int }

func (c codeComparison) clause(a, b isa.Clause) bool {
	return a.Tail == b.Tail && slices.EqualFunc(a.Head, b.Head, samePattern) &&
		slices.EqualFunc(a.Guards, b.Guards, c.call) && slices.EqualFunc(a.Body, b.Body, c.call)
}

func (c codeComparison) call(a, b isa.Call) bool {
	recurs := a.Callee == c.self && b.Callee == c.model
	sameBuiltin := a.Callee == isa.Codeless && b.Callee == isa.Codeless && a.Name == b.Name
	return (recurs || sameBuiltin) && a.Negated == b.Negated && slices.EqualFunc(a.Args, b.Args, samePattern)
}

func samePattern(a, b isa.Pattern) bool {
	return a.Kind == b.Kind && a.Var == b.Var && a.Constant == b.Constant && a.Functor == b.Functor &&
		slices.EqualFunc(a.Args, b.Args, samePattern)
}
