//go:build !js

package mesh

import (
	"errors"
	"strings"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/transport"
	manet "github.com/multiformats/go-multiaddr/net"
)

// A screeningUpgrader logs TCP connections that do not begin as libp2p's do,
// which libp2p drops in silence.
type screeningUpgrader struct {
	transport.Upgrader
	log *logger
}

func (u screeningUpgrader) UpgradeGatedMaListener(t transport.Transport, l transport.GatedMaListener) transport.Listener {
	return quietListener{u.Upgrader.UpgradeGatedMaListener(t, screeningListener{l, u.log})}
}

// A quietListener mends an error of libp2p's. A listener that is closed between
// two calls of Accept gives a lookalike of the usual one, which the swarm prints on stderr.
type quietListener struct{ transport.Listener }

func (l quietListener) Accept() (transport.CapableConn, error) {
	conn, err := l.Listener.Accept()
	if err != nil && err.Error() == transport.ErrListenerClosed.Error() {
		return nil, transport.ErrListenerClosed
	}
	return conn, err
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
	c.expected, ok = strings.CutPrefix(c.expected, string(b[:min(n, len(c.expected))]))
	if !ok {
		from := c.RemoteMultiaddr()[0].Value()
		c.log.printf(garbage, from, "dropped a connection from %s: it sent garbage in place of a handshake", from)
		return 0, errors.New("not a libp2p connection")
	}
	return n, err
}
