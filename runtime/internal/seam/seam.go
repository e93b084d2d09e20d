// Package seam is the one interface between an agent and a network.
//
// The contract is the same for the simulated network and the real one:
//
//   - A payload goes from one agent to one other, and is opaque to the network.
//   - The network authenticates the sender.
//   - Every payload is delivered once, in time, in any order.
//   - Under closed trust, an agent that is not known cannot make first contact.
//     An agent is known once it has been declared, or sent to.
//   - The network reports peers that come and go, crossings of places, and
//     changes of its own address and attachment.
//
// An agent calls a [Network], and whoever drives the agent gives it the
// network's [Event] values. A network never calls an agent.
package seam

// A Peer is an agent's name as messages carry it: the 32 bytes of its public
// key on a real network, and a symbolic name in a simulation.
type Peer = string

// MaxPayload is the size of the largest payload, which can hold any one
// string or artefact.
const MaxPayload = 65 << 20

// FingerprintSize is the length of a local network's fingerprint, before it is put in hex.
const FingerprintSize = 8

// A Network is one agent's side of a network. No method waits.
type Network interface {
	// Identify returns the peer that a program means by text, if it could mean one.
	Identify(text string) (Peer, bool)
	// Spell returns the text by which programs know p, if p is a possible name.
	Spell(p Peer) (string, bool)

	// Send queues a payload. It does not keep the slice.
	Send(to Peer, payload []byte)
	// CutOff stops taking payloads from a peer that is over its quota.
	CutOff(p Peer)

	// Address returns the address at which the network sees p.
	Address(p Peer) (string, bool)
	// InSession reports whether there is a session with p.
	InSession(p Peer) bool
	// Read returns the present state of a subject that [Subject.IsGauge], or "" for none.
	Read(s Subject) string
	// Punch opens a path to an address.
	Punch(address string) error

	// Declare puts d in force, in place of any declaration of the same thing.
	// The error is for an address that the network cannot read.
	Declare(d Declaration) error
	// Remove ends a declaration, which is found by its subject and its peer or stream.
	Remove(d Declaration)
}

// A Subject is what a declaration is about.
type Subject uint8

// The subjects, with the fields of [Declaration] that each one uses.
const (
	KnownPeer     Subject = iota // Peer; removing it also forgets its address and ends its sessions
	PeerAddress                  // Peer, Address; it makes the peer known too
	Rendezvous                   // Peer, Address: a relay
	Trust                        // Underlay, Open
	Place                        // Stream, Radius: the region about where the agent is now
	Nearby                       // Stream, Underlay
	Reachable                    // Stream; it starts with Connected for each session that stands
	PublicAddress                // Stream, Address: where a relay sees this agent
	LocalNetwork                 // Stream, Address: a fingerprint of the network that it is attached to
	Friends                      // Stream; the agent feeds it, so no network is given this declaration
)

// IsGauge reports whether s has one state at a time. The Address of its
// declaration is the state that the stream begins with, and each change from
// that is a [Changed] event.
func (s Subject) IsGauge() bool { return s == PublicAddress || s == LocalNetwork }

// HasStream reports whether a declaration of s has a stream of events.
func (s Subject) HasStream() bool {
	return s == Place || s == Nearby || s == Reachable || s == Friends || s.IsGauge()
}

// An Underlay is a kind of local network.
type Underlay uint8

// The underlays. First contact over the Internet Protocol is governed by the trust of LAN.
const (
	PAN Underlay = iota
	LAN
)

// A Declaration asks something of the network until it is removed.
type Declaration struct {
	Subject  Subject
	Peer     Peer
	Address  string
	Underlay Underlay
	Open     bool
	Radius   float64 // in metres
	// Stream numbers the declaration's events. The agent never uses a number twice.
	Stream int
}

// EventKind tells the forms of [Event] apart.
type EventKind uint8

// The kinds of event, with the fields that each one uses.
const (
	Message      EventKind = iota // Peer, Payload
	Entered                       // Stream, of a Place
	Exited                        // likewise
	Observable                    // likewise
	Unobservable                  // likewise; also the answer to a place that cannot be watched
	Seen                          // Stream, of Nearby; Peer
	Gone                          // likewise
	Connected                     // Stream, of Reachable; Peer
	Lost                          // likewise
	Restarted                     // Peer's history has parted from this agent's, so its links are void
	Met                           // Peer is heard from for the first time; an agent ignores it
	Changed                       // Stream, of a gauge; Payload is its state, and empty for none
	Moved                         // Peer, which may be the agent itself, has the addresses in Payload; an agent ignores it
	Confirmed                     // Peer has stored the payloads up to Sequence; an agent ignores it
)

// An Event is something that the network tells an agent.
type Event struct {
	Kind    EventKind
	Peer    Peer
	Payload []byte // the agent does not keep the slice
	Stream  int
	// These are for a [Transport], which gets the event back through Take.
	Sequence    uint64 // of a Message, or what is Confirmed
	Era         uint64 // in which a Message was sent; 0 if its sender did not say
	Incarnation uint64 // of a peer that is Met or has Restarted
	// Meeting goes with Met and Restarted. A journal of the first release has none.
	Meeting *Meeting
}

// A Meeting begins a conversation, whose payloads are numbered from 1.
type Meeting struct {
	Conversation Conversation
	// Cause and Confirmed are about the conversation that it ends, if there was one.
	Cause     Cause
	Confirmed uint64
}

// A Cause is why two histories have parted. The values are part of a store's format.
type Cause uint8

// The causes.
const (
	PeerStartedAfresh Cause = iota // the peer has another state than it had, or none
	KeyUsedElsewhere               // the peer last met this agent's key with another state
	OldCopy                        // one of the two has gone back in its own history
)
