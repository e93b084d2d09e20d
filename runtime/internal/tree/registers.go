package tree

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/schedule"
)

// A Slot is a register of the machine on which paths run. A goal's arguments
// are in the first slots, and stay there until its leaf.
type Slot uint8

// The slots with a fixed use.
const (
	Scratch  Slot = 251 + iota // for breaking a cycle of moves
	Stack                      // the goal on top of the heap's stack
	Instance                   // the instance bits of the running goal's header
	Top                        // the heap's top
	Zero

	// MaxSlots is the number of slots for arguments and other values.
	MaxSlots = int(Scratch)
	// MaxArity is the arity of the widest procedure that has paths.
	MaxArity = 126
)

// GoalHeader returns the header of a new goal, which is special if its
// arguments are too many for the slots.
func GoalHeader(instance, proc, arity int) heap.Header {
	header := heap.GoalHeader(instance, proc, arity)
	if arity > MaxArity {
		header |= heap.FlagSpecial
	}
	return header
}

const (
	// MaxBinds is the most writers that one leaf assigns.
	MaxBinds = 32

	// smallNeed is the number of words that a leaf may use without a check for
	// Room, since the heap's slack covers a chain of such leaves.
	smallNeed = heap.Slack / schedule.ChainLength
)

// Registers is the state that a back end runs on.
type Registers struct {
	Slots [256]heap.Word

	// These stand in for the heap's fields while a back end runs.
	Limit, Front, Back, PassEnd heap.Word
	Suspensions, Wakes          int64

	// Reductions counts for ever. A tail goal is queued when the count reaches
	// ChainEnd, and no goal is taken from the queue once it has reached Until.
	// Depth first, no goal at all is tried then.
	Reductions, ChainEnd, Until int64

	// Proc is the procedure of the goal whose arguments are in the slots, or NoTail.
	Proc int64

	// Woken holds the sets of waiters that the current reduction has released.
	WokenCount int64
	Woken      [MaxBinds]heap.Word
	// FirstHeld and LastHeld are the goals of a body that must join the queue after
	// Woken, if FirstHeld is not 0.
	FirstHeld, LastHeld heap.Word

	// Delegated is the leaf that a back end returned for.
	Delegated *Leaf

	// Counts is that of the [Tallies] of the trees that run, if they have any.
	Counts []int64

	// Refuel, if it is set, may be called at Until, depth first. It reports true if it has
	// moved Until on, since the machine would do nothing but go on with the same goal.
	Refuel func() bool

	// Native is room for the native back end's own use.
	Native [121]uint64
}

// An Exit says why a back end returned.
type Exit uint8

// The reasons for a return.
const (
	// BetweenGoals: the queue or the stack is empty, the heap's limit or Until is reached,
	// or the next goal is special, belongs to another instance, or has no code yet.
	BetweenGoals Exit = iota
	// NeedGeneral: the goal of Proc needs the general try.
	NeedGeneral
	// NeedPath: the goal of Proc has taken a way that the tree lacks.
	NeedPath
	// NeedWake: some of Woken are not plain goals. Proc is the tail goal, if any.
	NeedWake
	// NeedBody: the goal of Proc has come to the leaf Delegated.
	NeedBody
	// Paused: the heap's limit or Until is reached, and the goal of Proc belongs on the stack.
	Paused
)

// Value returns what an operand is, with the slots as they are.
func (r *Registers) Value(o Operand) heap.Word { return r.Slots[o.Slot] + o.K }

// Load copies the heap's state into r.
func (r *Registers) Load(h *heap.Heap) {
	r.Slots[Top], r.Limit, r.Front, r.Back = h.Top, h.Limit, h.Front, h.Back
	r.Slots[Stack], r.PassEnd = heap.Word(h.Stack), h.PassEnd
	r.Suspensions, r.Wakes = h.Suspensions, h.Wakes
}

// Store copies the state in r back to the heap.
func (r *Registers) Store(h *heap.Heap) {
	h.Top, h.Front, h.Back = r.Slots[Top], r.Front, r.Back
	h.Stack, h.PassEnd = heap.Goal(r.Slots[Stack]), r.PassEnd
	h.Suspensions, h.Wakes = r.Suspensions, r.Wakes
}
