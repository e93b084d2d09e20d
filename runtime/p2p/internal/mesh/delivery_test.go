package mesh

import (
	"encoding/json"
	"net"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/libp2p/go-libp2p/core/protocol"

	"glpc/artefact"
	"glpc/runtime/internal/seam"
)

func TestLostConnectionsLoseNothing(t *testing.T) {
	onBoth(t, func(t *testing.T, listen string) {
		ann := openAgent(t, "ann", listen)
		bo := openAgent(t, "bo", listen, ann)
		const rounds, each = 12, 3000
		for round := range rounds {
			ann.sendNumbers("bo", round*each, (round+1)*each)
			bo.sendNumbers("ann", round*each, (round+1)*each)
			await(t, "a first message", func() bool { return ann.count(seam.Message, "bo") > round*each }, ann, bo)
			_ = ann.host.swarm.ClosePeer(idOf(bo.self))
		}
		ann.expectNumbers("bo", 0, rounds*each, bo)
		bo.expectNumbers("ann", 0, rounds*each, ann)
		await(t, "confirmations", func() bool { return ann.unconfirmed()+bo.unconfirmed() == 0 }, ann, bo)
		if met, restarted := ann.count(seam.Met, "bo"), ann.count(seam.Restarted, "bo"); met != 1 || restarted != 0 || ann.logged("dropped") > 0 {
			t.Errorf("met %d times, restarted %d times, logged %q", met, restarted, ann.lines)
		}
	})
}

func TestSimultaneousDialsMakeOneSession(t *testing.T) {
	onBoth(t, func(t *testing.T, listen string) {
		t.Parallel()
		ann, bo := openAgent(t, "ann", listen), openAgent(t, "bo", listen)
		must(t, ann.Declare(seam.Declaration{Subject: seam.Reachable, Stream: 1}))
		must(t, ann.Declare(seam.Declaration{Subject: seam.PeerAddress, Peer: bo.self, Address: bo.address()}))
		must(t, bo.Declare(seam.Declaration{Subject: seam.PeerAddress, Peer: ann.self, Address: ann.address()}))
		ann.sendNumbers("bo", 0, 100)
		linger(t, closeGrace*3/2, ann, bo)
		bo.expectNumbers("ann", 0, 100, ann)
		if connected, lost := ann.count(seam.Connected, "bo"), ann.count(seam.Lost, "bo"); connected != 1 || lost != 0 {
			t.Errorf("connected %d times, lost %d times", connected, lost)
		}
	})
}

func TestNothingLeavesBeforeRelease(t *testing.T) {
	ann := openAgent(t, "ann", onQUIC)
	bo := openAgent(t, "bo", onQUIC, ann)
	bo.sendNumbers("ann", 0, 1)
	ann.expectNumbers("bo", 0, 1, bo)
	await(t, "a confirmation", func() bool { return bo.unconfirmed() == 0 }, ann, bo)

	bo.sendNumbers("ann", 1, 2)
	linger(t, 100*time.Millisecond, ann)
	ann.expectNumbers("bo", 0, 1)

	await(t, "the payload", func() bool { ann.take(); return ann.count(seam.Message, "bo") == 2 }, bo)
	linger(t, 100*time.Millisecond, bo)
	if bo.unconfirmed() != 1 {
		t.Error("a payload was confirmed before it was stored")
	}
}

func TestCloseSendsWhatWasReleased(t *testing.T) {
	onBoth(t, func(t *testing.T, listen string) {
		ann := openAgent(t, "ann", listen)
		bo := openAgent(t, "bo", listen, ann)
		bo.sendNumbers("ann", 0, 1)
		ann.expectNumbers("bo", 0, 1, bo)
		bo.sendNumbers("ann", 1, 1000)
		bo.Release()
		must(t, bo.Close())
		ann.expectNumbers("bo", 0, 1000)
	})
}

func throughJSON(t *testing.T, l seam.Ledger) (read seam.Ledger) {
	text, err := json.Marshal(l)
	must(t, err)
	must(t, json.Unmarshal(text, &read))
	return read
}

// The agent comes back on another port, from a snapshot older than its first contact.
func TestAJournalRebuildsTheConversation(t *testing.T) {
	onBoth(t, func(t *testing.T, listen string) {
		ann := newAgent(t, "ann", Config{Listen: []string{listen}, OpenTrust: true})
		snapshot := throughJSON(t, ann.Ledger())
		bo := openAgent(t, "bo", listen, ann.start())
		ann.sendNumbers("bo", 0, 50)
		bo.sendNumbers("ann", 0, 50)
		ann.expectNumbers("bo", 0, 50, bo)
		bo.expectNumbers("ann", 0, 50, ann)
		journal := ann.events
		bo.sendNumbers("ann", 50, 100) // these are taken, but never stored
		await(t, "more", func() bool { ann.take(); return ann.count(seam.Message, "bo") == 100 }, bo)
		must(t, ann.Close())

		ann = newAgent(t, "ann", Config{Listen: []string{listen}})
		must(t, ann.Restore(snapshot))
		ann.sendNumbers("bo", 0, 100)
		for _, e := range journal {
			ann.Take(e)
		}
		ann.start().expectNumbers("bo", 50, 100, bo)
		bo.expectNumbers("ann", 0, 100, ann)
		if bo.count(seam.Restarted, "ann")+ann.count(seam.Met, "bo") != 0 {
			t.Error("the restored agent passed for a new one")
		}
	})
}

// Until its first turn is over, an agent that has crashed confirms only what its snapshot had.
func TestASlowFirstTurnIsNoOldCopy(t *testing.T) {
	for _, wire := range []protocol.ID{protocolID, firstProtocolID} {
		start := func(a *testAgent) *testAgent {
			a.wires = []protocol.ID{wire}
			return a.start()
		}
		bo := openAgent(t, "bo", onTCP)
		config := Config{Listen: []string{onTCP}, Peers: []string{bo.address()}}
		ann := start(newAgent(t, "ann", config))
		await(t, "a meeting", func() bool { return ann.count(seam.Met, "bo") == 1 }, ann, bo)
		snapshot, before := throughJSON(t, ann.Ledger()), len(ann.events)
		bo.sendNumbers("ann", 0, 5)
		await(t, "confirmations", func() bool { return bo.unconfirmed() == 0 }, ann, bo)
		journal := ann.events[before:]
		must(t, ann.Close())

		ann = newAgent(t, "ann", config)
		must(t, ann.Restore(snapshot))
		for _, e := range journal {
			ann.Take(e)
		}
		start(ann)
		linger(t, 300*time.Millisecond, bo)
		bo.sendNumbers("ann", 5, 10)
		ann.expectNumbers("bo", 5, 10, bo)
		if bo.count(seam.Restarted, "ann")+bo.logged("dropped") > 0 {
			t.Errorf("on %s, Bo logged %q", wire, bo.lines)
		}
	}
}

func TestALedgerHoldsEverything(t *testing.T) {
	bo := openAgent(t, "bo", onTCP)
	ann := openAgent(t, "ann", onTCP)
	ann.SetPosition(1, 1)
	for _, d := range []seam.Declaration{
		{Subject: seam.Trust, Underlay: seam.LAN},
		{Subject: seam.PeerAddress, Peer: bo.self, Address: bo.address()},
		{Subject: seam.Rendezvous, Peer: bo.self, Address: bo.address()},
		{Subject: seam.Reachable, Stream: 1},
		{Subject: seam.Place, Stream: 2, Radius: 10},
	} {
		must(t, ann.Declare(d))
	}
	ann.SetPosition(2, 2)
	ann.sendNumbers("cy", 0, 3)
	await(t, "a session", func() bool { return ann.count(seam.Connected, "bo") == 1 }, ann, bo)
	must(t, ann.Close())
	must(t, bo.Close())
	ledger := throughJSON(t, ann.Ledger())

	again := newAgent(t, "ann", Config{Listen: []string{onTCP}})
	must(t, again.Restore(ledger))
	if got := throughJSON(t, again.Ledger()); !reflect.DeepEqual(got, ledger) || again.unconfirmed() != 3 {
		t.Errorf("restored %+v as %+v", ledger, got)
	}
	again.SetPosition(1, 1)
	again.start().take()
	want := []seam.Event{{Kind: seam.Lost, Peer: bo.self, Stream: 1}, {Kind: seam.Entered, Stream: 2}}
	if !reflect.DeepEqual(again.events, want) {
		t.Errorf("the streams got %v, want only what changed: %v", again.events, want)
	}

	ledger.Peers[0].Peer = []byte("short")
	if err := newAgent(t, "ann", Config{}).Restore(ledger); err == nil {
		t.Error("a damaged ledger was accepted")
	}
}

func TestANewIncarnationGetsNoOldPayloads(t *testing.T) {
	ann := openAgent(t, "ann", onQUIC)
	bo := openAgent(t, "bo", onQUIC, ann)
	ann.sendNumbers("bo", 0, 5)
	bo.expectNumbers("ann", 0, 5, ann)
	must(t, bo.Close())
	ann.sendNumbers("bo", 5, 10)
	ann.Release()

	bo = openAgent(t, "bo", onQUIC, ann)
	bo.sendNumbers("ann", 0, 5)
	linger(t, 200*time.Millisecond, bo) // while ann has not taken the news
	await(t, "the restart", func() bool { return ann.count(seam.Restarted, "bo") == 1 }, ann, bo)
	ann.sendNumbers("bo", 100, 105)
	bo.expectNumbers("ann", 100, 105, ann)
	ann.expectNumbers("bo", 0, 5, bo)
}

func TestASlowPeerHoldsItsSenderBackUntilItStalls(t *testing.T) {
	ann := openAgent(t, "ann", onTCP)
	bo := newAgent(t, "bo", Config{Listen: []string{onTCP}, Peers: []string{ann.address()}})
	bo.timing.tick = 500 * time.Millisecond
	bo.start().sendNumbers("ann", 0, 1)
	ann.expectNumbers("bo", 0, 1, bo)
	await(t, "a confirmation", func() bool { return bo.unconfirmed() == 0 }, ann, bo)

	const many = 2 * window / overhead
	bo.sendNumbers("ann", 1, many)
	if !bo.Backlog().Slow {
		t.Error("two windows of payloads are no backlog")
	}
	await(t, "a stall", func() bool { return !bo.Backlog().Slow }, bo)
	ann.expectNumbers("bo", 0, many, bo)
	if ann.logged("flood") != 0 {
		t.Error("an honest sender went over its quota")
	}
}

func TestARelayCarriesFriendsWithoutLimit(t *testing.T) {
	relay := newAgent(t, "relay", Config{Listen: []string{onTCP}, ServeRelay: true, Allow: []artefact.PublicKey{
		artefact.PublicKeyOf(keyOf("ann")), artefact.PublicKeyOf(keyOf("bo")),
	}}).start()
	ann := openAgent(t, "ann", onTCP)
	must(t, ann.Declare(seam.Declaration{Subject: seam.Rendezvous, Peer: relay.self, Address: relay.address()}))
	await(t, "a reservation", func() bool { return strings.Contains(ann.address(), "p2p-circuit") }, ann)

	bo, eve := openAgent(t, "bo", onTCP, ann), openAgent(t, "eve", onTCP, ann)
	bo.Send(ann.self, make([]byte, 1<<20))
	await(t, "a payload", func() bool { return ann.count(seam.Message, "bo") == 1 }, ann, bo)
	if address, _ := ann.Address(bo.self); !strings.Contains(address, "p2p-circuit") {
		t.Errorf("bo is at %s, not behind the relay", address)
	}
	await(t, "a refusal", func() bool { return relay.logged("unknown peer") > 0 }, eve)
	if ann.InSession(eve.self) {
		t.Error("the relay carried a stranger")
	}
}

func TestPunchSendsFromTheListeningPort(t *testing.T) {
	far, err := net.ListenPacket("udp4", "127.0.0.1:0")
	must(t, err)
	defer func() { _ = far.Close() }()
	ann := openAgent(t, "ann", onQUIC)
	must(t, ann.Punch(far.LocalAddr().String()))
	must(t, far.SetDeadline(time.Now().Add(10*time.Second)))
	_, from, err := far.ReadFrom(make([]byte, 1500))
	must(t, err)
	if _, port, _ := net.SplitHostPort(from.String()); !strings.Contains(ann.address(), "/udp/"+port+"/") {
		t.Errorf("the datagram came from %s, and the agent is at %s", from, ann.address())
	}
	if ann.Punch("somewhere") == nil {
		t.Error("nonsense passed for an address")
	}
}
