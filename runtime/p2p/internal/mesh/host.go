package mesh

import (
	"context"
	"crypto/hkdf"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"io"
	"slices"
	"sync"

	"github.com/libp2p/go-libp2p/core/crypto"
	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/sec"
	"github.com/libp2p/go-libp2p/core/transport"
	basichost "github.com/libp2p/go-libp2p/p2p/host/basic"
	"github.com/libp2p/go-libp2p/p2p/host/eventbus"
	"github.com/libp2p/go-libp2p/p2p/host/observedaddrs"
	"github.com/libp2p/go-libp2p/p2p/host/peerstore/pstoremem"
	"github.com/libp2p/go-libp2p/p2p/muxer/yamux"
	"github.com/libp2p/go-libp2p/p2p/net/swarm"
	"github.com/libp2p/go-libp2p/p2p/net/upgrader"
	"github.com/libp2p/go-libp2p/p2p/protocol/circuitv2/client"
	libp2ptls "github.com/libp2p/go-libp2p/p2p/security/tls"
	libp2pquic "github.com/libp2p/go-libp2p/p2p/transport/quic"
	"github.com/libp2p/go-libp2p/p2p/transport/quicreuse"
	"github.com/libp2p/go-libp2p/p2p/transport/tcp"
	ma "github.com/multiformats/go-multiaddr"
	"github.com/quic-go/quic-go"
)

// A host is libp2p with only the parts that an agent needs. It is put together
// by hand, since libp2p.New links WebRTC, WebTransport and an injection
// framework, and every command would pay to initialise them.
type host struct {
	*basichost.BasicHost
	swarm    *swarm.Swarm
	quic     transport.Transport
	observed *observedaddrs.Manager
	punching sync.Once

	mu     sync.Mutex
	parts  []io.Closer
	closed bool
}

// own has a part closed with the host.
func (h *host) own(part io.Closer) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.closed {
		_ = part.Close()
		return
	}
	h.parts = append(h.parts, part)
}

func (h *host) close() error {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.closed = true
	var err error
	if h.swarm != nil { // first, or a part would wait for a peer that does not answer
		err = h.swarm.Close()
	}
	for _, part := range slices.Backward(h.parts) {
		err = errors.Join(err, part.Close())
	}
	return err
}

func (m *Mesh) newHost() (*host, error) {
	h := &host{}
	if err := h.assemble(m); err != nil {
		return nil, errors.Join(err, h.close())
	}
	return h, nil
}

func (h *host) assemble(m *Mesh) error {
	key, err := crypto.UnmarshalEd25519PrivateKey(m.config.Key)
	if err != nil {
		return err
	}
	id, bus := idOf(m.self), eventbus.NewBus()
	store, err := pstoremem.NewPeerstore(peerstoreLimits()...)
	if err != nil {
		return err
	}
	h.own(store)
	if err := errors.Join(store.AddPrivKey(id, key), store.AddPubKey(id, key.GetPublic())); err != nil {
		return err
	}
	limits, err := newResources(m.limits, guard{m}, &m.log)
	if err != nil {
		return err
	}
	h.own(limits)
	sockets, err := newSockets(m.config.Key.Seed(), limits, &m.log)
	if err != nil {
		return err
	}
	h.own(sockets)
	// Dialling a friend who is away would look like a black hole, and block all UDP.
	h.swarm, err = swarm.NewSwarm(id, store, bus, swarm.WithConnectionGater(guard{m}), swarm.WithResourceManager(limits),
		swarm.WithDialTimeout(m.timing.silence), swarm.WithDialTimeoutLocal(m.timing.silence/2),
		swarm.WithUDPBlackHoleSuccessCounter(nil), swarm.WithIPv6BlackHoleSuccessCounter(nil))
	if err != nil {
		return err
	}
	h.observed, err = observedaddrs.NewManager(bus, h.swarm)
	if err != nil {
		return err
	}
	h.observed.Start(h.swarm)
	h.own(h.observed)
	h.BasicHost, err = basichost.NewHost(h.swarm, &basichost.HostOpts{
		EventBus: bus, UserAgent: "glpc", NegotiationTimeout: m.timing.silence,
		AddrsFactory: func([]ma.Multiaddr) []ma.Multiaddr { return m.advertised(h) },
		// Addresses come only from their owner, on a connection that has proved its key.
		DisableSignedPeerRecord: true,
	})
	if err != nil {
		return err
	}
	h.Start()
	h.own(h.BasicHost)
	if m.medium != nil {
		return h.swarm.AddTransport(m.medium)
	}
	return h.addTransports(m, key, sockets)
}

// newSockets makes the keeper of UDP sockets. Its reset key comes from the
// agent's, so that after a crash it can tell peers that their connections are void.
func newSockets(seed []byte, limits network.ResourceManager, log *logger) (*quicreuse.ConnManager, error) {
	reset, err := hkdf.Key(sha256.New, seed, nil, "glpc QUIC stateless reset", len(quic.StatelessResetKey{}))
	if err != nil {
		return nil, err
	}
	var token quic.TokenGeneratorKey
	if _, err := rand.Read(token[:]); err != nil {
		return nil, err
	}
	// This counts a connection from its first packet, before the cost of a handshake.
	count := func(ctx context.Context, from *quic.ClientInfo) (context.Context, error) {
		address, err := quicreuse.ToQuicMultiaddr(from.RemoteAddr, quic.Version1)
		if err != nil {
			return ctx, err
		}
		scope, err := limits.OpenConnection(network.DirInbound, false, address)
		if err != nil {
			return ctx, err
		}
		context.AfterFunc(ctx, func() {
			scope.Done()
			logFailedHandshake(log, from.RemoteAddr, context.Cause(ctx))
		})
		return network.WithConnManagementScope(ctx, scope), nil
	}
	return quicreuse.NewConnManager(quic.StatelessResetKey(reset), token,
		quicreuse.ConnContext(count), quicreuse.VerifySourceAddress(limits.VerifySourceAddress))
}

func (h *host) addTransports(m *Mesh, key crypto.PrivKey, sockets *quicreuse.ConnManager) error {
	limits := h.swarm.ResourceManager()
	muxers := []upgrader.StreamMuxer{{ID: yamux.ID, Muxer: multiplexer()}}
	identity, err := libp2ptls.NewIdentity(key, m.certificate())
	if err != nil {
		return err
	}
	upgrade, err := upgrader.New([]sec.SecureTransport{handshaker{identity, h.ID(), &m.log}}, muxers, nil, limits, guard{m},
		upgrader.WithAcceptTimeout(handshakeTime))
	if err != nil {
		return err
	}
	// With port reuse, a second agent could listen on this one's port unnoticed,
	// and two agents that dial at once would both act as the client.
	overTCP, err := tcp.NewTCPTransport(screeningUpgrader{upgrade, &m.log}, limits, nil, tcp.DisableReuseport())
	if err != nil {
		return err
	}
	h.quic, err = libp2pquic.NewTransport(key, sockets, nil, guard{m}, limits, libp2pquic.WithTLSIdentityOption(m.certificate()))
	if err != nil {
		return err
	}
	return errors.Join(h.swarm.AddTransport(overTCP), h.swarm.AddTransport(h.quic), client.AddTransport(h, upgrade))
}
