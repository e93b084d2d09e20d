package mesh

import (
	"slices"

	"github.com/libp2p/go-libp2p/core/control"
	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peer"
	ma "github.com/multiformats/go-multiaddr"

	"glpc/runtime/internal/seam"
)

// maxPeers is how many peers are remembered before open trust takes no more.
const maxPeers = 1 << 16

func (m *Mesh) trustIsOpen() bool {
	if m.trust != nil {
		return *m.trust
	}
	return m.config.OpenTrust
}

const unknownPeer = "it is an unknown peer, and trust is closed"

// objection says why a peer may not have a session, or is empty if it may.
func (m *Mesh) objection(name seam.Peer) string {
	switch p := m.peers[name]; {
	case name == m.self:
		return "it has this agent's own key"
	case forgeable(name):
		return errForgeable.Error()
	case p != nil && p.cut:
		return "it has been cut off"
	case p != nil && (p.named || p.known || p.session != nil):
		return ""
	case m.presentations[name] != nil: // it may have admitted this agent, and moved before it could say so
		return ""
	case !m.trustIsOpen():
		return unknownPeer
	case p == nil && len(m.peers) >= maxPeers:
		return "too many strangers have made contact"
	}
	return ""
}

// A guard applies trust for libp2p, as its connection gater and as the relay's filter.
type guard struct{ m *Mesh }

func (g guard) admit(id peer.ID, from ma.Multiaddr) bool {
	name, isKey := nameOf(id)
	if !isKey {
		g.m.log.printf(stranger, string(id), "refused %s at %s: its identity is not an Ed25519 key", id, from)
		return false
	}
	g.m.mu.Lock()
	why := g.m.objection(name)
	g.m.mu.Unlock()
	if why != "" {
		g.m.log.printf(stranger, name, "refused %x at %s: %s", name, from, why)
	}
	return why == ""
}

// isStranger reports whether only open trust speaks for a peer. To have been met
// does not count, since anyone can make keys.
func (g guard) isStranger(id peer.ID) bool {
	name, _ := nameOf(id)
	g.m.mu.Lock()
	defer g.m.mu.Unlock()
	p := g.m.peers[name]
	return g.m.trustIsOpen() && (p == nil || !p.named && !p.friend && p.declared == nil)
}

func (g guard) InterceptSecured(way network.Direction, id peer.ID, c network.ConnMultiaddrs) bool {
	return way == network.DirOutbound || g.mayBeBearer(id) || g.admit(id, c.RemoteMultiaddr())
}

func (g guard) mayBeBearer(id peer.ID) bool {
	name, isKey := nameOf(id)
	g.m.mu.Lock()
	defer g.m.mu.Unlock()
	return isKey && g.m.mayOnlyKnock(name)
}

// InterceptPeerDial also covers a relay that an address names.
func (guard) InterceptPeerDial(id peer.ID) bool { return !forgeableID(id) }

// InterceptAddrDial keeps two native agents on QUIC and TCP, unless the person or the program has named another way.
func (g guard) InterceptAddrDial(id peer.ID, address ma.Multiaddr) bool {
	if !canDial(address) {
		return false
	}
	if suits(address) || isRelayed(address) {
		return true
	}
	name, _ := nameOf(id)
	g.m.mu.Lock()
	defer g.m.mu.Unlock()
	return ma.Contains(g.m.namedAddresses(name), address) || !slices.ContainsFunc(g.m.host.Peerstore().Addrs(id), direct)
}

func (m *Mesh) namedAddresses(name seam.Peer) (addresses []ma.Multiaddr) {
	if p := m.peers[name]; p != nil {
		addresses = append(slices.Clone(p.configured), p.declared)
	}
	if r := m.relays[name]; r != nil {
		addresses = append(addresses, r.addresses()...)
	}
	return addresses
}

func (guard) InterceptAccept(network.ConnMultiaddrs) bool                     { return true }
func (guard) InterceptUpgraded(network.Conn) (bool, control.DisconnectReason) { return true, 0 }
