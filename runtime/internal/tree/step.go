package tree

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
)

// An Op is what a step does. Steps read slots A and B and write slot D.
type Op uint8

// Tests go to the step's Else if they fail. Those that begin with Is first
// dereference A, and leave the result there.
const (
	IsInt     Op = iota // a small integer, and none of Except
	IsAtom              // and none of Except
	IsStruct            // not a list cell, and with none of the functors in Except
	IsList              // and loads its head into B and its tail into D
	IsReal              // a box with the header K, which is that of a real
	IsBigInt            // or of an integer that is not small
	IsBox               // or of anything else
	IsReader            // an unassigned one
	IsWriter            //
	IsKnown             // not a variable
	IsWord              // the constant K
	IsFunctor           // a structure with the header K

	Compare      // the word A with B + K, as signed numbers
	CompareReals // the unboxed reals A and B
)

// Checks leave the goal to the general try if they fail.
const (
	NotWriter Op = CompareReals + 1 + iota
	Apart        // the reader A and the writer B are of different pairs
	Ground       // A is
	CanLink      // goals wait on at most one of the reader A and the writer B
	Room         // the heap has K bytes below its limit
)

// Computations set D. Some are checks as well, as noted.
const (
	Field Op = Room + 1 + iota // the word K bytes past where the structure or box A points
	Load                       // K

	Add // A + (B + K), as small integers; checks for overflow
	Sub //
	Abs // of A; likewise

	// These take the 64-bit integers A >> ShiftA and (B >> ShiftB) + K, and wrap.
	// With Tag, they check that the result is small and make it a term.
	WideAdd
	WideSub
	WideMul
	WideDiv // checks that the divisor is positive
	WideMod // likewise

	// These give an unboxed real, and check that it is not NaN.
	Unbox  // the real A
	ToReal // the integer A >> ShiftA
	RealAdd
	RealSub
	RealMul
	RealDiv // checks that the divisor is not zero
	RealSqrt

	// These are too much for a back end, which does at most their easy cases and
	// leaves the rest to [Step.Answer].
	TextOrder // of the atoms A and B, as -1, 0 or 1; checks that they are strings
	Same      // 1 if A and B are equal, or 0; checks that no variable leaves it open
	Function  // the operator K of the unboxed reals A and B; checks that it has a value, not NaN
	WidePow   // the 64-bit integer A to the power B; checks that B is not negative
)

// IsTest reports whether a step with this op has an Else.
func (op Op) IsTest() bool { return op <= CompareReals }

// IsComparison reports whether a step with this op has a Cond.
func (op Op) IsComparison() bool { return op == Compare || op == CompareReals }

// A Cond is the set of outcomes that a comparison accepts.
type Cond uint8

// The outcomes of a comparison, and their useful sets.
const (
	Less Cond = 1 << iota
	Equal
	Greater

	AtMost   = Less | Equal
	AtLeast  = Greater | Equal
	Unequal  = Less | Greater
	anyOrder = Less | Equal | Greater
)

// Swapped returns the condition with its operands exchanged.
func (c Cond) Swapped() Cond { return c&Equal | c&Less<<2 | c&Greater>>2 }

// An Action is the comparable part of a step.
type Action struct {
	Op             Op
	A, B, D        Slot
	ShiftA, ShiftB uint8
	Tag            bool
	Cond           Cond
	K              heap.Word
}

// A Step is one test, check or computation.
type Step struct {
	Action
	Except []heap.Word
	// KindKnown is set if only Except is left to test.
	KindKnown bool
	// Sure marks a test that cannot fail where it stands.
	Sure bool
	// Else is where a failed test leads. It is nil until a goal has gone that way.
	Else *Path
}

func (s *Step) same(other *Step) bool {
	return s.Action == other.Action && len(s.Except) == len(other.Except)
}

// An Operand is the sum of a slot and a constant. With the slots [Zero], [Top],
// [Stack] and [Instance], that covers constants, pointers into the new block and goal
// headers, as well as the goal's own terms.
type Operand struct {
	Slot Slot
	K    heap.Word
}

// LeafKind tells the forms of [Leaf] apart.
type LeafKind uint8

// The ways in which a path ends.
const (
	// General leaves the goal to the general try.
	General LeafKind = iota
	// Suspend suspends the goal on the readers in Waits.
	Suspend
	// Reduce does what Leaf says from Block to Tail, in the order of its fields.
	Reduce
	// Delegate has the machine write Block, make Binds and start Body, which calls a kernel.
	Delegate
)

// A Leaf is what a goal does.
type Leaf struct {
	Kind  LeafKind
	Waits []Slot

	// Block is written at Top, which moves past it once everything else is done.
	// It holds the new structures, variables and goals.
	Block []Operand
	Binds []Bind
	// Spawns is set if Block holds goals for the queue. They are linked to each other
	// already, and FirstGoal and LastGoal are their offsets in the block.
	Spawns              bool
	FirstGoal, LastGoal heap.Word
	// Moves, made one after another, put the tail goal's arguments in place. If
	// Block holds goals for the stack, one of the moves sets that.
	Moves []Move
	// Tail is the procedure of the goal that runs next, or NoTail. Depth first,
	// that is the first of the body.
	Tail, TailArity int

	// Body holds the arguments of each of Clause's goals.
	Clause *program.Clause
	Body   [][]Operand
}

// NoTail stands for the procedure of a tail goal that is not there.
const NoTail = -1

// A Bind assigns one of the goal's writers.
type Bind struct {
	Writer Slot
	Value  Operand
	// Link is set if the value is an unassigned reader, to which the writer's
	// waiters move. Otherwise they go to [Registers.Woken].
	Link bool
}

// A Move sets a slot.
type Move struct {
	To   Slot
	From Operand
}
