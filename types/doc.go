// Package types checks GLP programs against their moded types, and describes
// the interfaces of compiled programs.
//
// A type says what shape a term has and which way each part of it flows. Each
// definition becomes an automaton: a state is a type with a mode, and an edge
// leads to one argument of one alternative, turning the mode round at each ?.
//
// A [Checker] walks each argument of a clause along the automaton of its
// declaration, which gives every variable a state. The clause is well typed if no
// walk gets stuck, and the states of each writer and its reader fit: what is
// produced must be a subtype of what is consumed. For a call with type parameters,
// it searches for a binding under which that holds. A declared procedure is well
// typed when every clause is, and the clauses together accept every input. A
// procedure with no declaration is untyped, and is not checked.
//
// Scope is the linker's business: it describes each file as a [Module], and
// reports undefined and duplicate names itself. The checker is silent about
// whatever depends on such a name.
//
// An [Interface] is the declarations that an artefact carries. The type identity
// of one is a hash of its minimal automaton, so it depends on structure and modes,
// and not on names.
package types
