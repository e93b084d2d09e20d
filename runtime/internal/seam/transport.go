package seam

// A Transport is a [Network] that runs by itself, and whose state can be stored.
// The host of an agent calls its methods, one at a time.
//
// What must survive a crash changes only in Send, Declare, Remove, Befriend, Unfriend and Take. So
// making the same calls again after Restore, before Start, rebuilds it: payloads
// get the numbers that they had, and those that were taken are not given again.
type Transport interface {
	Network
	Usher

	// Restore sets the state that Ledger returned. Without it, the transport is a
	// new incarnation of its agent.
	Restore(Ledger) error
	// Ledger returns the state that must survive a crash. It may share payloads
	// with the transport until the next call of Send.
	Ledger() Ledger

	// NewEra ends a replay. What is sent from now on is marked with the number that
	// it returns, which no other process with this key has had. A ledger must be
	// stored before the next Release.
	NewEra() uint64

	// Start begins to listen and to dial.
	Start() error
	// Close sends what it quickly can of what has been released, and stops.
	Close() error

	// Ready receives when there may be events, or when a backlog has eased.
	Ready() <-chan struct{}
	// Events appends the events that have come, without waiting. The host must
	// Take each of them, in order. Their payloads are valid until the next call.
	Events(events []Event) []Event
	// Take tells the transport that the host is applying an event.
	Take(Event)
	// Release says that everything so far is safely stored. Until then no payload
	// that was sent leaves, and none that was taken is confirmed.
	Release()
	// Dropped returns the payloads that taking a [Restarted] event is about to drop.
	// The peer may have got the first few.
	Dropped(Event) [][]byte

	// Backlog says how much waits for peers.
	Backlog() Backlog
	// Behind reports whether more waits for p than can be on its way at once.
	Behind(p Peer) bool
}

// A Backlog is what has been sent, and not yet confirmed.
type Backlog struct {
	Bytes int64
	// Slow is set if a peer is behind, and is catching up. One that is away or has stalled is not.
	Slow bool
	// Piled counts for ever the payloads that were sent to a peer that was behind.
	Piled int64
}

// A Ledger is the lasting state of a transport. It is stored as JSON, so its
// fields are part of a store's format.
type Ledger struct {
	Incarnation  uint64              `json:"incarnation"`
	Era          uint64              `json:"era,omitempty"`
	Peers        []PeerLedger        `json:"peers,omitempty"`
	Declarations []StoredDeclaration `json:"declarations,omitempty"`
	// Listened holds the addresses at which the agent last listened.
	Listened []string `json:"listened,omitempty"`
}

// A PeerLedger is how far a conversation has got.
type PeerLedger struct {
	Peer        []byte `json:"peer"`
	Incarnation uint64 `json:"incarnation,omitempty"` // 0 until the peer is met
	Known       bool   `json:"known,omitempty"`
	Taken       uint64 `json:"taken,omitempty"` // the number of its last payload that was taken
	Sent        uint64 `json:"sent,omitempty"`  // the number of the last payload for it
	// Unconfirmed holds the latest payloads, up to number Sent.
	Unconfirmed [][]byte `json:"unconfirmed,omitempty"`
	// Addresses are where it has been reached.
	Addresses []string `json:"addresses,omitempty"`
	// A friend also has the addresses that came with the invitation.
	Friend     bool   `json:"friend,omitempty"`
	Introduced []byte `json:"introduced,omitempty"`

	Conversation Conversation `json:"conversation,omitzero"`
	TakenEra     uint64       `json:"takenEra,omitempty"` // in which payload number Taken was sent
	Marks        []Mark       `json:"marks,omitempty"`
}

// A Conversation is one numbering of the payloads between two agents.
type Conversation struct {
	ID uint64 `json:"id"`
	// Basis names what the peer remembered when it began.
	Basis uint64 `json:"basis,omitempty"`
	// Face is the incarnation by which a peer on the first wire knows this agent.
	Face uint64 `json:"face,omitempty"`
	// Later is set unless it is the first that this agent has had with the peer.
	Later bool `json:"later,omitempty"`
}

// A Mark says that the payloads from a number on were sent in an era.
type Mark struct {
	From uint64 `json:"from"`
	Era  uint64 `json:"era"`
}

// A StoredDeclaration is a [Declaration] that is in force, in a form that JSON can hold.
type StoredDeclaration struct {
	Subject  Subject  `json:"subject"`
	Peer     []byte   `json:"peer,omitempty"`
	Address  string   `json:"address,omitempty"`
	Underlay Underlay `json:"underlay,omitempty"`
	Open     bool     `json:"open,omitempty"`
	Radius   float64  `json:"radius,omitempty"`
	Stream   int      `json:"stream,omitempty"`
	// Centre is the latitude and longitude of a place, once it has one.
	Centre []float64 `json:"centre,omitempty"`
}

// A Carrier holds a Transport, and shows none of its methods to an embedder.
type Carrier interface{ transport() Transport }

// Seal returns a Carrier of t.
func Seal(t Transport) Carrier { return sealed{t} }

// Unseal returns the Transport that c holds.
func Unseal(c Carrier) Transport { return c.transport() }

type sealed struct{ inner Transport }

func (s sealed) transport() Transport { return s.inner }
