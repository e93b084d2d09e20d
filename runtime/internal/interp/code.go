// Package interp runs decision trees as fused instructions, on any platform.
package interp

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

// Code is a [tree.BackEnd]. It only grows: each new path is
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
			size:   heap.Bytes(heap.GoalArgs + arity),
		}
	}
	return c.procs[proc]
}

// Extend is as in [tree.BackEnd]. It never fails.
func (c *Code) Extend(grown ...tree.Growth) error {
	for i := 0; i < len(grown); i++ {
		g := grown[i]
		c.translateGrowth(g)
		for j := range g.Path.Steps {
			if step := &g.Path.Steps[j]; step.Else != nil {
				grown = append(grown, tree.Growth{Tree: g.Tree, Path: step.Else, From: step})
			}
		}
	}
	return nil
}

func (c *Code) translateGrowth(g tree.Growth) {
	self := c.procedure(g.Tree.Proc, g.Tree.Arity)
	first := c.translate(self, g.Tree.Proc, g.Path)
	if g.From == nil {
		self.entry = first
		return
	}
	for _, miss := range c.misses[g.From] {
		*miss = first
	}
	delete(c.misses, g.From)
}
