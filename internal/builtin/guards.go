package builtin

import "slices"

// A Guard is one of the tests that the engine itself provides.
type Guard uint8

// The builtin guards.
const (
	IsInteger Guard = iota
	IsReal
	IsNumber
	IsString
	IsModule
	IsConstant
	IsCompound
	IsList
	IsMutualRef
	Known
	Unknown
	Ground
	NoReaders
	Identical
	Distinct
	Less
	Greater
	AtMost
	AtLeast
	Equal
	Unequal
	Precedes
	Otherwise
	Wait
	WaitUntil
	WhenIdle
	Widowed
	WidowedWriter
	WidowedReader
	StandardOrder

	guardCount = iota
)

// A Class is a kind of guard. Code that treats guards alike asks for their class,
// and never for their place in the list.
type Class uint8

// The classes.
const (
	// A TypeTest looks at the top of one term, and waits while that is a reader.
	TypeTest Class = iota + 1
	// Instantiation asks whether a term has a value at its top.
	Instantiation
	// Groundness looks through a whole term for variables.
	Groundness
	// Equality compares two whole terms.
	Equality
	// A Comparison evaluates two arithmetic expressions.
	Comparison
	// Ordering compares two constants.
	Ordering
	// TermOrdering orders two whole terms.
	TermOrdering
	// Fallback looks at the earlier clauses.
	Fallback
	// Timing, Idleness and Widowhood look at the clock, and at the agent's other goals.
	Timing
	Idleness
	Widowhood
)

// OfTermsAlone reports whether guards of the class depend only on their arguments.
func (c Class) OfTermsAlone() bool {
	switch c {
	case TypeTest, Instantiation, Groundness, Equality, Comparison, Ordering, TermOrdering:
		return true
	case Fallback, Timing, Idleness, Widowhood:
	}
	return false
}

type guardRow struct {
	name      string
	class     Class
	arity     int
	grounds   bool
	negatable bool
	added     bool
	authority Authority
}

var guards = [guardCount]guardRow{
	IsInteger:   {name: "integer", class: TypeTest, arity: 1, grounds: true, negatable: true},
	IsReal:      {name: "real", class: TypeTest, arity: 1, grounds: true, negatable: true},
	IsNumber:    {name: "number", class: TypeTest, arity: 1, grounds: true, negatable: true},
	IsString:    {name: "string", class: TypeTest, arity: 1, grounds: true, negatable: true},
	IsModule:    {name: "module", class: TypeTest, arity: 1, grounds: true, negatable: true},
	IsConstant:  {name: "constant", class: TypeTest, arity: 1, grounds: true, negatable: true},
	IsCompound:  {name: "compound", class: TypeTest, arity: 1, negatable: true},
	IsList:      {name: "list", class: TypeTest, arity: 1, negatable: true},
	IsMutualRef: {name: "is_mutual_ref", class: TypeTest, arity: 1, negatable: true},
	Known:       {name: "known", class: Instantiation, arity: 1, negatable: true},
	Unknown:     {name: "unknown", class: Instantiation, arity: 1, negatable: true},
	Ground:      {name: "ground", class: Groundness, arity: 1, grounds: true, negatable: true},
	NoReaders:   {name: "no_readers", class: Groundness, arity: 1, negatable: true},
	Identical:   {name: "=?=", class: Equality, arity: 2, grounds: true, negatable: true},
	Distinct:    {name: `=?\=`, class: Equality, arity: 2},
	Less:        {name: "<", class: Comparison, arity: 2, grounds: true},
	Greater:     {name: ">", class: Comparison, arity: 2, grounds: true},
	AtMost:      {name: "=<", class: Comparison, arity: 2, grounds: true},
	AtLeast:     {name: ">=", class: Comparison, arity: 2, grounds: true},
	Equal:       {name: "=:=", class: Comparison, arity: 2, grounds: true},
	Unequal:     {name: `=\=`, class: Comparison, arity: 2, grounds: true},
	Precedes:    {name: "@<", class: Ordering, arity: 2, grounds: true},
	Otherwise:   {name: "otherwise", class: Fallback},
	Wait:        {name: "wait", class: Timing, arity: 1, authority: Clock},
	WaitUntil:   {name: "wait_until", class: Timing, arity: 1, authority: Clock},
	WhenIdle:    {name: "when_idle", class: Idleness},
	Widowed:     {name: "widowed", class: Widowhood, arity: 1},

	WidowedWriter: {name: "widowed_writer", class: Widowhood, arity: 1, added: true},
	WidowedReader: {name: "widowed_reader", class: Widowhood, arity: 1, added: true},
	StandardOrder: {name: "precedes", class: TermOrdering, arity: 2, grounds: true, added: true},
}

// LookupGuard finds the builtin guard name/arity.
func LookupGuard(name string, arity int) (Guard, bool) {
	for g := range guards {
		if guards[g].arity == arity && guards[g].name == name {
			return Guard(g), true
		}
	}
	return 0, false
}

// Guards lists every builtin guard.
func Guards() []Guard {
	all := make([]Guard, len(guards))
	for g := range all {
		all[g] = Guard(g)
	}
	return all
}

// Name is the name by which a clause calls g.
func (g Guard) Name() string { return guards[g].name }

// Arity is the number of g's arguments.
func (g Guard) Arity() int { return guards[g].arity }

// Grounds reports whether g's success implies that its arguments are ground.
func (g Guard) Grounds() bool { return guards[g].grounds }

// Negatable reports whether g may stand under ~.
func (g Guard) Negatable() bool { return guards[g].negatable }

// Class returns the kind of guard that g is.
func (g Guard) Class() Class { return guards[g].class }

// Added reports whether g came after the first release, so that an older
// program may have a procedure of its name.
func (g Guard) Added() bool { return guards[g].added }

// Authority is what code needs in order to use g.
func (g Guard) Authority() Authority { return guards[g].authority }

// GuardsOf lists the guards of some classes.
func GuardsOf(classes ...Class) []Guard {
	return slices.DeleteFunc(Guards(), func(g Guard) bool { return !slices.Contains(classes, g.Class()) })
}
