package mesh

import (
	"bytes"
	"sync"
	"testing"
	"time"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peer"
	"github.com/libp2p/go-libp2p/core/protocol"
	"github.com/libp2p/go-libp2p/p2p/protocol/circuitv2/client"
	"github.com/libp2p/go-libp2p/p2p/protocol/circuitv2/proto"
	relayv2 "github.com/libp2p/go-libp2p/p2p/protocol/circuitv2/relay"
	ma "github.com/multiformats/go-multiaddr"

	"glpc/runtime/internal/seam"
)

func newHub(t *testing.T, listen string) *testAgent {
	return quick(newAgent(t, "hub", Config{Listen: []string{listen}, ServeRelay: true}))
}

// lodge makes Bo, a browser, the hub's friend, and waits until it can be reached there.
func lodge(t *testing.T, hub *testAgent) *testAgent {
	a := quick(browser(t, "bo")).start()
	a.ExpectBearers()
	hub.Befriend(a.self, nil)
	a.Befriend(hub.self, hub.Whereabouts(knockRoom))
	await(t, "a reservation", func() bool { return len(a.advertised(a.host)) > 0 }, a, hub)
	return a
}

var sampleSecret = seam.Secret([]byte("sixteen bytes..."))

// joins presents an invitation, which is admitted.
func (a *testAgent) joins(inviter *testAgent) *testAgent {
	link := inviter.Whereabouts(knockRoom)
	a.Present(inviter.self, sampleSecret, link)
	await(a.t, "a verdict", func() bool {
		for _, k := range inviter.Knocks() {
			inviter.Befriend(k.Bearer, k.Addresses)
			k.Answer(seam.Admitted)
		}
		return len(a.Rulings()) > 0
	}, a, inviter)
	a.StopPresenting(inviter.self)
	a.Befriend(inviter.self, link)
	return a
}

func (a *testAgent) guests() int {
	a.mu.Lock()
	defer a.mu.Unlock()
	return len(a.bearers.guests)
}

func TestTwoBrowsersMeetAtAFriendsRelay(t *testing.T) {
	onPipes(t, func(t *testing.T, listen string) {
		hub := newHub(t, listen).start()
		bo := lodge(t, hub)
		cy := browser(t, "cy").start().joins(bo)
		cy.sendNumbers("bo", 0, 100)
		bo.sendNumbers("cy", 0, 100)
		bo.expectNumbers("cy", 0, 100, cy, hub)
		cy.expectNumbers("bo", 0, 100, bo, hub)
		if contacts := hub.Contacts(); len(contacts) != 1 || len(cy.Whereabouts(knockRoom)) > 0 {
			t.Errorf("the guest has become more: the hub has %v", contacts)
		}
		bo.Unfriend(hub.self)
		await(t, "the end of the relay's use", func() bool { return len(bo.Whereabouts(knockRoom)) == 0 }, bo)
	})
}

func TestAFriendWhoIsNoRelayIsNotUsedAsOne(t *testing.T) {
	ann := newAgent(t, "ann", Config{Listen: []string{onWebSocket}}).start()
	ann.ExpectBearers()
	bo := browser(t, "bo").start().joins(ann)
	await(t, "a session", func() bool { return bo.InSession(ann.self) }, ann, bo)
	if addresses := expandAddresses(bo.Whereabouts(knockRoom)); len(addresses) > 0 {
		t.Errorf("Bo claims %v", addresses)
	}
}

func TestALinkNamesARelayAsABrowserNeedsIt(t *testing.T) {
	hub := newAgent(t, "hub", Config{Listen: []string{onWebTransport, onQUIC}, ServeRelay: true}).start()
	hub.Befriend(peerOf("ann"), nil)
	ann := behind(t, "ann", hub.address()).start().awaitCircuit()
	want := circuitsAt(hub.self, hub.ports()[:1])[0]
	await(t, "a circuit by WebTransport", func() bool { return ma.Contains(expandAddresses(ann.Whereabouts(knockRoom)), want) }, ann, hub)
}

func TestAGuestReachesOnlyAFriendWhoHasReserved(t *testing.T) {
	hub := newHub(t, onWebSocket).start()
	bo := lodge(t, hub)
	hub.Befriend(peerOf("ann"), nil)
	must(t, hub.Declare(seam.Declaration{Subject: seam.KnownPeer, Peer: peerOf("di")}))
	behind(t, "di", hub.address()).start().awaitCircuit()
	eve := browser(t, "eve").start()
	circuits := expandAddresses(bo.Whereabouts(knockRoom))
	for name, reached := range map[string]bool{"bo": true, "ann": false, "di": false} {
		if _, err := eve.host.connect(t.Context(), peerOf(name), circuits); reached != (err == nil) {
			t.Errorf("calling %s gave %v", name, err)
		}
	}
	if _, err := client.Reserve(t.Context(), eve.host, peer.AddrInfo{ID: idOf(hub.self)}); err == nil {
		t.Error("a guest has reserved")
	}

	for range hub.limits.guests.circuits + 1 {
		_, err := propose(t.Context(), eve.host.swarm.ConnsToPeer(idOf(hub.self))[0], proto.ProtoIDv2Hop)
		must(t, err)
	}
	await(t, "the refusal of one more", func() bool { return !(guard{hub.Mesh}).admitGuest(idOf(eve.self), idOf(bo.self)) }, hub)
}

func TestGuestsAreFewAndStayForAWhile(t *testing.T) {
	t.Parallel()
	hub := newHub(t, onWebSocket)
	hub.timing.silence, hub.limits.guests.all, hub.limits.guests.stay = time.Second, 1, time.Second
	bo := lodge(t, hub.start())
	cy, di := browser(t, "cy").start().joins(bo), browser(t, "di").start().joins(bo)
	await(t, "a guest, and no room for another", func() bool { return hub.guests() == 1 && hub.logged("room for 1 strangers") > 0 }, hub, bo, cy, di)
	hub.mu.Lock()
	guests := append([]*caller(nil), hub.bearers.guests...)
	hub.mu.Unlock()
	for _, guest := range guests {
		await(t, "the end of its stay", guest.conn.IsClosed, hub, bo, cy, di)
	}
	for name, a := range map[string]*testAgent{"cy": cy, "di": di} {
		a.sendNumbers("bo", 0, 10)
		bo.expectNumbers(name, 0, 10, hub, cy, di)
	}
}

// A tappedHost records all that its relay carries, as the relay sees it.
type tappedHost struct {
	*host
	mu   sync.Mutex
	seen []byte
}

type tappedStream struct {
	network.Stream
	tap *tappedHost
}

func (h *tappedHost) SetStreamHandler(id protocol.ID, handler network.StreamHandler) {
	h.host.SetStreamHandler(id, func(s network.Stream) { handler(tappedStream{s, h}) })
}

func (h *tappedHost) record(b []byte) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.seen = append(h.seen, b...)
}

func (s tappedStream) Read(b []byte) (int, error) {
	n, err := s.Stream.Read(b)
	s.tap.record(b[:n])
	return n, err
}

func (s tappedStream) Write(b []byte) (int, error) {
	s.tap.record(b)
	return s.Stream.Write(b)
}

func TestARelaySeesOnlyCiphertext(t *testing.T) {
	hub := openAgent(t, "hub", onWebSocket)
	tap := &tappedHost{host: hub.host}
	service, err := relayv2.New(tap, relayv2.WithInfiniteLimits())
	must(t, err)
	hub.host.own(service)
	bo := lodge(t, hub)
	cy := browser(t, "cy").start().joins(bo)
	letter := bytes.Repeat([]byte("for your eyes only "), 1000)
	cy.Send(bo.self, letter)
	bo.Send(cy.self, letter)
	await(t, "the letters", func() bool { return bo.count(seam.Message, "cy")+cy.count(seam.Message, "bo") == 2 }, hub, bo, cy)
	tap.mu.Lock()
	defer tap.mu.Unlock()
	if len(tap.seen) < 2*len(letter) || !bytes.Contains(tap.seen, []byte("/multistream/")) {
		t.Fatalf("the tap has missed the circuit: it has %d bytes", len(tap.seen))
	}
	for _, secret := range []string{"your eyes", joinProtocol, protocolID, string(sampleSecret[:])} {
		if bytes.Contains(tap.seen, []byte(secret)) {
			t.Errorf("the relay has seen %q", secret)
		}
	}
}

func TestRedialCutsABackOffShort(t *testing.T) {
	inWorld(t, time.Millisecond, func(w *world) {
		bo := w.start("bo", newPast(""), homeOf("bo"))
		w.wait(time.Minute)
		w.startWith("ann", newPast(""), Config{Listen: []string{homeOf("ann")}, OpenTrust: true})
		bo.mesh.Redial()
		w.wait(100 * time.Millisecond)
		if !bo.mesh.InSession(peerOf("ann")) {
			w.t.Error("Bo is still waiting")
		}
	})
}
