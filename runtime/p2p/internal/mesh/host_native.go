//go:build !js

package mesh

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/libp2p/go-libp2p/core/crypto"
	"github.com/libp2p/go-libp2p/core/event"
	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/transport"
	basichost "github.com/libp2p/go-libp2p/p2p/host/basic"
	"github.com/libp2p/go-libp2p/p2p/host/observedaddrs"
	"github.com/libp2p/go-libp2p/p2p/protocol/holepunch"
	libp2pquic "github.com/libp2p/go-libp2p/p2p/transport/quic"
	"github.com/libp2p/go-libp2p/p2p/transport/tcp"
	ma "github.com/multiformats/go-multiaddr"
	manet "github.com/multiformats/go-multiaddr/net"
)

const inBrowser = false

// readdressed is the event that has libp2p ask for the addresses again, and push them to its peers.
type readdressed = event.EvtAutoRelayAddrsUpdated

// A platformHost is the part of a host that has sockets of its own.
type platformHost struct {
	*basichost.BasicHost
	quic     transport.Transport
	observed *observedaddrs.Manager
	punching sync.Once
}

func (h *host) startServices(m *Mesh, bus event.Bus) (err error) {
	h.observed, err = observedaddrs.NewManager(bus, h.swarm)
	if err != nil {
		return err
	}
	h.observed.Start(h.swarm)
	h.own(h.observed)
	h.BasicHost, err = basichost.NewHost(h.swarm, &basichost.HostOpts{
		EventBus: bus, UserAgent: userAgent, NegotiationTimeout: m.timing.silence,
		AddrsFactory: func([]ma.Multiaddr) []ma.Multiaddr { return m.advertised(h) },
		// Addresses come only from their owner, on a connection that has proved its key.
		DisableSignedPeerRecord: true,
	})
	if err != nil {
		return err
	}
	h.Start()
	h.own(h.BasicHost)
	return nil
}

func (h *host) addOwnTransports(m *Mesh, key crypto.PrivKey, upgrade transport.Upgrader) error {
	limits := h.swarm.ResourceManager()
	sockets, err := newSockets(m.config.Key.Seed(), limits, &m.log)
	if err != nil {
		return err
	}
	h.own(sockets)
	screening := screeningUpgrader{upgrade, &m.log}
	// With port reuse, a second agent could listen on this one's port unnoticed,
	// and two agents that dial at once would both act as the client.
	overTCP, err := tcp.NewTCPTransport(screening, limits, nil, tcp.DisableReuseport())
	if err != nil {
		return err
	}
	h.quic, err = libp2pquic.NewTransport(key, sockets, nil, guard{m}, limits, libp2pquic.WithTLSIdentityOption(m.certificate()))
	if err != nil {
		return err
	}
	return errors.Join(h.swarm.AddTransport(overTCP), h.swarm.AddTransport(h.quic),
		h.addPipes(screening, webSockets{upgrade, &m.log}, webTransports{sockets, m.self, m.now}))
}

func canDial(ma.Multiaddr) bool { return true }

// observedAddresses are those at which several peers see this agent.
func (h *host) observedAddresses() []ma.Multiaddr {
	const enoughObservers = 0 // libp2p's own threshold
	return h.observed.Addrs(enoughObservers)
}

// punchHoles has libp2p try to replace each relayed connection with a direct one.
func (h *host) punchHoles() {
	h.punching.Do(func() {
		public := func() []ma.Multiaddr {
			return slices.DeleteFunc(ma.Unique(slices.Concat(h.Addrs(), h.observed.Addrs(1))),
				func(a ma.Multiaddr) bool { return !direct(a) || !manet.IsPublicAddr(a) })
		}
		// It fails only for want of an identify service, which a basic host always has.
		if service, err := holepunch.NewService(h, h.IDService(), public); err == nil {
			h.own(service)
		}
	})
}

func (h *host) sendDatagrams(ctx context.Context, address ma.Multiaddr) {
	// As the server of a simultaneous connect, the transport only sends datagrams.
	// It waits for no peer, so a connection that comes is accepted as any other.
	_, _ = h.quic.Dial(network.WithSimultaneousConnect(ctx, false, "punch_udp"), address, "")
}
