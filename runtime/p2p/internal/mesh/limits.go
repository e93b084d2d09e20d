package mesh

import (
	"math"
	"strings"
	"time"

	"github.com/libp2p/go-libp2p/core/peer"
	"github.com/libp2p/go-libp2p/core/protocol"
	"github.com/libp2p/go-libp2p/p2p/host/peerstore/pstoremem"
	rcmgr "github.com/libp2p/go-libp2p/p2p/host/resource-manager"
	"github.com/libp2p/go-libp2p/p2p/muxer/yamux"
	"github.com/libp2p/go-libp2p/p2p/protocol/circuitv2/proto"
	"github.com/libp2p/go-libp2p/x/rate"
)

// limits holds the figures of docs/limits.md that tests lower. Only descriptors
// depends on the machine. It is also the resource manager's [rcmgr.Limiter], so
// that no scope is left with a default.
type limits struct {
	inbound, outbound int // connections
	handshakes        int // inbound, under way at once
	descriptors       int // for TCP connections
	circuits          int // of one agent through one relay
	address           addressLimits
	guests            guestLimits
}

// guestLimits are on the strangers whom a relay carries to its friends.
type guestLimits struct {
	all, ofAddress int           // connections
	circuits       int           // of one stranger
	pace           int           // bytes a second on a circuit; no less than the relay's buffer
	stay           time.Duration // of a connection
}

// addressLimits are on the inbound connections of one IPv4 address, or one IPv6 /56.
type addressLimits struct {
	handshakes int
	strangers  int // connections that only open trust lets in
	pace       rate.Limit
}

func standardLimits() limits {
	return limits{
		inbound: 16384, outbound: 16384, handshakes: 1024,
		descriptors: spareDescriptors(openFileLimit()),
		circuits:    quicStreams - 16, // the rest are for the agent's own talk with the relay
		address:     addressLimits{handshakes: 256, strangers: 1024, pace: rate.Limit{RPS: 64, Burst: 8192}},
		guests:      guestLimits{all: 64, ofAddress: 16, circuits: 8, pace: 256 << 10, stay: time.Hour},
	}
}

// spareDescriptors leaves some for the store and the program's files, so that callers cannot stop the agent.
func spareDescriptors(all int) int { return all - min(all/2, 128) }

const (
	quicStreams     = 256 // each way on a connection; libp2p fixes it
	peerConnections = 32  // the swarm may be trying 8 addresses at each end
	peerStreams     = 1024
	protocolStreams = 16 // each way, of one peer
	allStreams      = 1 << 18

	// Memory is what flow control has promised to accept, and is seldom in use.
	// A stream on TCP begins with 256 KiB, and windows grow only within half of a limit.
	allMemory    = 16 << 30
	peerMemory   = 256 << 20
	streamWindow = 16 << 20

	handshakeTime = 15 * time.Second // inbound, on TCP
	unlimited     = math.MaxInt32
)

// boundless is for a scope that others bound: those of the whole agent, and of each peer.
var boundless = rcmgr.BaseLimit{
	Streams: unlimited, StreamsInbound: unlimited, StreamsOutbound: unlimited,
	Conns: unlimited, ConnsInbound: unlimited, ConnsOutbound: unlimited,
	FD: unlimited, Memory: math.MaxInt64,
}

func (l limits) GetSystemLimits() rcmgr.Limit {
	all := boundless
	all.ConnsInbound, all.ConnsOutbound, all.FD = l.inbound, l.outbound, l.descriptors
	all.Streams, all.Memory = allStreams, allMemory
	return all
}

// GetTransientLimits is for what has no peer or protocol yet.
func (l limits) GetTransientLimits() rcmgr.Limit {
	transient := boundless
	transient.ConnsInbound = l.handshakes
	return transient
}

func (limits) GetPeerLimits(peer.ID) rcmgr.Limit {
	each := boundless
	each.Conns, each.Streams, each.Memory = peerConnections, peerStreams, peerMemory
	return each
}

func (l limits) GetProtocolPeerLimits(name protocol.ID) rcmgr.Limit {
	each := boundless
	each.StreamsInbound, each.StreamsOutbound = protocolStreams, protocolStreams
	if name == proto.ProtoIDv2Hop || name == proto.ProtoIDv2Stop {
		// A few more than the relay allows, so that it can be asked, and say why not.
		each.StreamsInbound, each.StreamsOutbound = l.circuits+8, l.circuits+8
	}
	return each
}

func (limits) GetProtocolLimits(protocol.ID) rcmgr.Limit  { return boundless }
func (limits) GetServiceLimits(string) rcmgr.Limit        { return boundless }
func (limits) GetServicePeerLimits(string) rcmgr.Limit    { return boundless }
func (limits) GetStreamLimits(peer.ID) rcmgr.Limit        { return boundless }
func (limits) GetConnLimits() rcmgr.Limit                 { return boundless }
func (limits) GetAllowlistedSystemLimits() rcmgr.Limit    { return rcmgr.BaseLimit{} } // there is no such list
func (limits) GetAllowlistedTransientLimits() rcmgr.Limit { return rcmgr.BaseLimit{} }

// isSession is true of every version of the protocol between agents.
func isSession(name protocol.ID) bool { return strings.HasPrefix(string(name), "/glpc/agent/") }

func peerstoreLimits() []pstoremem.Option {
	const perPeer = 64 // to dial: those learnt, given and announced, and those at relays
	return []pstoremem.Option{
		pstoremem.WithMaxAddressesPerPeer(perPeer), pstoremem.WithMaxAddresses(2 * maxAddresses * maxPeers), pstoremem.WithMaxProtocols(128),
	}
}

// multiplexer is for TCP and relayed connections. The resource manager counts its streams.
func multiplexer() *yamux.Transport {
	config := *yamux.DefaultTransport
	config.MaxStreamWindowSize, config.MaxIncomingStreams, config.AcceptBacklog = streamWindow, unlimited, quicStreams
	return &config
}
