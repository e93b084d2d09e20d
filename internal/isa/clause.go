package isa

import "glpc/internal/wire"

// The limits of a clause.
const (
	MaxArity = 1024   // of a procedure
	MaxDepth = 10_000 // of nested structures; a cell in the tail of a cell adds none
)

// PatternKind tells the forms of [Pattern] apart.
type PatternKind uint8

// The forms of a pattern.
const (
	ConstantPattern PatternKind = iota
	WriterPattern
	ReaderPattern
	// VoidPattern takes anything when matched, and is a fresh writer when built.
	VoidPattern
	StructurePattern
)

// A Pattern is a term as a clause writes it. A list cell is the structure '.'/2.
//
// A list may be of any length, so code that walks a pattern loops along the
// tail of a list cell. It may recurse elsewhere, since other nesting is limited.
type Pattern struct {
	Kind     PatternKind
	Var      int // the pair of a writer or reader, below the clause's Vars
	Constant wire.Constant
	Functor  string
	Args     []Pattern
}

// IsCell reports whether p is a list cell.
func (p *Pattern) IsCell() bool { return len(p.Args) == 2 && p.Functor == "." }

// Codeless is the Callee of a call that is bound by name: a builtin guard,
// a kernel or a procedure of the root library.
const Codeless = -1

// A Call is a guard or a body goal. Its arity is len(Args).
type Call struct {
	Name    string
	Callee  int // an index into the program's procedures, or Codeless
	Negated bool
	Args    []Pattern
}

// A Clause is what one stretch of well-formed code means.
type Clause struct {
	// Vars counts the variable pairs, which are numbered from 0 in order of
	// first occurrence. An anonymous writer is a pair whose reader never occurs.
	Vars   int
	Head   []Pattern // one for each argument
	Guards []Call
	Body   []Call
	Tail   bool // the last call of Body is the tail goal
}

// A Procedure is a compiled symbol, read back into clauses.
type Procedure struct {
	Name    string
	Arity   int
	Clauses []Clause
}

// A Query is a conjunction of goals to start. Each call is Codeless: it names
// an export of the program or, failing that, a procedure of the root library.
type Query struct {
	Vars    int
	Goals   []Call
	Answers []QueryVar // the named writers, in order of first occurrence
	Names   []string   // for each pair, its name in the query; "" if anonymous
}

// A QueryVar is a variable pair of a query whose value is reported.
type QueryVar struct {
	Name string
	Var  int
}
