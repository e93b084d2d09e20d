package builtin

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
)

type guardRow struct {
	name      string
	arity     int
	grounds   bool
	negatable bool
	added     bool
	authority Authority
}

var guards = [...]guardRow{
	IsInteger:   {name: "integer", arity: 1, grounds: true, negatable: true},
	IsReal:      {name: "real", arity: 1, grounds: true, negatable: true},
	IsNumber:    {name: "number", arity: 1, grounds: true, negatable: true},
	IsString:    {name: "string", arity: 1, grounds: true, negatable: true},
	IsModule:    {name: "module", arity: 1, grounds: true, negatable: true},
	IsConstant:  {name: "constant", arity: 1, grounds: true, negatable: true},
	IsCompound:  {name: "compound", arity: 1, negatable: true},
	IsList:      {name: "list", arity: 1, negatable: true},
	IsMutualRef: {name: "is_mutual_ref", arity: 1, negatable: true},
	Known:       {name: "known", arity: 1, negatable: true},
	Unknown:     {name: "unknown", arity: 1, negatable: true},
	Ground:      {name: "ground", arity: 1, grounds: true, negatable: true},
	NoReaders:   {name: "no_readers", arity: 1, negatable: true},
	Identical:   {name: "=?=", arity: 2, grounds: true, negatable: true},
	Distinct:    {name: `=?\=`, arity: 2},
	Less:        {name: "<", arity: 2, grounds: true},
	Greater:     {name: ">", arity: 2, grounds: true},
	AtMost:      {name: "=<", arity: 2, grounds: true},
	AtLeast:     {name: ">=", arity: 2, grounds: true},
	Equal:       {name: "=:=", arity: 2, grounds: true},
	Unequal:     {name: `=\=`, arity: 2, grounds: true},
	Precedes:    {name: "@<", arity: 2, grounds: true},
	Otherwise:   {name: "otherwise"},
	Wait:        {name: "wait", arity: 1, authority: Clock},
	WaitUntil:   {name: "wait_until", arity: 1, authority: Clock},
	WhenIdle:    {name: "when_idle"},
	Widowed:     {name: "widowed", arity: 1},

	WidowedWriter: {name: "widowed_writer", arity: 1, added: true},
	WidowedReader: {name: "widowed_reader", arity: 1, added: true},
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

// Compares reports whether g is one of the six arithmetic comparisons.
func (g Guard) Compares() bool { return Less <= g && g <= Unequal }

// SeeksWidow reports whether g is widowed, or its form for one end of a pair.
func (g Guard) SeeksWidow() bool { return g == Widowed || g == WidowedWriter || g == WidowedReader }

// Added reports whether g came after the first release, so that an older
// program may have a procedure of its name.
func (g Guard) Added() bool { return guards[g].added }

// Authority is what code needs in order to use g.
func (g Guard) Authority() Authority { return guards[g].authority }
