//go:build !js

package mesh

import (
	"context"
	"crypto/sha256"
	"crypto/tls"
	"errors"
	"net"
	"net/http"
	"slices"
	"sync"
	"time"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peer"
	"github.com/libp2p/go-libp2p/core/transport"
	"github.com/libp2p/go-libp2p/p2p/transport/quicreuse"
	ma "github.com/multiformats/go-multiaddr"
	manet "github.com/multiformats/go-multiaddr/net"
	"github.com/quic-go/quic-go"
	"github.com/quic-go/quic-go/http3"
	"github.com/quic-go/webtransport-go"

	"glpc/runtime/internal/seam"
)

// webTransports is the plumber of WebTransport. It shares the sockets of QUIC, and so their count of callers.
type webTransports struct {
	sockets *quicreuse.ConnManager
	self    seam.Peer
	now     func() time.Time
}

var errWebCertificate = errors.New("its certificate is not the one expected: another agent is there, or one of the two clocks is wrong by days")

// mayGrow leaves a connection's window to QUIC's own limit, which is below the multiplexer's.
func mayGrow(*quic.Conn, uint64) bool { return true }

func (w webTransports) dial(ctx context.Context, address ma.Multiaddr, far peer.ID) (net.Conn, error) {
	name, _ := nameOf(far)
	hashes, err := webCertificateHashes(name, w.now())
	if err != nil {
		return nil, err
	}
	conn, err := w.sockets.DialQUIC(ctx, address[:len(address)-1], &tls.Config{
		NextProtos:         []string{http3.NextProtoH3},
		InsecureSkipVerify: true, //nolint:gosec // it goes by the hash, as a browser does
		VerifyConnection: func(state tls.ConnectionState) error {
			if !slices.Contains(hashes, sha256.Sum256(state.PeerCertificates[0].Raw)) {
				return errWebCertificate
			}
			return nil
		},
	}, mayGrow)
	if err != nil {
		return nil, err
	}
	stream, err := openSession(ctx, conn, urlOf(address))
	if err != nil {
		return nil, errors.Join(err, conn.CloseWithError(0, ""))
	}
	return sessionStream{stream, conn}, nil
}

func openSession(ctx context.Context, conn *quic.Conn, url string) (*webtransport.Stream, error) {
	client, err := new(webtransport.Transport).NewClientConn(conn)
	if err != nil {
		return nil, err
	}
	_, session, err := client.Dial(ctx, url, nil) //nolint:bodyclose // the body is the session
	if err != nil {
		return nil, err
	}
	return session.OpenStreamSync(ctx)
}

// A sessionStream is the only stream of the only session of a connection.
type sessionStream struct {
	*webtransport.Stream
	conn *quic.Conn
}

func (s sessionStream) LocalAddr() net.Addr  { return s.conn.LocalAddr() }
func (s sessionStream) RemoteAddr() net.Addr { return s.conn.RemoteAddr() }
func (s sessionStream) Close() error         { return s.conn.CloseWithError(0, "") }

func (w webTransports) listen(address ma.Multiaddr) (transport.GatedMaListener, error) {
	port, err := w.sockets.ListenQUIC(address[:len(address)-1], &tls.Config{
		NextProtos: []string{http3.NextProtoH3}, SessionTicketsDisabled: true,
		GetCertificate: func(*tls.ClientHelloInfo) (*tls.Certificate, error) { return webCertificate(w.self, weekOf(w.now())) },
	}, mayGrow)
	if err != nil {
		return nil, err
	}
	l := &sessionListener{port: port, pipes: make(chan calledSession)}
	l.ctx, l.cancel = context.WithCancel(context.Background())
	l.workers.Go(l.serve)
	return l, nil
}

type sessionListener struct {
	port    quicreuse.Listener
	pipes   chan calledSession
	ctx     context.Context
	cancel  context.CancelFunc
	workers sync.WaitGroup
}

type calledSession struct {
	pipe  pipe
	scope network.ConnManagementScope
}

func withWebTransport(address ma.Multiaddr) ma.Multiaddr {
	return slices.Concat(address, ma.StringCast("/webtransport"))
}

func (l *sessionListener) Addr() net.Addr          { return l.port.Addr() }
func (l *sessionListener) Multiaddr() ma.Multiaddr { return withWebTransport(l.port.Multiaddrs()[0]) }

func (l *sessionListener) Accept() (manet.Conn, network.ConnManagementScope, error) {
	select {
	case called := <-l.pipes:
		return called.pipe, called.scope, nil
	case <-l.ctx.Done():
		return nil, nil, transport.ErrListenerClosed
	}
}

func (l *sessionListener) Close() error {
	l.cancel()
	l.workers.Wait()
	return nil
}

func (l *sessionListener) serve() {
	defer func() { _ = l.port.Close() }()
	for {
		conn, err := l.port.Accept(l.ctx)
		if err != nil {
			return
		}
		l.workers.Go(func() {
			if l.answer(conn) != nil {
				_ = conn.CloseWithError(0, "")
			}
		})
	}
}

// answer hands over a caller's pipe, if it opens one in time.
func (l *sessionListener) answer(conn *quic.Conn) error {
	ctx, cancel := context.WithTimeout(l.ctx, handshakeTime)
	defer cancel()
	defer context.AfterFunc(conn.Context(), cancel)()
	scope, err := network.UnwrapConnManagementScope(conn.Context())
	if err != nil {
		return err
	}
	far, err := quicreuse.ToQuicMultiaddr(conn.RemoteAddr(), quic.Version1)
	if err != nil {
		return err
	}
	stream, err := acceptSession(ctx, conn)
	if err != nil {
		return err
	}
	select {
	case l.pipes <- calledSession{pipe{sessionStream{stream, conn}, l.Multiaddr(), withWebTransport(far)}, scope}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// acceptSession serves HTTP/3 on a connection for as long as that lasts, and grants one session.
func acceptSession(ctx context.Context, conn *quic.Conn) (*webtransport.Stream, error) {
	const ample = 1 << 60 // QUIC's own limits are the ones that bind, but Safari opens no stream without these
	server := &webtransport.Server{
		H3:          &http3.Server{MaxHeaderBytes: maxRequest},
		Config:      &webtransport.Config{MaxIncomingStreams: ample, MaxIncomingUniStreams: ample, MaxIncomingData: ample},
		CheckOrigin: func(*http.Request) bool { return true }, // as for a WebSocket
	}
	sessions, vacancy := make(chan *webtransport.Session, 1), make(chan struct{}, 1)
	nudge(vacancy)
	server.H3.Handler = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		select {
		case <-vacancy:
		default:
			w.WriteHeader(http.StatusTooManyRequests)
			return
		}
		if r.URL.Path != webTransportPath {
			w.WriteHeader(http.StatusNotFound)
		} else if session, err := server.Upgrade(w, r); err != nil {
			w.WriteHeader(http.StatusBadRequest)
		} else {
			sessions <- session
		}
	})
	go func() {
		_ = server.ServeQUICConn(conn) // the reader of the pipe hears why it ended
		_ = server.Close()
	}()
	select {
	case session := <-sessions:
		return session.AcceptStream(ctx)
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
