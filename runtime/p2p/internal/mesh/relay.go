package mesh

import (
	"context"
	"fmt"
	"net/netip"
	"slices"
	"time"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peer"
	"github.com/libp2p/go-libp2p/p2p/protocol/circuitv2/client"
	relayv2 "github.com/libp2p/go-libp2p/p2p/protocol/circuitv2/relay"
	"github.com/libp2p/go-libp2p/p2p/protocol/holepunch"
	ma "github.com/multiformats/go-multiaddr"
	manet "github.com/multiformats/go-multiaddr/net"

	"glpc/runtime/internal/seam"
)

const (
	renewal    = 5 * time.Minute // of a reservation, which lasts an hour
	punchTime  = 2 * time.Second
	maxPunches = 16 // at once
)

// A relay is an agent through which this one can reach others and be reached.
type relay struct {
	name       seam.Peer
	configured []ma.Multiaddr
	declared   ma.Multiaddr
	stop       context.CancelFunc // nil until it is kept
}

func (m *Mesh) relay(name seam.Peer) *relay {
	if m.relays[name] == nil {
		m.relays[name] = &relay{name: name}
	}
	return m.relays[name]
}

func (r *relay) addresses() []ma.Multiaddr {
	if r.declared != nil {
		return []ma.Multiaddr{r.declared}
	}
	return r.configured
}

func (r *relay) circuits() (circuits []ma.Multiaddr) {
	for _, address := range r.addresses() {
		circuits = append(circuits, address.Encapsulate(ma.StringCast("/p2p/"+idOf(r.name).String()+"/p2p-circuit")))
	}
	return circuits
}

func relayOf(circuit ma.Multiaddr) peer.ID { return peer.ID(circuit[len(circuit)-2].RawValue()) }

func (m *Mesh) declareRelay(name seam.Peer, address ma.Multiaddr) {
	if r := m.relay(name); !address.Equal(r.declared) {
		r.declared = address
		m.keep(r)
	}
}

// removeRelay stops the use of a relay. Sessions that run through it go on.
func (m *Mesh) removeRelay(name seam.Peer) {
	if r := m.relays[name]; r != nil && r.stop != nil {
		r.stop()
	}
	delete(m.relays, name)
}

// keep holds a reservation at a relay's present addresses.
func (m *Mesh) keep(r *relay) {
	if !m.running() {
		return
	}
	if r.stop != nil {
		r.stop()
	}
	var ctx context.Context
	ctx, r.stop = context.WithCancel(m.ctx)
	addresses, circuits := r.addresses(), r.circuits()
	m.spawn(m.host.punchHoles)
	m.spawn(func() { m.stayReserved(ctx, r.name, addresses, circuits) })
}

func (m *Mesh) stayReserved(ctx context.Context, name seam.Peer, addresses, unannounced []ma.Multiaddr) {
	for failures, complained := 0, false; ; failures++ {
		conn, err := m.reserve(ctx, name, addresses)
		if err == nil {
			for _, circuit := range unannounced {
				m.log.listening(fullAddress(circuit, m.host.ID()))
			}
			unannounced, failures, complained = nil, 0, false
			m.hurryAll()
			// A relay forgets a reservation when the connection goes.
			for until := time.Now().Add(renewal); !conn.IsClosed() && time.Now().Before(until); {
				if !pause(ctx, m.timing.tick, nil) {
					return
				}
			}
		} else if !complained && ctx.Err() == nil && m.backOff(failures) > time.Second {
			complained = true
			m.log.printf(unreachable, name, "cannot use the relay %x yet: %s", name, explain(err))
		}
		if !pause(ctx, m.backOff(failures), nil) {
			return
		}
	}
}

func (m *Mesh) reserve(ctx context.Context, name seam.Peer, addresses []ma.Multiaddr) (network.Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, m.timing.silence)
	defer cancel()
	conn, err := m.host.connect(ctx, name, addresses)
	if err == nil {
		_, err = client.Reserve(ctx, m.host, peer.AddrInfo{ID: idOf(name)})
	}
	return conn, err
}

func (m *Mesh) hurryAll() {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, p := range m.peers {
		m.hurry(p)
	}
}

// serveRelay relays for the peers that acl lets in, without libp2p's default
// limits of two minutes and 128 KiB on a circuit.
func (h *host) serveRelay(acl relayv2.ACLFilter) error {
	resources := relayv2.DefaultResources()
	resources.Limit = nil
	resources.BufferSize = 16 << 10
	resources.MaxCircuits, resources.MaxReservationsPerIP, resources.MaxReservationsPerASN = 64, perAddress, 128
	service, err := relayv2.New(h, relayv2.WithResources(resources), relayv2.WithACL(acl))
	if err != nil {
		return fmt.Errorf("starting the relay: %w", err)
	}
	h.own(service)
	return nil
}

// punchHoles has libp2p try to replace each relayed connection with a direct one.
func (h *host) punchHoles() {
	h.punching.Do(func() {
		public := func() []ma.Multiaddr {
			return slices.DeleteFunc(ma.Unique(slices.Concat(h.AllAddrs(), h.observed.Addrs(1))),
				func(a ma.Multiaddr) bool { return !direct(a) || !manet.IsPublicAddr(a) })
		}
		// It fails only for want of an identify service, which a basic host always has.
		if service, err := holepunch.NewService(h, h.IDService(), public); err == nil {
			h.own(service)
		}
	})
}

func (h *host) hasDirect(id peer.ID) bool {
	return slices.ContainsFunc(h.swarm.ConnsToPeer(id), func(c network.Conn) bool { return !isRelayed(c.RemoteMultiaddr()) })
}

// Punch implements [seam.Network]. It sends a few datagrams from the QUIC port,
// so that a NAT in front of this agent lets in what comes back. The address may
// also be IP:PORT. One that has no UDP port needs no hole.
func (m *Mesh) Punch(text string) error {
	if target, err := netip.ParseAddrPort(text); err == nil {
		family := "ip6"
		if target.Addr().Is4() {
			family = "ip4"
		}
		text = fmt.Sprintf("/%s/%s/udp/%d/quic-v1", family, target.Addr(), target.Port())
	}
	_, address, err := parseAddress(text)
	if err != nil || !isQUIC(address) {
		return err
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.running() && m.punches < maxPunches {
		m.punches++
		m.spawn(func() { m.punch(address) })
	}
	return nil
}

func (m *Mesh) punch(address ma.Multiaddr) {
	ctx, cancel := context.WithTimeout(m.ctx, punchTime)
	defer cancel()
	// As the server of a simultaneous connect, the transport only sends datagrams.
	// It waits for no peer, so a connection that comes is accepted as any other.
	_, _ = m.host.quic.Dial(network.WithSimultaneousConnect(ctx, false, "punch_udp"), address, "")
	m.mu.Lock()
	defer m.mu.Unlock()
	m.punches--
}

// leaveRelay is called at each tick, with the lock held.
func (m *Mesh) leaveRelay(s *session) {
	p := s.peer
	if s.relayed && m.self < p.name && m.host.hasDirect(idOf(p.name)) { // a hole has been punched
		m.spawn(func() { _ = m.dial(p.name, nil) })
	}
}
