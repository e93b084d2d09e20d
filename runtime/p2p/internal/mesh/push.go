package mesh

import (
	"slices"
	"time"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peerstore"
	"github.com/libp2p/go-libp2p/p2p/protocol/circuitv2/util"
	"github.com/libp2p/go-libp2p/p2p/protocol/identify/pb"
	ma "github.com/multiformats/go-multiaddr"
	manet "github.com/multiformats/go-multiaddr/net"
)

const (
	maxPushSize      = 8 << 10
	maxPushAddresses = 64
)

// takePush reads the addresses that a peer sends whenever its own change. It
// takes the place of libp2p's handler, which drops in silence all but one push
// in five seconds from a whole /24, and cannot be told otherwise.
func (m *Mesh) takePush(stream network.Stream) {
	defer func() { _ = stream.Close() }()
	_ = stream.SetDeadline(time.Now().Add(m.timing.silence)) // only a dead stream refuses, and the read reports that
	reader := util.NewDelimitedReader(stream, maxPushSize)
	defer reader.Close()
	var push pb.Identify
	if reader.ReadMsg(&push) != nil {
		return
	}
	conn := stream.Conn()
	<-m.host.IDService().IdentifyWait(conn) // its answer is older, and must not come last
	var claimed []ma.Multiaddr
	for _, bytes := range push.GetListenAddrs() {
		address, err := ma.NewMultiaddrBytes(bytes)
		if err == nil && len(claimed) < maxPushAddresses && dialable(address) && mayClaim(conn.RemoteMultiaddr(), address) {
			claimed = append(claimed, address)
		}
	}
	if !conn.IsClosed() {
		m.takeClaim(conn, claimed)
	}
}

// mayClaim is identify's rule: a peer cannot name an address nearer than the one that it is seen at.
func mayClaim(seen, address ma.Multiaddr) bool {
	switch {
	case manet.IsIPLoopback(seen):
		return true
	case manet.IsPublicAddr(seen):
		return manet.IsPublicAddr(address)
	}
	return !manet.IsIPLoopback(address)
}

// takeClaim replaces the addresses that a peer has given for itself.
func (m *Mesh) takeClaim(conn network.Conn, claimed []ma.Multiaddr) {
	id, store := conn.RemotePeer(), m.host.Peerstore()
	name, _ := nameOf(id)
	m.mu.Lock()
	defer m.mu.Unlock()
	before := store.Addrs(id)
	store.UpdateAddrs(id, peerstore.ConnectedAddrTTL, 0)
	store.AddAddrs(id, claimed, peerstore.ConnectedAddrTTL)
	s := m.sessionWith(name)
	if s == nil {
		return
	}
	after := store.Addrs(id)
	fresh := slices.DeleteFunc(slices.Clone(claimed), func(a ma.Multiaddr) bool { return ma.Contains(before, a) })
	standing := slices.DeleteFunc(slices.Clone(s.addresses), func(a ma.Multiaddr) bool { return ma.Contains(before, a) && !ma.Contains(after, a) })
	// Only a few are kept: the best of those that stand, and then the news.
	addresses := firstDistinct(standing[:min(len(standing), 1)], suitableFirst(slices.Concat(fresh, standing, claimed)))
	if len(addresses) > 0 {
		s.addresses = addresses
		m.moved(s.peer, addresses)
		m.hurry(s.peer)
	}
}
