package engine

import (
	"glpc/internal/artefact"
	"glpc/internal/stress"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/interp"
	"glpc/runtime/internal/modulecache"
	"glpc/runtime/internal/program"
	"glpc/runtime/loader"
)

// Tuning says how the machines of a pool execute. Only NoInline changes what
// a program does.
type Tuning struct {
	// NoInline makes every := an ordinary goal.
	NoInline bool
	// CollectOften collects between almost any two goals. Tier may ask for it
	// too, by way of [stress.CollectOften].
	CollectOften bool
	Tier         Tier
}

// A Pool holds what machines share: atoms, and the code of the modules that
// they run. Both change as goals run, so one goroutine at a time uses a pool
// and all its machines.
type Pool struct {
	tuning    Tuning
	atoms     *heap.Atoms
	code      map[artefact.Hash]*code
	modules   modulecache.Cache
	spares    heap.Spares
	machines  int
	natives   int // programs that have native code
	ranNative bool
}

// NewPool returns a pool with no machine in it.
func NewPool(tuning Tuning) *Pool {
	if tier, often := stress.Split(tuning.Tier); often {
		tuning.Tier, tuning.CollectOften = tier, true
	}
	return &Pool{tuning: tuning, atoms: heap.NewAtoms(), code: map[artefact.Hash]*code{}}
}

// Engine returns "native" if any of the pool's code has run as such, and else "interp".
func (p *Pool) Engine() string {
	if p.ranNative {
		return "native"
	}
	return "interp"
}

func (p *Pool) acquire(m *loader.Module) *code {
	c := p.code[m.CompiledID()]
	if c == nil {
		c = &code{Program: program.New(m, p.atoms, !p.tuning.NoInline), pool: p, interp: interp.New()}
		p.code[m.CompiledID()] = c
	}
	c.users++
	return c
}

func (p *Pool) release(c *code) {
	if c.users--; c.users == 0 {
		delete(p.code, c.Module.CompiledID())
		c.Release()
		c.dropNative()
	}
}

const (
	// nurseryBytes is shared among a pool's machines. It is about half of a
	// processor's second-level cache, since a heap has two spaces.
	nurseryBytes    = 512 << 10
	minNurseryBytes = 4 << 10
)

func (p *Pool) nursery() int { return max(nurseryBytes/p.machines, minNurseryBytes) }
