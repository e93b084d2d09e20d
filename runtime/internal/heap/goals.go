package heap

import (
	"cmp"
	"iter"
	"slices"
)

// A Goal is the offset of a goal's record: a Header, a link and the arguments.
// In the queue or on a stack the link is the offset of the next goal. While the goal is
// suspended it is the count of suspensions before it, which gives its age.
//
// A record serves once: a goal that suspends again gets a new one. So a cell
// may go on pointing to a goal that has woken, and that does no harm.
type Goal Word

// The layout of a goal's record, in words.
const (
	GoalLink = 1
	GoalArgs = 2
)

// A Header says which procedure a goal calls, and in which running module.
type Header Word

// The fields of a header.
const (
	// FlagSuspended is set until the goal wakes.
	FlagSuspended Header = 1 << 6
	// FlagSpecial marks a goal that only the machine itself may wake or start.
	FlagSpecial Header = 1 << 7
	// FlagSeen marks a goal on a stack that the scheduler has seen there before.
	FlagSeen Header = 1 << (arityShift + arityBits)

	ProcShift     = 8
	arityShift    = 32
	arityBits     = 11
	InstanceShift = arityShift + arityBits + 1

	// InstanceMask covers what must equal the running instance's bits for
	// compiled code to start a goal.
	InstanceMask = ^Header(1<<InstanceShift-1) | FlagSpecial
	MaxInstances = 1 << (64 - InstanceShift)
)

// GateHeader heads a gate. A clause may repeat a reader with no ground guard, since a constant
// type allows it and types are not in the code. Sharing a term that holds a writer
// would give that writer two owners, so the occurrences get a reader of their
// own, which a gate assigns once the value is safe to share.
//
// A gate is a suspended record, like a goal, whose arguments are the value and
// the writer. But it runs in the step that wakes it, and is never queued.
const GateHeader = 2<<arityShift | Header(MarkGoal) | FlagSpecial

// The places of a gate's arguments in its record.
const (
	GateValue  = GoalArgs
	GateWriter = GoalArgs + 1
)

// GoalHeader returns the header of an active goal.
func GoalHeader(instance, proc, arity int) Header {
	return Header(instance)<<InstanceShift | Header(arity)<<arityShift | Header(proc)<<ProcShift | Header(MarkGoal)
}

// Instance returns the number of the running module to which the goal belongs.
func (h Header) Instance() int { return int(h >> InstanceShift) }

// Proc returns the index of the goal's procedure.
func (h Header) Proc() int { return int(uint32(h) >> ProcShift) }

// Arity returns the number of arguments in the goal's record.
func (h Header) Arity() int { return int(h >> arityShift & (1<<arityBits - 1)) }

// Suspended reports whether the goal waits.
func (h Header) Suspended() bool { return h&FlagSuspended != 0 }

// Waiter returns the content of a cell on which g alone waits.
func (g Goal) Waiter() Word { return markAt(Unassigned, Word(g)) }

func (g Goal) link() Word { return Word(g) + GoalLink*WordSize }

// Header returns the header of g.
func (h *Heap) Header(g Goal) Header { return Header(h.At(Word(g))) }

// GoalArgs returns the arguments of g, valid until the heap next grows.
func (h *Heap) GoalArgs(g Goal) []Word {
	first := int(g/WordSize) + GoalArgs
	return h.Words[first : first+h.Header(g).Arity()]
}

func (h *Heap) newGoal(header Header, link Word, args []Word) Goal {
	at := h.Alloc(GoalArgs + len(args))
	record := h.Words[at/WordSize:]
	record[0], record[GoalLink] = Word(header), link
	copy(record[GoalArgs:], args)
	return Goal(at)
}

// NewGoal returns a goal that is neither runnable nor suspended yet.
func (h *Heap) NewGoal(header Header, args ...Word) Goal { return h.newGoal(header, 0, args) }

// Suspend returns a new suspended goal, which as yet waits on nothing.
func (h *Heap) Suspend(header Header, args ...Word) Goal {
	h.Suspensions++
	return h.newGoal(header|FlagSuspended, Word(h.Suspensions)<<TagBits, args)
}

// Waiting returns the number of suspended goals.
func (h *Heap) Waiting() int64 { return h.Suspensions - h.Wakes }

// Release ends the suspension of g without queueing it.
func (h *Heap) Release(g Goal) {
	h.Set(Word(g), Word(h.Header(g)&^FlagSuspended))
	h.Wakes++
}

// Wake moves the suspended goal g to the back of the queue.
func (h *Heap) Wake(g Goal) {
	h.Release(g)
	h.Enqueue(g)
}

// Await makes g the last of the goals that wait on the unassigned variable v.
func (h *Heap) Await(g Goal, v Word) { h.addWaiters(v, g.Waiter()) }

func (h *Heap) addWaiters(v, waiters Word) {
	if older := h.At(v); older != waiters && !h.vacant(older) {
		fork := h.Alloc(3)
		h.Set(fork, Fork)
		h.Set(fork+WordSize, older)
		h.Set(fork+2*WordSize, waiters)
		waiters = markAt(Unassigned, fork)
	}
	h.Set(v, waiters)
}

// vacant reports whether it is plain that a set of waiters has no goal left.
func (h *Heap) vacant(waiters Word) bool {
	return waiters == Unassigned || h.At(waiters.Target())&(MarkMask|Word(FlagSuspended)) == MarkGoal
}

// AppendWaiters appends the suspended goals in a set of waiters to goals, in
// the order in which they wake. A goal may be there more than once.
func (h *Heap) AppendWaiters(goals []Goal, waiters Word) []Goal {
	h.stack = append(h.stack[:0], waiters)
	todo, firstPost := h.stack, -1
	for len(todo) > 0 {
		waiters, todo = todo[len(todo)-1], todo[:len(todo)-1]
		switch at := waiters.Target(); {
		case at == 0 || waiters.mark() != Unassigned:
		case h.At(at) == Fork:
			todo = append(todo, h.At(at+2*WordSize), h.At(at+WordSize))
		case h.At(at).mark() == markPost:
			if firstPost < 0 {
				firstPost = len(goals)
			}
			goals = h.appendSleepers(goals, at)
		case h.Header(Goal(at)).Suspended():
			goals = append(goals, Goal(at))
		}
	}
	if firstPost >= 0 {
		h.sortByAge(goals[firstPost:])
	}
	h.stack = todo
	return goals
}

// SuspendedGoals returns every suspended goal, the oldest first. It takes time
// in proportion to the heap's size.
func (h *Heap) SuspendedGoals() []Goal {
	var goals []Goal
	if h.Suspensions != h.Wakes {
		goals = slices.AppendSeq(make([]Goal, 0, h.Waiting()), h.EachSuspended())
	}
	h.sortByAge(goals)
	return goals
}

// CompareAges orders suspended goals from the oldest.
func (h *Heap) CompareAges(a, b Goal) int { return cmp.Compare(h.At(a.link()), h.At(b.link())) }

// EachSuspended yields the same goals as SuspendedGoals, in no order, and needs no memory.
func (h *Heap) EachSuspended() iter.Seq[Goal] {
	return findSuspended(h.Words[:h.Top/WordSize], origin, nil)
}

// findSuspended reads a space from an offset to its end. That works because only
// the raw half of a box can look like a header without being one. If that part has
// been collected, its moved records are in movedTo.
func findSuspended(space []Word, start Word, movedTo []Word) iter.Seq[Goal] {
	return func(yield func(Goal) bool) {
		for i := int(start / WordSize); i < len(space); i++ {
			switch w := space[i]; w.mark() {
			case MarkGoal:
				if Header(w).Suspended() && !yield(Goal(i*WordSize)) {
					return
				}
			case markRaw:
				i++
			case markMoved:
				if movedTo[(w.Target()-start)/WordSize].mark() == markRaw {
					i++
				}
			default: // any other word
			}
		}
	}
}
