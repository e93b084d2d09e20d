package agent

import (
	"glpc/internal/wire"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/seam"
)

// valueKnown is called when the term that a link sends has got its value.
func (a *Agent) valueKnown(l *link) {
	switch {
	case l.term == 0: // it has gone already: only a damaged snapshot has a second watch
	case l.role == anchoredReader:
		l.known = true
		a.serve(l)
	case l.role == importedWriter && l.from != l.name.Agent:
		a.hold(l, claim{kind: outgoingValue, from: l.from})
	case l.role == importedWriter:
		a.sendToAnchor(l)
	}
}

// serve sends the value of an anchored reader to each holder that is due it.
// The value is globalized when it first goes, and is then pending until one
// of them acknowledges it.
func (a *Agent) serve(l *link) {
	for i := range l.parties {
		p := &l.parties[i]
		if p.has&holder == 0 {
			continue
		}
		if l.known && !a.makePending(l) || len(l.value) == 0 {
			return
		}
		if p.has&(served|asking) != served {
			p.has = p.has&^asking | served
			a.transmit(p.peer, l.value, l.carried, exchanged)
		}
	}
}

func (a *Agent) makePending(l *link) bool {
	a.owner = l.app
	if err := a.globalize(a.heap.Pinned(l.term), l.typ, l.piece); err != nil {
		a.abandon(l, err)
		return false
	}
	a.heap.Unpin(l.term)
	e := &a.encoder
	l.term, l.known, l.carried = 0, false, append(l.carried, e.carried...)
	l.value = e.appendTerm(e.appendHeader(l.value, l.name))
	a.Machine.Hold(int64(len(l.value)))
	return true
}

// sendToAnchor sends the value of an imported writer, which ends the link.
func (a *Agent) sendToAnchor(l *link) {
	a.owner = l.app
	if err := a.globalize(a.heap.Pinned(l.term), l.typ, 0); err != nil {
		a.abandon(l, err)
		return
	}
	e := &a.encoder
	e.message = e.appendTerm(e.appendHeader(e.message[:0], l.name))
	if c := a.person.channels[l.app]; c != nil {
		c.unconfirmed += int64(len(e.message))
	}
	a.transmit(l.name.Agent, e.message, e.carried, exchanged|holder)
	a.close(l)
}

// abandon reports a value that cannot be sent, as the abort of its global_send goal.
func (a *Agent) abandon(l *link, reason error) {
	if a.Machine.Err() == nil {
		goal := "global_send(" + a.heap.Brief(a.heap.Pinned(l.term)) + ", " + a.nameText(l.name) + ")"
		a.Machine.Report(engine.Fault{Goal: goal, Kernel: "_send/3", Reason: reason.Error()})
	}
	a.close(l)
}

// transmit sends a value, and gives the receiver a standing in the links that
// the value names. Only a value that is sure to be applied there makes it their
// holder: that of a reader may reach an agent which has passed the reader on.
func (a *Agent) transmit(to seam.Peer, message []byte, carried []wire.Name, s standing) {
	for _, name := range carried {
		if l := a.links.named(name); l != nil {
			l.grant(to, s)
		}
	}
	a.heap.Charge(len(message) / heap.WordSize)
	a.network.Send(to, message)
}

// signal sends a request or an acknowledgement to the anchor of name.
func (a *Agent) signal(kind wire.MessageKind, name wire.Name) {
	a.encoder.message = wire.AppendMessageHeader(wire.AppendStamp(a.encoder.message[:0], name.Era), kind, name)
	a.network.Send(name.Agent, a.encoder.message)
}
