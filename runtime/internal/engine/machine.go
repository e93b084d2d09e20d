// Package engine is the dGLP machine of one agent. It takes a runnable goal, and
// either reduces it, suspends it or reports that it has failed.
//
// A goal normally runs along its procedure's decision tree, in a back end that
// goes from goal to goal by itself. What a tree leaves out takes the general try.
// The machine has these parts, none of which knows the others:
//
//	heap      terms and goals
//	schedule  which goal is next
//	general   whether a goal selects a clause
//	kernel    the body goals that are done at once
//
// A machine has no goroutine, and no clock but the one that it is given.
package engine

import (
	"crypto/ed25519"
	"errors"
	"time"

	"glpc/artefact"
	"glpc/internal/builtin"
	"glpc/runtime/internal/general"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/kernel"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

// ErrLimit is wrapped by the error of a machine that has reached a limit.
var ErrLimit = errors.New("limit reached")

// DefaultMaxMemory bounds a machine that is given no other bound, so that a
// runaway program ends with a message.
const DefaultMaxMemory = 8 << 30

// Config connects a machine to its surroundings.
type Config struct {
	// Key returns the agent's key. It is not called until a program needs it.
	Key func() ed25519.PrivateKey
	// PublicKey, if set, leaves Key to be called only for signing.
	PublicKey *artefact.PublicKey
	// Now returns the time in milliseconds.
	Now func() int64
	// RealTime keeps the program from setting the clock.
	RealTime bool
	Output   func(text string)
	// Say, if set, takes the place of Output for a term that is shown.
	Say func(term heap.Word, text string)
	// Plain has strings shown to the person without quotes or escapes.
	Plain bool
	Fault func(Fault)
	// KeepFailed keeps the terms of the program's failed goals, for an upgrade to try again.
	KeepFailed bool
	// ReadFile reads a file of the root program's directory, by a valid fs path.
	ReadFile func(name string) ([]byte, error)
	IO       kernel.IO
	// HasInput says that the host gives lines, with FeedLine or GiveLine. Otherwise there are none.
	HasInput bool
	// Grant returns the most authority that a module gets when a program runs it.
	Grant func(*module.Module) builtin.Authority
	// Trace, if set, is told of every step. Goals then take the general try.
	Trace func(line string)

	// Outside is what lies beyond the machine in an agent.
	Outside Outside

	MaxReductions int64 // 0 for no limit
	MaxMemory     int64 // in bytes; 0 for DefaultMaxMemory
}

// Stats counts a machine's work.
type Stats struct {
	Reductions, Suspensions, Collections int64
	// General counts the tries that no decision tree took care of.
	General int64
	// Runs counts the calls of Run, Replay and Turn.
	Runs        int64
	Faults      int
	CollectTime time.Duration
	PeakHeap    int64
	Engine      string
}

// A Machine runs the goals of one agent.
type Machine struct {
	heap      *heap.Heap
	config    Config
	pool      *Pool
	scheduler schedule.Scheduler
	try       general.Try
	kernels   kernel.Kernels
	regs      tree.Registers
	stats     Stats
	err       error
	// collectedAt is the count of reductions at the last collection.
	collectedAt int64
	// renewedAt is the count from which MaxReductions applies.
	renewedAt int64
	// until is where the present Run ends, and textLeft the bytes of text that end a Turn.
	until    target
	textLeft int
	// fuelEnd is the count at which the back end must return, whatever the scheduler says.
	fuelEnd int64
	// passed counts the tries that have neither reduced nor suspended a goal.
	passed int64
	// own is the work that is no clause's.
	own Cost

	// instances is indexed by the number in a goal's header. Number 0 is the
	// machine itself, whose goals are gates and watches.
	instances []*Instance
	guests    map[guestKey]*Instance
	current   *Instance
	// payer is the account of the last goal that was taken, if it has one.
	payer *Account

	// The goal being tried, and where its tail goal's arguments are built.
	proc            int
	args, next      []heap.Word
	waking, watches []heap.Goal
	// started holds the goals of the body, until they are made runnable.
	started []heap.Goal

	audit audit
	// textMade is the bytes of the strings made by the chain that ends at textChain.
	textChain, textMade int64

	// held counts the bytes that are kept for the program outside the heap. A collection
	// is due once those and the guests' code come to more than heldLimit.
	held, heldLimit int64
	// live is the heap's size after the last collection, and liveWords the bytes of its words alone.
	live, liveWords int64

	// clockOffset is how far the machine's clock is ahead of Config.Now.
	clockOffset int64

	timers timers
	input  input
	idle   idle
	failed []failure
	kept   kept
	names  []Variable // of the queries, for reports
	traced *traced
	// replaying is set during Replay, and gaveUp from a try that was given up until GaveUp says so.
	replaying, gaveUp bool
	// crossing takes the faults of a bridge while an upgrade runs it.
	crossing func(Fault)
}

// New returns a machine with no goals. Close gives back what it shares.
func New(pool *Pool, config Config) *Machine {
	if config.MaxMemory == 0 {
		config.MaxMemory = DefaultMaxMemory
	}
	pool.machines++
	h := heap.New(pool.atoms)
	m := &Machine{heap: h, config: config, pool: pool, scheduler: pool.newScheduler(h), instances: []*Instance{nil}}
	m.heldLimit, m.regs.Refuel = m.heldStep(), m.refuel
	h.RememberFrom(pool.longWalk)
	world := kernel.World{Key: config.Key, PublicKey: config.PublicKey, Output: config.Output, Say: config.Say, ReadFile: config.ReadFile, IO: config.IO, Plain: config.Plain, RealTime: config.RealTime}
	m.try, m.kernels = general.New(h, services{m}), kernel.New(h, services{m}, world, &pool.buffers)
	return m
}

// Reorder changes the order of goals from now on.
func (m *Machine) Reorder(order schedule.Order) {
	m.idle.firstFormat, m.idle.roll = false, nil
	if order != m.scheduler.Order() {
		m.scheduler.Reorder(order, m.regs.Reductions)
	}
}

// Close releases the machine's memory, and its share of its pool.
func (m *Machine) Close() {
	for _, in := range m.instances {
		if in != nil {
			m.pool.release(in.code)
		}
	}
	m.instances = nil
	m.pool.tuning.Profile.add(Site{}, m.own)
	m.heap.Free()
	m.pool.machines--
	if m.pool.machines == 0 {
		m.pool.scratch.Free()
	}
}

// Heap returns the machine's terms and goals.
func (m *Machine) Heap() *heap.Heap { return m.heap }

// Runnable reports whether any goal can be tried.
func (m *Machine) Runnable() bool { return m.heap.Runnable() }

// Err returns why the machine has stopped for good, or nil.
func (m *Machine) Err() error { return m.err }

// Stats returns the counts so far.
func (m *Machine) Stats() Stats {
	s := m.stats
	s.Reductions, s.Suspensions = m.regs.Reductions, m.heap.Suspensions
	s.Engine = m.pool.Engine()
	s.PeakHeap = max(s.PeakHeap, int64(m.heap.Size()))
	return s
}
