package types

import (
	"glpc/frontend"
	"glpc/types/internal/check"
)

// A Module is one file, and what the names in it mean. The checker asks only
// about what it needs, and tells modules apart by their addresses. Its fields are:
//
//	File    *frontend.File
//	Library bool // the root library, whose :=, =.. and ..= have rules of their own
//	// The definition that the module sees under a key, and its module; or nils.
//	Type func(frontend.Key) (*frontend.TypeDef, *Module)
//	// What a guard or a body goal calls.
//	Callee func(*frontend.Goal) Callee
//	// What frontend.CheckClause made of a clause.
//	Unfolded func(*frontend.Clause) *frontend.Clause
type Module = check.Module

// A Procedure is the Syntax of a procedure, and the Module that defines it.
type Procedure = check.ProcedureRef

// A Declaration is the Syntax of a declaration, and the Module in whose scope it is read.
type Declaration = check.DeclarationRef

// A Callee is the Target that a goal calls, which is a [Procedure], and the Import
// that a goal with # goes through, which is a [Declaration]. The zero Callee is untyped.
type Callee = check.Callee

// Options say how much a [Checker] asks for and how much it keeps.
type Options struct {
	// Strict refuses every procedure that has no declaration.
	Strict bool
	// Info, if not nil, is filled in by [Checker.CheckModule].
	Info *Info
}

// Info is what an editor can show of the clauses that have been checked.
type Info struct {
	// Occurrences has each variable that has a type, by its term in the clause
	// as written.
	Occurrences map[*frontend.Term]Occurrence
}

// An Occurrence is the type and mode of the place where a variable stands.
type Occurrence struct {
	Type     string // in the source's names, without the ? of its mode
	Consumed bool   // by the procedure in whose argument it stands; otherwise produced
}

// A Checker checks the modules of one program. It does no work until it is
// asked, and then reads only what the answer depends on, so checking one module
// of a large program is cheap. It is not safe for concurrent use, and must be
// replaced when a module changes.
type Checker struct{ core *check.Checker }

// NewChecker returns a checker that has seen nothing yet.
func NewChecker(options Options) *Checker {
	core := check.New()
	core.Strict = options.Strict
	if info := options.Info; info != nil {
		if info.Occurrences == nil {
			info.Occurrences = map[*frontend.Term]Occurrence{}
		}
		core.Record = func(variable *frontend.Term, typeName string, consumed bool) {
			info.Occurrences[variable] = Occurrence{typeName, consumed}
		}
	}
	return &Checker{core}
}

// Repeatable returns the variables of c, a clause of p as written, whose
// readers may occur more than once, for [frontend.CheckClause]. It may leave out
// those that do not.
func (k *Checker) Repeatable(p Procedure, c *frontend.Clause) map[string]bool {
	return k.core.Repeatable(check.ProcedureOf(p), c)
}

// NeededReader returns the first anonymous reader of c, a clause of p as written,
// that stands where the declarations allow no writer; or nil.
func (k *Checker) NeededReader(p Procedure, c *frontend.Clause) *frontend.Term {
	return k.core.NeededReader(check.ProcedureOf(p), c)
}

// CheckModule checks the definitions and declarations of m, and the given
// procedures, which are its own, but for what only the whole program can settle.
func (k *Checker) CheckModule(m *Module, procedures []*frontend.Procedure) frontend.Diagnostics {
	return k.core.CheckModule(m, procedures)
}

// CheckProgram settles what [Checker.CheckModule] left open, given the
// procedures that pruning keeps. Every module, but for a library known to be
// right, must have passed that check, and every import must agree. It is
// the last check that k can make.
func (k *Checker) CheckProgram(kept []Procedure) frontend.Diagnostics {
	procedures := make([]check.Procedure, len(kept))
	for i, p := range kept {
		procedures[i] = check.ProcedureOf(p)
	}
	return k.core.CheckProgram(procedures)
}

// CheckImport returns an error at imported if it does not agree with exported,
// and otherwise nil.
func (k *Checker) CheckImport(imported, exported Declaration) *frontend.Diagnostic {
	return k.core.CheckImport(check.DeclarationOf(imported), check.DeclarationOf(exported))
}

// HasTemplate reports whether entry has no parameters, and is template with a
// type for each of its parameters.
func (k *Checker) HasTemplate(entry, template Declaration) bool {
	return k.core.HasTemplate(check.DeclarationOf(entry), check.DeclarationOf(template))
}

// Consumes reports whether d consumes its argument i, counted from 0, once
// aliases are followed.
func (k *Checker) Consumes(d Declaration, i int) bool {
	return k.core.Consumes(check.DeclarationOf(d), i)
}
