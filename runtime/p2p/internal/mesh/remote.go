package mesh

import (
	"time"

	ma "github.com/multiformats/go-multiaddr"

	"glpc/runtime/internal/seam"
)

const (
	// window is how much a sender may have on its way unconfirmed before its next
	// payload. It is also a peer's quota at the receiver, so only a flood exceeds it.
	window = 2 << 20
	// overhead is what a payload costs beyond its bytes, so that empty ones count.
	overhead = 96
)

func cost(payload []byte) int { return len(payload) + overhead }

// A remote is all that is kept about another agent.
type remote struct {
	name  seam.Peer
	named bool // by the configuration
	known bool // declared, sent to, or met
	// friend is set if the two have met by an invitation. It is then known too.
	friend bool
	cut    bool
	// lodger is set once it has reserved at this agent's relay.
	lodger bool

	configured []ma.Multiaddr
	declared   ma.Multiaddr
	introduced []ma.Multiaddr // by the invitation that made it a friend
	learnt     []ma.Multiaddr
	redial     chan struct{} // not nil while a goroutine dials
	session    *session

	// boot is of the process with which it last had a session, and rival of
	// another that has the same key.
	boot, rival uint64
	doubt       doubt

	// The conversation, as the host has it.
	met             acquaintance
	taken, takenEra uint64
	out             outbox

	// The part of that which is safely stored, and so may be acted on.
	stored struct {
		met         bool
		taken, sent uint64
	}
	dirty bool // it is in Mesh.unreleased

	// The conversation as the wire has it, which is ahead of the host.
	heard                 acquaintance
	begunWith             uint64 // the boot with which this process began it, or 0
	received, receivedEra uint64
	inbox                 []seam.Event
	meetings              int // how many events in it begin a conversation
	untaken               int // the cost of what was received and is not yet taken
	owed                  int // the cost of what was taken since the last confirmation

	progress time.Time // when it last confirmed something, or had nothing to confirm
}

// An acquaintance is whom an agent knows under a key, and by which numbering.
// It is zero until they have met.
type acquaintance struct {
	incarnation uint64
	seam.Conversation
}

// remote finds or makes the record of a peer.
func (m *Mesh) remote(name seam.Peer) *remote {
	p := m.peers[name]
	if p == nil {
		p = &remote{name: name}
		m.peers[name] = p
	}
	return p
}

// settled reports whether the stored numbers are those of the conversation on the wire.
func (p *remote) settled() bool { return p.meetings == 0 && p.stored.met }

// outgoing returns the outbox of the conversation on the wire. Nothing has gone
// into one that the host has yet to hear of.
func (p *remote) outgoing() *outbox {
	if p.meetings > 0 {
		return &outbox{}
	}
	return &p.out
}
