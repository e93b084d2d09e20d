// Package automaton turns type definitions into the automata that give them
// their meaning, and relates those: subtyping, meet, agreement and identity.
//
// A [Universe] builds nodes on demand, keyed by definition and arguments.
// Definitions may come from strangers, so every walk keeps its own stack or has
// a bounded depth, and all work is charged to a budget that grows with the text.
package automaton

import (
	"iter"
	"math"
	"slices"

	"glpc/frontend"
)

// A Scope says what type names mean in one module.
type Scope interface {
	// LookupType finds a type by name and number of parameters. It is not asked
	// about parameters, and leaves the built-in types to the universe. For a
	// definition that is there but broken, it returns the zero Definition and true.
	LookupType(key frontend.Key) (Definition, bool)

	// TypeKeys lists the definitions in scope, for suggestions.
	TypeKeys() iter.Seq[frontend.Key]

	// Elsewhere returns a note such as "it is defined in geo/area.glp" about a
	// type that is not in scope, or "".
	Elsewhere(key frontend.Key) string
}

// A Definition is a type definition with the place where it is written.
type Definition struct {
	*frontend.TypeDef
	Source *frontend.Source
	Scope  Scope
}

// A Declaration is a procedure's declaration with the place where it is written.
type Declaration struct {
	*frontend.Declaration
	Source *frontend.Source
	Scope  Scope
}

// The budgets. A unit is about one alternative or edge, built or compared.
const (
	baseBudget    = 1 << 20
	budgetPerTerm = 32 // earned by each term of a definition or declaration
	budgetPerCall = 256
	nodeCost      = 8
	pairCost      = 2
	bytesPerUnit  = 64 // of a name

	// maxNesting bounds how deep aliases and type arguments lie in one another.
	maxNesting = 2*frontend.MaxDepth + 100
)

// A Universe holds the nodes of one program. Nodes of different universes must
// not be mixed. It is not safe for concurrent use.
type Universe struct {
	wildcard, term, opaque, open, invalid *Node
	builtins                              map[string]*Node
	labelled                              map[string]*Node
	placeholders                          []Edge // the arguments at which definitions are checked

	definitions  map[*frontend.TypeDef]*definition
	declarations map[*frontend.Declaration]*declaration
	instances    map[instanceKey]*instance
	nameless     map[namelessKey]*Node
	pending      []*instance // entered in the table, but not yet filled
	nodes        int
	nesting      int

	verdicts   map[pair]Verdict
	meets      map[pair]*Node
	equal      map[pair]bool
	remainders map[remainderKey]Type

	buildBudget   int
	compareBudget int
	earnable      int // what may still be added to the two
	exhausted     bool

	faults         frontend.Diagnostics
	suggestions    int
	instanceFaults bool // some instance has a fault that its definition has not
}

// New returns a universe that has only the built-in types.
func New() *Universe {
	u := &Universe{
		builtins:      map[string]*Node{},
		labelled:      map[string]*Node{},
		definitions:   map[*frontend.TypeDef]*definition{},
		declarations:  map[*frontend.Declaration]*declaration{},
		instances:     map[instanceKey]*instance{},
		nameless:      map[namelessKey]*Node{},
		verdicts:      map[pair]Verdict{},
		meets:         map[pair]*Node{},
		equal:         map[pair]bool{},
		remainders:    map[remainderKey]Type{},
		buildBudget:   baseBudget,
		compareBudget: 2 * baseBudget,
		earnable:      math.MaxInt,
	}
	builtin := func(kind Kind, name string, primitives Primitives) *Node {
		n := u.newNode(kind, name)
		n.Primitives, u.builtins[name] = primitives, n
		return n
	}
	for i, name := range primitiveNames {
		builtin(Concrete, name, 1<<i)
	}
	u.wildcard = builtin(Wildcard, "_", 0)
	u.term = builtin(Term, "Term", Integer|Real|String|Module)
	u.opaque = builtin(Opaque, "Opaque", 0)
	u.open, u.invalid = u.newNode(Open, "_"), u.newNode(Invalid, "_")
	return u
}

// NewBounded returns a universe for a stranger's text. Its budgets stop growing
// at a few times their base, so padding the text buys no more memory.
func NewBounded() *Universe {
	u := New()
	u.earnable = 4 * baseBudget
	return u
}

func (u *Universe) earn(budget *int, units int) {
	units = min(units, u.earnable)
	*budget += units
	u.earnable -= units
}

func (u *Universe) newNode(kind Kind, name string) *Node {
	u.nodes++
	return &Node{Kind: kind, name: name, id: u.nodes}
}

// Builtin returns the built-in type of the given name, such as Integer, Term or _, or nil.
func (u *Universe) Builtin(name string) *Node { return u.builtins[name] }

// IsBuiltin reports whether key names a built-in type.
func IsBuiltin(key frontend.Key) bool {
	return key.Arity == 0 && (slices.Contains(primitiveNames[:], key.Name) || key.Name == "_" || key.Name == "Term" || key.Name == "Opaque")
}

// Exhausted reports whether the budget for building types has run out. That is
// reported once, and every type that is new since then is Invalid.
func (u *Universe) Exhausted() bool { return u.exhausted }

// Open returns the node of every open parameter.
func (u *Universe) Open() *Node { return u.open }

// NewAbstract returns a new abstract type, which messages call name.
func (u *Universe) NewAbstract(name string) *Node { return u.newNode(Abstract, name) }

// Labelled returns the opaque state that has the given label.
func (u *Universe) Labelled(label string) *Node {
	if label == u.opaque.name {
		return u.opaque
	}
	if u.labelled[label] == nil {
		u.labelled[label] = u.newNode(Labelled, label)
	}
	return u.labelled[label]
}

// Diagnostics returns the faults found since it was last called. A definition
// is checked when it is first reached, and each fault is reported once.
func (u *Universe) Diagnostics() frontend.Diagnostics {
	faults := u.faults
	u.faults = nil
	return faults
}

// Define checks a definition, and returns the type that it defines. Any
// parameters are abstract.
func (u *Universe) Define(def Definition) Edge {
	d := u.definition(def)
	u.analyse(d)
	e := u.instantiate(d, u.placeholdersFor(d), d.place())
	u.fill()
	u.reportInstanceFaults([]Edge{e})
	return e
}

// Instance returns the type that def defines at the given arguments, one for each parameter.
func (u *Universe) Instance(def Definition, args ...Type) Edge {
	d := u.definition(def)
	u.analyse(d)
	e := u.instantiate(d, edgesTo(args), d.place())
	u.fill()
	return e
}

// A Signature is a declaration with a new abstract type for each parameter.
type Signature struct {
	Declaration
	Parameters []*Node
	Edges      []Edge // the state of each argument

	// ParameterAlternative says that the declaration reaches a definition that
	// has a parameter as an alternative.
	ParameterAlternative bool
}

type declaration struct {
	reading
	signature *Signature
}

// Declare checks a declaration. It returns the same signature each time.
func (u *Universe) Declare(decl Declaration) *Signature {
	if d := u.declarations[decl.Declaration]; d != nil {
		return d.signature
	}
	s := &Signature{Declaration: decl}
	d := &declaration{newReading(decl.Source, decl.Scope, decl.Params), s}
	u.declarations[decl.Declaration] = d
	for _, m := range u.mentions(&d.reading, decl.Args) {
		u.analyse(m.target)
		s.ParameterAlternative = s.ParameterAlternative || m.target.parameterAlternative
	}
	binding := make([]Type, len(decl.Params))
	for i, param := range decl.Params {
		binding[i].Node = u.NewAbstract(param.Text)
		s.Parameters = append(s.Parameters, binding[i].Node)
	}
	s.Edges = u.arguments(d, binding)
	u.reportInstanceFaults(s.Edges)
	return s
}

// Instantiate returns the state of each argument of s when its parameters have
// the given types. A parameter whose type has a nil Node is open.
//
// If the binding makes some type overlap, that type is Invalid and the fault is
// returned, not reported: the caller may have other bindings to try.
func (u *Universe) Instantiate(s *Signature, binding []Type) ([]Edge, *frontend.Diagnostic) {
	if len(s.Parameters) == 0 {
		return s.Edges, nil
	}
	u.earn(&u.buildBudget, budgetPerCall)
	edges := u.arguments(u.declarations[s.Declaration.Declaration], binding)
	return edges, u.instanceFault(edges)
}

func (u *Universe) arguments(d *declaration, binding []Type) []Edge {
	env := environment{reading: &d.reading, args: make([]Edge, len(d.signature.Params))}
	for i := range env.args {
		env.args[i].Node = u.open
		if i < len(binding) && binding[i].Node != nil {
			env.args[i].Type = binding[i]
		}
	}
	edges := make([]Edge, len(d.signature.Args))
	for i, arg := range d.signature.Args {
		env.origin = Mark{d.source, arg.Span}
		edges[i] = u.resolve(arg, env)
	}
	u.fill()
	return edges
}

func edgesTo(types []Type) []Edge {
	edges := make([]Edge, len(types))
	for i, t := range types {
		edges[i].Type = t
	}
	return edges
}

// spend charges the building of types, and reports whether it may go on.
func (u *Universe) spend(units int, at Mark) bool {
	u.buildBudget -= units
	if u.buildBudget < 0 {
		u.exhaust(at, "expanding this type takes too many instances or alternatives")
	}
	return !u.exhausted
}

// exhaust stops all building: from here on every new type is Invalid.
func (u *Universe) exhaust(at Mark, message string) {
	if !u.exhausted {
		u.exhausted = true
		u.report(at.Source.Errorf(at.Span, "limit/types", "%s", message).
			WithHelp("look for a long chain of unions or aliases, or for types that pass ever larger arguments to one another"))
	}
}

// descend enters one more alias or type argument. If it reports true, the
// caller must decrement u.nesting.
func (u *Universe) descend(at Mark) bool {
	if u.nesting >= maxNesting {
		u.exhaust(at, "this type lies under too many aliases and type arguments")
		return false
	}
	u.nesting++
	return true
}

func (u *Universe) report(d *frontend.Diagnostic) { u.faults = append(u.faults, d) }
