package mesh

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peerstore"
	"github.com/libp2p/go-libp2p/core/sec"
	"github.com/libp2p/go-libp2p/p2p/net/swarm"
	ma "github.com/multiformats/go-multiaddr"
	"github.com/multiformats/go-multistream"

	"glpc/runtime/internal/seam"
)

const (
	// patience is how often a peer is dialled when nothing waits for it and its
	// address was only learnt.
	patience = 40
	// complainAfter is how long a peer is out of reach before the log says so.
	complainAfter = 3 * time.Second
)

// routes returns every address at which a peer might be.
func (m *Mesh) routes(p *remote) []ma.Multiaddr {
	if forgeable(p.name) {
		return nil
	}
	routes := slices.Concat(p.configured, p.learnt, p.introduced)
	if p.declared != nil {
		routes = append(routes, p.declared)
	}
	if seen := m.nearby[p.name]; seen != nil {
		routes = append(routes, seen.addresses...)
	}
	for name, r := range m.relays {
		if name == p.name {
			routes = append(routes, r.addresses()...)
		} else {
			routes = append(routes, r.circuits()...)
		}
	}
	return routes
}

// wanted reports whether a peer should be dialled after so many failures.
func (m *Mesh) wanted(p *remote, failures int) bool {
	if !m.running() || p.session != nil || p.cut || p.name == m.self || !p.named && !p.known || m.bearers.isCalling(p.name) {
		return false
	}
	return failures < patience || p.friend || len(p.out.payloads) > 0 || p.declared != nil || p.configured != nil
}

// seek makes sure that a peer is being dialled, if it should be.
func (m *Mesh) seek(p *remote) {
	if p.redial == nil && m.wanted(p, 0) {
		early := make(chan struct{}, 1)
		p.redial = early
		m.spawn(func() { m.redial(p, early) })
	}
}

// hurry is seek with news, which cuts a back-off short.
func (m *Mesh) hurry(p *remote) {
	nudge(p.redial)
	nudge(m.shortcuts[p])
	m.seek(p)
}

func (m *Mesh) hurryAll() {
	for _, p := range m.peers {
		m.hurry(p)
	}
	for inviter := range m.presentations {
		m.hurryPresenting(inviter)
	}
}

func (m *Mesh) backOff(failures int) time.Duration {
	delay := min(firstRetry<<min(failures, 16), m.timing.lastRetry)
	return delay/2 + rand.N(delay/2)
}

var (
	errNoAddress    = errors.New("no address is known for it")
	errNoWebAddress = errors.New("this browser can dial none of its addresses: it takes WebTransport, or WebSocket with TLS or on the same machine")
)

// redial tries until there is a session that lasts, or no reason for one.
func (m *Mesh) redial(p *remote, early <-chan struct{}) {
	began, complained := time.Now(), false
	for failures := 0; ; failures++ {
		m.mu.Lock()
		routes, waiting := m.routes(p), len(p.out.payloads) > 0
		// With no route, it stays only to say that messages are stuck.
		if !m.wanted(p, failures) || len(routes) == 0 && (complained || !waiting) {
			p.redial = nil
			m.mu.Unlock()
			return
		}
		expected := waiting || p.declared != nil || p.configured != nil
		m.mu.Unlock()

		err := errNoAddress
		if len(routes) > 0 {
			err = m.dial(p.name, routes)
		} else if forgeable(p.name) {
			err = errForgeable
		}
		if err != nil && expected && !complained && time.Since(began) > complainAfter && m.ctx.Err() == nil && !m.InSession(p.name) {
			complained = true
			m.log.printf(unreachable, p.name, "cannot reach %x yet: %s", p.name, explain(err))
		}
		// Even after a success, so that sessions which end at once are not made in a tight loop.
		pause(m.ctx, m.backOff(failures), early)
	}
}

// explain puts a failure to dial in one line.
func explain(err error) string {
	if why, ok := clockFault(err); ok {
		return why
	}
	if _, ok := errors.AsType[sec.ErrPeerIDMismatch](err); ok {
		return "an agent with another key is at its address"
	}
	if _, ok := errors.AsType[multistream.ErrNotSupported[string]](err); ok {
		return "it does not speak " + protocolID
	}
	if foundNoRoom(err) {
		return "it has no room for another connection, and its log says why"
	}
	if failure, ok := errors.AsType[*swarm.DialError](err); ok && len(failure.DialErrors) > 0 {
		tried := slices.IndexFunc(failure.DialErrors, func(e swarm.TransportError) bool { return !wasPassedOver(e) })
		attempt := failure.DialErrors[max(tried, 0)]
		return attempt.Address.String() + ": " + attempt.Cause.Error()
	}
	if errors.Is(err, network.ErrReset) {
		return "it hung up, and may not trust this agent"
	}
	return err.Error()
}

func wasPassedOver(e swarm.TransportError) bool {
	return errors.Is(e.Cause, swarm.ErrGaterDisallowedConnection) || errors.Is(e.Cause, swarm.ErrNoTransport)
}

// connect returns the best connection to a peer, which may be a new one.
func (h *host) connect(ctx context.Context, name seam.Peer, routes []ma.Multiaddr) (network.Conn, error) {
	id := idOf(name)
	usable := slices.DeleteFunc(slices.Clone(routes), func(a ma.Multiaddr) bool { return !canDial(a) })
	if len(usable) == 0 && len(routes) > 0 && len(h.swarm.ConnsToPeer(id)) == 0 {
		return nil, errNoWebAddress
	}
	h.Peerstore().AddAddrs(id, usable, peerstore.TempAddrTTL)
	// The swarm would refuse a failed address for 5 seconds to 5 minutes.
	h.swarm.Backoff().Clear(id)
	for _, route := range routes {
		if isRelayed(route) {
			h.swarm.Backoff().Clear(relayOf(route))
		}
	}
	return h.swarm.DialPeer(ctx, id)
}
