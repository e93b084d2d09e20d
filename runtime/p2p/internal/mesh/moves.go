package mesh

import (
	"slices"

	ma "github.com/multiformats/go-multiaddr"

	"glpc/runtime/internal/seam"
)

// Addresses reach the journal as Moved events, so that a crash does not lose them.

// moved records where a peer has been found. The caller holds the lock.
func (m *Mesh) moved(p *remote, addresses []ma.Multiaddr) {
	before := p.learnt
	p.learn(addresses)
	m.considerAsRelay(p)
	isNew := func(a ma.Multiaddr) bool { return !slices.ContainsFunc(before, a.Equal) }
	if slices.ContainsFunc(p.learnt, isNew) && p.untaken < window {
		m.enqueue(p, seam.Event{Kind: seam.Moved, Payload: packAddresses(addresses)})
	}
}

// chose records where this agent listens, for its next run. The caller holds the lock.
func (m *Mesh) chose(addresses []ma.Multiaddr) {
	if !slices.EqualFunc(m.listened, addresses, ma.Multiaddr.Equal) {
		m.listened, m.listenedAnew = addresses, true
		m.signal()
	}
}

func (m *Mesh) ownMove(events []seam.Event) []seam.Event {
	if !m.listenedAnew {
		return events
	}
	m.listenedAnew = false
	return append(events, seam.Event{Kind: seam.Moved, Peer: m.self, Payload: packAddresses(m.listened)})
}

func (m *Mesh) takeMove(e seam.Event) {
	replaying := m.host == nil
	switch {
	case replaying && e.Peer == m.self:
		m.listened = unpackAddresses(e.Payload)
	case replaying:
		m.remote(e.Peer).learn(unpackAddresses(e.Payload))
	case e.Peer != m.self:
		m.makeRoom(m.remote(e.Peer), e)
	}
}
