package mesh

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	ma "github.com/multiformats/go-multiaddr"

	"glpc/runtime/internal/seam"
)

// afterCrash rebuilds an agent from a snapshot and its journal. The agent is not started.
func afterCrash(a *testAgent, name string, snapshot seam.Ledger) *testAgent {
	must(a.t, a.Close())
	again := newAgent(a.t, name, Config{Listen: a.config.Listen})
	must(a.t, again.Restore(snapshot))
	for _, e := range a.events {
		again.Take(e)
	}
	return again
}

func TestPortsSurviveACrash(t *testing.T) {
	ann := newAgent(t, "ann", Config{Listen: []string{onQUIC, onTCP, onTCP, onQUIC}})
	snapshot := ann.Ledger()
	ann.start().take()
	again := afterCrash(ann, "ann", snapshot).start()
	again.take()
	if len(ann.addresses) != 3 || !slices.Equal(again.addresses, ann.addresses) || len(again.events) > 0 {
		t.Errorf("it was at %q and is at %q, with the events %v", ann.addresses, again.addresses, again.events)
	}
}

// Each in turn finds that another agent has taken its port.
func TestALearntAddressSurvivesACrash(t *testing.T) {
	onBoth(t, func(t *testing.T, listen string) {
		t.Parallel()
		displace := func(a *testAgent, name string, snapshot seam.Ledger) *testAgent {
			again := afterCrash(a, name, snapshot)
			openAgent(t, "squatter on "+name, a.ports()[0].String())
			if again.start().logged("as before, so another port is used") != 1 {
				t.Errorf("it is at %s, and logged %q", again.address(), again.lines)
			}
			return again
		}
		bo := newAgent(t, "bo", Config{Listen: []string{listen}, OpenTrust: true})
		boAtFirst := bo.Ledger()
		ann := newAgent(t, "ann", Config{Listen: []string{listen}, Peers: []string{bo.start().address()}})
		annAtFirst := ann.Ledger()
		ann.start()
		await(t, "a meeting", func() bool { return ann.count(seam.Met, "bo")+bo.count(seam.Met, "ann") == 2 }, ann, bo)

		ann = displace(ann, "ann", annAtFirst)
		ann.awaitSession(bo)
		bo.take()
		bo = displace(bo, "bo", boAtFirst)
		bo.sendNumbers("ann", 0, 1)
		ann.expectNumbers("bo", 0, 1, bo)
	})
}

func TestFormerPortsAreSharedOut(t *testing.T) {
	parse := func(text string) (addresses []ma.Multiaddr) {
		for word := range strings.FieldsSeq(text) {
			addresses = append(addresses, ma.StringCast(word))
		}
		return addresses
	}
	for _, c := range []struct{ wanted, last, want string }{
		{"/ip4/0.0.0.0/tcp/0", "", "[]"},
		{"/ip4/0.0.0.0/tcp/0 /ip6/::/tcp/0", "/ip4/127.0.0.1/udp/7/quic-v1 /ip4/127.0.0.1/tcp/8", "[/ip4/0.0.0.0/tcp/8 ]"},
		{"/ip4/0.0.0.0/tcp/9", "/ip4/0.0.0.0/tcp/8", "[]"},
		{"/ip4/0.0.0.0/tcp/0 /ip4/127.0.0.1/tcp/8", "/ip4/0.0.0.0/tcp/8", "[ ]"},
		{"/ip4/127.0.0.2/tcp/0 /ip4/127.0.0.1/tcp/0", "/ip4/127.0.0.1/tcp/8", "[ /ip4/127.0.0.1/tcp/8]"},
	} {
		if got := fmt.Sprint(formerPorts(parse(c.wanted), parse(c.last))); got != c.want {
			t.Errorf("%s after %s gives %s, want %s", c.wanted, c.last, got, c.want)
		}
	}
}

// heardOf reports whether the agent has been given an address of a peer to journal.
func (a *testAgent) heardOf(name, text string) bool {
	return slices.ContainsFunc(a.events, func(e seam.Event) bool {
		return e.Kind == seam.Moved && e.Peer == peerOf(name) && strings.Contains(string(e.Payload), text)
	})
}

func TestAPeerLearnsOfANewRelay(t *testing.T) {
	t.Parallel()
	relay := newRelay(t).start()
	ann := openAgent(t, "ann", onQUIC)
	bo := openAgent(t, "bo", onQUIC, ann)
	bo.awaitSession(ann)
	direct := ann.address()
	must(t, ann.Declare(seam.Declaration{Subject: seam.Rendezvous, Peer: relay.self, Address: relay.address()}))
	await(t, "the circuit", func() bool { return bo.heardOf("ann", "p2p-circuit") }, ann, bo)
	if got, _ := bo.Address(ann.self); got != direct {
		t.Errorf("ann is said to be at %s, though she is still at %s", got, direct)
	}
}

func TestAFarPeerCannotClaimANearAddress(t *testing.T) {
	farToNear := []string{"/ip4/11.0.0.1/tcp/1", "/ip4/10.0.0.1/tcp/1", "/ip4/127.0.0.1/tcp/1"}
	for i, seen := range farToNear {
		for j, claimed := range farToNear {
			if got := mayClaim(ma.StringCast(seen), ma.StringCast(claimed)); got != (j <= i) {
				t.Errorf("a peer at %s may claim %s: %t", seen, claimed, got)
			}
		}
	}
}
