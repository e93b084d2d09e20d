//go:build !js

package mesh

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"slices"
	"sync"

	"github.com/coder/websocket"
	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peer"
	"github.com/libp2p/go-libp2p/core/transport"
	ma "github.com/multiformats/go-multiaddr"
	manet "github.com/multiformats/go-multiaddr/net"
)

// maxRequest bounds the HTTP that opens a pipe. A browser sends the host's cookies with it.
const maxRequest = 32 << 10

// webSockets is the plumber of WebSocket.
type webSockets struct {
	gate transport.Upgrader
	log  *logger
}

func (webSockets) dial(ctx context.Context, address ma.Multiaddr, _ peer.ID) (net.Conn, error) {
	// Neither a proxy in the environment nor a redirection may send it elsewhere.
	client := &http.Client{
		Transport:     &http.Transport{DisableKeepAlives: true, MaxResponseHeaderBytes: maxRequest},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	socket, _, err := websocket.Dial(ctx, urlOf(address), &websocket.DialOptions{HTTPClient: client}) //nolint:bodyclose // the library does
	if err != nil {
		return nil, err
	}
	return streamOf(socket), nil
}

// A socketStream is the bytes of a WebSocket's messages.
type socketStream struct {
	net.Conn
	socket *websocket.Conn
}

func streamOf(socket *websocket.Conn) net.Conn {
	return socketStream{websocket.NetConn(context.Background(), socket, websocket.MessageBinary), socket}
}

// Close does not wait for the peer to agree, which a dead one never would.
func (s socketStream) Close() error {
	err := s.socket.CloseNow()
	_ = s.Conn.Close() // for its timers
	return err
}

func (w webSockets) listen(address ma.Multiaddr) (transport.GatedMaListener, error) {
	port, err := manet.Listen(address[:portPart+1])
	if err != nil {
		return nil, err
	}
	return socketListener{w.gate.GateMaListener(port), w.log}, nil
}

// A socketListener has no HTTP server. A caller is counted as soon as TCP accepts it, and its request
// is read as the first step of its handshake, so the limits on the number and the time of those cover it.
type socketListener struct {
	transport.GatedMaListener
	log *logger
}

func withWebSocket(address ma.Multiaddr) ma.Multiaddr {
	return slices.Concat(address, ma.StringCast("/ws"))
}

func (l socketListener) Multiaddr() ma.Multiaddr { return withWebSocket(l.GatedMaListener.Multiaddr()) }

func (l socketListener) Accept() (manet.Conn, network.ConnManagementScope, error) {
	raw, scope, err := l.GatedMaListener.Accept()
	if err != nil {
		return nil, nil, err
	}
	c := &calledSocket{Conn: raw}
	c.stream = sync.OnceValues(func() (net.Conn, error) { return l.answer(raw) })
	return pipe{c, withWebSocket(raw.LocalMultiaddr()), withWebSocket(raw.RemoteMultiaddr())}, scope, nil
}

func (l socketListener) answer(raw manet.Conn) (net.Conn, error) {
	head := &io.LimitedReader{R: raw, N: maxRequest}
	buffered := bufio.NewReader(head)
	request, err := http.ReadRequest(buffered)
	var socket *websocket.Conn
	if err == nil {
		// A page from any site may call: it is a key that is trusted, and never an origin or a cookie.
		socket, err = websocket.Accept(&reply{raw, buffered, http.Header{}}, request, &websocket.AcceptOptions{InsecureSkipVerify: true})
	}
	if err == nil {
		return streamOf(socket), nil
	}
	if head.N < maxRequest {
		from := raw.RemoteMultiaddr()[hostPart].Value()
		l.log.printf(garbage, from, "dropped a connection from %s: it sent garbage in place of a request for a WebSocket", from)
	}
	return nil, err
}

// A calledSocket answers the caller's request when it is first used. Its deadlines and its closing are TCP's.
type calledSocket struct {
	net.Conn
	stream func() (net.Conn, error)
}

func (c *calledSocket) Read(b []byte) (int, error) {
	stream, err := c.stream()
	if err != nil {
		return 0, err
	}
	return stream.Read(b)
}

func (c *calledSocket) Write(b []byte) (int, error) {
	stream, err := c.stream()
	if err != nil {
		return 0, err
	}
	return stream.Write(b)
}

func (c *calledSocket) Close() error {
	err := c.Conn.Close() // first, which ends any wait for the request
	if stream, failure := c.stream(); failure == nil {
		_ = stream.Close()
	}
	return err
}

// A reply is an [http.ResponseWriter] straight onto a connection.
type reply struct {
	net.Conn
	buffered *bufio.Reader
	header   http.Header
}

func (r *reply) Header() http.Header { return r.header }

func (r *reply) WriteHeader(status int) {
	w := bufio.NewWriter(r.Conn)
	_, _ = fmt.Fprintf(w, "HTTP/1.1 %d %s\r\n", status, http.StatusText(status))
	_ = r.header.Write(w)
	_, _ = w.WriteString("\r\n")
	_ = w.Flush() // the next use of the connection reports a failure
}

// Hijack's caller takes what is buffered, and then points the reader at the connection itself.
func (r *reply) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	return r.Conn, bufio.NewReadWriter(r.buffered, bufio.NewWriter(r.Conn)), nil
}
