package mesh

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"errors"
	"net"
	"time"

	"github.com/libp2p/go-libp2p/core/crypto"
	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peer"
	"github.com/libp2p/go-libp2p/core/protocol"
	"github.com/libp2p/go-libp2p/core/sec"
	"github.com/libp2p/go-libp2p/p2p/muxer/yamux"
	libp2ptls "github.com/libp2p/go-libp2p/p2p/security/tls"
)

// A certificate proves only that its maker holds the agent's key, which never
// expires. Its dates protect nothing, so they are those that every clock accepts.
var (
	earliestDate = time.Date(1950, time.January, 1, 0, 0, 0, 0, time.UTC)
	latestDate   = time.Date(9999, time.December, 31, 23, 59, 59, 0, time.UTC)
)

// certificate is good for one identity, since libp2p writes into the template.
func (m *Mesh) certificate() libp2ptls.IdentityOption {
	return libp2ptls.WithCertTemplate(&x509.Certificate{
		NotBefore: m.validFrom, NotAfter: latestDate, Subject: pkix.Name{SerialNumber: "1"},
	})
}

// A handshaker secures TCP and relayed connections. libp2p's identity does all
// the checking, as in libp2p's own TLS transport, which cannot be given a certificate.
type handshaker struct {
	identity *libp2ptls.Identity
	self     peer.ID
	log      *logger
}

func (handshaker) ID() protocol.ID { return libp2ptls.ID }

func (h handshaker) SecureInbound(ctx context.Context, raw net.Conn, expected peer.ID) (sec.SecureConn, error) {
	conn, err := h.secure(ctx, tls.Server, raw, expected)
	if err != nil {
		logFailedHandshake(h.log, raw.RemoteAddr(), err)
	}
	return conn, err
}

func (h handshaker) SecureOutbound(ctx context.Context, raw net.Conn, expected peer.ID) (sec.SecureConn, error) {
	return h.secure(ctx, tls.Client, raw, expected)
}

func (h handshaker) secure(ctx context.Context, side func(net.Conn, *tls.Config) *tls.Conn, raw net.Conn, expected peer.ID) (sec.SecureConn, error) {
	config, proven := h.identity.ConfigForPeer(expected)
	config.NextProtos = append([]string{yamux.ID}, config.NextProtos...) // saves a round trip
	c := &secureConn{Conn: side(raw, config), self: h.self}
	if err := c.HandshakeContext(ctx); err != nil {
		_ = raw.Close()
		return nil, err
	}
	select {
	case c.key = <-proven:
	default:
	}
	if c.key == nil {
		_ = raw.Close()
		return nil, errors.New("the handshake proved no key")
	}
	var err error
	c.far, err = peer.IDFromPublicKey(c.key)
	return c, err
}

type secureConn struct {
	*tls.Conn
	self, far peer.ID
	key       crypto.PubKey
}

func (c *secureConn) LocalPeer() peer.ID             { return c.self }
func (c *secureConn) RemotePeer() peer.ID            { return c.far }
func (c *secureConn) RemotePublicKey() crypto.PubKey { return c.key }

func (c *secureConn) ConnState() network.ConnectionState {
	if c.ConnectionState().NegotiatedProtocol != yamux.ID {
		return network.ConnectionState{}
	}
	return network.ConnectionState{StreamMultiplexer: yamux.ID, UsedEarlyMuxerNegotiation: true}
}

// logFailedHandshake logs the end of an inbound connection, if this side refused it before it knew the peer.
func logFailedHandshake(log *logger, far net.Addr, err error) {
	from, _, notHostAndPort := net.SplitHostPort(far.String())
	if notHostAndPort != nil {
		from = far.String()
	}
	if why, ok := clockFault(err); ok {
		log.printf(clocks, from, "refused a connection from %s: %s", from, why)
	} else if overflowed(err) {
		log.printf(crowded, from, "refused a connection from %s: too many came at once", from)
	}
}
