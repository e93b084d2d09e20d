// Package sim runs many agents in one goroutine, on a simulated network and a
// virtual clock.
//
// A run is a function of its [Plan] and its [Options]. The seed chooses the
// order in which agents run and messages arrive, so [Explore] finds a program's
// races, and [Run] repeats one. Agents exchange only encoded messages, as they
// do on a real network.
package sim

import (
	"io/fs"
	"time"

	"glpc/runtime"
	"glpc/runtime/internal/module"
	"glpc/runtime/loader"
)

// Options adjust a simulation. The zero value delivers in order, discards
// output, and sets no limit but 8 GiB of memory.
type Options struct {
	// Seed 0 runs agents in turn and delivers in order. Any other picks both
	// orders, and how long each turn is.
	Seed uint64
	// AuthoriseLinks has every agent authorise its held links without a report.
	AuthoriseLinks bool
	// UncheckedPeers has every agent take what it is sent, even if that does not fit its declared type.
	UncheckedPeers bool
	Partitions     []Partition
	Moves          []Move

	// Output is given the text of each term that an agent shows its person.
	Output func(agent, term string)
	// Plain is as in [runtime.Options].
	Plain bool
	// Fault is told of each failed goal and aborted kernel when it happens, and
	// of each message to an agent that does not exist.
	Fault func(agent string, f runtime.Fault)
	// Log is told of each message that an agent refuses, and each peer it cuts off.
	Log func(agent, line string)
	// Observe is told of everything that happens. It slows the run.
	Observe func(Event)
	// Profile is as in [runtime.Options]. It adds up all the agents, and in [Explore] all the seeds.
	Profile *runtime.Profile

	// Files and Grant are as in [runtime.Options].
	Files fs.FS
	Grant func(*loader.Module) runtime.Authority

	// The limits are on all the agents together.
	MaxReductions int64
	MaxMemory     int64         // bytes, with the messages on their way
	Timeout       time.Duration // of real time

	// Engine, NoInline and Order are as in [runtime.Options].
	Engine   runtime.Engine
	NoInline bool
	Order    runtime.Order
}

// A Partition keeps groups of agents apart for a stretch of virtual time. The
// agents that it does not name form one more group. Messages between groups
// wait, and arrive when it heals.
type Partition struct {
	Groups      [][]string
	From, Until time.Duration
}

// A Move puts an agent at a position, in metres, at a virtual time. Every agent
// starts at (0, 0).
type Move struct {
	Agent string
	At    time.Duration
	X, Y  float64
	// Nowhere takes the agent's position away, so its places are unobservable.
	Nowhere bool
}

// A Result is what a simulation left behind.
type Result struct {
	// Status is never Suspended, since agents wait for ever by design.
	Status runtime.Status
	// Cause says why a Stopped run was stopped. It wraps [runtime.ErrLimit], or
	// it is the error of the context.
	Cause   error
	Answers []Answer
	Faults  int

	// Messages counts what was sent: values, requests and acknowledgements.
	Messages int64
	// Undelivered counts the messages that were still on their way at the end,
	// or waiting at an agent whose trust is closed.
	Undelivered int
	// OpenLinks is the sum, over the agents, of the rows of their tables. It is
	// 0 if every shared variable was assigned.
	OpenLinks  int
	Reductions int64
	Time       time.Duration // virtual
	// Engine is "native" if any code ran as such, and else "interp".
	Engine string
}

// An Answer is the value of a named writer whose reader is in no goal.
type Answer struct {
	Agent, Name, Text string
}

// grant returns the option Grant as the engine takes it.
func (o *Options) grant() func(*module.Module) runtime.Authority {
	if o.Grant == nil {
		return nil
	}
	return func(m *module.Module) runtime.Authority { return o.Grant((*loader.Module)(m)) }
}
