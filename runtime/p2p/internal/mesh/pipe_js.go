package mesh

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"sync"
	"syscall/js"
	"time"

	"github.com/libp2p/go-libp2p/core/peer"
	"github.com/libp2p/go-libp2p/core/transport"
	ma "github.com/multiformats/go-multiaddr"

	"glpc/internal/jsvalue"
)

// A duct is a pipe as the browser has it. receive and send may wait, until ctx ends.
type duct interface {
	receive(ctx context.Context) ([]byte, error)
	send(ctx context.Context, b []byte) error
	close()
}

// connOf gives a duct the deadlines of a connection. Nothing here waits for a timer, which a browser may throttle.
func connOf(d duct) net.Conn {
	near, far := net.Pipe()
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		defer func() { _ = far.Close() }()
		for {
			b, err := d.receive(ctx)
			if err == nil {
				_, err = far.Write(b)
			}
			if err != nil {
				return
			}
		}
	}()
	go func() {
		defer d.close()
		defer func() { _ = far.Close() }()
		for b := make([]byte, 32<<10); ; {
			n, err := far.Read(b)
			if err != nil || d.send(ctx, b[:n]) != nil {
				return
			}
		}
	}()
	return ductConn{near, cancel}
}

type ductConn struct {
	net.Conn
	cancel context.CancelFunc
}

func (c ductConn) Close() error {
	c.cancel()
	return c.Conn.Close()
}

type dialOnly struct{}

func (dialOnly) listen(ma.Multiaddr) (transport.GatedMaListener, error) {
	return nil, errors.ErrUnsupported
}

// webSockets is the plumber of the browser's WebSocket.
type webSockets struct{ dialOnly }

// maxUnread bounds what a WebSocket holds in each direction, since it cannot be told to wait.
// An honest peer keeps within the multiplexer's windows.
const maxUnread = 4 * streamWindow

type socketDuct struct {
	socket        js.Value
	subscriptions []io.Closer
	changed       chan struct{}

	mu     sync.Mutex
	unread []byte
	ended  bool
}

func (webSockets) dial(ctx context.Context, address ma.Multiaddr, _ peer.ID) (net.Conn, error) {
	socket, err := construct("WebSocket", urlOf(address))
	if err != nil {
		return nil, err
	}
	socket.Set("binaryType", "arraybuffer")
	d := &socketDuct{socket: socket, changed: make(chan struct{}, 1)}
	d.subscriptions = []io.Closer{
		listenTo(socket, "open", func(js.Value) { nudge(d.changed) }),
		listenTo(socket, "message", d.take), listenTo(socket, "error", d.end), listenTo(socket, "close", d.end),
	}
	select {
	case <-d.changed:
	case <-ctx.Done():
	}
	if !d.isOpen() {
		d.close()
		return nil, cmp.Or(ctx.Err(), errors.New("no WebSocket could be opened"))
	}
	return connOf(d), nil
}

func (d *socketDuct) isOpen() bool { return d.socket.Get("readyState").Equal(d.socket.Get("OPEN")) }

func (d *socketDuct) take(message js.Value) {
	d.mu.Lock()
	defer d.mu.Unlock()
	data := message.Get("data")
	if d.ended || data.Type() != js.TypeObject || len(d.unread)+data.Get("byteLength").Int() > maxUnread {
		d.ended = true
	} else {
		d.unread = append(d.unread, jsvalue.Bytes(js.Global().Get("Uint8Array").New(data))...)
	}
	nudge(d.changed)
}

func (d *socketDuct) end(js.Value) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.ended = true
	nudge(d.changed)
}

func (d *socketDuct) receive(ctx context.Context) ([]byte, error) {
	for ctx.Err() == nil {
		d.mu.Lock()
		unread, ended := d.unread, d.ended
		d.unread = nil
		d.mu.Unlock()
		switch {
		case len(unread) > 0:
			return unread, nil
		case ended:
			return nil, io.EOF
		}
		select {
		case <-d.changed:
		case <-ctx.Done():
		}
	}
	return nil, ctx.Err()
}

func (d *socketDuct) send(_ context.Context, b []byte) error {
	if !d.isOpen() || d.socket.Get("bufferedAmount").Int() > maxUnread {
		return io.ErrClosedPipe
	}
	d.socket.Call("send", jsvalue.Array(b))
	return nil
}

func (d *socketDuct) close() {
	for _, s := range d.subscriptions {
		_ = s.Close()
	}
	d.socket.Call("close")
}

// webTransports is the plumber of the browser's WebTransport.
type webTransports struct {
	dialOnly
	now    func() time.Time
	ration *ration
}

var errRationed = errors.New("it has not answered lately, and a browser allows few attempts at WebTransport")

type sessionDuct struct{ session, reader, writer js.Value }

func (w webTransports) dial(ctx context.Context, address ma.Multiaddr, far peer.ID) (net.Conn, error) {
	url := urlOf(address)
	if !w.ration.begin(url, w.now()) {
		return nil, errRationed
	}
	session, err := w.newSession(url, far)
	if err != nil {
		w.ration.end(url, w.now(), err)
		return nil, err
	}
	d := &sessionDuct{session: session}
	// To cut a handshake short counts as a failure, so one that is no longer wanted runs to its end.
	opened := make(chan error)
	go func() {
		patient, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Minute)
		defer cancel()
		err := d.open(patient)
		w.ration.end(url, w.now(), err)
		select {
		case opened <- err:
		case <-ctx.Done():
			d.close()
		}
	}()
	select {
	case err = <-opened:
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if err != nil {
		d.close()
		return nil, fmt.Errorf("%w (no one is there, or one of the two clocks is wrong by days)", err)
	}
	return connOf(d), nil
}

func (w webTransports) newSession(url string, far peer.ID) (js.Value, error) {
	name, _ := nameOf(far)
	hashes, err := webCertificateHashes(name, w.now())
	if err != nil {
		return js.Undefined(), err
	}
	var accepted []any
	for _, hash := range hashes {
		accepted = append(accepted, map[string]any{"algorithm": "sha-256", "value": jsvalue.Array(hash[:])})
	}
	session, err := construct("WebTransport", url, map[string]any{"serverCertificateHashes": accepted})
	if err == nil { // a broken promise that no one awaits would be reported as the page's error
		session.Get("closed").Call("catch", js.Global().Get("Boolean"))
	}
	return session, err
}

func (d *sessionDuct) open(ctx context.Context) error {
	if _, err := await(ctx, d.session.Get("ready")); err != nil {
		return err
	}
	stream, err := await(ctx, d.session.Call("createBidirectionalStream"))
	if err != nil {
		return err
	}
	d.reader, d.writer = stream.Get("readable").Call("getReader"), stream.Get("writable").Call("getWriter")
	return nil
}

func (d *sessionDuct) receive(ctx context.Context) ([]byte, error) {
	chunk, err := await(ctx, d.reader.Call("read"))
	switch {
	case err != nil:
		return nil, err
	case chunk.Get("done").Bool():
		return nil, io.EOF
	}
	return jsvalue.Bytes(chunk.Get("value")), nil
}

func (d *sessionDuct) send(ctx context.Context, b []byte) error {
	_, err := await(ctx, d.writer.Call("write", jsvalue.Array(b)))
	return err
}

func (d *sessionDuct) close() { d.session.Call("close") }
