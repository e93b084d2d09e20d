package mesh

import (
	"slices"
	"time"

	"github.com/libp2p/go-libp2p/core/peer"
	"github.com/libp2p/go-libp2p/core/protocol"
	"github.com/libp2p/go-libp2p/p2p/protocol/circuitv2/proto"
	ma "github.com/multiformats/go-multiaddr"
)

// A relay cannot know whom its friends have invited, so it carries any stranger to a friend who has
// reserved, and that friend's own trust decides. Such a guest comes in as a caller does (bearers.go),
// and may stay beyond a caller's few seconds only while it has a circuit. It cannot reserve.

func isHop(name protocol.ID) bool { return name == proto.ProtoIDv2Hop }

func (g guard) AllowReserve(id peer.ID, from ma.Multiaddr) bool {
	if !g.admit(id, from) {
		return false
	}
	name, _ := nameOf(id)
	g.m.mu.Lock()
	defer g.m.mu.Unlock()
	if p := g.m.peers[name]; p != nil {
		p.lodger = true
		g.m.bearers.hosting = g.m.bearers.hosting || p.friend
	}
	return true
}

func (g guard) AllowConnect(id peer.ID, from ma.Multiaddr, to peer.ID) bool {
	return g.admitGuest(id, to) || g.admit(id, from)
}

func (g guard) admitGuest(id, to peer.ID) bool {
	name, _ := nameOf(id)
	destination, _ := nameOf(to)
	m := g.m
	m.mu.Lock()
	defer m.mu.Unlock()
	if p := m.peers[destination]; !m.mayOnlyKnock(name) || p == nil || !p.friend || !p.lodger {
		return false
	}
	if m.host.circuitsOf(id) > m.limits.guests.circuits {
		m.log.printf(relaying, name, "refused to relay for %x: a stranger may have %d circuits", name, m.limits.guests.circuits)
		return false
	}
	for _, c := range m.bearers.callers {
		c.visiting = c.visiting || c.name == name
	}
	return true
}

// circuitsOf counts those that are being asked for too.
func (h *host) circuitsOf(id peer.ID) (count int) {
	for _, conn := range h.swarm.ConnsToPeer(id) {
		for _, stream := range conn.GetStreams() {
			if isHop(stream.Protocol()) {
				count++
			}
		}
	}
	return count
}

// entertain returns when a caller whose time is up must go. A session survives that, on its next circuit.
func (m *Mesh) entertain(c *caller) {
	if !m.makeGuest(c) {
		return
	}
	isWelcome := func() bool {
		m.mu.Lock()
		defer m.mu.Unlock()
		return m.mayOnlyKnock(c.name) && carries(c.conn, isHop)
	}
	until := time.Now().Add(m.limits.guests.stay)
	for isWelcome() && time.Now().Before(until) {
		if !pause(m.ctx, m.timing.tick, nil) {
			break
		}
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.bearers.guests = slices.DeleteFunc(m.bearers.guests, func(other *caller) bool { return other == c })
}

func (m *Mesh) makeGuest(c *caller) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	b, limits := &m.bearers, m.limits.guests
	if !c.visiting || c.conn.IsClosed() {
		return false
	}
	neighbours := slices.DeleteFunc(slices.Clone(b.guests), func(other *caller) bool { return other.source != c.source })
	if len(b.guests) >= limits.all || len(neighbours) >= limits.ofAddress {
		m.log.printf(relaying, c.name, "stopped relaying for %x: there is room for %d strangers, and %d from one address", c.name, limits.all, limits.ofAddress)
		return false
	}
	b.dismiss(c)
	b.guests = append(b.guests, c)
	return true
}
