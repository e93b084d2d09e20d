package mesh

import (
	"context"
	"errors"
	"net"
	"slices"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peer"
	"github.com/libp2p/go-libp2p/core/transport"
	ma "github.com/multiformats/go-multiaddr"
	manet "github.com/multiformats/go-multiaddr/net"
)

// A WebSocket, or the one stream of a WebTransport session, is only a pipe for bytes. It is trusted no
// more than TCP is, and has the same handshake and multiplexer inside. So the peer's key is proved end
// to end, whatever the browser or a proxy has made of the outer layer.

// webTransportPath is not libp2p's, since what it serves is not libp2p's WebTransport.
const webTransportPath = "/glpc/1"

// A plumber makes pipes of one kind.
type plumber interface {
	dial(ctx context.Context, address ma.Multiaddr, far peer.ID) (net.Conn, error)
	listen(address ma.Multiaddr) (transport.GatedMaListener, error)
}

// A pipeTransport is a libp2p transport on the pipes of one plumber.
type pipeTransport struct {
	plumber   plumber
	code      int // the last part of the addresses at which it listens
	carriages []carriage
	upgrader  transport.Upgrader
	limits    network.ResourceManager
}

func (h *host) addPipes(upgrade transport.Upgrader, sockets, sessions plumber) error {
	limits := h.swarm.ResourceManager()
	return errors.Join(
		h.swarm.AddTransport(&pipeTransport{sockets, ma.P_WS, []carriage{byWebSocket, bySecureWebSocket}, upgrade, limits}),
		h.swarm.AddTransport(&pipeTransport{sessions, ma.P_WEBTRANSPORT, []carriage{byWebTransport}, upgrade, limits}))
}

func (t *pipeTransport) Protocols() []int { return []int{t.code} }
func (t *pipeTransport) Proxy() bool      { return false }

func (t *pipeTransport) CanDial(address ma.Multiaddr) bool {
	return !isRelayed(address) && slices.Contains(t.carriages, carriageOf(address))
}

// SkipResolve leaves a domain name in an address, for a proxy and for a browser, which shows no one its look-ups.
func (t *pipeTransport) SkipResolve(context.Context, ma.Multiaddr) bool {
	return inBrowser || t.code == ma.P_WS
}

func (t *pipeTransport) Dial(ctx context.Context, address ma.Multiaddr, far peer.ID) (transport.CapableConn, error) {
	scope, err := t.limits.OpenConnection(network.DirOutbound, t.code == ma.P_WS, address)
	if err != nil {
		return nil, err
	}
	conn, err := t.plumber.dial(ctx, address, far)
	if err != nil {
		scope.Done()
		return nil, err
	}
	nowhere := ma.StringCast("/ip4/0.0.0.0/" + address[portPart].Protocol().Name + "/0") // a browser does not say
	return t.upgrader.Upgrade(ctx, t, pipe{conn, slices.Concat(nowhere, address[len(nowhere):]), address}, network.DirOutbound, far, scope)
}

func (t *pipeTransport) Listen(address ma.Multiaddr) (transport.Listener, error) {
	l, err := t.plumber.listen(address)
	if err != nil {
		return nil, err
	}
	return t.upgrader.UpgradeGatedMaListener(t, l), nil
}

type pipe struct {
	net.Conn
	near, far ma.Multiaddr
}

var _ manet.Conn = pipe{}

func (p pipe) LocalMultiaddr() ma.Multiaddr  { return p.near }
func (p pipe) RemoteMultiaddr() ma.Multiaddr { return p.far }

// urlOf takes an address of which [isWeb] is true.
func urlOf(address ma.Multiaddr) string {
	authority := net.JoinHostPort(address[hostPart].Value(), address[portPart].Value())
	switch carriageOf(address) {
	case byWebTransport:
		return "https://" + authority + webTransportPath
	case bySecureWebSocket:
		return "wss://" + authority + "/"
	default:
		return "ws://" + authority + "/"
	}
}
