package agent

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/seam"
)

// A topic is what a declaration with a stream is about. A new declaration of
// the same topic ends the old one's stream.
type topic struct {
	subject seam.Subject
	about   string
}

// A stream is one that the network's events feed.
type stream struct {
	declaration seam.Declaration
	end         heap.Pin
}

type streams struct {
	open    map[int]stream
	byTopic map[topic]int
	last    int
}

// openStream returns d with the number of the new stream, whose writer is end.
func (a *Agent) openStream(t topic, d seam.Declaration, end heap.Word) seam.Declaration {
	a.closeStream(t)
	s := &a.streams
	if s.open == nil {
		s.open, s.byTopic = map[int]stream{}, map[topic]int{}
	}
	s.last++
	d.Stream = s.last
	s.open[d.Stream], s.byTopic[t] = stream{d, a.heap.Pin(end)}, d.Stream
	return d
}

func (a *Agent) closeStream(t topic) {
	s, ok := a.streams.open[a.streams.byTopic[t]]
	if !ok {
		return
	}
	a.heap.Settle(s.end, heap.Nil)
	delete(a.streams.open, s.declaration.Stream)
	delete(a.streams.byTopic, t)
	if a.network != nil && t.subject != seam.Friends {
		a.network.Remove(s.declaration)
	}
}

var eventNames = map[seam.EventKind]string{
	seam.Entered: "entered", seam.Exited: "exited", seam.Observable: "observable", seam.Unobservable: "unobservable",
	seam.Seen: "seen", seam.Gone: "gone", seam.Connected: "connected", seam.Lost: "lost",
}

// streamEvent puts an event on its stream, unless that has ended.
func (a *Agent) streamEvent(e seam.Event) {
	s, ok := a.streams.open[e.Stream]
	if !ok {
		return
	}
	a.heap.Feed(s.end, a.eventTerm(s.declaration.Subject, e))
}

var gaugeFunctors = map[seam.Subject]string{seam.PublicAddress: "address", seam.LocalNetwork: "attached"}

func (a *Agent) eventTerm(subject seam.Subject, e seam.Event) heap.Word {
	switch {
	case subject == seam.Place:
		return a.heap.Atom(eventNames[e.Kind])
	case !subject.IsGauge():
		return a.heap.Struct(a.heap.Atom(eventNames[e.Kind]), a.heap.Atom(a.spell(e.Peer)))
	case len(e.Payload) == 0:
		return a.heap.Atom("none")
	}
	return a.heap.Struct(a.heap.Atom(gaugeFunctors[subject]), a.heap.Atom(string(e.Payload)))
}

// beginGauge puts the present state on the stream of d, and returns it. Were it
// left to an event, the stream could be closed before it had an element.
func (a *Agent) beginGauge(d seam.Declaration) (state string) {
	if a.network != nil {
		state = a.network.Read(d.Subject)
	}
	a.streamEvent(seam.Event{Kind: seam.Changed, Stream: d.Stream, Payload: []byte(state)})
	return state
}
