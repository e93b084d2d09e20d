package mesh

import (
	"io"
	"net/netip"
	"slices"
	"time"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peer"
	"github.com/libp2p/go-libp2p/core/protocol"
	ma "github.com/multiformats/go-multiaddr"

	"glpc/runtime/internal/seam"
)

// This file is the inviter's side of an invitation, and present.go the bearer's.
//
// An agent that has given invitations must let strangers connect, since any may be a bearer. Such a
// caller gets a few seconds and one knock. It is told nothing else, not even the agent's addresses.

const (
	// On a stream of joinProtocol the bearer sends the secret, a byte for the length of
	// its own addresses, and those. The inviter sends a byte, its verdict.
	joinProtocol = "/glpc/join/1"

	maxCallers          = 64
	maxCallersOfAddress = 8
	maxKnocks           = 64 // that wait for the host
)

type bearers struct {
	expected bool
	hosting  bool      // a friend has reserved at this agent's relay, so strangers may be calling that friend
	callers  []*caller // the oldest first
	guests   []*caller // who have outstayed their time, for a circuit
	knocks   []seam.Knock
}

// A caller is a connection that was let in only because it may bring an invitation.
type caller struct {
	conn   network.Conn
	name   seam.Peer
	source netip.Prefix
	leave  chan struct{}
	// visiting is set once it has been granted a circuit.
	visiting bool
}

// ExpectBearers implements [seam.Usher].
func (m *Mesh) ExpectBearers() {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.bearers.expected = true
}

// Knocks implements [seam.Usher].
func (m *Mesh) Knocks() (knocks []seam.Knock) {
	m.mu.Lock()
	defer m.mu.Unlock()
	knocks, m.bearers.knocks = m.bearers.knocks, nil
	return knocks
}

// mayOnlyKnock reports whether nothing but an invitation could speak for a peer. The caller holds the lock.
func (m *Mesh) mayOnlyKnock(name seam.Peer) bool {
	return (m.bearers.expected || m.bearers.hosting) && m.objection(name) == unknownPeer
}

// allowsStream keeps callers from all protocols but a knock, a guest's circuit and a session, which is refused later, with a line in the log.
func (g guard) allowsStream(id peer.ID, p protocol.ID) bool {
	name, _ := nameOf(id)
	g.m.mu.Lock()
	restricted, h := g.m.mayOnlyKnock(name), g.m.host
	mayVisit := g.m.bearers.hosting && isHop(p)
	g.m.mu.Unlock()
	wasDialled := func(c network.Conn) bool { return c.Stat().Direction == network.DirOutbound } // as a relay is
	return !restricted || p == joinProtocol || isSession(p) || mayVisit || slices.ContainsFunc(h.swarm.ConnsToPeer(id), wasDialled)
}

// watchCaller gives a new connection its time, if it is a caller's. The oldest caller makes room for it,
// from the same address if that has many, so that idlers cannot keep a bearer out. The caller holds the lock.
func (m *Mesh) watchCaller(conn network.Conn) {
	name, _ := nameOf(conn.RemotePeer())
	if conn.Stat().Direction != network.DirInbound || !m.mayOnlyKnock(name) {
		return
	}
	b := &m.bearers
	c := &caller{conn: conn, name: name, source: sourceOf(ipOf(conn.RemoteMultiaddr())), leave: make(chan struct{}, 1)}
	rivals := slices.DeleteFunc(slices.Clone(b.callers), func(other *caller) bool { return other.source != c.source })
	switch {
	case len(rivals) >= maxCallersOfAddress:
		b.dismiss(rivals[0])
	case len(b.callers) >= maxCallers:
		b.dismiss(b.callers[0])
	}
	b.callers = append(b.callers, c)
	m.spawn(func() { m.seeOut(c) })
}

func (b *bearers) dismiss(c *caller) {
	b.callers = slices.DeleteFunc(b.callers, func(other *caller) bool { return other == c })
	nudge(c.leave)
}

func (b *bearers) isCalling(name seam.Peer) bool {
	return slices.ContainsFunc(b.callers, func(c *caller) bool { return c.name == name })
}

// seeOut closes a caller's connection, even if it has become a friend's: the two did not
// exchange addresses on it, so their session gets a new one.
func (m *Mesh) seeOut(c *caller) {
	select {
	case <-time.After(m.timing.silence):
		m.entertain(c)
	case <-c.leave:
	case <-m.ctx.Done():
	}
	_ = c.conn.Close()
	m.mu.Lock()
	defer m.mu.Unlock()
	m.bearers.dismiss(c)
	if p := m.peers[c.name]; p != nil {
		m.hurry(p)
	}
}

// endCall has a connection closed if it is a caller's, and reports whether it is.
func (m *Mesh) endCall(conn network.Conn) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	i := slices.IndexFunc(m.bearers.callers, func(c *caller) bool { return c.conn == conn })
	if i >= 0 {
		nudge(m.bearers.callers[i].leave)
	}
	return i >= 0
}

// hearKnock takes a stream of joinProtocol.
func (m *Mesh) hearKnock(stream network.Stream) {
	name, _ := nameOf(stream.Conn().RemotePeer())
	defer m.endCall(stream.Conn())
	defer func() { _ = stream.Close() }()
	_ = stream.SetDeadline(time.Now().Add(m.timing.silence)) // only a dead stream refuses, and the read reports that
	knock, err := readKnock(stream, name)
	if err != nil {
		return
	}
	verdict, ok := m.awaitVerdict(knock)
	if !ok {
		return
	}
	if verdict != seam.Admitted {
		m.log.printf(stranger, name, "refused %x at %s: its invitation is used, withdrawn or unknown", name, stream.Conn().RemoteMultiaddr())
	}
	if _, err := stream.Write([]byte{byte(verdict)}); err == nil {
		_, _ = stream.Read(make([]byte, 1)) // until the bearer hangs up, or closing could overtake the verdict
	}
}

func readKnock(stream network.Stream, bearer seam.Peer) (seam.Knock, error) {
	k := seam.Knock{Bearer: bearer}
	head := make([]byte, len(k.Secret)+1)
	if _, err := io.ReadFull(stream, head); err != nil {
		return k, err
	}
	claimed := make([]byte, head[len(k.Secret)])
	if _, err := io.ReadFull(stream, claimed); err != nil {
		return k, err
	}
	seen := stream.Conn().RemoteMultiaddr()
	addresses := slices.DeleteFunc(expandAddresses(claimed), func(a ma.Multiaddr) bool { return !mayClaim(seen, a) })
	if isQUIC(seen) { // it dials from the port at which it listens
		addresses = slices.Insert(addresses, 0, seen)
	}
	k.Secret, k.Addresses = seam.Secret(head), compactAddresses(addresses, knockRoom)
	return k, nil
}

func (m *Mesh) awaitVerdict(k seam.Knock) (verdict seam.Verdict, ok bool) {
	verdicts := make(chan seam.Verdict, 1)
	k.Answer = func(v seam.Verdict) { verdicts <- v }
	m.mu.Lock()
	hasRoom := len(m.bearers.knocks) < maxKnocks
	if hasRoom {
		m.bearers.knocks = append(m.bearers.knocks, k)
	}
	m.mu.Unlock()
	if !hasRoom {
		return 0, false
	}
	m.signal()
	select {
	case verdict = <-verdicts:
		return verdict, true
	case <-time.After(m.timing.silence):
	case <-m.ctx.Done():
	}
	return 0, false
}
