package mesh

import (
	"slices"

	"github.com/libp2p/go-libp2p/p2p/protocol/circuitv2/proto"
	ma "github.com/multiformats/go-multiaddr"

	"glpc/runtime/internal/seam"
)

// An agent that listens nowhere can be reached only through a relay, so it takes up each friend who
// serves as one. Nothing of this is stored: it is found again with the friend's next session.

const maxFriendlyRelays = 3

// considerAsRelay is called, with the lock held, whenever there is news of a peer.
func (m *Mesh) considerAsRelay(p *remote) {
	if !m.portless || !p.friend || p.session == nil || p.session.relayed {
		return
	}
	r := m.relays[p.name]
	if r != nil && r.friendly == nil { // it has been named as one
		return
	}
	served, _ := m.host.Peerstore().SupportsProtocols(idOf(p.name), proto.ProtoIDv2Hop) // memory does not fail
	addresses := firstDistinct(bestFirst(slices.DeleteFunc(slices.Concat(p.session.addresses, p.introduced),
		func(a ma.Multiaddr) bool { return !isWeb(a) || isRelayed(a) })))
	switch {
	case len(served) == 0 || len(addresses) == 0:
		m.dropFriendlyRelay(p.name)
	case r == nil && !m.makeRoomForRelay():
	case r == nil || !slices.EqualFunc(r.friendly, addresses, ma.Multiaddr.Equal):
		r = m.relay(p.name)
		r.friendly = addresses
		m.keep(r)
	default:
		nudge(r.retry) // it is back
	}
}

// makeRoomForRelay gives up one that is away, if need be.
func (m *Mesh) makeRoomForRelay() bool {
	var taken []seam.Peer
	for name, r := range m.relays {
		if r.friendly != nil {
			taken = append(taken, name)
		}
	}
	if len(taken) < maxFriendlyRelays {
		return true
	}
	away := slices.IndexFunc(taken, func(name seam.Peer) bool { return m.sessionWith(name) == nil })
	if away >= 0 {
		m.dropFriendlyRelay(taken[away])
	}
	return away >= 0
}

func (m *Mesh) dropFriendlyRelay(name seam.Peer) {
	switch r := m.relays[name]; {
	case r == nil || r.friendly == nil:
	case r.declared != nil: // by the program, since
		r.friendly = nil
	default:
		m.removeRelay(name)
	}
}
