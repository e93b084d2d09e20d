package mesh

import (
	"context"
	"errors"
	"io"
	"strings"
	"syscall/js"
	"time"

	"github.com/libp2p/go-libp2p/core/crypto"
	"github.com/libp2p/go-libp2p/core/event"
	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peer"
	"github.com/libp2p/go-libp2p/core/protocol"
	"github.com/libp2p/go-libp2p/core/transport"
	blankhost "github.com/libp2p/go-libp2p/p2p/host/blank"
	"github.com/libp2p/go-libp2p/p2p/protocol/identify"
	ma "github.com/multiformats/go-multiaddr"
	manet "github.com/multiformats/go-multiaddr/net"
	"github.com/multiformats/go-multistream"
)

const inBrowser = true

// readdressed is the event that has libp2p ask for the addresses again, and push them to its peers.
type readdressed = event.EvtLocalAddressesUpdated

// A platformHost is libp2p's thinnest host, and identify. The usual one
// would bring UPnP, a relay and a table of the world's networks into every page.
type platformHost struct {
	*blankhost.BlankHost
	identify  identify.IDService
	addresses func() []ma.Multiaddr
	patience  time.Duration // for a stream's protocol to be agreed
}

func (h *platformHost) IDService() identify.IDService { return h.identify }
func (h *platformHost) Addrs() []ma.Multiaddr         { return h.addresses() }

func (h *host) startServices(m *Mesh, bus event.Bus) error {
	h.BlankHost = blankhost.NewBlankHost(h.swarm, blankhost.WithEventBus(bus))
	if h.BlankHost == nil {
		return errors.New("libp2p could not make a host")
	}
	h.addresses, h.patience = func() []ma.Multiaddr { return m.advertised(h) }, m.timing.silence
	h.swarm.SetStreamHandler(h.takeStream)
	service, err := identify.NewIDService(h, identify.UserAgent(userAgent), identify.DisableSignedPeerRecord())
	if err != nil {
		return err
	}
	h.identify = service
	service.Start()
	h.own(service)
	h.own(listenTo(js.Global(), "online", func(js.Value) { go m.Redial() }))
	return nil
}

// takeStream, unlike the thin host's own, has a deadline and heeds the resource manager's refusal.
func (h *platformHost) takeStream(stream network.Stream) {
	_ = stream.SetDeadline(time.Now().Add(h.patience)) // only a dead stream refuses, and the read reports that
	agreed, handle, err := h.Mux().Negotiate(stream)
	if err != nil || stream.SetDeadline(time.Time{}) != nil || stream.SetProtocol(agreed) != nil {
		_ = stream.Reset()
		return
	}
	_ = handle(agreed, stream) // the handlers return nothing
}

// SetStreamHandler leaves it to takeStream to set the protocol, which may be done only once.
func (h *platformHost) SetStreamHandler(id protocol.ID, handler network.StreamHandler) {
	h.Mux().AddHandler(id, func(_ protocol.ID, stream io.ReadWriteCloser) error {
		handler(stream.(network.Stream))
		return nil
	})
}

// NewStream, unlike the thin host's own, gives up when ctx does.
func (h *platformHost) NewStream(ctx context.Context, far peer.ID, protocols ...protocol.ID) (network.Stream, error) {
	stream, err := h.Network().NewStream(ctx, far)
	if err != nil {
		return nil, err
	}
	defer context.AfterFunc(ctx, func() { _ = stream.Reset() })()
	agreed, err := multistream.SelectOneOf(protocols, stream)
	if err == nil {
		err = stream.SetProtocol(agreed)
	}
	if err != nil {
		_ = stream.Reset()
		return nil, err
	}
	return stream, nil
}

func (h *host) addOwnTransports(m *Mesh, _ crypto.PrivKey, upgrade transport.Upgrader) error {
	return h.addPipes(upgrade, webSockets{}, webTransports{now: m.now, ration: &m.ration})
}

// canDial follows the browser's rules: a page from HTTPS may open a WebSocket without TLS only to its own machine.
func canDial(address ma.Multiaddr) bool {
	has := func(name string) bool { return js.Global().Get(name).Truthy() }
	switch carriageOf(address) {
	case byWebTransport:
		return has("WebTransport")
	case bySecureWebSocket:
		return has("WebSocket")
	case byWebSocket:
		isSecure := has("origin") && strings.HasPrefix(js.Global().Get("origin").String(), "https:")
		return has("WebSocket") && (!isSecure || manet.IsIPLoopback(address) || address[hostPart].Value() == "localhost")
	default:
		return false
	}
}

// A browser has no UDP of its own, and so none of these. [New] refuses to discover or to relay.

func (*host) observedAddresses() []ma.Multiaddr           { return nil }
func (*host) punchHoles()                                 {}
func (*host) sendDatagrams(context.Context, ma.Multiaddr) {}
func (*Mesh) discover()                                   {}
func (*Mesh) serveRelay(*host) error                      { return errors.ErrUnsupported }
func overflowed(error) bool                               { return false }
func isGated(error) bool                                  { return false }
func foundNoRoom(error) bool                              { return false }
