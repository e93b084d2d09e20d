package agent

import (
	"errors"
	"fmt"

	"glpc/internal/wire"
	"glpc/runtime/internal/fit"
	"glpc/runtime/internal/seam"
)

var errIndexZero = errors.New("it uses index 0 outside a cold call")

// receive applies a message, or returns why it is refused, having changed nothing.
func (a *Agent) receive(from seam.Peer, payload []byte) error {
	var about wire.Node
	stamp, message := wire.CutStamp(payload)
	kind, term, err := wire.ScanMessageHeader(message, &about)
	if err != nil {
		return err
	}
	eras, v := stamp.Eras(), value{stamp, term}
	name := a.nameOf(&about, from, eras.Next())
	isValue := kind == wire.ValueMessage
	switch {
	case isValue && name.Reader && name.Agent != from:
		return fmt.Errorf("it is a value for %s, which only the anchor may send", a.nameText(name))
	case (!isValue || !name.Reader) && name.Agent != a.name:
		return fmt.Errorf("it is about %s, which is not anchored here", a.nameText(name))
	case name.Index == 0 && name.Reader:
		return errIndexZero
	case name.Index == 0:
		return a.receiveColdCall(from, v)
	}

	l := a.links.named(name)
	switch {
	case isValue && name.Reader:
		return a.receiveReaderValue(l, name, v)
	case l == nil && name.Era != 0 && name.Era != a.era && kind != wire.AcknowledgementMessage:
		return fmt.Errorf("it is about %s, a link that has been dropped, or is from a history that this agent does not have", a.nameText(name))
	case l == nil: // late traffic for a closed link
	case isValue && l.has(from, exchanged):
		return a.apply(l, from, v)
	case isValue:
		if _, err = a.decode(from, v, name, l.typ); err == nil {
			a.hold(l, claim{kind: incomingValue, from: from, value: v.appendTo(nil)})
		}
	case kind == wire.RequestMessage:
		a.hold(l, claim{kind: incomingRequest, from: from})
	case !l.has(from, served):
		return fmt.Errorf("it acknowledges %s, whose value it was not sent", a.nameText(name))
	default:
		a.acknowledged(l, from)
	}
	return err
}

// nameOf returns the name in n. The usual anchors need no new string.
func (a *Agent) nameOf(n *wire.Node, from seam.Peer, era uint64) wire.Name {
	name := wire.Name{Reader: n.Reader, Index: n.Index, Era: era}
	switch string(n.Text) {
	case from:
		name.Agent = from
	case a.name:
		name.Agent = a.name
	default:
		name.Agent = string(n.Text)
	}
	return name
}

func (a *Agent) receiveReaderValue(l *link, name wire.Name, v value) error {
	if l != nil && len(l.claims) == 0 && len(l.value) == 0 {
		return a.applyReaderValue(l, v)
	}
	var t *fit.Type // that of an early value is not known until its name arrives
	if l != nil {
		t = l.typ
	} else if copies := a.spent.take(name); copies > 0 { // stale
		a.spent.add(name, copies-1)
		return nil
	}
	if _, err := a.decode(name.Agent, v, name, t); err != nil {
		return err
	}
	switch {
	case l != nil: // the link is held
		l.expected--
		if len(l.value) > 0 {
			return nil
		}
		l.value = v.appendTo(l.value)
	case a.early[name] != nil:
		return nil
	default:
		if a.early == nil {
			a.early = map[wire.Name][]byte{}
		}
		a.early[name] = v.appendTo(nil)
	}
	a.charge(name.Agent, len(v.stamp)+len(v.term))
	return nil
}

func (a *Agent) applyReaderValue(l *link, v value) error {
	name := l.name
	l.expected--
	if err := a.apply(l, name.Agent, v); err != nil {
		l.expected++
		return err
	}
	a.signal(wire.AcknowledgementMessage, name)
	return nil
}

// applyWaiting applies the value that came early for a link, or while it was held.
func (a *Agent) applyWaiting(l *link) {
	kept, anchor := l.value, l.name.Agent
	a.refund(anchor, len(kept))
	l.value = nil
	l.expected++ // this copy was counted when it came
	if err := a.applyReaderValue(l, keptValue(kept)); err != nil {
		a.refuse(anchor, err)
	}
}

// apply assigns a value to the writer of an entry, and closes the link.
func (a *Agent) apply(l *link, from seam.Peer, v value) error {
	a.owner = l.app
	term, err := a.decode(from, v, l.name, l.typ)
	if err == nil {
		err = a.localize(from)
	}
	if err != nil {
		return err
	}
	writer := a.heap.Pinned(l.term)
	a.close(l)
	a.heap.Bind(writer, term)
	return nil
}

// acknowledged closes an anchored reader's link. The agent that applied its
// value now holds the readers that were named in it.
func (a *Agent) acknowledged(l *link, by seam.Peer) {
	for _, name := range l.carried {
		if carried := a.links.named(name); carried != nil && name.Reader {
			carried.grant(by, exchanged|holder)
			a.later((*Agent).serve, carried)
		}
	}
	a.close(l)
}
