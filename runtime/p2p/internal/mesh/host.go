package mesh

import (
	"errors"
	"io"
	"slices"
	"sync"

	"github.com/libp2p/go-libp2p/core/crypto"
	"github.com/libp2p/go-libp2p/core/sec"
	"github.com/libp2p/go-libp2p/p2p/host/eventbus"
	"github.com/libp2p/go-libp2p/p2p/host/peerstore/pstoremem"
	"github.com/libp2p/go-libp2p/p2p/muxer/yamux"
	"github.com/libp2p/go-libp2p/p2p/net/swarm"
	"github.com/libp2p/go-libp2p/p2p/net/upgrader"
	"github.com/libp2p/go-libp2p/p2p/protocol/circuitv2/client"
	libp2ptls "github.com/libp2p/go-libp2p/p2p/security/tls"
)

const userAgent = "glpc"

// A host is libp2p with only the parts that an agent needs. It is put together
// by hand, since libp2p.New links WebRTC and an injection framework,
// and every command would pay to initialise them.
type host struct {
	platformHost
	swarm *swarm.Swarm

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
	// Dialling a friend who is away would look like a black hole, and block all UDP.
	h.swarm, err = swarm.NewSwarm(id, store, bus, swarm.WithConnectionGater(guard{m}), swarm.WithResourceManager(limits),
		swarm.WithDialTimeout(m.timing.silence), swarm.WithDialTimeoutLocal(m.timing.silence/2),
		swarm.WithUDPBlackHoleSuccessCounter(nil), swarm.WithIPv6BlackHoleSuccessCounter(nil))
	if err != nil {
		return err
	}
	if err := h.startServices(m, bus); err != nil {
		return err
	}
	if m.medium != nil {
		return h.swarm.AddTransport(m.medium)
	}
	return h.addTransports(m, key)
}

func (h *host) addTransports(m *Mesh, key crypto.PrivKey) error {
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
	return errors.Join(h.addOwnTransports(m, key, upgrade), client.AddTransport(h, upgrade))
}
