package engine

import (
	"math"

	"glpc/artefact"
	"glpc/runtime/internal/debug"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/kernel"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/native"
	"glpc/runtime/internal/program"
	"glpc/runtime/internal/schedule"
)

// Tuning says how the machines of a pool execute. Only Order, NoInline, Hurry
// and Pace change what a program does.
type Tuning struct {
	Order schedule.Order
	// NoInline makes every := an ordinary goal.
	NoInline bool
	// CollectOften collects between almost any two goals, and Hurry goes depth first
	// after a few. The environment may ask for them too: see package debug.
	CollectOften, Hurry bool
	// Pace, if it is set, takes the place of the one that Hurry would choose.
	Pace *schedule.Pace
	Tier Tier
	// Profile, if set, has the work of each clause counted.
	Profile *Profile
}

// A Pool holds what machines share: atoms, and the code of the modules that
// they run. Both change as goals run, so one goroutine at a time uses a pool
// and all its machines.
type Pool struct {
	// Growth is as in [heap.Room], for machines that together are short of memory.
	Growth float64

	tuning    Tuning
	atoms     *heap.Atoms
	code      map[artefact.Hash]*code
	modules   module.Cache
	scratch   heap.Scratch
	buffers   kernel.Buffers
	machines  int
	guestCode int64 // bytes
	natives   int   // programs that have native code
	ranNative bool
	zeal      native.Zeal
	stack     native.Stack
	longWalk  int // the steps from which a heap remembers a walk
}

// NewPool returns a pool with no machine in it.
func NewPool(tuning Tuning) *Pool {
	tuning.CollectOften = tuning.CollectOften || debug.Has(debug.CollectOften)
	tuning.Hurry = tuning.Hurry || debug.Has(debug.DepthEarly)
	return &Pool{tuning: tuning, atoms: heap.NewAtoms(), code: map[artefact.Hash]*code{}, zeal: zeal(), longWalk: longWalk()}
}

func zeal() native.Zeal {
	switch {
	case debug.Has(debug.DirectAlways):
		return native.Always
	case debug.Has(debug.DirectNever):
		return native.Never
	}
	return native.WhenHot
}

func longWalk() int {
	switch {
	case debug.Has(debug.RememberAlways):
		return 0
	case debug.Has(debug.RememberNever):
		return math.MaxInt
	}
	return heap.LongWalk
}

// Retune changes how the trees that have grown are run from now on. It is for tests.
func (p *Pool) Retune(tier Tier, collectOften bool) {
	p.tuning.Tier, p.tuning.CollectOften = tier, collectOften
}

// Engine returns "native" if any of the pool's code has run as such, and else "interp".
func (p *Pool) Engine() string {
	if p.ranNative {
		return "native"
	}
	return "interp"
}

// GuestCode returns the bytes of the code of the modules that programs have started.
func (p *Pool) GuestCode() int64 { return p.guestCode }

func (p *Pool) newScheduler(h *heap.Heap) schedule.Scheduler {
	pace := schedule.Usual
	if p.tuning.Hurry {
		pace = schedule.Hurried
	}
	if p.tuning.Pace != nil {
		pace = *p.tuning.Pace
	}
	return schedule.New(h, p.tuning.Order, !p.tuning.NoInline, pace)
}

func (p *Pool) acquire(m *module.Module, isGuest bool) *code {
	c := p.code[m.CompiledID()]
	if c == nil {
		c = &code{program: program.New(m, p.atoms), pool: p, isGuest: isGuest}
		c.count(int64(heap.ModuleSize(m)))
		p.code[m.CompiledID()] = c
	}
	c.users++
	return c
}

func (p *Pool) release(c *code) {
	c.users--
	if c.users == 0 {
		delete(p.code, c.program.Module.CompiledID())
		c.count(-c.size)
		c.closeLedger()
		c.program.Release()
		c.freeNative()
	}
}

const (
	// nurseryBytes is shared among a pool's machines. It is about a
	// processor's second-level cache.
	nurseryBytes    = 512 << 10
	minNurseryBytes = 4 << 10
)

func (p *Pool) nursery() int { return max(nurseryBytes/p.machines, minNurseryBytes) }
