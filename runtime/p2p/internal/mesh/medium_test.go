package mesh

import (
	"context"
	"errors"
	"net"
	"sync"
	"time"

	"github.com/libp2p/go-libp2p/core/crypto"
	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peer"
	"github.com/libp2p/go-libp2p/core/transport"
	"github.com/libp2p/go-libp2p/p2p/muxer/yamux"
	ma "github.com/multiformats/go-multiaddr"
	manet "github.com/multiformats/go-multiaddr/net"
)

// An ether is a network in memory, for use under synctest. Bytes take a while to cross it,
// so that a kill or a partition finds some on their way.
type ether struct {
	mu        sync.Mutex
	latency   time.Duration
	listening map[string]*socket // by address
	apart     map[[2]peer.ID]bool
	strands   []*strand
}

func newEther(latency time.Duration) *ether {
	return &ether{latency: latency, listening: map[string]*socket{}, apart: map[[2]peer.ID]bool{}}
}

// A strand joins two sockets. Once it is cut it loses every byte, and tells neither end.
type strand struct {
	sockets [2]*socket
	ends    [2]net.Conn
	cut     bool
}

func (e *ether) partition(a, b peer.ID) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.apart[[2]peer.ID{a, b}], e.apart[[2]peer.ID{b, a}] = true, true
	for _, c := range e.strands {
		c.cut = c.cut || e.apart[[2]peer.ID{c.sockets[0].id, c.sockets[1].id}]
	}
}

func (e *ether) heal() {
	e.mu.Lock()
	defer e.mu.Unlock()
	clear(e.apart)
}

// unplug takes a socket off the network. Its peers are told, as on TCP, or not, as on QUIC.
func (e *ether) unplug(s *socket, tell bool) {
	e.mu.Lock()
	defer e.mu.Unlock()
	s.unplugged = true
	for _, c := range e.strands {
		if c.sockets[0] != s && c.sockets[1] != s {
			continue
		}
		if tell && !c.cut {
			_, _ = c.ends[0].Close(), c.ends[1].Close()
		}
		c.cut = true
	}
}

// carry moves bytes from one end of a strand to the other.
func (e *ether) carry(c *strand, from, to net.Conn) {
	type packet struct {
		bytes []byte
		due   time.Time
	}
	isCut := func() bool {
		e.mu.Lock()
		defer e.mu.Unlock()
		return c.cut
	}
	packets := make(chan packet, 256)
	go func() {
		defer close(packets)
		for buffer := make([]byte, 4096); ; {
			n, err := from.Read(buffer)
			if err != nil {
				return
			}
			packets <- packet{append([]byte(nil), buffer[:n]...), time.Now().Add(e.latency)}
		}
	}()
	for p := range packets {
		time.Sleep(time.Until(p.due))
		if !isCut() {
			_, _ = to.Write(p.bytes)
		}
	}
	if !isCut() {
		_ = to.Close()
	}
}

// A socket is one process's transport and its listener.
type socket struct {
	ether     *ether
	id        peer.ID
	address   ma.Multiaddr
	arrivals  chan *connection
	closed    chan struct{}
	unplugged bool
}

func (e *ether) socket(id peer.ID) *socket {
	return &socket{ether: e, id: id, arrivals: make(chan *connection, 64), closed: make(chan struct{})}
}

func (*socket) CanDial(ma.Multiaddr) bool { return true }
func (*socket) Protocols() []int          { return []int{ma.P_TCP} }
func (*socket) Proxy() bool               { return false }

func (s *socket) Listen(address ma.Multiaddr) (transport.Listener, error) {
	s.ether.mu.Lock()
	defer s.ether.mu.Unlock()
	s.address, s.ether.listening[address.String()] = address, s
	return &listener{s, sync.OnceFunc(func() { close(s.closed) })}, nil
}

func (s *socket) Dial(_ context.Context, address ma.Multiaddr, id peer.ID) (transport.CapableConn, error) {
	e := s.ether
	time.Sleep(2 * e.latency)
	e.mu.Lock()
	defer e.mu.Unlock()
	far := e.listening[address.String()]
	if far == nil || far.id != id || far.unplugged || s.unplugged || e.apart[[2]peer.ID{s.id, id}] {
		return nil, errors.New("nothing answers")
	}
	c := &strand{sockets: [2]*socket{s, far}}
	var sides [2]*connection
	for i, near := range c.sockets {
		var end net.Conn
		end, c.ends[i] = net.Pipe()
		muxed, err := yamux.DefaultTransport.NewConn(end, i == 1, nil)
		if err != nil {
			return nil, err
		}
		sides[i] = &connection{muxed, near, c.sockets[1-i]}
	}
	e.strands = append(e.strands, c)
	go e.carry(c, c.ends[0], c.ends[1])
	go e.carry(c, c.ends[1], c.ends[0])
	far.arrivals <- sides[1]
	return sides[0], nil
}

// end closes every strand, so that no goroutine is left.
func (e *ether) end() {
	e.mu.Lock()
	defer e.mu.Unlock()
	for _, c := range e.strands {
		_, _ = c.ends[0].Close(), c.ends[1].Close()
	}
}

type listener struct {
	socket *socket
	close  func()
}

func (l *listener) Accept() (transport.CapableConn, error) {
	select {
	case c := <-l.socket.arrivals:
		return c, nil
	case <-l.socket.closed:
		return nil, transport.ErrListenerClosed
	}
}

func (l *listener) Close() error {
	l.close()
	return nil
}

func (l *listener) Multiaddr() ma.Multiaddr { return l.socket.address }

func (l *listener) Addr() net.Addr {
	address, _ := manet.ToNetAddr(l.socket.address)
	return address
}

type connection struct {
	network.MuxedConn
	near, far *socket
}

func (c *connection) LocalPeer() peer.ID               { return c.near.id }
func (c *connection) RemotePeer() peer.ID              { return c.far.id }
func (c *connection) LocalMultiaddr() ma.Multiaddr     { return c.near.address }
func (c *connection) RemoteMultiaddr() ma.Multiaddr    { return c.far.address }
func (c *connection) Transport() transport.Transport   { return c.near }
func (*connection) ConnState() network.ConnectionState { return network.ConnectionState{} }
func (*connection) Scope() network.ConnScope           { return &network.NullScope{} }

func (c *connection) RemotePublicKey() crypto.PubKey {
	key, _ := c.far.id.ExtractPublicKey()
	return key
}
