package simnet

import (
	"crypto/ed25519"
	"maps"
	"slices"

	"glpc/runtime/internal/seam"
)

// A Node is one agent's side of the network.
type Node struct {
	net  *Network
	id   int
	name string
	// lastTo is known and lastFrom is in session, so that a conversation needs no look-up.
	lastTo, lastFrom *Node
	contacts         contacts

	closed     bool             // the trust of LAN
	turnedAway map[int][]Parcel // by sender
	key        ed25519.PrivateKey

	enlisted bool // among the network's watchers
	position Position
	places   []place
	watches  []*watch
	gauges   []seam.Declaration // each with the state that its stream last got
	relays   []*Node
}

var _ seam.Network = (*Node)(nil)

// Number returns the node's place among the names that the network was given.
func (v *Node) Number() int { return v.id }

func (v *Node) has(peer *Node, c contact) bool { return v.contacts.get(peer.id)&c != 0 }

func (v *Node) mark(peer *Node, c contact) { v.contacts.change(peer.id, c, 0) }

// Identify takes a node's name or its key. Any other text is the name of an
// agent that is not there.
func (v *Node) Identify(text string) (seam.Peer, bool) {
	if peer := v.net.withKey(text); peer != nil && v.net.byName[text] == nil {
		return peer.name, true
	}
	return text, true
}

// Spell implements [seam.Network].
func (v *Node) Spell(p seam.Peer) (string, bool) { return p, true }

// Send implements [seam.Network].
func (v *Node) Send(to seam.Peer, payload []byte) {
	if v.lastTo == nil || v.lastTo.name != to {
		peer := v.net.byName[to]
		if peer == nil {
			if v.net.OnStray != nil {
				v.net.OnStray(v.id, to, payload)
			}
			return
		}
		v.know(peer)
		v.lastTo = peer
	}
	v.net.post(v, v.lastTo, payload)
}

func (v *Node) know(peer *Node) {
	v.mark(peer, known)
	if waiting := v.turnedAway[peer.id]; waiting != nil {
		v.net.parcels.restore(waiting)
		delete(v.turnedAway, peer.id)
	}
}

func (v *Node) admits(peer *Node) bool { return !v.closed || peer == v || v.has(peer, known|met) }

// receives reports whether p may arrive. If not, it has dropped p or put it aside.
func (v *Node) receives(from *Node, p Parcel) bool {
	switch c := v.contacts.get(from.id); {
	case c&cut != 0:
		v.net.arrive(p)
		return false
	case c&met != 0:
	case v.admits(from):
		v.meet(from)
	default:
		v.turnAway(p)
		return false
	}
	v.lastFrom = from
	return true
}

func (v *Node) turnAway(p Parcel) {
	if v.turnedAway == nil {
		v.turnedAway = map[int][]Parcel{}
	}
	if v.turnedAway[p.From] == nil && v.net.OnRefusal != nil {
		v.net.OnRefusal(p)
	}
	v.turnedAway[p.From] = append(v.turnedAway[p.From], p)
}

func (v *Node) meet(peer *Node) {
	v.mark(peer, met)
	peer.mark(v, met)
	v.look(peer)
	peer.look(v)
}

// part ends the session with peer, on both sides.
func (v *Node) part(peer *Node) {
	for _, ends := range [][2]*Node{{v, peer}, {peer, v}} {
		a, b := ends[0], ends[1]
		a.contacts.change(b.id, 0, met)
		a.lastTo, a.lastFrom = nil, nil
		a.look(b)
	}
}

// CutOff implements [seam.Network].
func (v *Node) CutOff(p seam.Peer) {
	if peer := v.net.byName[p]; peer != nil {
		v.mark(peer, cut)
		v.part(peer)
	}
}

// InSession implements [seam.Network]. A session starts with the first payload
// that arrives, or when an address is declared.
func (v *Node) InSession(p seam.Peer) bool {
	peer := v.net.byName[p]
	return peer != nil && v.inSession(peer)
}

func (v *Node) inSession(peer *Node) bool {
	return peer != v && v.has(peer, met) && !v.net.apart(v, peer)
}

// Address gives "/sim/NAME" for a peer that is in session.
func (v *Node) Address(p seam.Peer) (string, bool) {
	if !v.InSession(p) {
		return "", false
	}
	return addressOf(p), true
}

func addressOf(name string) string { return "/sim/" + name }

// Punch does nothing, since every path is open.
func (v *Node) Punch(string) error { return nil }

// Declare implements [seam.Network]. Any text will do as an address.
func (v *Node) Declare(d seam.Declaration) error {
	switch peer := v.net.byName[d.Peer]; d.Subject {
	case seam.KnownPeer, seam.PeerAddress, seam.Rendezvous:
		if peer == nil {
			break
		}
		v.know(peer)
		if dials := d.Subject != seam.KnownPeer; dials && peer.admits(v) && !peer.has(v, cut) && !v.has(peer, cut) {
			v.meet(peer)
		}
		if d.Subject == seam.Rendezvous {
			v.declareRelay(peer)
		}
	case seam.Trust:
		if d.Underlay == seam.LAN { // payloads travel as they would over IP
			v.setTrust(d.Open)
		}
	case seam.Place:
		v.declarePlace(d)
	case seam.Nearby, seam.Reachable:
		v.declareWatch(d)
	case seam.PublicAddress, seam.LocalNetwork:
		v.enlist()
		v.gauges = append(v.gauges, d)
	case seam.Friends: // the agent feeds that stream
	}
	return nil
}

func (v *Node) setTrust(open bool) {
	v.closed = !open
	if open {
		for _, sender := range slices.Backward(slices.Sorted(maps.Keys(v.turnedAway))) {
			v.net.parcels.restore(v.turnedAway[sender])
		}
		v.turnedAway = nil
	}
}

// Remove implements [seam.Network].
func (v *Node) Remove(d seam.Declaration) {
	switch d.Subject {
	case seam.KnownPeer:
		if peer := v.net.byName[d.Peer]; peer != nil && v.has(peer, known|met) {
			v.contacts.change(peer.id, 0, known)
			v.part(peer)
		}
	case seam.Place:
		v.places = slices.DeleteFunc(v.places, func(p place) bool { return p.stream == d.Stream })
	case seam.Nearby, seam.Reachable:
		v.watches = slices.DeleteFunc(v.watches, func(w *watch) bool { return w.Stream == d.Stream })
	case seam.PublicAddress, seam.LocalNetwork:
		v.gauges = slices.DeleteFunc(v.gauges, func(g seam.Declaration) bool { return g.Stream == d.Stream })
	case seam.Rendezvous:
		v.removeRelay(v.net.byName[d.Peer])
	default:
	}
}
