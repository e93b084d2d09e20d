// Package check checks clauses against the automata of their declarations.
//
// A clause is checked in two steps. First the head, the guards and the goals
// without parameters give their variables types (clause.go, guards.go,
// pairs.go). Then a search finds a binding for each call with parameters
// (call.go, candidates.go, search.go), while the results of := and its kin are
// sharpened (inference.go). The search may ask for a verdict on the callee's
// clauses at a binding (parametric.go).
//
// Most faults that the search meets are discarded, so a fault becomes a
// diagnostic only when it is reported (explain*.go).
package check

import (
	"iter"

	"glpc/frontend"
	"glpc/types/internal/automaton"
)

// Shorter names for what every file here uses.
type (
	node  = automaton.Node
	state = automaton.Type // Dual means consumed
	edge  = automaton.Edge
)

// A Checker holds all that has been worked out about one program.
type Checker struct {
	// Strict refuses untyped procedures.
	Strict bool
	// Record, if not nil, is given each typed variable of each clause as written.
	// It may be told of one variable twice, and the later type is the sharper.
	Record func(variable *frontend.Term, typeName string, consumed bool)

	u          *automaton.Universe
	scopes     map[*Module]*typeScope
	signatures map[*frontend.Declaration]*signature
	procedures map[*frontend.Procedure]*procedure
	agreements map[[2]*signature][]state
	generic    map[*node]bool // whether a node leads to an abstract or open one
	instances  int
	library    *frontend.Source

	// flat is set once calls see through imports. Until then, provisional says
	// that the work in hand rests on something that only the flat program settles.
	flat, provisional bool

	idleClauses []*clause // finished checks, whose memory serves the next

	budget      budget
	reported    map[cause]bool
	suggestions int
}

// New returns a checker that has seen nothing yet.
func New() *Checker {
	return &Checker{
		u:          automaton.New(),
		scopes:     map[*Module]*typeScope{},
		signatures: map[*frontend.Declaration]*signature{},
		procedures: map[*frontend.Procedure]*procedure{},
		agreements: map[[2]*signature][]state{},
		generic:    map[*node]bool{},
		budget:     budget{allowance: baseAllowance},
		reported:   map[cause]bool{},
	}
}

// isHidden reports whether src is the library or the text of an interface. The
// author cannot open those, so a message quotes them instead of pointing at them.
func (k *Checker) isHidden(src *frontend.Source) bool { return src == k.library || src.Path == "" }

// A procedure is what is known of a declared procedure.
type procedure struct {
	Procedure
	*signature

	checked bool               // by CheckModule
	demands demands            // of its clauses, if it has no parameters
	pending []*frontend.Clause // those clauses whose verdict was provisional

	parametricity
	inForce *verdict // the instance at which its clauses are being checked
	paidFor int      // the number of the latest clause whose budget allowed for its text
	hints   map[*instance][]candidate
}

func (p *procedure) key() frontend.Key { return p.Key }

func (p *procedure) source() *frontend.Source { return p.Module.File.Source }

func (p *procedure) hasParameters() bool { return len(p.Parameters) > 0 }

// procedure returns nil if p is absent or untyped.
func (k *Checker) procedure(p Procedure) *procedure {
	if p.Procedure == nil || p.Declaration == nil {
		return nil
	}
	known := k.procedures[p.Procedure]
	if known == nil {
		known = &procedure{Procedure: p, signature: k.signature(Declaration{p.Declaration, p.Module})}
		k.procedures[p.Procedure] = known
	}
	return known
}

// A target is what a goal is checked against.
type target struct {
	*signature            // nil if the goal is untyped
	callee     *procedure // nil if its clauses cannot be seen
	fixed      []state    // the parameters that an import has chosen
}

func (k *Checker) target(m *Module, g *frontend.Goal) target {
	if g.IsTrue() {
		return target{}
	}
	found := m.Callee(g)
	callee := k.procedure(ProcedureOf(found.Target))
	switch {
	case found.Import.Syntax == nil && (callee == nil || len(g.Module) > 0):
		return target{}
	case found.Import.Syntax == nil:
		return target{signature: callee.signature, callee: callee}
	}
	imported := k.signature(DeclarationOf(found.Import))
	if callee != nil && callee.hasParameters() {
		if !k.flat {
			k.provisional = true
		} else if fixed := k.fixedBy(imported, callee.signature); fixed != nil {
			return target{callee.signature, callee, fixed}
		}
	}
	return target{signature: imported}
}

// isLibrary reports whether t is the root library's procedure of that name and two arguments.
func (t target) isLibrary(name string) bool {
	return t.callee != nil && t.callee.Module.Library && t.callee.key() == frontend.Key{Name: name, Arity: 2}
}

// A typeScope shows a module's types to the automaton. Undefined names are the
// linker's to report, so they pass for broken definitions.
type typeScope struct {
	module  *Module
	checker *Checker
}

func (k *Checker) scope(m *Module) *typeScope {
	if m.Library {
		k.library = m.File.Source
	}
	if k.scopes[m] == nil {
		k.scopes[m] = &typeScope{m, k}
	}
	return k.scopes[m]
}

func (s *typeScope) LookupType(key frontend.Key) (automaton.Definition, bool) {
	if def, home := s.module.Type(key); def != nil {
		return automaton.Definition{TypeDef: def, Source: home.File.Source, Scope: s.checker.scope(home)}, true
	}
	return automaton.Definition{}, key.Arity > 0 || s.checker.u.Builtin(key.Name) == nil
}

func (*typeScope) TypeKeys() iter.Seq[frontend.Key] { return func(func(frontend.Key) bool) {} }

func (*typeScope) Elsewhere(frontend.Key) string { return "" }
