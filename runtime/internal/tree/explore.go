package tree

import (
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
	"glpc/runtime/internal/schedule"
)

const (
	// maxClauseSize is the size of the largest clause that gets paths. It also
	// bounds the recursion in this package.
	maxClauseSize = 1000
	// maxTries is the most clauses that one path passes over.
	maxTries = 256
	maxSteps = 1000
)

// An explorer tries a procedure's clauses on one goal and records the path.
//
// What it does may depend on the goal only through the tests that it emits.
// Two goals therefore get the same steps until one passes a test and the other
// passes a different one, which is what lets paths be merged into a tree.
type explorer struct {
	heap  *heap.Heap
	proc  int
	mode  schedule.Mode
	args  []*place
	steps []Step
	slots int
	// stuck is set once the path must end in the general try.
	stuck bool

	computed map[Action]Slot
	ordered  map[Action]Cond

	// Checks cannot change which way a goal goes, so they wait for the leaf,
	// where those that later tests have settled are left out.
	taken []*place    // for NotWriter
	apart [][2]*place // a reader and a writer
}

func explore(t *Tree, h *heap.Heap, args []heap.Word) Path {
	if t.Arity > MaxArity {
		return Path{}
	}
	x := &explorer{heap: h, proc: t.Proc, mode: t.mode, slots: t.Arity, computed: map[Action]Slot{}, ordered: map[Action]Cond{}}
	keys := t.argumentKeys()
	for i, arg := range args {
		x.args = append(x.args, &place{slot: Slot(i), term: h.Deref(arg), keys: &keys[i]})
	}
	leaf := x.choose(t.procedure)
	if x.stuck {
		leaf = Leaf{}
	}
	return Path{Steps: x.steps, Leaf: leaf}
}

// choose goes through the clauses as the general try does.
func (x *explorer) choose(p *program.Procedure) Leaf {
	var waits []Slot
	waiting, origin := false, 0
	candidates := x.candidates(p)
	for i, tries := candidates.Next(), 0; i >= 0; i, tries = candidates.Next(), tries+1 {
		c := &p.Clauses[i]
		if x.stuck || c.Size > maxClauseSize || tries == maxTries {
			return Leaf{}
		}
		if c.Otherwise && waiting {
			continue
		}
		x.heap.Charge(c.Size)
		a := newAttempt(x, c)
		if !a.match() {
			continue
		}
		a.accept()
		if !a.waiting {
			leaf := a.commit()
			leaf.Origin = i
			return leaf
		}
		if len(waits) == 0 {
			origin = i
		}
		waiting = true
		for _, reader := range a.waits {
			a.keepApart(reader)
			if !slices.Contains(waits, reader.slot) {
				waits = append(waits, reader.slot)
			}
		}
	}
	if len(waits) == 0 {
		return Leaf{} // the general try reports the failure
	}
	const forkSize = 3
	x.finishChecks(heap.GoalArgs + len(x.args) + forkSize*len(waits))
	return Leaf{Kind: Suspend, Origin: origin, Waits: waits}
}

func (x *explorer) candidates(p *program.Procedure) program.Candidates {
	if len(p.Clauses) <= maxChoices {
		return p.All()
	}
	return p.Candidates(func(at program.Position) (heap.Word, bool) {
		part := x.args[at[0]]
		for _, i := range at[1:] {
			part = x.part(part, i)
		}
		if _, _, listed := x.key(part); !listed {
			return 0, false
		}
		return program.Key(x.heap, part.term)
	})
}

// finishChecks emits the checks that have waited, for a leaf that uses the
// given number of words.
func (x *explorer) finishChecks(words int) {
	for _, p := range x.taken {
		x.check(NotWriter, p)
	}
	for i, pair := range x.apart {
		if !slices.Contains(x.apart[:i], pair) {
			x.emit(Action{Op: Apart, A: pair[0].slot, B: pair[1].slot})
		}
	}
	if words > smallNeed {
		x.emit(Action{Op: Room, K: heap.Word(words) * heap.WordSize})
	}
}

func (x *explorer) emit(a Action) {
	if !x.stuck {
		x.steps = append(x.steps, Step{Action: a})
		x.stuck = len(x.steps) == maxSteps
	}
}

func (x *explorer) newSlot() Slot {
	if x.slots == MaxSlots {
		x.stuck = true
		return Scratch
	}
	x.slots++
	return Slot(x.slots - 1)
}

// compute emits a computation, unless the path has made the same one, and
// returns the slot of its result.
func (x *explorer) compute(a Action) Slot {
	slot, ok := x.computed[a]
	if !ok {
		slot = x.newSlot()
		x.computed[a] = slot
		a.D = slot
		x.emit(a)
	}
	return slot
}

// compare makes the path test whether the operands of a, which this goal has
// in the given order, meet cond.
func (x *explorer) compare(a Action, order, cond Cond) bool {
	if a.K == 0 && a.A > a.B {
		a.A, a.B, order, cond = a.B, a.A, order.Swapped(), cond.Swapped()
	}
	holds := order&cond != 0
	if !holds {
		cond ^= anyOrder
	}
	excluded := x.ordered[a]
	if possible := anyOrder &^ excluded; possible&^cond != 0 {
		x.ordered[a] = excluded | anyOrder&^cond
		a.Cond = cond
		x.emit(a)
	}
	return holds
}
