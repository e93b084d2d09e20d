// Package seamtest holds the contract of package seam as tests, which every
// network must pass.
package seamtest

import (
	"bytes"
	"fmt"
	"slices"
	"testing"
	"time"

	"glpc/runtime/internal/seam"
)

// Agents is how many agents a [World] has.
const Agents = 3

const ann, bo, cy = 0, 1, 2

// A World is a network under test. Its agents start with open trust, all at
// one position, and with no knowledge of each other.
type World interface {
	Network(agent int) seam.Network
	Peer(agent int) seam.Peer
	Address(agent int) string
	// Move puts an agent so many metres from where it started, and Hide leaves it with no position.
	Move(agent int, metres float64)
	Hide(agent int)
	// Poll lets what was sent leave, and gives the events that have come.
	Poll(deliver func(agent int, e seam.Event))
}

// Run checks the contract, on a fresh world for each clause.
func Run(t *testing.T, newWorld func(*testing.T) World) {
	for name, clause := range map[string]func(*trial){
		"every payload comes once, from its sender": delivery,
		"payloads may be empty or long":             sizes,
		"names can be spelt and read":               names,
		"closed trust holds strangers back":         closedTrust,
		"sessions are reported":                     sessions,
		"an address can be passed on":               introduction,
		"a peer can be cut off":                     cutOff,
		"crossings of places are reported":          crossings,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			clause(&trial{T: t, World: newWorld(t)})
		})
	}
}

type trial struct {
	*testing.T
	World
	events [Agents][]seam.Event
}

func (t *trial) poll() {
	t.Poll(func(agent int, e seam.Event) {
		e.Payload = bytes.Clone(e.Payload)
		t.events[agent] = append(t.events[agent], e)
	})
	time.Sleep(time.Millisecond)
}

func (t *trial) await(what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !holds(); t.poll() {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// settle gives what should not happen the time to happen.
func (t *trial) settle() {
	for range 150 {
		t.poll()
	}
}

func (t *trial) declare(agent int, d seam.Declaration) {
	t.Helper()
	if err := t.Network(agent).Declare(d); err != nil {
		t.Fatal(err)
	}
}

func (t *trial) introduce(agent, to int) {
	t.declare(agent, seam.Declaration{Subject: seam.PeerAddress, Peer: t.Peer(to), Address: t.Address(to)})
}

func (t *trial) send(from, to int, text string) { t.Network(from).Send(t.Peer(to), []byte(text)) }

func (t *trial) got(agent, from int) (texts []string) {
	for _, e := range t.events[agent] {
		if e.Kind == seam.Message && e.Peer == t.Peer(from) {
			texts = append(texts, string(e.Payload))
		}
	}
	return texts
}

// expect waits for just these payloads, in any order.
func (t *trial) expect(agent, from int, want ...string) {
	t.Helper()
	t.await(fmt.Sprintf("%d payloads from %d at %d", len(want), from, agent), func() bool { return len(t.got(agent, from)) >= len(want) })
	if got := t.got(agent, from); !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		t.Fatalf("agent %d got %.20q from %d, want %.20q", agent, got, from, want)
	}
}

// expectStream waits for a stream that ann declared to be just these events.
func (t *trial) expectStream(stream int, peer seam.Peer, want ...seam.EventKind) {
	t.Helper()
	var got []seam.EventKind
	t.await(fmt.Sprintf("the events %v on stream %d", want, stream), func() bool {
		got = nil
		for _, e := range t.events[ann] {
			if e.Stream == stream && e.Peer == peer {
				got = append(got, e.Kind)
			}
		}
		return len(got) >= len(want)
	})
	if !slices.Equal(got, want) {
		t.Fatalf("stream %d has the events %v, want %v", stream, got, want)
	}
}

func delivery(t *trial) {
	var want [Agents][Agents][]string
	pairs := [][2]int{{ann, bo}, {bo, ann}, {ann, cy}, {cy, ann}, {bo, cy}, {cy, bo}}
	var buffer []byte // which Send must not keep
	for _, pair := range pairs {
		from, to := pair[0], pair[1]
		t.introduce(from, to)
		for i := range 500 {
			buffer = fmt.Appendf(buffer[:0], "%d to %d: %d", from, to, i)
			want[from][to] = append(want[from][to], string(buffer))
			t.Network(from).Send(t.Peer(to), buffer)
		}
	}
	t.expect(bo, ann, want[ann][bo]...)
	t.settle()
	for _, pair := range pairs {
		t.expect(pair[1], pair[0], want[pair[0]][pair[1]]...)
	}
}

func sizes(t *trial) {
	t.introduce(ann, bo)
	var want []string
	for _, size := range []int{0, 1, 64 << 10, 64<<10 + 1, 5 << 20, 0} {
		want = append(want, string(bytes.Repeat([]byte("0123456"), size/7+1)[:size]))
		t.send(ann, bo, want[len(want)-1])
	}
	t.expect(bo, ann, want...)
}

func names(t *trial) {
	text, spelt := t.Network(ann).Spell(t.Peer(bo))
	if peer, read := t.Network(cy).Identify(text); !spelt || !read || peer != t.Peer(bo) {
		t.Errorf("%q is spelt %q (%v), which is read as %q (%v)", t.Peer(bo), text, spelt, peer, read)
	}
}

func closedTrust(t *trial) {
	t.declare(ann, seam.Declaration{Subject: seam.Trust, Underlay: seam.LAN})
	t.declare(ann, seam.Declaration{Subject: seam.Trust, Underlay: seam.PAN, Open: true})
	for _, stranger := range []int{bo, cy} {
		t.introduce(stranger, ann)
		t.send(stranger, ann, "knock")
	}
	t.settle()
	t.expect(ann, bo)

	t.declare(ann, seam.Declaration{Subject: seam.KnownPeer, Peer: t.Peer(bo)})
	t.expect(ann, bo, "knock")
	t.expect(ann, cy)

	t.send(ann, cy, "come in")
	t.expect(ann, cy, "knock")
	t.expect(cy, ann, "come in")

	t.Network(ann).Remove(seam.Declaration{Subject: seam.KnownPeer, Peer: t.Peer(bo)})
	t.send(bo, ann, "again")
	t.settle()
	t.expect(ann, bo, "knock")

	t.declare(ann, seam.Declaration{Subject: seam.Trust, Underlay: seam.LAN, Open: true})
	t.expect(ann, bo, "knock", "again")
}

func sessions(t *trial) {
	network, peer := t.Network(ann), t.Peer(bo)
	if _, ok := network.Address(peer); ok || network.InSession(peer) {
		t.Error("there is a session before any contact")
	}
	t.declare(ann, seam.Declaration{Subject: seam.Reachable, Stream: 1})
	t.introduce(ann, bo)
	t.expectStream(1, peer, seam.Connected)
	if !network.InSession(peer) {
		t.Error("a connected peer is not in session")
	}

	network.Remove(seam.Declaration{Subject: seam.Reachable, Stream: 1})
	t.declare(ann, seam.Declaration{Subject: seam.Reachable, Stream: 2})
	t.expectStream(2, peer, seam.Connected)

	t.declare(ann, seam.Declaration{Subject: seam.Trust, Underlay: seam.LAN})
	network.Remove(seam.Declaration{Subject: seam.KnownPeer, Peer: peer})
	t.settle()
	t.expectStream(2, peer, seam.Connected, seam.Lost)
	t.expectStream(1, peer, seam.Connected)
	if _, ok := network.Address(peer); ok {
		t.Error("a removed peer has an address")
	}
}

func introduction(t *trial) {
	t.introduce(bo, ann)
	t.send(bo, ann, "hello")
	t.expect(ann, bo, "hello")
	address, ok := t.Network(ann).Address(t.Peer(bo))
	if !ok {
		t.Fatal("a peer in session has no address")
	}
	if err := t.Network(cy).Punch(address); err != nil {
		t.Error(err)
	}
	t.declare(cy, seam.Declaration{Subject: seam.PeerAddress, Peer: t.Peer(bo), Address: address})
	t.send(cy, bo, "ann sent me")
	t.expect(bo, cy, "ann sent me")
}

func cutOff(t *trial) {
	t.introduce(bo, ann)
	t.introduce(cy, ann)
	t.send(bo, ann, "before")
	t.expect(ann, bo, "before")
	t.Network(ann).CutOff(t.Peer(bo))
	t.send(bo, ann, "after")
	t.send(cy, ann, "honest")
	t.expect(ann, cy, "honest")
	t.settle()
	t.expect(ann, bo, "before")
}

func crossings(t *trial) {
	t.declare(ann, seam.Declaration{Subject: seam.Place, Stream: 1, Radius: 100})
	for _, metres := range []float64{99, 101, 500, 50} {
		t.Move(ann, metres)
	}
	t.Hide(ann)
	t.declare(ann, seam.Declaration{Subject: seam.Place, Stream: 2, Radius: 10})
	t.Move(ann, 1000)
	t.expectStream(1, "", seam.Exited, seam.Entered, seam.Unobservable, seam.Observable)

	t.Network(ann).Remove(seam.Declaration{Subject: seam.Place, Stream: 1})
	t.Move(ann, 0)
	t.expectStream(2, "", seam.Unobservable, seam.Observable, seam.Exited)
	t.expectStream(1, "", seam.Exited, seam.Entered, seam.Unobservable, seam.Observable)
}
