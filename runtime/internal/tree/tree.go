// Package tree builds the decision trees that the interpreter and the native
// back end both translate.
//
// A procedure's tree tests each place in a goal once, for all clauses, until it
// knows what the goal does. Its leaf then has no decision left to make: it
// suspends the goal on known readers, or lays down one block of words, assigns
// some writers and goes on to the tail goal.
//
// A whole tree would be exponential, since each place may hold a value, a reader
// or a writer. So a tree grows a path at a time, when a goal first needs one:
// [Tree.Grow] tries the clauses on that goal, and writes down as a test every
// fact that it had to look up. Programs use their procedures in few modes, so
// the trees stay small, and no modes need be declared or inferred.
//
// A path has no effect before its leaf. Whatever is rare, such as an overflow,
// a timer or a goal that holds both ends of a pair, is left to the general
// try, which starts the goal afresh and defines what every path must do.
package tree

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
	"glpc/runtime/internal/schedule"
)

// A Path is a run of steps and what is done if they all pass.
type Path struct {
	Steps []Step
	Leaf  Leaf
}

// Size counts the steps and the words of p and of all that branches from it.
func (p *Path) Size() int {
	size := 1 + len(p.Steps) + len(p.Leaf.Block)
	for i := range p.Steps {
		if other := p.Steps[i].Else; other != nil {
			size += other.Size()
		}
	}
	return size
}

// A Tree holds the paths that goals of one procedure have taken so far.
type Tree struct {
	Proc  int
	Arity int
	Root  *Path // nil until a goal has come
	// Tallies, if it is set before the tree grows, counts the goals at each leaf.
	Tallies *Tallies

	procedure *program.Procedure
	mode      schedule.Mode
	keys      []placeKeys
	budget    int
}

const (
	// A tree may be baseBudget steps and words in size, and budgetPerTerm more
	// for each term of its procedure.
	baseBudget    = 2000
	budgetPerTerm = 48
	// maxChoices bounds the tests that a goal fails in a row. Past it, the
	// general try's index is faster.
	maxChoices = 64
)

// New returns the empty tree of a procedure, for goals that run in the given mode.
func New(p *program.Program, proc int, mode schedule.Mode) *Tree {
	procedure := p.Procedure(proc)
	t := &Tree{Proc: proc, Arity: procedure.Arity, procedure: procedure, mode: mode, budget: baseBudget}
	for i := range procedure.Clauses {
		t.budget += budgetPerTerm * min(procedure.Clauses[i].Size, maxClauseSize)
	}
	return t
}

// Grow adds the path that the goal with the given arguments takes. It reports
// false if the tree has that path already.
func (t *Tree) Grow(h *heap.Heap, args []heap.Word) (Growth, bool) {
	var from *Step
	whole := explore(t, h, args)
	steps, edge, choices := whole.Steps, &t.Root, 0
	for *edge != nil {
		path, shared := *edge, 0
		for shared < len(path.Steps) && shared < len(steps) && path.Steps[shared].same(&steps[shared]) {
			shared++
		}
		if shared == len(path.Steps) || !path.Steps[shared].Op.IsTest() {
			return Growth{}, false
		}
		choices++
		if shared > 0 {
			choices = 1
		}
		from, steps = &path.Steps[shared], steps[shared:]
		edge = &from.Else
	}

	added := &Path{Steps: append([]Step(nil), steps...), Leaf: whole.Leaf}
	t.budget -= len(steps) + len(whole.Leaf.Block)
	if t.budget < 0 || choices > maxChoices {
		added = &Path{}
	}
	// A comparison has two outcomes, so the second needs no test.
	if from != nil && from.Op.Class() == Comparison && len(added.Steps) > 0 {
		added.Steps[0].Sure = true
	}
	t.tally(added)
	*edge = added
	return Growth{t, added, from}, true
}
