package engine

import (
	"glpc/artefact"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/interp"
	"glpc/runtime/internal/program"
	"glpc/runtime/internal/tree"
	"glpc/runtime/loader"
)

// Tuning says how the machines of a pool execute. Only NoInline changes what
// a program does.
type Tuning struct {
	// NoInline makes every := an ordinary goal.
	NoInline bool
	// CollectOften collects between almost any two goals.
	CollectOften bool
}

// A Pool holds what machines share: atoms, and the code of the modules that
// they run. Both change as goals run, so one goroutine at a time uses a pool
// and all its machines.
type Pool struct {
	tuning   Tuning
	atoms    *heap.Atoms
	code     map[artefact.Hash]*code
	modules  loader.Cache
	spares   heap.Spares
	machines int
}

// NewPool returns a pool with no machine in it.
func NewPool(tuning Tuning) *Pool {
	return &Pool{tuning: tuning, atoms: heap.NewAtoms(), code: map[artefact.Hash]*code{}}
}

// code is all that has been made of one compiled identity.
type code struct {
	*program.Program
	trees  []*tree.Tree
	interp *interp.Code
	users  int
}

func (p *Pool) acquire(m *loader.Module) *code {
	c := p.code[m.CompiledID()]
	if c == nil {
		c = &code{Program: program.New(m, p.atoms, !p.tuning.NoInline), interp: interp.New()}
		p.code[m.CompiledID()] = c
	}
	c.users++
	return c
}

func (p *Pool) release(c *code) {
	if c.users--; c.users == 0 {
		delete(p.code, c.Module.CompiledID())
		c.Release()
	}
}

// grow adds the path of the given goal, and reports whether it was new.
func (c *code) grow(h *heap.Heap, proc int, args []heap.Word) bool {
	if proc >= len(c.trees) {
		c.trees = append(c.trees, make([]*tree.Tree, proc+1-len(c.trees))...)
	}
	if c.trees[proc] == nil {
		c.trees[proc] = tree.New(c.Program, proc)
	}
	path, from := c.trees[proc].Grow(h, args)
	if path != nil {
		c.interp.Extend(c.trees[proc], path, from)
	}
	return path != nil
}

const (
	// nurseryBytes is shared among a pool's machines. It is about half of a
	// processor's second-level cache, since a heap has two spaces.
	nurseryBytes    = 512 << 10
	minNurseryBytes = 4 << 10
)

func (p *Pool) nursery() int { return max(nurseryBytes/p.machines, minNurseryBytes) }
