package mesh

import (
	"errors"
	"net/netip"
	"strings"
	"time"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peer"
	"github.com/libp2p/go-libp2p/core/protocol"
	"github.com/libp2p/go-libp2p/core/transport"
	rcmgr "github.com/libp2p/go-libp2p/p2p/host/resource-manager"
	"github.com/libp2p/go-libp2p/x/rate"
	ma "github.com/multiformats/go-multiaddr"
	manet "github.com/multiformats/go-multiaddr/net"
)

// perAddress is how many connections one IP address may have. The default of 8
// is too few for a household, or for the friends behind one relay.
const perAddress = 64

// resources is libp2p's resource manager, with a log line when it refuses.
type resources struct {
	network.ResourceManager
	log *logger
}

func newResources(log *logger) (network.ResourceManager, error) {
	limits := rcmgr.DefaultLimits
	limits.AddProtocolPeerLimit(protocolID,
		rcmgr.BaseLimit{Streams: 32, StreamsInbound: 16, StreamsOutbound: 16, Memory: 64 << 20}, rcmgr.BaseLimitIncrease{})
	// Fixed, so that an agent behaves alike on every machine.
	const memory, descriptors = 4 << 30, 512
	pace := rate.Limit{RPS: 4, Burst: 2 * perAddress}
	manager, err := rcmgr.NewResourceManager(rcmgr.NewFixedLimiter(limits.Scale(memory, descriptors)),
		rcmgr.WithMetricsDisabled(),
		rcmgr.WithLimitPerSubnet(
			[]rcmgr.ConnLimitPerSubnet{{PrefixLength: 32, ConnCount: perAddress}},
			[]rcmgr.ConnLimitPerSubnet{{PrefixLength: 56, ConnCount: perAddress}}),
		rcmgr.WithConnRateLimiters(&rate.Limiter{
			NetworkPrefixLimits: []rate.PrefixLimit{{Prefix: netip.MustParsePrefix("127.0.0.0/8")}, {Prefix: netip.MustParsePrefix("::1/128")}},
			SubnetRateLimiter: rate.SubnetLimiter{
				IPv4SubnetLimits: []rate.SubnetLimit{{PrefixLength: 32, Limit: pace}},
				IPv6SubnetLimits: []rate.SubnetLimit{{PrefixLength: 56, Limit: pace}},
				GracePeriod:      time.Minute,
			},
		}))
	return resources{manager, log}, err
}

func (r resources) OpenConnection(way network.Direction, descriptor bool, far ma.Multiaddr) (network.ConnManagementScope, error) {
	scope, err := r.ResourceManager.OpenConnection(way, descriptor, far)
	if err != nil && way == network.DirInbound && len(far) > 0 {
		r.log.printf(flood, far[0].Value(), "refused a flood of connections from %s: %v", far[0].Value(), err)
	}
	return scope, err
}

func (r resources) OpenStream(id peer.ID, way network.Direction) (network.StreamManagementScope, error) {
	scope, err := r.ResourceManager.OpenStream(id, way)
	if err != nil {
		r.refusedStream(id, err)
		return nil, err
	}
	return streamScope{scope, r, id}, nil
}

func (r resources) refusedStream(id peer.ID, err error) {
	name, _ := nameOf(id)
	r.log.printf(flood, name, "refused a flood of streams from %x: %v", name, err)
}

type streamScope struct {
	network.StreamManagementScope
	resources resources
	id        peer.ID
}

func (s streamScope) SetProtocol(p protocol.ID) error {
	err := s.StreamManagementScope.SetProtocol(p)
	if errors.Is(err, network.ErrResourceLimitExceeded) {
		s.resources.refusedStream(s.id, err)
	}
	return err
}

// A screeningUpgrader logs TCP connections that do not begin as libp2p's do,
// which libp2p drops in silence.
type screeningUpgrader struct {
	transport.Upgrader
	log *logger
}

func (u screeningUpgrader) UpgradeGatedMaListener(t transport.Transport, l transport.GatedMaListener) transport.Listener {
	return u.Upgrader.UpgradeGatedMaListener(t, screeningListener{l, u.log})
}

type screeningListener struct {
	transport.GatedMaListener
	log *logger
}

func (l screeningListener) Accept() (manet.Conn, network.ConnManagementScope, error) {
	conn, scope, err := l.GatedMaListener.Accept()
	if err != nil {
		return nil, nil, err
	}
	return &screenedConn{conn, l.log, "\x13/multistream/1.0.0\n"}, scope, nil
}

type screenedConn struct {
	manet.Conn
	log      *logger
	expected string
}

func (c *screenedConn) Read(b []byte) (int, error) {
	n, err := c.Conn.Read(b)
	if c.expected == "" {
		return n, err
	}
	var ok bool
	if c.expected, ok = strings.CutPrefix(c.expected, string(b[:min(n, len(c.expected))])); !ok {
		from := c.RemoteMultiaddr()[0].Value()
		c.log.printf(garbage, from, "dropped a connection from %s: it sent garbage in place of a handshake", from)
		return 0, errors.New("not a libp2p connection")
	}
	return n, err
}
