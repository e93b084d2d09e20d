package mesh

import (
	"context"
	"slices"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peer"
)

// leaveRelay moves a relayed session to a direct connection. Both sides try to
// make one, since only one may be able to, and the lower key moves the session.
// It is called at each tick, with the lock held.
func (m *Mesh) leaveRelay(s *session) {
	switch p := s.peer; {
	case !s.relayed:
	case m.host.hasDirect(idOf(p.name)):
		if m.self < p.name {
			m.spawn(func() { _ = m.dial(p.name, nil) })
		}
	case m.shortcuts[p] == nil:
		early := make(chan struct{}, 1)
		m.shortcuts[p] = early
		m.spawn(func() { m.seekShortcut(p, early) })
	}
}

// seekShortcut dials a peer's own addresses for as long as its session is relayed.
// libp2p does so only once, and only if they are public.
func (m *Mesh) seekShortcut(p *remote, early <-chan struct{}) {
	longest := 4 * m.timing.lastRetry // there is no haste, as the relay serves meanwhile
	for delay := m.timing.tick; ; delay = min(2*delay, longest) {
		m.mu.Lock()
		if !m.running() || p.session == nil || !p.session.relayed {
			delete(m.shortcuts, p)
			m.mu.Unlock()
			return
		}
		routes := slices.DeleteFunc(m.routes(p), isRelayed)
		m.mu.Unlock()

		ctx, cancel := context.WithTimeout(m.ctx, m.timing.silence)
		_, _ = m.host.connect(network.WithForceDirectDial(ctx, "to leave a relay"), p.name, routes)
		cancel()
		pause(m.ctx, delay, early)
	}
}

func (h *host) hasDirect(id peer.ID) bool {
	return slices.ContainsFunc(h.swarm.ConnsToPeer(id), func(c network.Conn) bool { return !isRelayed(c.RemoteMultiaddr()) })
}
