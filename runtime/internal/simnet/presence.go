package simnet

import "glpc/runtime/internal/seam"

// panRange is how far a personal-area network carries, in metres.
const panRange = 10

// A Position is a point on a plane, in metres, unless it is Nowhere.
type Position struct {
	X, Y    float64
	Nowhere bool
}

func (p Position) within(radius float64, q Position) bool {
	// The conversions forbid a fused multiply and add, which would round
	// differently from one processor to another.
	dx, dy := p.X-q.X, p.Y-q.Y
	return !p.Nowhere && !q.Nowhere && float64(dx*dx)+float64(dy*dy) <= radius*radius
}

// A place that was declared with no position is centred on the first one.
type place struct {
	stream int
	centre Position
	radius float64
}

func (v *Node) declarePlace(d seam.Declaration) {
	v.places = append(v.places, place{stream: d.Stream, centre: v.position, radius: d.Radius})
	if v.position.Nowhere {
		v.net.notify(v, seam.Event{Kind: seam.Unobservable, Stream: d.Stream})
	}
}

// Move puts the node at a position. A crossing made while it was nowhere is
// not reported.
func (v *Node) Move(to Position) {
	from := v.position
	v.position = to
	for i := range v.places {
		p := &v.places[i]
		if p.centre.Nowhere {
			p.centre = to
		}
		if kind, changed := p.crossing(from, to); changed {
			v.net.notify(v, seam.Event{Kind: kind, Stream: p.stream})
		}
	}
	v.survey()
	for _, watcher := range v.net.watchers {
		watcher.look(v)
	}
}

func (p *place) crossing(from, to Position) (kind seam.EventKind, changed bool) {
	switch was, is := from.within(p.radius, p.centre), to.within(p.radius, p.centre); {
	case to.Nowhere:
		return seam.Unobservable, !from.Nowhere
	case from.Nowhere:
		return seam.Observable, true
	case is:
		return seam.Entered, !was
	default:
		return seam.Exited, was
	}
}

// A watch is a declaration of nearby or reachable.
type watch struct {
	seam.Declaration
	present map[int]bool // as its stream has it
}

// enlist has the node told of moves and partitions.
func (v *Node) enlist() {
	if !v.enlisted {
		v.enlisted = true
		v.net.watchers = append(v.net.watchers, v)
	}
}

func (v *Node) declareWatch(d seam.Declaration) {
	v.enlist()
	w := &watch{Declaration: d, present: map[int]bool{}}
	v.watches = append(v.watches, w)
	v.refresh(w)
}

func (n *Network) surveyAll() {
	for _, watcher := range n.watchers {
		watcher.survey()
	}
}

func (v *Node) survey() {
	for _, w := range v.watches {
		v.refresh(w)
	}
	v.reread(seam.PublicAddress)
	v.reread(seam.LocalNetwork)
}

// refresh brings a watch up to date with every peer.
func (v *Node) refresh(w *watch) {
	if w.Subject == seam.Reachable {
		for _, id := range v.contacts.sorted() {
			v.update(w, &v.net.nodes[id])
		}
		return
	}
	for id := range v.net.nodes {
		v.update(w, &v.net.nodes[id])
	}
}

// look brings every watch up to date with one peer.
func (v *Node) look(peer *Node) {
	for _, w := range v.watches {
		v.update(w, peer)
	}
	v.reread(seam.PublicAddress)
}

func (v *Node) update(w *watch, peer *Node) {
	present, comes, goes := v.inSession(peer), seam.Connected, seam.Lost
	if w.Subject == seam.Nearby {
		inRange := w.Underlay == seam.LAN || v.position.within(panRange, peer.position)
		present, comes, goes = peer != v && inRange && !v.net.apart(v, peer), seam.Seen, seam.Gone
	}
	switch {
	case present == w.present[peer.id]:
	case present:
		w.present[peer.id] = true
		v.net.notify(v, seam.Event{Kind: comes, Peer: peer.name, Stream: w.Stream})
	default:
		delete(w.present, peer.id)
		v.net.notify(v, seam.Event{Kind: goes, Peer: peer.name, Stream: w.Stream})
	}
}
