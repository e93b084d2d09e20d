package agent

import (
	"math"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/kernel"
	"glpc/runtime/internal/seam"
)

type form struct {
	name  string
	arity int
}

var (
	declarations = map[form]seam.Subject{
		{"peer", 1}: seam.KnownPeer, {"address", 2}: seam.PeerAddress, {"rendezvous", 2}: seam.Rendezvous,
		{"trust", 2}: seam.Trust, {"place", 3}: seam.Place, {"nearby", 2}: seam.Nearby, {"reachable", 1}: seam.Reachable,
		{"public_address", 1}: seam.PublicAddress, {"network", 1}: seam.LocalNetwork, {"friends", 1}: seam.Friends,
	}
	removals = map[form]seam.Subject{
		{"peer", 1}: seam.KnownPeer, {"rendezvous", 1}: seam.Rendezvous,
		{"place", 1}: seam.Place, {"nearby", 1}: seam.Nearby, {"reachable", 0}: seam.Reachable,
		{"public_address", 0}: seam.PublicAddress, {"network", 0}: seam.LocalNetwork, {"friends", 0}: seam.Friends,
	}
)

func (a *Agent) takeApart(w heap.Word) (f form, args []heap.Word) {
	f = a.formOf(w)
	for i := range min(f.arity, 3) {
		args = append(args, a.heap.Arg(w, i))
	}
	return f, args
}

func (a *Agent) declareTerm(args []heap.Word) error {
	f, parts := a.takeApart(args[0])
	if subject, ok := declarations[f]; ok {
		return a.declare(subject, parts)
	}
	return kernel.Expected(a.heap, "a Declaration", args[0])
}

func (a *Agent) removeTerm(args []heap.Word) error {
	f, parts := a.takeApart(args[0])
	if subject, ok := removals[f]; ok {
		return a.remove(subject, parts)
	}
	return kernel.Expected(a.heap, "a Removal", args[0])
}

// topic reads the first argument of a declaration or removal, which says what
// it is about.
func (a *Agent) topic(subject seam.Subject, args []heap.Word) (d seam.Declaration, t topic, err error) {
	d.Subject, t.subject = subject, subject
	switch subject {
	case seam.KnownPeer, seam.PeerAddress, seam.Rendezvous:
		d.Peer, err = a.peer(args[0])
	case seam.Trust, seam.Nearby:
		var underlay int
		underlay, err = a.choice(args[0], "pan", "lan")
		d.Underlay, t.about = seam.Underlay(underlay), string(rune(underlay))
	case seam.Place:
		if !a.heap.IsConstant(args[0]) {
			return d, t, kernel.Expected(a.heap, "a constant", args[0])
		}
		t.about = string(a.heap.AppendNode(nil, args[0]))
	case seam.Reachable, seam.PublicAddress, seam.LocalNetwork, seam.Friends: // an agent has one of each
	}
	return d, t, err
}

func (a *Agent) declare(subject seam.Subject, args []heap.Word) error {
	d, t, err := a.topic(subject, args)
	if err != nil {
		return err
	}
	switch subject {
	case seam.PeerAddress, seam.Rendezvous:
		if !args[1].IsString() {
			return kernel.Expected(a.heap, "an address", args[1])
		}
		d.Address = a.heap.Text(args[1])
	case seam.Trust:
		level, err := a.choice(args[1], "open", "closed")
		if err != nil {
			return err
		}
		d.Open = level == 0
	case seam.Place:
		radius, ok := a.heap.NumberOf(args[1])
		d.Radius = radius.Float()
		if !ok || !(d.Radius > 0) || math.IsInf(d.Radius, 0) {
			return kernel.Expected(a.heap, "a positive radius in metres", args[1])
		}
	case seam.KnownPeer, seam.Nearby, seam.Reachable, seam.PublicAddress, seam.LocalNetwork, seam.Friends: // the topic says all
	}

	if subject.HasStream() {
		if err := kernel.Outputs(args[len(args)-1]); err != nil {
			return err
		}
		d = a.openStream(t, d, args[len(args)-1])
	}
	if subject == seam.Friends {
		a.beginFriends()
		return nil
	}
	if subject.IsGauge() {
		d.Address = a.beginGauge(d)
	}
	if a.network != nil {
		return a.network.Declare(d)
	}
	if subject == seam.Place {
		a.streamEvent(seam.Event{Kind: seam.Unobservable, Stream: d.Stream})
	}
	return nil
}

func (a *Agent) remove(subject seam.Subject, args []heap.Word) error {
	d, t, err := a.topic(subject, args)
	switch {
	case err != nil:
	case subject.HasStream():
		a.closeStream(t)
	case a.network != nil:
		a.network.Remove(d)
	}
	return err
}
