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
	cut   bool

	configured []ma.Multiaddr
	declared   ma.Multiaddr
	learnt     []ma.Multiaddr
	redial     chan struct{} // not nil while a goroutine dials
	session    *session

	// The conversation, as the host has it.
	incarnation uint64
	taken       uint64
	out         outbox

	// The part of that which is safely stored, and so may be acted on.
	stored struct{ incarnation, taken, sent uint64 }
	dirty  bool // it is in Mesh.unreleased

	// The conversation as the wire has it, which is ahead of the host.
	heard    uint64 // an incarnation
	received uint64
	inbox    []seam.Event
	untaken  int // the cost of what was received and is not yet taken
	owed     int // the cost of what was taken since the last confirmation

	progress time.Time // when it last confirmed something, or had nothing to confirm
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

// settled reports whether the stored numbers are those of the peer in session s.
func (p *remote) settled(s *session) bool {
	return s.incarnation == p.incarnation && p.incarnation == p.stored.incarnation
}

// An outbox holds the payloads that a peer has not confirmed.
type outbox struct {
	confirmed uint64 // the number before that of payloads[0]
	payloads  [][]byte
	cost      int
	arena     arena
}

func (o *outbox) sent() uint64 { return o.confirmed + uint64(len(o.payloads)) }

func (o *outbox) at(number uint64) []byte { return o.payloads[number-o.confirmed-1] }

func (o *outbox) add(payload []byte) {
	kept := o.arena.take(len(payload))
	copy(kept, payload)
	o.payloads = append(o.payloads, kept)
	o.cost += cost(kept)
}

// confirm drops the payloads up to a number, and returns their cost.
func (o *outbox) confirm(number uint64) (freed int) {
	done := o.payloads[:number-o.confirmed]
	for _, payload := range done {
		freed += cost(payload)
	}
	clear(done)
	o.payloads = dropFirst(o.payloads, len(done))
	o.confirmed, o.cost = number, o.cost-freed
	return freed
}

// dropFirst shortens a queue. One that it empties keeps its room.
func dropFirst[T any](queue []T, n int) []T {
	if n == len(queue) {
		return queue[:0]
	}
	return queue[n:]
}

// An arena cuts small slices from larger blocks, to spare an allocation for each.
// No byte is given out twice, so the slices may be shared freely.
type arena struct {
	free  []byte
	block int
}

const largestBlock = 64 << 10

func (a *arena) take(n int) []byte {
	if n > len(a.free) {
		if n > largestBlock/4 {
			return make([]byte, n)
		}
		a.block = min(2*max(a.block, n), largestBlock)
		a.free = make([]byte, a.block)
	}
	slice := a.free[:n:n]
	a.free = a.free[n:]
	return slice
}
