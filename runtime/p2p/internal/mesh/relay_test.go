package mesh

import (
	"fmt"
	"net"
	"strings"
	"sync"
	"testing"
	"time"

	relayv2 "github.com/libp2p/go-libp2p/p2p/protocol/circuitv2/relay"
	"github.com/libp2p/go-libp2p/p2p/protocol/identify"
	ma "github.com/multiformats/go-multiaddr"
	manet "github.com/multiformats/go-multiaddr/net"

	"glpc/runtime/internal/seam"
)

// quick shortens the heartbeat, and leaves the timeouts long.
func quick(a *testAgent) *testAgent {
	a.timing.tick = 100 * time.Millisecond
	return a
}

func newRelay(t *testing.T) *testAgent {
	return newAgent(t, "relay", Config{Listen: []string{onQUIC}, OpenTrust: true, ServeRelay: true})
}

func behind(t *testing.T, name, relay string) *testAgent {
	return newAgent(t, name, Config{Listen: []string{onQUIC}, OpenTrust: true, Relays: []string{relay}})
}

func (a *testAgent) awaitCircuit() *testAgent {
	a.t.Helper()
	await(a.t, "a reservation", func() bool { return strings.Contains(a.address(), "p2p-circuit") }, a)
	return a
}

func (a *testAgent) ports() []ma.Multiaddr {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.listened
}

// A cable carries the datagrams between one caller and an agent. An agent that
// closes while it is unplugged has, for all that the other end can tell, crashed.
type cable struct {
	address string // of the agent, by way of the cable

	mu  sync.Mutex
	far net.Addr // nil while it is unplugged
}

func newCable(t *testing.T, to *testAgent) *cable {
	socket, err := net.ListenPacket("udp4", "127.0.0.1:0")
	must(t, err)
	t.Cleanup(func() { must(t, socket.Close()) })
	c := &cable{address: fmt.Sprintf("/ip4/127.0.0.1/udp/%d/quic-v1/p2p/%s", socket.LocalAddr().(*net.UDPAddr).Port, idOf(to.self))}
	c.plug(to)
	go c.carry(socket)
	return c
}

func (c *cable) plug(to *testAgent) {
	far, err := manet.ToNetAddr(to.ports()[0][:2])
	must(to.t, err)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.far = far
}

func (c *cable) unplug() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.far = nil
}

func (c *cable) carry(socket net.PacketConn) {
	var near net.Addr
	for datagram := make([]byte, 2048); ; {
		n, from, err := socket.ReadFrom(datagram)
		if err != nil {
			return
		}
		c.mu.Lock()
		to := c.far
		c.mu.Unlock()
		switch {
		case to == nil:
			continue
		case from.String() == to.String():
			to = near
		default:
			near = from
		}
		_, _ = socket.WriteTo(datagram[:n], to) // a datagram may be lost
	}
}

func TestACrashLoopDoesNotLockAnAgentOutOfItsRelay(t *testing.T) {
	t.Parallel()
	relay := newRelay(t).start()
	for range peerConnections + 1 {
		line := newCable(t, relay)
		ann := behind(t, "ann", line.address).start().awaitCircuit()
		line.unplug()
		must(t, ann.Close())
	}
	ann := behind(t, "ann", relay.address()).start().awaitCircuit()
	await(t, "the dead connections to go", func() bool { return len(relay.host.swarm.ConnsToPeer(idOf(ann.self))) == 1 })
	openAgent(t, "bo", onQUIC, ann).awaitSession(ann)
	if relay.logged("") > 0 {
		t.Errorf("the relay logged %q", relay.lines)
	}
}

func (a *testAgent) awaitSession(with *testAgent) {
	a.t.Helper()
	await(a.t, "a session", func() bool { return a.InSession(with.self) && with.InSession(a.self) }, a, with)
}

// QUIC would give the connection up only after 30 seconds, which is longer than a test waits.
func TestAnIdleAgentNoticesThatItsRelayHasCrashed(t *testing.T) {
	t.Parallel()
	relay := newRelay(t).start()
	line := newCable(t, relay)
	bo := quick(behind(t, "bo", line.address))
	bo.timing.silence = 2 * time.Second
	conn := bo.start().awaitCircuit().host.swarm.ConnsToPeer(idOf(relay.self))[0]
	line.unplug()
	must(t, relay.Close())
	await(t, "the connection to be given up", conn.IsClosed, bo)

	relay = newRelay(t).start()
	line.plug(relay)
	ann := behind(t, "ann", relay.address()).start()
	ann.sendNumbers("bo", 0, 1)
	bo.expectNumbers("ann", 0, 1, ann)
}

func TestARelayServesManyAtOneAddress(t *testing.T) {
	t.Parallel()
	relay := newRelay(t).start()
	for i := range 130 { // libp2p allows 8 at one address, and 128 in all
		behind(t, fmt.Sprint("friend", i), relay.address()).start().awaitCircuit()
	}
}

func TestARelaySaysThatItRefusesACircuit(t *testing.T) {
	t.Parallel()
	relay := newRelay(t)
	relay.limits.circuits = 2
	ann := behind(t, "ann", relay.start().address()).start().awaitCircuit()
	callers := call(t, onQUIC, ann, 3)
	await(t, "a refusal", func() bool { return relay.logged("an agent may have 2 through this relay") == 1 }, callers...)
}

// Only one of the two can dial the other, and either may have the lower key.
func TestARelayedSessionMovesToAnAddressThatWorks(t *testing.T) {
	for _, names := range [][2]string{{"ann", "bo"}, {"bo", "ann"}} {
		t.Run(names[0], func(t *testing.T) {
			t.Parallel()
			relay := newRelay(t).start()
			hidden := func(name string) *testAgent {
				a := quick(newAgent(t, name, Config{Listen: []string{onQUIC}, OpenTrust: true})).start()
				a.host.RemoveStreamHandler(identify.ID) // so that no one learns its port
				a.host.RemoveStreamHandler(identify.IDPush)
				must(t, a.Declare(seam.Declaration{Subject: seam.Rendezvous, Peer: relay.self, Address: relay.address()}))
				return a.awaitCircuit()
			}
			callee := hidden(names[1])
			line := newCable(t, callee)
			line.unplug()
			caller := hidden(names[0])
			must(t, caller.Declare(seam.Declaration{Subject: seam.PeerAddress, Peer: callee.self, Address: line.address}))
			caller.awaitSession(callee)
			caller.sendNumbers(names[1], 0, 10)
			linger(t, time.Second/2, caller, callee)
			relayed := func() bool {
				address, ok := caller.Address(callee.self)
				return !ok || strings.Contains(address, "p2p-circuit")
			}
			if !relayed() {
				t.Fatal("the session is direct before it can be")
			}
			line.plug(callee)
			await(t, "a direct session", func() bool { return !relayed() }, caller, callee)
			must(t, relay.Close())
			caller.sendNumbers(names[1], 10, 20)
			callee.expectNumbers(names[0], 0, 20, caller)
		})
	}
}

func TestAReservationThatSeemsToHaveExpiredIsDated(t *testing.T) {
	t.Parallel()
	relay := openAgent(t, "relay", onQUIC)
	resources := relayv2.DefaultResources()
	resources.ReservationTTL -= 5 * time.Hour // as by a clock that is behind
	service, err := relayv2.New(relay.host, relayv2.WithResources(resources))
	must(t, err)
	relay.host.own(service)
	ann := behind(t, "ann", relay.address()).start().awaitCircuit()
	if ann.logged("is about 5 hours behind this machine's") != 1 {
		t.Errorf("logged %q", ann.lines)
	}
}
