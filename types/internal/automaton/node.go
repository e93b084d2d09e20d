package automaton

import (
	"math"
	"slices"

	"glpc/frontend"
)

// A Kind tells the forms of a [Node] apart.
type Kind uint8

// The forms of a node. Only Concrete and Term have alternatives.
const (
	Concrete Kind = iota
	Wildcard      // _
	Term          // four primitives, and every functor over itself
	Opaque        // the built-in type of that name
	Abstract      // a parameter about which nothing is known
	Labelled      // a parameter of an opaque instance
	Open          // a parameter with no binding: it fits everything
	Invalid       // a type with a fault: it fits everything, so the fault gives one error
)

// Primitives is a set of primitive types.
type Primitives uint8

// The primitive types.
const (
	Integer Primitives = 1 << iota
	Real
	String
	Module
	MutualRef
)

var primitiveNames = [...]string{"Integer", "Real", "String", "Module", "MutualRef"}

// Names returns the names of the primitives in p.
func (p Primitives) Names() (names []string) {
	for i, name := range primitiveNames {
		if p&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	return names
}

// A Constant is a number, a string or []. Equal constants are ==.
type Constant struct {
	kind frontend.TermKind
	text string
	bits uint64
}

// ConstantOf returns the constant that t is, if it is one.
func ConstantOf(t *frontend.Term) (Constant, bool) {
	switch t.Kind {
	case frontend.Nil, frontend.String:
		return Constant{kind: t.Kind, text: t.Text}, true
	case frontend.Integer:
		return Constant{kind: t.Kind, bits: uint64(t.Int)}, true
	case frontend.Real:
		return Constant{kind: t.Kind, bits: math.Float64bits(t.Real)}, true
	default:
		return Constant{}, false
	}
}

// EmptyList is the constant [].
var EmptyList = Constant{kind: frontend.Nil}

// Primitive returns the primitive type that holds c.
func (c Constant) Primitive() Primitives {
	switch c.kind {
	case frontend.Integer:
		return Integer
	case frontend.Real:
		return Real
	default:
		return String
	}
}

// String returns the canonical print of c.
func (c Constant) String() string {
	return (&frontend.Term{Kind: c.kind, Text: c.text, Int: int64(c.bits), Real: math.Float64frombits(c.bits)}).String()
}

// Cons is the functor of a list cell.
var Cons = frontend.Key{Name: ".", Arity: 2}

// A Type is a node, or its dual. As the state of a position, Dual means consumed.
type Type struct {
	Node *Node
	Dual bool
}

// Flipped returns the dual of t if flip is set, and otherwise t.
func (t Type) Flipped(flip bool) Type { return Type{t.Node, t.Dual != flip} }

// A Mark is a type written with ? in the source.
type Mark struct {
	Source *frontend.Source
	Span   frontend.Span // of the whole type, its ? included
}

// maxMarks keeps a long chain of dual aliases from costing quadratic memory.
const maxMarks = 8

// An Edge leads to an argument of a functor or of a declaration. Dual says
// that it flips the mode.
type Edge struct {
	Type

	// Marks are the ?s that bear on the edge, outermost first: its own, and
	// those of the unions, aliases and type arguments that it came through.
	Marks []Mark

	// Alias is the name that the source has here, if that is an alias without
	// parameters. The name includes any ? of the alias's own definition.
	Alias string
}

// From returns the state that e leads to from a state with the given mode.
func (e Edge) From(dual bool) Type { return e.Flipped(dual) }

// under returns e as seen through an outer edge, which adds its ?s.
func (e Edge) under(dual bool, marks []Mark) Edge {
	e.Dual = e.Dual != dual
	if len(marks) > 0 {
		e.Marks = slices.Concat(marks, e.Marks)
		e.Marks = e.Marks[:min(len(e.Marks), maxMarks)]
	}
	return e
}

// A Functor is an alternative that is a structure.
type Functor struct {
	frontend.Key
	Edges []Edge
}

// A Node is a type with its aliases, unions and instances expanded. It is
// complete by the time a caller sees it, and must not be changed.
type Node struct {
	Kind       Kind
	Primitives Primitives
	Constants  []Constant // in source order
	Functors   []Functor  // in source order
	Rest       bool       // it has a _ alternative

	// Parameters are the Abstract, Labelled and Open nodes that stand as alternatives.
	Parameters []Type

	id       int
	restDual bool
	name     string // of a built-in type, a parameter or a definition
	args     []Edge // of an instance

	constantIndex map[Constant]bool // only in a wide node
	functorIndex  map[frontend.Key]int

	instance *instance // how a definition gave it, or nil
}

// ID numbers the nodes of a universe, for use in keys.
func (n *Node) ID() int { return n.id }

// FitsAll reports whether n is Open or Invalid: it accepts any term, and any
// variable in either form.
func (n *Node) FitsAll() bool { return n.Kind == Open || n.Kind == Invalid }

// HasOpenAlternative reports whether an open parameter is an alternative of n.
func (n *Node) HasOpenAlternative() bool {
	return slices.ContainsFunc(n.Parameters, func(p Type) bool { return p.Node.Kind == Open })
}

// takesUnlisted reports whether n accepts, unexamined, whatever it does not list.
func (n *Node) takesUnlisted() bool {
	return n.Rest || n.Kind == Wildcard || n.FitsAll() || n.HasOpenAlternative()
}

// AcceptsConstant reports whether c may stand at n.
func (n *Node) AcceptsConstant(c Constant) bool {
	return n.Primitives&c.Primitive() != 0 || n.Lists(c) || n.takesUnlisted()
}

// AcceptsFunctor reports whether a structure may stand at n, and returns the
// edges to its arguments. They are nil if the arguments are not examined.
func (n *Node) AcceptsFunctor(key frontend.Key) (edges []Edge, ok bool) {
	if n.Kind == Term {
		return slices.Repeat([]Edge{{Type: Type{Node: n}}}, key.Arity), true
	}
	if f := n.Functor(key); f != nil {
		return f.Edges, true
	}
	return nil, n.takesUnlisted()
}

// Lists reports whether c is one of n.Constants.
func (n *Node) Lists(c Constant) bool {
	if n.constantIndex != nil {
		return n.constantIndex[c]
	}
	return slices.Contains(n.Constants, c)
}

// Functor returns the one of n.Functors that has the given key, or nil.
func (n *Node) Functor(key frontend.Key) *Functor {
	if n.functorIndex != nil {
		if i, ok := n.functorIndex[key]; ok {
			return &n.Functors[i]
		}
		return nil
	}
	for i := range n.Functors {
		if n.Functors[i].Key == key {
			return &n.Functors[i]
		}
	}
	return nil
}

// IsConstantType reports whether n has nothing but constants and the primitives
// Integer, Real, String and Module.
func (n *Node) IsConstantType() bool { return n.isFlat() && n.Primitives&MutualRef == 0 }

// Repeatable reports whether a reader of type n may occur more than once: n is
// a constant type or MutualRef, or has a fault that is already reported.
func (n *Node) Repeatable() bool {
	return n.IsConstantType() || n.isFlat() && n.Primitives == MutualRef && len(n.Constants) == 0 || n.Kind == Invalid
}

func (n *Node) isFlat() bool {
	return n.Kind == Concrete && len(n.Functors) == 0 && len(n.Parameters) == 0 && !n.Rest
}

func (n *Node) isEmpty() bool { return n.isFlat() && n.Primitives == 0 && len(n.Constants) == 0 }

// width is the cost of visiting n's alternatives.
func (n *Node) width() int {
	width := 1 + len(n.Constants) + len(n.Parameters)
	for _, f := range n.Functors {
		width += f.Arity
	}
	return width
}

// wide is the number of alternatives from which a node indexes them.
const wide = 8

func (n *Node) addConstant(c Constant) {
	if n.Lists(c) {
		return
	}
	n.Constants = append(n.Constants, c)
	if len(n.Constants) == wide {
		n.constantIndex = map[Constant]bool{}
	}
	if n.constantIndex != nil {
		for _, c := range n.Constants[len(n.constantIndex):] {
			n.constantIndex[c] = true
		}
	}
}

// addFunctor adds a functor that n does not have.
func (n *Node) addFunctor(f Functor) {
	n.Functors = append(n.Functors, f)
	if len(n.Functors) == wide {
		n.functorIndex = map[frontend.Key]int{}
	}
	if n.functorIndex != nil {
		for i := len(n.functorIndex); i < len(n.Functors); i++ {
			n.functorIndex[n.Functors[i].Key] = i
		}
	}
}

func (n *Node) invalidate() {
	*n = Node{Kind: Invalid, id: n.id, name: n.name, args: n.args, instance: n.instance}
}
