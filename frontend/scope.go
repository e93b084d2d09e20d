package frontend

import "glpc/internal/builtin"

// A Scope says what a procedure name means in some module.
type Scope func(Key) Meaning

// A Meaning is what a name stands for.
type Meaning struct {
	Kind MeaningKind

	Procedure *Procedure // a Defined name's; nil if it is known only to have no use as a guard
	Source    *Source    // where Procedure is written, if that can be shown

	Suggestion string // for an Undefined name, a similar one that is in scope
}

// A MeaningKind tells the forms of a [Meaning] apart.
type MeaningKind uint8

// What a name can mean.
const (
	Undefined    MeaningKind = iota
	Defined                  // a procedure written in GLP
	BuiltinGuard             // the builtin guard of that name and arity
	Kernel                   // the kernel of that name and arity
)

// Builtins is the outermost scope: the builtin guards and the kernels.
func Builtins(key Key) Meaning {
	if _, ok := builtin.LookupGuard(key.Name, key.Arity); ok {
		return Meaning{Kind: BuiltinGuard}
	}
	if _, ok := builtin.LookupKernel(key.Name, key.Arity); ok {
		return Meaning{Kind: Kernel}
	}
	return Meaning{}
}

// builtinGuard returns the builtin guard that g calls, if it calls one.
func (s Scope) builtinGuard(g *Goal) (builtin.Guard, bool) {
	guard, ok := builtin.LookupGuard(g.Name.Text, len(g.Args))
	return guard, ok && len(g.Module) == 0 && s(g.Key()).Kind == BuiltinGuard
}

// unitClause returns the clause of a procedure that can be a defined guard, or nil.
func (m Meaning) unitClause() *Clause {
	if p := m.Procedure; m.Kind == Defined && p != nil && !p.Broken && len(p.Clauses) == 1 && p.Clauses[0].isUnit() {
		return p.Clauses[0]
	}
	return nil
}
