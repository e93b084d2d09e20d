package check

import "glpc/frontend"

// A Module is one file, and what the names in it mean. The checker asks only
// about what it needs, and tells modules apart by their addresses.
type Module struct {
	File *frontend.File
	// Library marks the root library, whose :=, =.. and ..= have rules of their own.
	Library bool

	// Type returns the definition that the module sees under key, and the
	// module that holds it. Both are nil for a built-in or undefined type.
	Type func(key frontend.Key) (*frontend.TypeDef, *Module)
	// Callee says what a guard or a body goal of the module calls. A builtin
	// guard or a kernel is the library's clauseless procedure that declares it.
	Callee func(g *frontend.Goal) Callee
	// Unfolded returns a clause of the module with its defined guards unfolded,
	// or nil if the clause breaks SRSW or a rule for guards.
	Unfolded func(c *frontend.Clause) *frontend.Clause
}

// A Procedure is a procedure and the module that defines it.
type Procedure struct {
	*frontend.Procedure
	Module *Module
}

// A Declaration is a declaration and the module in whose scope it is read.
type Declaration struct {
	*frontend.Declaration
	Module *Module
}

// A ProcedureRef is a [Procedure] as other packages name one.
type ProcedureRef struct {
	Syntax *frontend.Procedure
	Module *Module
}

// A DeclarationRef is a [Declaration] as other packages name one.
type DeclarationRef struct {
	Syntax *frontend.Declaration
	Module *Module
}

// ProcedureOf returns what r names.
func ProcedureOf(r ProcedureRef) Procedure { return Procedure{r.Syntax, r.Module} }

// DeclarationOf returns what r names.
func DeclarationOf(r DeclarationRef) Declaration { return Declaration{r.Syntax, r.Module} }

// A Callee is what a goal calls. The zero Callee is untyped.
type Callee struct {
	Target ProcedureRef   // zero if it is undefined, or lies in a module that is not taken
	Import DeclarationRef // for a goal with #; otherwise zero
}
