package agent

import (
	"bytes"
	"errors"
	"fmt"

	"glpc/internal/wire"
	"glpc/runtime/internal/seam"
)

var errIndexZero = errors.New("it uses index 0 outside a cold call")

// receive applies a message, or returns why it is refused, having changed nothing.
func (a *Agent) receive(from seam.Peer, payload []byte) error {
	var about wire.Node
	kind, term, err := wire.ScanMessageHeader(payload, &about)
	if err != nil {
		return err
	}
	name := a.nameOf(&about, from)
	isValue := kind == wire.ValueMessage
	switch {
	case isValue && name.Reader && name.Agent != from:
		return fmt.Errorf("it is a value for %s, which only the anchor may send", a.nameText(name))
	case (!isValue || !name.Reader) && name.Agent != a.name:
		return fmt.Errorf("it is about %s, which is not anchored here", a.nameText(name))
	case name.Index == 0 && name.Reader:
		return errIndexZero
	case name.Index == 0:
		return a.receiveColdCall(from, term)
	}

	l := a.links.named(name)
	switch {
	case isValue && name.Reader:
		return a.receiveReaderValue(l, name, term)
	case l == nil: // late traffic for a closed link
	case isValue && l.has(from, exchanged):
		return a.apply(l, from, term)
	case isValue:
		if _, err = a.decode(from, term, name); err == nil {
			a.hold(l, claim{kind: incomingValue, from: from, value: bytes.Clone(term)})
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
func (a *Agent) nameOf(n *wire.Node, from seam.Peer) wire.Name {
	name := wire.Name{Reader: n.Reader, Index: n.Index}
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

func (a *Agent) receiveReaderValue(l *link, name wire.Name, term []byte) error {
	if l != nil && len(l.claims) == 0 && len(l.value) == 0 {
		return a.applyReaderValue(l, term)
	}
	if l == nil {
		if copies := a.spent.take(name); copies > 0 { // stale
			a.spent.add(name, copies-1)
			return nil
		}
	}
	if _, err := a.decode(name.Agent, term, name); err != nil {
		return err
	}
	switch {
	case l != nil: // the link is held
		l.expected--
		if len(l.value) > 0 {
			return nil
		}
		l.value = append(l.value, term...)
	case a.early[name] != nil:
		return nil
	default:
		if a.early == nil {
			a.early = map[wire.Name][]byte{}
		}
		a.early[name] = bytes.Clone(term)
	}
	a.charge(name.Agent, len(term))
	return nil
}

func (a *Agent) applyReaderValue(l *link, term []byte) error {
	name := l.name
	l.expected--
	if err := a.apply(l, name.Agent, term); err != nil {
		l.expected++
		return err
	}
	a.signal(wire.AcknowledgementMessage, name)
	return nil
}

// applyWaiting applies the value that came early for a link, or while it was held.
func (a *Agent) applyWaiting(l *link) {
	term, anchor := l.value, l.name.Agent
	a.refund(anchor, len(term))
	l.value = nil
	l.expected++ // this copy was counted when it came
	if err := a.applyReaderValue(l, term); err != nil {
		a.refuse(anchor, err)
	}
}

// apply assigns a value to the writer of an entry, and closes the link.
func (a *Agent) apply(l *link, from seam.Peer, term []byte) error {
	a.owner = l.app
	value, err := a.decode(from, term, l.name)
	if err == nil {
		err = a.localize(from)
	}
	if err != nil {
		return err
	}
	writer := a.heap.Pinned(l.term)
	a.close(l)
	a.heap.Bind(writer, value)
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
