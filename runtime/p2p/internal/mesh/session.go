package mesh

import (
	"errors"
	"io"
	"maps"
	"os"
	"slices"
	"sync/atomic"
	"time"

	"github.com/libp2p/go-libp2p/core/network"
	ma "github.com/multiformats/go-multiaddr"

	"glpc/runtime/internal/seam"
)

// A session is a stream on which greetings have been exchanged.
type session struct {
	own, theirs  memory
	conversation seam.Conversation
	replaces     *session // of another process with the peer's key, which has not answered a probe

	stream    network.Stream
	firstWire bool
	peer      *remote
	dialled   bool // by this side
	relayed   bool
	addresses []ma.Multiaddr
	began     time.Time

	work  chan struct{} // wakes the writer
	room  chan struct{} // wakes a reader that waits for its quota
	done  chan struct{} // closed when it stops being its peer's session
	delay *time.Timer   // of a confirmation
	heard atomic.Bool   // bytes have come since the last tick

	// These are guarded by the mesh's lock.
	resumed   bool   // the peer has said where it had got to
	written   uint64 // the number of the last payload
	inFlight  int    // the cost of those written and unconfirmed
	announced bool   // this side has said where it had got to
	confirmed uint64
	delaying  bool
	beat      bool   // a heartbeat is due
	repeated  uint64 // the last number that had come before
	idle      int    // frames since the last tick that said nothing new
	silent    time.Duration
	// The eras of the last payloads in each direction.
	readEra, writtenEra uint64
	// probe and answer are set while such a frame is due. answered is closed when a probe has been.
	probe, answer bool
	answered      chan struct{}
}

func (s *session) wake() { nudge(s.work) }

// Read notes that the peer is alive, even in the middle of a long payload.
func (s *session) Read(b []byte) (int, error) {
	n, err := s.stream.Read(b)
	s.heard.Store(true)
	return n, err
}

// abandon ends a stream that has failed. A connection that is silent, or
// carries offences, goes too: libp2p would offer it for the next attempt.
func (m *Mesh) abandon(stream network.Stream, name seam.Peer, err error) {
	_ = stream.Reset()
	o, offended := errors.AsType[*offence](err)
	if offended {
		m.log.printf(o.topic, name, "dropped the connection to %x: %v", name, o)
	}
	if offended || os.IsTimeout(err) {
		_ = stream.Conn().Close()
	}
}

var errNotAdopted = errors.New("the session is not wanted")

func (m *Mesh) adopt(name seam.Peer, s *session) error {
	if !m.running() || m.objection(name) != "" {
		retire(s, false)
		return errNotAdopted
	}
	p := m.remote(name)
	isNew := s.conversation.ID != p.heard.ID
	outOfDate := m.overtaken(p, s) || isNew && p.heard.ID != s.own.conversation
	if outOfDate || isNew && p.untaken >= window { // restarts must not get round the quota
		retire(s, false)
		return errNotAdopted
	}
	if old := p.session; old != nil {
		if !isNew && !m.supersedes(s, old) {
			retire(s, false)
			return nil
		}
		m.detach(old)
		retire(old, old == s.replaces && old.stream.Conn() != s.stream.Conn())
	}
	if s.replaces != nil {
		p.rival = s.replaces.theirs.boot
	}
	if p.boot != s.theirs.boot {
		p.boot, p.doubt = s.theirs.boot, doubt{}
	}
	s.peer, p.session, m.sessions[s], p.progress = p, s, true, s.began
	s.replaces, s.delay = nil, time.AfterFunc(confirmDelay, s.wake)
	if isNew {
		p.learn(s.addresses)
		m.meet(p, s)
	}
	m.moved(p, s.addresses)
	m.noteChange(name)
	m.hurryPresenting(name)
	m.spawn(func() { m.end(s, m.read(s)) })
	m.spawn(func() { m.write(s) })
	if s.relayed {
		m.spawn(m.host.punchHoles)
	}
	return nil
}

// supersedes chooses between two sessions with one peer. When both agents dial
// at once, each makes the same choice: the stream that the lower key opened.
func (m *Mesh) supersedes(s, old *session) bool {
	together := s.began.Sub(old.began) < m.timing.tick
	switch {
	case s.theirs.boot != old.theirs.boot || s.dialled == old.dialled || !together:
		return true
	case s.relayed != old.relayed:
		return old.relayed
	}
	return s.dialled == (m.self < old.peer.name)
}

// retire resets a stream once the peer has had time to choose as this side did,
// so that it sees no gap between two sessions.
func retire(s *session, dead bool) {
	if dead {
		go func() { _ = s.stream.Conn().Close() }()
		return
	}
	time.AfterFunc(closeGrace, func() { _ = s.stream.Reset() })
}

// detach makes s no longer its peer's session.
func (m *Mesh) detach(s *session) {
	if s.peer.session != s {
		return
	}
	s.peer.session = nil
	delete(m.sessions, s)
	s.delay.Stop()
	close(s.done)
	m.noteChange(s.peer.name)
	m.signal() // it no longer counts as a backlog
}

// end deals with a session whose reader has stopped.
func (m *Mesh) end(s *session, err error) {
	if errors.Is(err, errSuperseded) {
		return
	}
	m.mu.Lock()
	m.detach(s)
	m.noteConfirmed(s.peer)
	m.seek(s.peer)
	m.mu.Unlock()
	if errors.Is(err, io.EOF) { // the peer is closing, and waits for this
		_ = s.stream.Close()
		return
	}
	m.abandon(s.stream, s.peer.name, err)
}

// part ends the session and the connections with a peer.
func (m *Mesh) part(p *remote) {
	if p.session != nil {
		m.detach(p.session)
	}
	if !m.running() {
		return
	}
	id := idOf(p.name)
	m.host.Peerstore().ClearAddrs(id)
	for _, conn := range m.host.swarm.ConnsToPeer(id) {
		m.spawn(func() { _ = conn.Close() })
	}
}

// watchSessions sends heartbeats, and gives up sessions that hear none. QUIC
// would take 30 seconds to notice, and TCP longer.
func (m *Mesh) watchSessions() {
	for gap := m.timing.tick; pause(m.ctx, gap, nil); {
		m.mu.Lock()
		all := slices.SortedFunc(maps.Keys(m.sessions), func(a, b *session) int { return a.began.Compare(b.began) })
		m.mu.Unlock()
		// Thousands of heartbeats at once would overflow a socket's buffer, so they are spread over the tick.
		rounds := 1 + len(all)/beatsAtOnce
		gap = m.timing.tick / time.Duration(rounds)
		for round := range rounds {
			if round > 0 && !pause(m.ctx, gap, nil) {
				return
			}
			m.checkAll(all[round*len(all)/rounds : (round+1)*len(all)/rounds])
		}
	}
}

const beatsAtOnce = 64

func (m *Mesh) checkAll(sessions []*session) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, s := range sessions {
		if m.sessions[s] {
			m.check(s)
		}
	}
}

func (m *Mesh) check(s *session) {
	p := s.peer
	m.noteConfirmed(p)
	s.beat, s.idle = true, 0
	s.wake()
	if p.out.cost >= window {
		m.signal() // it may have stalled
	}
	if s.heard.Swap(false) || p.untaken >= window {
		s.silent = 0
	} else {
		s.silent += m.timing.tick
	}
	if s.silent >= m.timing.silence {
		m.detach(s)
		retire(s, true)
		m.seek(p)
		return
	}
	m.leaveRelay(s)
}
