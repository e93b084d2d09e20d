package mesh

import (
	"fmt"
	"net"
	"strings"
	"testing"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peer"
	"github.com/libp2p/go-libp2p/core/protocol"
	"github.com/libp2p/go-libp2p/x/rate"
	ma "github.com/multiformats/go-multiaddr"

	"glpc/runtime/internal/seam"
)

// call starts agents that each send the server one message.
func call(t *testing.T, listen string, server *testAgent, count int) (callers []*testAgent) {
	for i := range count {
		caller := openAgent(t, fmt.Sprint("caller", i), listen, server)
		caller.Send(server.self, nil)
		callers = append(callers, caller)
	}
	return callers
}

func (a *testAgent) messages() (n int) {
	for _, e := range a.events {
		if e.Kind == seam.Message {
			n++
		}
	}
	return n
}

// libp2p's own figures come to 320 inbound connections.
func TestHundredsOfCallersAreHeard(t *testing.T) {
	t.Parallel()
	const many = 330
	server := openAgent(t, "server", onQUIC)
	callers := call(t, onQUIC, server, many)
	await(t, "every caller", func() bool { return server.messages() == many }, append(callers, server)...)
	if held := len(server.host.swarm.Peers()); held != many {
		t.Errorf("the server holds %d peers", held)
	}
}

func TestAFullAgentSaysWhichLimitItMet(t *testing.T) {
	for _, c := range []struct {
		listen string
		lower  func(*limits)
		want   string
	}{
		{onQUIC, func(l *limits) { l.inbound = 2 }, "from 127.0.0.1: this agent has 2 inbound connections"},
		{onTCP, func(l *limits) { l.inbound = 2 }, "from 127.0.0.1: this agent has 2 inbound connections"},
		{onTCP, func(l *limits) { l.descriptors = 2 }, "leaves room for 2 on TCP"},
	} {
		server := newAgent(t, "server", Config{Listen: []string{c.listen}, OpenTrust: true})
		c.lower(&server.limits)
		callers := call(t, c.listen, server.start(), 3)
		all := append([]*testAgent{server}, callers...)
		await(t, c.want, func() bool { return server.logged(c.want) == 1 && server.messages() == 2 }, all...)
		for _, caller := range callers {
			if caller.InSession(server.self) {
				must(t, caller.Close())
				break
			}
		}
		await(t, "the room to be used", func() bool { return server.messages() == 3 }, all...)
	}
}

// A doorway is a resource manager with no network: the addresses are only counted.
type doorway struct {
	*resources
	t     *testing.T
	lines []string
}

func newDoorway(t *testing.T, l limits) *doorway {
	d := &doorway{t: t}
	var err error
	d.resources, err = newResources(l, d, &logger{line: func(line string) { d.lines = append(d.lines, line) }})
	must(t, err)
	t.Cleanup(func() { must(t, d.Close()) })
	return d
}

func (*doorway) isStranger(id peer.ID) bool             { return strings.HasPrefix(string(id), "stranger") }
func (*doorway) allowsStream(peer.ID, protocol.ID) bool { return true }

// enter makes so many attempts, and returns those that were let in. With no name they stay in their handshakes.
func (d *doorway) enter(attempts int, way network.Direction, host, name string) (scopes []network.ConnManagementScope) {
	for i := range attempts {
		scope, err := d.OpenConnection(way, false, ma.StringCast(host+"/udp/1/quic-v1"))
		if err != nil {
			continue
		}
		if name != "" && scope.SetPeer(peer.ID(fmt.Sprint(name, host, i))) != nil {
			scope.Done()
			continue
		}
		scopes = append(scopes, scope)
	}
	return scopes
}

func (d *doorway) expect(scopes []network.ConnManagementScope, want int, line string) {
	d.t.Helper()
	said := strings.Join(d.lines, "\n")
	if len(scopes) != want || !strings.Contains(said, line) || line == "" && said != "" {
		d.t.Errorf("%d were let in and the log has %q; want %d and %q", len(scopes), said, want, line)
	}
	d.lines = nil
}

func TestOneAddressCannotTakeAllTheRoom(t *testing.T) {
	const in, out = network.DirInbound, network.DirOutbound
	l := standardLimits()
	d := newDoorway(t, l)
	d.expect(d.enter(5000, in, "/ip4/192.0.2.1", "friend"), 5000, "")
	d.expect(d.enter(2000, out, "/ip4/192.0.2.1", ""), 2000, "")
	d.expect(d.enter(2000, in, "/ip4/127.0.0.1", "stranger"), 2000, "")

	strangers := d.enter(2000, in, "/ip6/2001:db8::1", "stranger")
	d.expect(strangers, l.address.strangers, "strangers at that address have 1024 already")
	d.expect(d.enter(1, in, "/ip6/2001:db8:0:ff::1", "stranger"), 0, "strangers at that address")
	d.expect(d.enter(1, in, "/ip6/2001:db8::1", "friend"), 1, "")
	strangers[0].Done()
	strangers[0].Done()
	d.expect(d.enter(2, in, "/ip6/2001:db8::2", "stranger"), 1, "strangers at that address")

	d.expect(d.enter(300, in, "/ip4/192.0.2.2", ""), l.address.handshakes, "that address has 256 handshakes under way")
	mustProve := func(last byte) bool { return d.VerifySourceAddress(&net.UDPAddr{IP: net.IPv4(192, 0, 2, last)}) }
	if !mustProve(2) || mustProve(3) {
		t.Error("the busy address, and only that one, should have to prove itself")
	}
	d.expect(d.enter(2000, in, "/ip4/127.0.0.2", ""), l.handshakes-l.address.handshakes, "1024 handshakes are under way")
	if !mustProve(3) {
		t.Error("a busy agent should have every address prove itself")
	}

	l.address.pace = rate.Limit{RPS: 0.001, Burst: 3}
	d = newDoorway(t, l)
	d.expect(d.enter(5, in, "/ip4/192.0.2.1", "friend"), 3, "makes more than 0.001 a second")
}

func TestOnePeerCannotTakeAllTheRoom(t *testing.T) {
	d := newDoorway(t, standardLimits())
	id := idOf(peerOf("eve"))
	var accepted []network.ConnManagementScope
	for _, scope := range d.enter(peerConnections+1, network.DirInbound, "/ip4/192.0.2.1", "") {
		if scope.SetPeer(id) == nil {
			accepted = append(accepted, scope)
		}
	}
	d.expect(accepted, peerConnections, "has 32 already")

	stream, err := d.OpenStream(id, network.DirInbound)
	must(t, err)
	if stream.ReserveMemory(peerMemory, network.ReservationPriorityMedium) == nil {
		t.Error("a window grew to the whole of a peer's memory")
	}
	d.expect(nil, 0, "")
	if stream.ReserveMemory(peerMemory+1, network.ReservationPriorityAlways) == nil {
		t.Error("a peer got more than its memory")
	}
	d.expect(nil, 0, "refused a stream: the buffers of peer:")
}
