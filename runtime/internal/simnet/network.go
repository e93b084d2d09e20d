// Package simnet is a network in memory that keeps the contract of package seam.
//
// It has no clock and no goroutine. Whoever drives it asks for the next event,
// and says when agents move and when partitions come and go. Nothing that is
// sent is lost: a payload that cannot arrive yet waits until it can.
package simnet

import (
	"crypto/ed25519"
	"crypto/sha256"
	"slices"

	"glpc/artefact"
	"glpc/runtime/internal/seam"
)

// A Network joins a fixed set of nodes, which are numbered from 0.
type Network struct {
	// OnSend, if set, is told of each parcel as it leaves.
	OnSend func(Parcel)
	// OnStray, if set, is told of a payload for a name that no node has.
	OnStray func(from int, to seam.Peer, payload []byte)
	// OnRefusal, if set, is told when closed trust first turns a sender away.
	OnRefusal func(Parcel)

	nodes   []Node
	byName  map[string]*Node
	byKey   map[string]*Node // of the nodes whose keys have been derived
	parcels Queue[Parcel]
	notices Queue[Delivery] // events other than messages, which keep their order

	gathered []Parcel // scratch for Gather
	places   []int    // likewise, by node

	partitions []*Partition
	stranded   []Parcel // by a partition
	watchers   []*Node  // those that have ever declared nearby, reachable or a gauge

	sent            int64
	underWay, bytes int
	lent            []byte   // the payload of the last delivery
	spare           [][]byte // buffers for payloads
}

// A Parcel is a payload on its way.
type Parcel struct {
	From, To int
	Number   int64 // from 1, in the order sent
	Payload  []byte
}

// A Delivery is an event for the node To. If it is a message, From and Number
// are those of its parcel.
type Delivery struct {
	seam.Event
	From, To int
	Number   int64
}

// New returns a network with a node for each of the distinct names. Every node
// starts at (0, 0) with open trust. Payloads arrive in order if chance is nil.
func New(names []string, chance *Chance) *Network {
	n := &Network{
		nodes: make([]Node, len(names)), byName: make(map[string]*Node, len(names)), byKey: map[string]*Node{},
		parcels: NewQueue[Parcel](chance), places: make([]int, len(names)),
	}
	for i, name := range names {
		n.nodes[i] = Node{net: n, id: i, name: name}
		n.byName[name] = &n.nodes[i]
	}
	return n
}

// Node returns a node by its number.
func (n *Network) Node(i int) *Node { return &n.nodes[i] }

// Named returns the node with this name, or nil.
func (n *Network) Named(name string) *Node { return n.byName[name] }

// Sent counts the payloads sent so far.
func (n *Network) Sent() int64 { return n.sent }

// UnderWay counts the payloads that have not arrived, and the memory that they
// and other events take.
func (n *Network) UnderWay() (count, bytes int) {
	const overhead = 64 // a parcel, and the slack of its buffer
	return n.underWay, n.bytes + (n.underWay+n.notices.Len())*overhead
}

// Pending is 0 only if [Network.Next] has nothing to give.
func (n *Network) Pending() int { return n.parcels.Len() + n.notices.Len() }

// Next sets d to the next event, if there is one. Its payload is valid until
// the next call.
func (n *Network) Next(d *Delivery) bool {
	n.recycle(n.lent)
	n.lent = nil
	if n.notices.Len() > 0 {
		*d = n.notices.Pop()
		return true
	}
	for n.parcels.Len() > 0 {
		p := n.parcels.Pop()
		from, to := &n.nodes[p.From], &n.nodes[p.To]
		switch {
		case n.apart(from, to):
			n.stranded = append(n.stranded, p)
		case to.lastFrom != from && !to.receives(from, p):
		default:
			n.arrive(p)
			n.lent = p.Payload
			d.Kind, d.Peer, d.Payload, d.Stream = seam.Message, from.name, p.Payload, 0
			d.From, d.To, d.Number = p.From, p.To, p.Number
			return true
		}
	}
	return false
}

// Gather brings together the parcels for each node, keeping their order, and
// returns how many events are pending.
func (n *Network) Gather() int {
	q := &n.parcels
	var first []int // each node that has a parcel, in the order of its first
	n.gathered = n.gathered[:0]
	for i := range q.Len() {
		n.gathered = append(n.gathered, *q.at(i))
		to := q.at(i).To
		n.places[to]++
		if n.places[to] == 1 {
			first = append(first, to)
		}
	}
	next := 0
	for _, to := range first {
		n.places[to], next = next, next+n.places[to]
	}
	for _, p := range n.gathered {
		*q.at(n.places[p.To]) = p
		n.places[p.To]++
	}
	for _, to := range first {
		n.places[to] = 0
	}
	clear(n.gathered)
	return n.Pending()
}

func (n *Network) post(from, to *Node, payload []byte) {
	var buffer []byte
	if last := len(n.spare) - 1; last >= 0 {
		buffer, n.spare = n.spare[last], n.spare[:last]
	}
	n.sent++
	n.underWay, n.bytes = n.underWay+1, n.bytes+len(payload)
	p := Parcel{From: from.id, To: to.id, Number: n.sent, Payload: append(buffer, payload...)}
	n.parcels.Push(p)
	if n.OnSend != nil {
		n.OnSend(p)
	}
}

func (n *Network) arrive(p Parcel) { n.underWay, n.bytes = n.underWay-1, n.bytes-len(p.Payload) }

func (n *Network) recycle(buffer []byte) {
	const largest = 4 << 10 // a rare large buffer is not worth keeping
	if cap(buffer) > 0 && cap(buffer) <= largest {
		n.spare = append(n.spare, buffer[:0])
	}
}

func (n *Network) notify(to *Node, e seam.Event) { n.notices.Push(Delivery{Event: e, To: to.id}) }

// Key returns the node's key, whose seed is the SHA-256 of its name.
func (v *Node) Key() ed25519.PrivateKey {
	if v.key == nil {
		seed := sha256.Sum256([]byte(v.name))
		v.key = ed25519.NewKeyFromSeed(seed[:])
		v.net.byKey[artefact.PublicKeyOf(v.key).String()] = v
	}
	return v.key
}

// withKey returns the node whose public key is spelt by text, or nil. Keys are
// slow to derive, and a program has mostly learnt this one from self_key.
func (n *Network) withKey(text string) *Node {
	if len(text) != 2*ed25519.PublicKeySize {
		return nil
	}
	if n.byKey[text] == nil && len(n.byKey) < len(n.nodes) {
		for i := range n.nodes {
			n.nodes[i].Key()
		}
	}
	return n.byKey[text]
}

// A Partition gives nodes, by number, the numbers of their groups. The nodes
// that it leaves out are in group 0.
type Partition struct{ Groups map[int]int }

// Split keeps the groups of p apart until it is healed.
func (n *Network) Split(p *Partition) {
	n.partitions = append(n.partitions, p)
	n.surveyAll()
}

// Heal ends a partition, and sends on what it held back.
func (n *Network) Heal(p *Partition) {
	n.partitions = slices.DeleteFunc(n.partitions, func(q *Partition) bool { return q == p })
	n.parcels.restore(n.stranded)
	n.stranded = nil
	n.surveyAll()
}

func (n *Network) apart(a, b *Node) bool {
	for _, p := range n.partitions {
		if p.Groups[a.id] != p.Groups[b.id] {
			return true
		}
	}
	return false
}
