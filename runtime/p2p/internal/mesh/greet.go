package mesh

import (
	"context"
	"errors"
	"math/rand/v2"
	"time"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/protocol"
	ma "github.com/multiformats/go-multiaddr"
	"github.com/multiformats/go-multistream"

	"glpc/runtime/internal/seam"
)

// A life tells this agent from others that have had its key, and keeps the sum of its outboxes.
type life struct {
	incarnation uint64 // of its state
	boot        uint64 // of this process
	era         uint64 // the boot of the process whose sends are being made, or replayed
	backlog     backlog
	wires       []protocol.ID // that it speaks, the best first
}

func newLife() life {
	boot := nonce()
	return life{incarnation: nonce(), boot: boot, era: boot, wires: []protocol.ID{protocolID, firstProtocolID}}
}

// nonce returns a random number other than 0.
func nonce() uint64 { return max(rand.Uint64(), 1) }

func (m *Mesh) takeStreams(h *host) {
	for _, id := range m.wires {
		h.SetStreamHandler(id, m.answer)
	}
}

// answer takes a stream that a peer has opened.
func (m *Mesh) answer(stream network.Stream) {
	if !(guard{m}).admit(stream.Conn().RemotePeer(), stream.Conn().RemoteMultiaddr()) {
		_ = stream.Reset()
		return
	}
	if wasCaller := m.endCall(stream.Conn()); wasCaller { // it has come to be trusted since, and dials again
		return
	}
	_ = m.begin(stream, false) // it logs what is worth logging
}

// begin exchanges greetings, and makes a session of the stream.
func (m *Mesh) begin(stream network.Stream, dialled bool) error {
	conn := stream.Conn()
	name, _ := nameOf(conn.RemotePeer())
	ctx, cancel := context.WithTimeout(m.ctx, m.timing.silence)
	defer cancel()
	s := &session{
		stream: stream, dialled: dialled, firstWire: stream.Protocol() == firstProtocolID, relayed: isRelayed(conn.RemoteMultiaddr()),
		work: make(chan struct{}, 1), room: make(chan struct{}, 1), done: make(chan struct{}),
	}
	greet := m.greet
	if s.firstWire {
		greet = m.greetOnFirstWire
	}
	deadline, _ := ctx.Deadline()
	_ = stream.SetDeadline(deadline) // only a dead stream refuses, and the write reports that
	switch err := greet(ctx, name, s); {
	case errors.Is(err, errNotAdopted) || errors.Is(err, errKeyInUse):
		retire(s, false) // a reset now could overtake the verdict
		return err
	case err != nil:
		m.abandon(stream, name, err)
		return err
	}
	_ = stream.SetDeadline(time.Time{})
	select { // for the addresses that it listens at
	case <-m.host.IDService().IdentifyWait(conn):
	case <-ctx.Done():
	}
	s.began, s.addresses = time.Now(), m.host.addressesOf(conn)
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.adopt(name, s)
}

// greet exchanges memories and then verdicts, and so finds the session's conversation.
func (m *Mesh) greet(ctx context.Context, name seam.Peer, s *session) (err error) {
	m.mu.Lock()
	s.own = m.remember(m.peers[name])
	m.mu.Unlock()
	if _, err := s.stream.Write(s.own.bytes()); err != nil {
		return err
	}
	if s.theirs, err = readMemory(s.stream); err != nil {
		return err
	}
	ours := m.verdictOn(ctx, name, s)
	if _, err := s.stream.Write(ours.bytes()); err != nil {
		return err
	}
	theirs, err := readVerdict(s.stream)
	if err != nil {
		return err
	}
	if theirs.finding == inUse {
		m.log.printf(twin, name, "%x has refused this agent: %v; stop that one, or give each its own key", name, errKeyInUse)
		return errKeyInUse
	}
	s.conversation = seam.Conversation{ID: conclude(s.own, s.theirs, ours, theirs), Basis: s.theirs.basis()}
	if s.conversation.ID == 0 {
		return errNotAdopted
	}
	return nil
}

func (m *Mesh) verdictOn(ctx context.Context, name seam.Peer, s *session) verdict {
	if f := m.challenge(ctx, name, s); f != continues {
		return verdict{finding: f}
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	switch p := m.peers[name]; {
	case p == nil:
		return verdict{finding: parted}
	case m.overtaken(p, s):
		return verdict{finding: again}
	default:
		return p.judge(s.theirs)
	}
}

// overtaken reports whether another process with the peer's key has had a session since the
// greeting of s began, which makes what was said in it out of date.
func (m *Mesh) overtaken(p *remote, s *session) bool {
	old := p.incumbent(s.theirs.boot)
	return old != nil && old != s.replaces || p.boot != s.theirs.boot && m.remember(p) != s.own
}

// dial makes one attempt at a session.
func (m *Mesh) dial(name seam.Peer, routes []ma.Multiaddr) error {
	ctx, cancel := context.WithTimeout(m.ctx, m.timing.silence)
	defer cancel()
	stream, err := m.host.openStream(ctx, name, routes, m.wires)
	if err != nil {
		if stream != nil {
			m.abandon(stream, name, err)
		}
		return err
	}
	return m.begin(stream, true)
}

// openStream returns the stream even if the protocol could not be agreed on it.
func (h *host) openStream(ctx context.Context, name seam.Peer, routes []ma.Multiaddr, protocols []protocol.ID) (network.Stream, error) {
	conn, err := h.connect(ctx, name, routes)
	if err != nil {
		return nil, err
	}
	stream, err := conn.NewStream(network.WithAllowLimitedConn(ctx, "a session survives its relay's limits"))
	if err != nil {
		return nil, err
	}
	deadline, _ := ctx.Deadline()
	if err := stream.SetDeadline(deadline); err != nil {
		return stream, err
	}
	agreed, err := multistream.SelectOneOf(protocols, stream)
	if err != nil {
		return stream, err
	}
	return stream, stream.SetProtocol(agreed)
}
