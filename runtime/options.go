package runtime

import (
	"crypto/ed25519"
	"io/fs"
	"time"

	"glpc/internal/builtin"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/loader"
)

// ErrLimit is wrapped by the cause of a run that reached one of its limits.
var ErrLimit = engine.ErrLimit

// Authority is a set of things that code may do beyond computing. Sets are joined
// with |, and 0 is pure code. Its methods are Covers, Names and String.
type Authority = builtin.Authority

// The kinds of authority, and what a module that a program runs gets by default.
const (
	ClockAuthority   = builtin.Clock
	KeyAuthority     = builtin.Key
	ModuleAuthority  = builtin.Module
	FileAuthority    = builtin.File
	OutputAuthority  = builtin.Output
	NetworkAuthority = builtin.Network
	IOAuthority      = builtin.IO
	GuestAuthority   = builtin.Guest
)

// An Order says which of the goals that can run is tried next. Each is fair, and
// gives the same schedule on every engine.
type Order = schedule.Order

// The orders.
const (
	// AutoOrder is TailOrder until the agent has made 20,000 reductions without being
	// idle. It then goes on depth first, so that recursion needs little memory.
	AutoOrder = schedule.Auto
	// TailOrder is a queue, in which up to 26 tail goals follow each goal.
	TailOrder = schedule.Tail
	// FIFOOrder is the plain queue of dGLP: there is no tail goal, every := is a goal,
	// and the goals that a reduction wakes are queued before its body.
	FIFOOrder = schedule.FIFO
)

// Options adjust a run. The zero value discards output, and sets no limit but
// 8 GiB of memory.
type Options struct {
	// Key is the agent's own key. If it is nil, a throw-away key is made.
	Key ed25519.PrivateKey

	// Output is given the text of each term that the program shows the person.
	Output func(term string)
	// Plain has each string in that text shown as its characters, which may be any,
	// with no quotes or escapes. Answers stay quoted.
	Plain bool
	// Fault is told of each failed goal and aborted kernel, when it happens.
	Fault func(Fault)
	// Trace, if set, is given a line for each reduction, suspension and failure.
	Trace func(line string)
	// Profile, if set, counts the work of each clause, which slows the run a little.
	Profile *Profile

	// Files is the directory that load_file reads. If it is nil, load_file aborts.
	Files fs.FS
	// IO is for std#io, whose read_file reads Files too.
	IO IO
	// Grant returns the most authority that a module gets when the program runs
	// it. If it is nil, every module gets GuestAuthority. A module never gets more
	// than its caller has, and never IOAuthority.
	Grant func(*loader.Module) Authority

	MaxReductions int64
	MaxMemory     int64 // bytes
	Timeout       time.Duration

	Engine Engine
	// NoInline makes every := an ordinary goal, which gives dGLP's steps exactly.
	// AutoOrder is then TailOrder.
	NoInline bool
	Order    Order
}

// grant returns the option Grant as the engine takes it.
func (o *Options) grant() func(*module.Module) Authority {
	if o.Grant == nil {
		return nil
	}
	return func(m *module.Module) Authority { return o.Grant((*loader.Module)(m)) }
}
