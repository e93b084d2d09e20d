package simnet

import (
	"slices"
	"testing"

	"glpc/runtime/internal/seam"
)

func TestChanceIsFixed(t *testing.T) {
	// The published outputs of SplitMix64 for this seed, in their top 30 bits.
	c := NewChance(1234567)
	for _, want := range []uint64{6457827717110365317, 3203168211198807973, 9817491932198370423} {
		if got := c.Below(1 << 30); got != int(want>>34) {
			t.Errorf("got %d, want %d", got, want>>34)
		}
	}
}

// drain returns the first byte of each payload that can arrive.
func drain(n *Network) (got []byte) {
	for d := new(Delivery); n.Next(d); {
		got = append(got, d.Payload[0])
	}
	return got
}

func TestEveryPayloadArrivesOnce(t *testing.T) {
	for seed := range uint64(50) {
		n := New([]string{"p", "q"}, NewChance(seed))
		var want []byte
		send := func() {
			for range 20 {
				want = append(want, byte(len(want)))
				n.Node(0).Send("q", want[len(want)-1:])
			}
		}
		partition := &Partition{Groups: map[int]int{0: 1}}
		n.Split(partition)
		send()
		early := drain(n)
		n.Heal(partition)
		_ = n.Node(1).Declare(seam.Declaration{Subject: seam.Trust, Underlay: seam.LAN})
		send()
		if early = append(early, drain(n)...); len(early) > 0 {
			t.Fatalf("seed %d: %v crossed a partition or closed trust", seed, early)
		}
		send()
		_ = n.Node(1).Declare(seam.Declaration{Subject: seam.KnownPeer, Peer: "p"})

		got := drain(n)
		if inOrder := slices.Equal(got, want); inOrder != (seed == 0) {
			t.Errorf("seed %d delivers %v", seed, got)
		}
		slices.Sort(got)
		if count, bytes := n.UnderWay(); !slices.Equal(got, want) || count != 0 || bytes != 0 {
			t.Errorf("seed %d: %v arrived, and %d payloads of %d bytes are left", seed, got, count, bytes)
		}
	}
}

func TestRemovedAndCutOffPeers(t *testing.T) {
	n := New([]string{"p", "q", "r"}, nil)
	p, q, r := n.Node(0), n.Node(1), n.Node(2)
	round := func(want string) {
		t.Helper()
		q.Send("p", []byte("q"))
		r.Send("p", []byte("r"))
		if got := string(drain(n)); got != want {
			t.Errorf("p hears %q, want %q", got, want)
		}
	}
	round("qr")
	_ = p.Declare(seam.Declaration{Subject: seam.Trust, Underlay: seam.LAN})
	round("qr") // closing trust ends no session
	p.Remove(seam.Declaration{Subject: seam.KnownPeer, Peer: "r"})
	round("q")
	p.CutOff("q")
	_ = p.Declare(seam.Declaration{Subject: seam.Trust, Underlay: seam.LAN, Open: true})
	round("rr")
}

func TestAMessageAllocatesNothing(t *testing.T) {
	n, d, payload := New([]string{"p", "q"}, NewChance(1)), new(Delivery), make([]byte, 40)
	exchange := func() {
		n.Node(0).Send("q", payload)
		n.Node(1).Send("p", payload)
		for n.Next(d) {
		}
	}
	if allocations := testing.AllocsPerRun(100, exchange); allocations != 0 {
		t.Errorf("an exchange allocates %v times", allocations)
	}
}

func TestManyContacts(t *testing.T) {
	var cs contacts
	const n = 3 * fewContacts
	for id := n - 1; id >= 0; id-- {
		cs.change(id, known|met, 0)
		cs.change(id, 0, contact(id%2)*met)
	}
	for id := range n {
		if got, want := cs.get(id), known|contact(1-id%2)*met; got != want {
			t.Errorf("contact %d is %b, want %b", id, got, want)
		}
	}
	if ids := cs.sorted(); len(ids) != n || !slices.IsSorted(ids) || cs.get(n) != 0 {
		t.Errorf("the contacts are %v", ids)
	}
}
