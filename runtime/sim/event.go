package sim

import "time"

// EventKind tells the forms of [Event] apart.
type EventKind uint8

// The kinds of event.
const (
	// Sent is a message leaving Agent for Peer.
	Sent EventKind = iota
	// Delivered is a message from Peer reaching Agent.
	Delivered
	// Settled ends each step of Agent: its start, a delivery or a turn. Only
	// such a step changes its tables.
	Settled
	// Printed is a term that Agent shows its person.
	Printed
	// Faulted is a failed goal or an aborted kernel.
	Faulted
	// Noted is a line of the log, or a scripted change. A partition has no Agent.
	Noted
)

// An Event is one thing that happened in a simulation.
type Event struct {
	Kind  EventKind
	Step  int64         // the events of one step share its number; the start is 0
	Time  time.Duration // virtual
	Agent string
	// Text is a message in the paper's notation, as in _r(p,1) := [add | _r(p,2)],
	// or the line that was printed or reported.
	Text string

	// These are set for Sent and Delivered.
	Peer    string
	Message int64    // numbers the messages from 1, in the order sent
	Form    string   // "value", "request" or "acknowledgement"
	Link    string   // the global name that the message is about, as in _r(p,1)
	Carries []string // the global names inside its value

	// Tables is set for Settled, and lists Agent's tables. It may be called
	// only until the observer returns.
	Tables func() []Row
}

// A Row is a line of an agent's tables: an entry, a record, a global_send goal,
// or a pending, held or early value.
type Row struct {
	Kind  string
	Index int
	Name  string // the global name of the link
	Peer  string
	Note  string
}
