package agent

import (
	"slices"

	"glpc/internal/wire"
	"glpc/runtime/internal/fit"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/seam"
)

// A claim is traffic on a link that waits for the program's leave, because the
// other end is not the agent with which the name was exchanged.
type claim struct {
	kind claimKind
	// from is the agent that the name or the traffic came from.
	from  seam.Peer
	value []byte    // of an incomingValue
	fresh heap.Pin  // of a homecoming: see join
	typ   *fit.Type // of a homecoming: where the name stood
	// expected is set for a name that comes home from one of the link's parties.
	// It needs no leave, and goes before any other claim.
	expected bool
}

type claimKind uint8

const (
	outgoingRequest claimKind = iota // at the holder of a forwarded reader
	outgoingValue                    // at the holder of a forwarded writer
	incomingRequest                  // at the anchor
	incomingValue                    // at the anchor
	homecoming                       // at the anchor
	// withdrawn takes the place of a reported claim whose peer has been cut off,
	// so that the answer to that report lets in nobody else.
	withdrawn
)

func (a *Agent) hold(l *link, c claim) {
	if c.kind == incomingRequest && slices.ContainsFunc(l.claims, func(old claim) bool { return old.kind == c.kind && old.from == c.from }) {
		return
	}
	if c.expected {
		l.claims, l.reported = slices.Insert(l.claims, 0, c), false
	} else {
		l.claims = append(l.claims, c)
		a.charge(c.from, len(c.value))
	}
	a.later((*Agent).ask, l)
}

// ask puts the first claim on a link to the program, unless it has been.
func (a *Agent) ask(l *link) {
	switch {
	case l.reported || len(l.claims) == 0:
	case a.authoriseLinks || l.claims[0].expected:
		a.authorise(l)
	default:
		l.reported = true
		a.appendReport(a.heap.Struct(a.heap.Atom("pending_link"), a.nameTerm(l.name), a.heap.Atom(a.spell(l.claims[0].from))))
	}
}

func (a *Agent) discard(c claim) {
	a.heap.Unpin(c.fresh)
	if !c.expected && c.kind != withdrawn {
		a.refund(c.from, len(c.value))
	}
}

// authorise releases the first claim on a link.
func (a *Agent) authorise(l *link) {
	c := l.claims[0]
	l.claims, l.reported = l.claims[1:], false
	var fresh heap.Word
	if c.fresh != 0 {
		fresh = a.heap.Pinned(c.fresh)
	}
	a.discard(c)
	a.later((*Agent).ask, l)

	switch c.kind {
	case outgoingRequest:
		if len(l.value) > 0 {
			a.applyWaiting(l)
			return
		}
		l.expected = max(l.expected, 0) + 1
		a.signal(wire.RequestMessage, l.name)
	case outgoingValue:
		a.sendToAnchor(l)
	case incomingRequest:
		// It may have dropped an earlier copy, while the reader was elsewhere.
		l.grant(c.from, exchanged|holder|asking)
		a.serve(l)
	case incomingValue:
		if err := a.apply(l, c.from, keptValue(c.value)); err != nil {
			a.refuse(c.from, err)
		}
	case homecoming:
		a.join(l, fresh, c.typ)
	case withdrawn:
	}
}

// reported returns the link of that name about which the program has been asked, or nil.
func (a *Agent) reported(name wire.Name) *link {
	l := a.links.namesakes(name)
	for l != nil && !l.reported {
		l = l.namesake
	}
	return l
}

// answerReport acts on the answer to the report about a link, if there is one.
func (a *Agent) answerReport(name wire.Name, authorised bool) {
	switch l := a.reported(name); {
	case l == nil:
	case authorised || l.claims[0].kind == withdrawn:
		a.authorise(l)
	default:
		a.close(l)
	}
}
