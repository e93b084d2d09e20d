package mesh

import (
	"context"
	"errors"
	"time"

	"glpc/runtime/internal/seam"
)

// A greeting from a new process, while the session of another stands, means either that the
// other has crashed or that one key is in use twice. Only a live process answers a probe.

var errKeyInUse = errors.New("it has a session with another running process that has this agent's key")

// incumbent returns the session that another process with the same key has, if any.
func (p *remote) incumbent(boot uint64) *session {
	if p == nil || p.session == nil || p.session.theirs.boot == boot {
		return nil
	}
	return p.session
}

// challenge decides whether the process that greets in s may replace the incumbent, which it
// then notes in s. It returns continues if so.
func (m *Mesh) challenge(ctx context.Context, name seam.Peer, s *session) finding {
	m.mu.Lock()
	defer m.mu.Unlock()
	p := m.peers[name]
	old := p.incumbent(s.theirs.boot)
	if old == nil {
		return continues
	}
	// One that was refused or replaced, and is back, is known to be a twin.
	if s.theirs.boot == p.rival || m.answersProbe(ctx, old) {
		p.rival = s.theirs.boot
		m.log.printf(twin, name, "refused a second process with the key %x: another is running with that key, and has a session", name)
		return inUse
	}
	if p.session == old && p.untaken >= window { // it is not being read
		return again
	}
	s.replaces = old
	return continues
}

// answersProbe lets go of the lock while it waits.
func (m *Mesh) answersProbe(ctx context.Context, s *session) bool {
	if s.firstWire {
		return false
	}
	if s.answered == nil {
		s.answered, s.probe = make(chan struct{}), true
		s.wake()
	}
	answered := s.answered
	m.mu.Unlock()
	defer m.mu.Lock()
	select {
	case <-answered:
		return true
	case <-s.done:
	case <-ctx.Done():
	case <-time.After(m.timing.tick / 2):
	}
	return false
}

func (s *session) takeAnswer() {
	if s.answered != nil {
		close(s.answered)
		s.answered = nil
	}
}
