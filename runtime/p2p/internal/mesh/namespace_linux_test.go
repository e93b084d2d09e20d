package mesh

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"glpc/artefact"
	"glpc/runtime/internal/seam"
)

// roleVariable tells a copy of the test binary which agent it is.
const roleVariable = "GLPC_TEST_NAMESPACE_ROLE"

// A lab is a set of network namespaces that are joined only to each other.
type lab struct {
	*testing.T
	prefix string
}

func newLab(t *testing.T, label string, spaces ...string) lab {
	t.Parallel()
	if _, err := exec.LookPath("nft"); err != nil {
		t.Skip("firewalls cannot be made here:", err)
	}
	l := lab{t, fmt.Sprintf("glpc%d-%s-", os.Getpid(), label)}
	for _, space := range spaces {
		if out, err := exec.Command("ip", "netns", "add", l.prefix+space).CombinedOutput(); err != nil {
			t.Skipf("network namespaces cannot be made here: %v: %s", err, out)
		}
		t.Cleanup(func() { must(t, exec.Command("ip", "netns", "delete", l.prefix+space).Run()) })
		l.ip(space, "link set lo up")
	}
	return l
}

func (l lab) ip(space, command string) {
	l.Helper()
	if out, err := exec.Command("ip", strings.Fields("-n "+l.prefix+space+" "+command)...).CombinedOutput(); err != nil {
		l.Fatalf("ip %s: %v: %s", command, err, out)
	}
}

// wire joins two namespaces. In each, the interface is named after the other.
func (l lab) wire(a, addressA, b, addressB string) {
	l.ip(a, fmt.Sprintf("link add to-%s type veth peer name to-%s netns %s", b, a, l.prefix+b))
	for _, end := range [][3]string{{a, addressA, b}, {b, addressB, a}} {
		l.ip(end[0], "address add "+end[1]+"/24 dev to-"+end[2])
		l.ip(end[0], "link set to-"+end[2]+" up")
	}
}

// run runs this test again in each namespace, as the agent of that name.
func (l lab) run(spaces ...string) {
	binary, err := os.Executable()
	must(l, err)
	outputs, commands := make([]bytes.Buffer, len(spaces)), make([]*exec.Cmd, len(spaces))
	for i, space := range spaces {
		c := exec.CommandContext(l.Context(), "ip", "netns", "exec", l.prefix+space, binary, "-test.run=^"+l.Name()+"$", "-test.timeout=90s")
		c.Env, c.Stdout, c.Stderr = append(os.Environ(), roleVariable+"="+space), &outputs[i], &outputs[i]
		must(l, c.Start())
		commands[i] = c
	}
	for i, c := range commands {
		if err := c.Wait(); err != nil {
			l.Errorf("%s: %v\n%s", spaces[i], err, &outputs[i])
		}
	}
}

// nft changes the firewall. Only a copy that runs inside a lab may call it.
func nft(t *testing.T, rules string) {
	if out, err := exec.Command("nft", rules).CombinedOutput(); err != nil {
		t.Fatalf("nft: %v: %s", err, out)
	}
}

// ip changes an interface. Only a copy that runs inside a lab may call it.
func ip(t *testing.T, command string) {
	if out, err := exec.Command("ip", strings.Fields(command)...).CombinedOutput(); err != nil {
		t.Fatalf("ip %s: %v: %s", command, err, out)
	}
}

func briskAgent(t *testing.T, name string, c Config) *testAgent {
	for _, friend := range []string{"ann", "bo"} {
		c.Allow = append(c.Allow, artefact.PublicKeyOf(keyOf(friend)))
	}
	a := newAgent(t, name, c)
	a.timing = timing{tick: 250 * time.Millisecond, silence: 2 * time.Second, lastRetry: 500 * time.Millisecond, browse: 500 * time.Millisecond}
	must(t, a.Declare(seam.Declaration{Subject: seam.Reachable, Stream: 1}))
	return a
}

func other(role string) string { return map[string]string{"ann": "bo", "bo": "ann"}[role] }

func (a *testAgent) awaitEvent(kind seam.EventKind, about string, times int) {
	a.t.Helper()
	await(a.t, fmt.Sprintf("event %d about %s", kind, about), func() bool { return a.count(kind, about) >= times }, a)
}

// finish stays until the peer has everything, or has left.
func (a *testAgent) finish(peer string) {
	a.Release()
	await(a.t, "confirmations", func() bool { return a.unconfirmed() == 0 || !a.InSession(peerOf(peer)) }, a)
}

// Neither agent is given an address.
func TestAgentsDiscoverEachOtherAndOutlastAPartition(t *testing.T) {
	role := os.Getenv(roleVariable)
	if role == "" {
		l := newLab(t, "lan", "ann", "bo")
		l.wire("ann", "10.77.0.1", "bo", "10.77.0.2")
		l.run("ann", "bo")
		return
	}
	peer := other(role)
	a := briskAgent(t, role, Config{Discover: true})
	must(t, a.Declare(seam.Declaration{Subject: seam.Nearby, Underlay: seam.LAN, Stream: 2}))
	a.start().awaitEvent(seam.Seen, peer, 1)
	a.sendNumbers(peer, 0, 1000)
	await(t, "the first thousand", func() bool {
		return a.count(seam.Message, peer) >= 1000 && (role != "ann" || a.unconfirmed() == 0)
	}, a)

	// Packets vanish with no error, as they do when a distant link fails.
	firewall := func(rules string) {
		if role == "ann" {
			nft(t, rules)
		}
	}
	lost, gone := a.count(seam.Lost, peer), a.count(seam.Gone, peer)
	firewall(`add table inet cut; add chain inet cut in { type filter hook input priority 0; policy drop; };` +
		`add chain inet cut out { type filter hook output priority 0; policy drop; }`)
	a.sendNumbers(peer, 1000, 2000)
	a.awaitEvent(seam.Lost, peer, lost+1)
	a.awaitEvent(seam.Gone, peer, gone+1)
	a.sendNumbers(peer, 2000, 3000)
	linger(t, time.Second, a)
	firewall("delete table inet cut")

	a.expectNumbers(peer, 0, 3000)
	a.finish(peer)
}

// Ann starts with no interface up, not even loopback. Later she moves, and Bo, who has no session, must see where to.
func TestDiscoveryWaitsForANetworkAndFollowsAnAddress(t *testing.T) {
	role := os.Getenv(roleVariable)
	if role == "" {
		l := newLab(t, "late", "ann", "bo")
		l.wire("ann", "10.77.6.1", "bo", "10.77.6.2")
		l.ip("ann", "link set lo down")
		l.ip("ann", "link set to-bo down")
		l.run("ann", "bo")
		return
	}
	a := briskAgent(t, role, Config{Discover: true, Listen: []string{"/ip4/0.0.0.0/tcp/0"}})
	a.peers[peerOf(other(role))].named = role == "ann" // until he names her, Bo neither dials nor answers
	must(t, a.Declare(seam.Declaration{Subject: seam.Nearby, Underlay: seam.LAN, Stream: 2}))
	a.start()
	if role == "bo" {
		await(t, "her second address", func() bool {
			a.mu.Lock()
			defer a.mu.Unlock()
			seen := a.nearby[peerOf("ann")]
			return seen != nil && strings.Contains(fmt.Sprint(seen.addresses), "10.77.6.9")
		}, a)
		a.sendNumbers("ann", 0, 1)
		await(t, "a confirmation", func() bool { return a.unconfirmed() == 0 }, a)
		return
	}
	await(t, "two lines", func() bool { return a.logged("waiting for a network")+a.logged("no address yet") == 2 }, a)
	ip(t, "link set to-bo up")
	a.awaitEvent(seam.Seen, "bo", 1)
	ip(t, "address flush dev to-bo")
	ip(t, "address add 10.77.6.9/24 dev to-bo")
	a.expectNumbers("bo", 0, 1)
	await(t, "Bo to leave", func() bool { return !a.InSession(peerOf("bo")) }, a)
	if len(a.addresses) != 2 || !strings.Contains(a.addresses[0], "10.77.6.1/") || !strings.Contains(a.addresses[1], "10.77.6.9/") {
		t.Errorf("she listened at %q", a.addresses)
	}
}

// Ann gains more addresses than libp2p would let her tell of, in one connection. She then keeps only the last.
func TestAPeerLearnsNewAddressesDuringAConnection(t *testing.T) {
	role := os.Getenv(roleVariable)
	if role == "" {
		l := newLab(t, "move", "ann", "bo")
		l.wire("ann", "10.77.7.1", "bo", "10.77.7.2")
		l.ip("bo", "route add default dev to-ann")
		l.run("ann", "bo")
		return
	}
	const moves = 14
	host := func(i int) string { return fmt.Sprintf("10.78.%d.1", i) }
	c := Config{Listen: []string{"/ip4/0.0.0.0/tcp/4001"}}
	if role == "bo" {
		c.Peers = []string{"/ip4/10.77.7.1/tcp/4001/p2p/" + idOf(peerOf("ann")).String()}
	}
	a := briskAgent(t, role, c)
	a.timing.tick = 100 * time.Millisecond
	a.start().awaitEvent(seam.Connected, other(role), 1)
	for i := range moves {
		if role == "ann" {
			ip(t, "address add "+host(i)+"/24 dev to-bo")
			a.awaitEvent(seam.Message, "bo", i+1)
		} else {
			await(t, host(i), func() bool { return a.heardOf("ann", host(i)) }, a)
			a.sendNumbers("ann", i, i+1)
		}
	}
	if lost := a.count(seam.Lost, other(role)); lost > 0 {
		t.Errorf("the session was lost %d times", lost)
	}
	if role == "bo" {
		await(t, "a session at the last address", func() bool {
			address, _ := a.Address(peerOf("ann"))
			return strings.Contains(address, host(moves-1))
		}, a)
		a.sendNumbers("ann", moves, moves+1)
		a.finish("ann")
		return
	}
	ip(t, "address flush dev to-bo")
	ip(t, "address add "+host(moves-1)+"/24 dev to-bo")
	ip(t, "route add 10.77.7.0/24 dev to-bo")
	a.expectNumbers("bo", 0, moves+1)
}

// The relay's namespace forwards no packets, and the agents have no route to each other.
func TestAgentsMeetThroughARelay(t *testing.T) {
	role := os.Getenv(roleVariable)
	switch role {
	case "":
		l := newLab(t, "relay", "ann", "bo", "relay")
		l.wire("ann", "10.77.1.2", "relay", "10.77.1.1")
		l.wire("bo", "10.77.2.2", "relay", "10.77.2.1")
		l.run("relay", "ann", "bo")
		return
	case "relay":
		relayUntilDismissed(t)
		return
	}
	peer, gateway := other(role), map[string]string{"ann": "10.77.1.1", "bo": "10.77.2.1"}[role]
	a := briskAgent(t, role, Config{Relays: relayAt(gateway)}).start()
	a.awaitEvent(seam.Connected, peer, 1)
	if address, _ := a.Address(peerOf(peer)); !strings.Contains(address, "/p2p-circuit/") {
		t.Errorf("%s is at %q, not behind the relay", peer, address)
	}
	const many = 50000 // well over a relay's default of 128 KiB
	a.sendNumbers(peer, 0, many)
	a.expectNumbers(peer, 0, many)
	a.finish(peer)
	a.dismissRelay()
}

// Each agent's firewall lets in only replies, as a NAT does.
func TestAHoleIsPunchedAndOutlivesTheRelay(t *testing.T) {
	// libp2p punches only between addresses that look public. Nothing leaves the lab.
	const subnet = "11.0.0."
	role := os.Getenv(roleVariable)
	switch role {
	case "":
		l := newLab(t, "punch", "hub", "relay", "ann", "bo")
		l.ip("hub", "link add name lan up type bridge")
		for i, space := range []string{"relay", "ann", "bo"} {
			l.wire(space, fmt.Sprint(subnet, i+1), "hub", fmt.Sprint("10.77.3.", i+1))
			l.ip("hub", "link set to-"+space+" master lan")
		}
		l.run("relay", "ann", "bo")
		return
	case "relay":
		relayUntilDismissed(t)
		return
	}
	nft(t, `add table ip wall; add chain ip wall in { type filter hook input priority 0; policy drop; };`+
		`add rule ip wall in ct state established accept`)
	peer := other(role)
	c := Config{Listen: []string{"/ip4/0.0.0.0/udp/0/quic-v1"}, Relays: relayAt(subnet + "1")}
	a := briskAgent(t, role, c).start()
	a.sendNumbers(peer, 0, 100)
	await(t, "a direct session", func() bool {
		address, ok := a.Address(peerOf(peer))
		return ok && !strings.Contains(address, "/p2p-circuit/")
	}, a)
	a.dismissRelay()
	await(t, "the relay to leave", func() bool { return !a.InSession(peerOf("relay")) }, a)
	a.sendNumbers(peer, 100, 200)
	a.expectNumbers(peer, 0, 200)
	a.finish(peer)
}

func relayAt(host string) []string {
	return []string{"/ip4/" + host + "/udp/4001/quic-v1/p2p/" + idOf(peerOf("relay")).String()}
}

func relayUntilDismissed(t *testing.T) {
	relay := briskAgent(t, "relay", Config{Listen: []string{"/ip4/0.0.0.0/udp/4001/quic-v1"}, ServeRelay: true}).start()
	relay.awaitEvent(seam.Message, "ann", 1)
	relay.awaitEvent(seam.Message, "bo", 1)
}

func (a *testAgent) dismissRelay() {
	a.Send(peerOf("relay"), []byte("done"))
	await(a.t, "the relay", func() bool { return a.unconfirmed() == 0 || a.count(seam.Lost, "relay") > 0 }, a)
}
