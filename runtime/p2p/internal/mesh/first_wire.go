package mesh

import (
	"context"
	"fmt"
	"time"

	"glpc/runtime/internal/seam"
)

// firstProtocolID is the wire of the first release. Its greeting proves no memory, and it has no
// eras, so only counts can show that two histories have parted. Such a peer begins a new
// conversation when it meets a new incarnation. To make it do so, this agent shows it a new face.
const firstProtocolID = "/glpc/agent/1"

// firstWireAcquaintance returns what the first release stored as an incarnation alone.
func (m *Mesh) firstWireAcquaintance(incarnation uint64) acquaintance {
	return facing(incarnation, m.incarnation)
}

// facing names a conversation as both sides can, should they later greet on the second wire.
func facing(incarnation, face uint64) acquaintance {
	return acquaintance{incarnation, seam.Conversation{ID: max(incarnation^face, 1), Face: face}}
}

func (m *Mesh) greetOnFirstWire(ctx context.Context, name seam.Peer, s *session) (err error) {
	m.mu.Lock()
	s.own = m.remember(m.peers[name])
	face := m.incarnation
	if s.own.conversation != 0 {
		face = m.peers[name].heard.Face
	}
	m.mu.Unlock()
	if face == 0 { // the peer has gone back to the first release
		face = nonce()
	}
	if _, err := s.stream.Write(greeting{face, m.boot}.bytes()); err != nil {
		return err
	}
	if s.theirs.greeting, err = readGreeting(s.stream); err != nil {
		return err
	}
	if m.challenge(ctx, name, s) != continues {
		return errNotAdopted
	}
	s.conversation = facing(s.theirs.incarnation, face).Conversation
	return nil
}

// A doubt is about a process that confirms less than its agent has confirmed before. It may have gone
// back to an old copy. But one that has crashed does the same, until it has had its first turn.
type doubt struct {
	since  time.Time // zero if there is none
	stored uint64
}

func (p *remote) weigh(confirmed uint64) {
	switch {
	case confirmed >= p.outgoing().confirmed:
		p.doubt = doubt{}
	case p.doubt.since.IsZero():
		p.doubt = doubt{time.Now(), confirmed}
	}
}

// endDoubt parts from a peer that has had time to catch up, and has not.
func (m *Mesh) endDoubt(s *session) error {
	p := s.peer
	d := p.doubt
	if d.since.IsZero() || !s.resumed || time.Since(d.since) < m.timing.silence {
		return nil
	}
	p.doubt = doubt{}
	return m.outOfStep(s, "it has stored %d messages, and had confirmed %d", d.stored, p.outgoing().confirmed)
}

// outOfStep is for a number that the conversation does not allow. After a greeting that
// proved the memories to agree, that can only be the peer's fault.
func (m *Mesh) outOfStep(s *session, format string, got, want uint64) error {
	what := fmt.Sprintf(format, got, want)
	if p := s.peer; s.firstWire {
		what += "; one of the two agents may be running on an old copy of its state"
		m.detach(s)
		m.enter(p, seam.Restarted, seam.OldCopy, facing(p.heard.incarnation, nonce()), nil)
	}
	return &offence{garbage, what}
}
