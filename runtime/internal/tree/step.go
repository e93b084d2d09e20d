package tree

import (
	"cmp"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
)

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

// Holds reports whether x and y meet the condition.
func (c Cond) Holds(x, y int64) bool { return c&(Less<<(1+cmp.Compare(x, y))) != 0 }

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
	Kind LeafKind
	// Origin is the number of the clause that is selected, or else of the first that waits.
	Origin int
	Waits  []Slot

	// Block is written at Top, which moves past it once everything else is done.
	// It holds the new structures, variables and goals.
	Block []Operand
	// Gates are the offsets in Block of gates, each of which must get its age and wait on its value, a reader.
	// One whose reader is the goal's has room for a fork behind it.
	Gates []heap.Word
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

// GateFork is how many words past the start of a gate there is room for its fork.
const GateFork = heap.GateWriter + 1

// MayFork reports whether other goals may wait on the reader of the gate at an offset of the block.
func (l *Leaf) MayFork(gate heap.Word) bool {
	return l.Block[gate/heap.WordSize+heap.GateValue].Slot != Top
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
