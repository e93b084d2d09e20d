package mesh

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"testing"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/protocol"
	"github.com/libp2p/go-libp2p/p2p/protocol/identify"
	ma "github.com/multiformats/go-multiaddr"

	"glpc/runtime/internal/seam"
)

func inviting(t *testing.T, listen string) *testAgent {
	ann := newAgent(t, "ann", Config{Listen: []string{listen}, ServeRelay: true})
	ann.ExpectBearers()
	return ann.start()
}

func (a *testAgent) call(to *testAgent) network.Conn {
	a.t.Helper()
	conn, err := a.host.connect(a.t.Context(), to.self, expandAddresses(to.Whereabouts(knockRoom)))
	must(a.t, err)
	return conn
}

func TestACallerMayOnlyKnock(t *testing.T) {
	onBoth(t, func(t *testing.T, listen string) {
		ann, eve := inviting(t, listen), openAgent(t, "eve", listen)
		conn := eve.call(ann)
		for _, id := range ann.host.Mux().Protocols() {
			if id == joinProtocol {
				continue
			}
			if stream, err := propose(t.Context(), conn, id); err == nil {
				_ = stream.CloseWrite()
				if told, _ := io.ReadAll(stream); len(told) > 0 { // it ends in a reset
					t.Errorf("a stranger was told %q by %s", told, id)
				}
			}
		}
		if !slices.Contains(ann.host.Mux().Protocols(), protocol.ID(identify.ID)) || ann.logged("unknown peer") != 1 {
			t.Errorf("it speaks %v, and logged %q", ann.host.Mux().Protocols(), ann.lines)
		}

		stream, err := propose(t.Context(), conn, joinProtocol)
		must(t, err)
		_, err = stream.Write(make([]byte, len(seam.Secret{})+1))
		must(t, err)
		var knocks []seam.Knock
		await(t, "a knock", func() bool { knocks = ann.Knocks(); return len(knocks) == 1 }, ann)
		knocks[0].Answer(seam.Unknown)
		_, err = io.ReadFull(stream, make([]byte, 1))
		must(t, err)
		must(t, stream.Close())
		await(t, "the end of a connection that has had its try", conn.IsClosed, ann)
		if peers, addresses := ann.Ledger().Peers, ann.host.Peerstore().Addrs(eve.host.ID()); len(peers)+len(addresses) > 0 {
			t.Errorf("a stranger has left %v and %v", peers, addresses)
		}
	})
}

func TestIdleCallersMakeRoomForABearer(t *testing.T) {
	ann, bo := inviting(t, onTCP), openAgent(t, "bo", onTCP)
	var idlers []network.Conn
	for i := range maxCallersOfAddress + 4 {
		idlers = append(idlers, openAgent(t, fmt.Sprint("eve", i), onTCP).call(ann))
	}
	await(t, "the end of the oldest", func() bool {
		return len(slices.DeleteFunc(slices.Clone(idlers), network.Conn.IsClosed)) <= maxCallersOfAddress
	}, ann)
	if idlers[len(idlers)-1].IsClosed() {
		t.Error("the newest was sent away")
	}
	bo.Present(ann.self, seam.Secret{7}, ann.Whereabouts(knockRoom))
	await(t, "a verdict", func() bool {
		for _, k := range ann.Knocks() {
			k.Answer(seam.Used)
		}
		return slices.Equal(bo.Rulings(), []seam.Ruling{{Inviter: ann.self, Secret: seam.Secret{7}, Verdict: seam.Used}})
	}, ann, bo)
}

func TestACallerWhoComesToBeTrustedTellsItsAddresses(t *testing.T) {
	ann := inviting(t, onTCP)
	bo := openAgent(t, "bo", onTCP, ann)
	await(t, "a refusal", func() bool { return ann.logged("unknown peer") == 1 }, ann, bo)
	must(t, ann.Declare(seam.Declaration{Subject: seam.KnownPeer, Peer: bo.self}))
	await(t, "a session", func() bool { return ann.InSession(bo.self) }, ann, bo)
	if address, _ := ann.Address(bo.self); address != bo.address() {
		t.Errorf("Bo is taken to be at %s, not %s", address, bo.address())
	}
}

func TestARelaysRefusalIsNoVerdict(t *testing.T) {
	relay := newAgent(t, "relay", Config{Listen: []string{onQUIC}, ServeRelay: true}).start()
	bo := openAgent(t, "bo", onQUIC)
	p := &presentation{inviter: peerOf("ann"), addresses: []ma.Multiaddr{ma.StringCast(relay.address() + "/p2p-circuit")}}
	for range 2 * snubs {
		if _, err := bo.knock(t.Context(), p); err == nil || errors.Is(err, errSnubbed) {
			t.Fatalf("got %v", err)
		}
	}
}

func TestOnlyThePersonEndsAFriendship(t *testing.T) {
	ann := inviting(t, onTCP)
	ann.Befriend(peerOf("bo"), nil)
	ann.Remove(seam.Declaration{Subject: seam.KnownPeer, Peer: peerOf("bo")})
	honestPeerGetsThrough(t, ann)
	ann.Unfriend(peerOf("bo"))
	if contacts := ann.Contacts(); len(contacts) > 0 {
		t.Errorf("it still has %v", contacts)
	}
}

func TestALinkHasRoomForEachReach(t *testing.T) {
	relay := "/ip4/192.0.2.9/tcp/9/p2p/" + idOf(peerOf("relay")).String() + "/p2p-circuit"
	texts := []string{"/ip4/127.0.0.1/tcp/1", relay}
	for i := range 30 {
		texts = append(texts, fmt.Sprintf("/ip6/fd00::%d/udp/1/quic-v1", i+1))
	}
	texts = append(texts, "/dns4/example.org/tcp/1")
	var all []ma.Multiaddr
	for _, text := range texts {
		all = append(all, ma.StringCast(text))
	}
	compact := compactAddresses(bestFirst(all), 150)
	for _, i := range []int{0, 1, 2, len(all) - 1} {
		if len(compact) > 150 || !ma.Contains(expandAddresses(compact), all[i]) {
			t.Errorf("%d bytes hold %v, without %s", len(compact), expandAddresses(compact), all[i])
		}
	}
}
