// Package interp runs decision trees as fused instructions, on any platform.
package interp

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

// Code is the instructions of one program. It only grows: each new path is
// translated by itself, and the test that leads to it is pointed there.
type Code struct {
	mode  schedule.Mode
	procs []*procedure
	// misses holds, for each test whose Else is still nil, the jumps to patch.
	misses map[*tree.Step][]**instruction
}

type procedure struct {
	entry  *instruction
	header heap.Word
	arity  tree.Slot
	size   heap.Word // of a goal's record
}

// New returns code that has no path yet, for the trees of one mode.
func New(mode schedule.Mode) *Code {
	return &Code{mode: mode, misses: map[*tree.Step][]**instruction{}}
}

func (c *Code) procedure(proc, arity int) *procedure {
	if proc >= len(c.procs) {
		c.procs = append(c.procs, make([]*procedure, proc+1-len(c.procs))...)
	}
	if c.procs[proc] == nil {
		c.procs[proc] = &procedure{
			entry:  &instruction{op: opNeedPath, proc: int32(proc)},
			header: heap.Word(heap.GoalHeader(0, proc, arity)),
			arity:  tree.Slot(arity),
			size:   heap.Count(heap.GoalArgs + arity),
		}
	}
	return c.procs[proc]
}

// Extend translates a path that t has grown from the given test, or at its root.
func (c *Code) Extend(t *tree.Tree, path *tree.Path, from *tree.Step) {
	self := c.procedure(t.Proc, t.Arity)
	first := c.translate(self, t.Proc, path)
	if from == nil {
		self.entry = first
		return
	}
	for _, miss := range c.misses[from] {
		*miss = first
	}
	delete(c.misses, from)
}
