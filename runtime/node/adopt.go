package node

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"glpc/artefact"
	"glpc/internal/wire"
	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/seam"
)

// This file is the sequence of an adoption, which docs/adoption.md draws.

func (n *Node) say(d *adoption, m message) {
	side := fromAdopter
	if d.Offerer {
		side = fromOfferer
	}
	journalled{n.network, &n.journal}.Send(d.peer(), m.envelope(side, d.Number))
}

func (n *Node) notice(d *adoption, format string, args ...any) {
	n.output(Output{Kind: Notice, App: d.App, Text: fmt.Sprintf(format, args...)})
}

func (n *Node) ask(d *adoption, next stage) {
	d.Stage, d.Question = next, n.agent.NextQuestion()
	n.output(d.question())
}

func (n *Node) offer(to seam.Peer, data []byte, source string) error {
	module, t, err := n.load(data)
	if err == nil {
		err = checkSource([]byte(source), t)
	}
	if own := artefact.PublicKeyOf(n.config.Key); err == nil && (len(to) != len(own) || to == string(own[:])) {
		err = errors.New("an app is offered to another agent")
	}
	if err != nil {
		return fmt.Errorf("cannot offer the app: %w", err)
	}
	d := &adoption{Peer: artefact.PublicKey([]byte(to)), Offerer: true, Stage: offering, Terms: t, Artefact: module.Bytes(), module: module}
	n.adoptions.add(d)
	d.Number = uint64(d.App)
	n.say(d, message{name: sayOffer, terms: t, data: []byte(source)})
	n.notice(d, "offered to %s", d.Peer)
	return nil
}

// answer takes the person's answer to a question, of the agent or of an adoption.
func (n *Node) answer(question int, term []byte) error {
	d := n.adoptions.asking(question)
	if d == nil {
		return n.reply(question, term)
	}
	is := func(word string) bool { return bytes.Equal(term, bytesConstant(nil, wire.String, []byte(word))) }
	yes := map[stage]string{considering: sayAccept, inspecting: "run"}[d.Stage]
	switch {
	case is(sayDecline):
		n.abandon(d, "declined")
	case !is(yes):
		return fmt.Errorf("the answer to ?%d is %s or decline", question, yes)
	case d.Stage == considering:
		d.Stage, d.Question = accepting, 0
		n.say(d, message{name: sayAccept})
	default:
		d.Stage, d.Question = greeting, 0
		n.say(d, message{name: sayHandshake, terms: d.Terms})
	}
	return nil
}

func (n *Node) receiveEnvelope(from seam.Peer, payload []byte) {
	stamp, envelope := wire.CutStamp(payload)
	side, number, m, err := openEnvelope(envelope)
	eras := stamp.Eras()
	m.root.Era = eras.Next()
	d := n.adoptions.find(func(d *adoption) bool {
		return d.peer() == from && d.Number == number && d.Offerer == (side == fromAdopter)
	})
	switch {
	case d == nil && err != nil:
		n.log(fmt.Sprintf("dropped a message from %x: %v", from, err))
	case d == nil && m.name == sayOffer && side == fromOfferer && len(from) == len(artefact.PublicKey{}):
		n.consider(&adoption{Peer: artefact.PublicKey([]byte(from)), Number: number, Terms: m.terms}, m.data)
	case d == nil: // it crossed with the end of its adoption
	case err == nil && m.name == sayDecline:
		n.end(d, map[bool]string{false: "declined by the peer", true: "ended by the peer"}[d.runs()])
	default:
		if err == nil {
			err = n.proceed(d, m)
		}
		if err != nil {
			n.abandon(d, "ended: "+err.Error())
		}
	}
}

func (n *Node) consider(d *adoption, source []byte) {
	err := checkSource(source, d.Terms)
	switch {
	case len(source) > maxSource || len(d.Terms.Type) > maxTypeName:
		err = errors.New("it is too large")
	case !n.adoptions.hasRoomFor(d.peer()):
		err = errors.New("too many offers are unanswered")
	}
	if err != nil {
		n.log(fmt.Sprintf("declined an offer from %s: %v", d.Peer, err))
		n.say(d, message{name: sayDecline})
		return
	}
	d.Source = string(source)
	n.adoptions.add(d)
	n.ask(d, considering)
}

var errOtherTerms = errors.New("its source identity or its channel's type is not the one that was offered")

// proceed takes the peer's next message, or returns why the adoption cannot go on.
func (n *Node) proceed(d *adoption, m message) error {
	switch {
	case d.Stage == offering && m.name == sayAccept:
		d.Stage = shipping
		n.say(d, message{name: sayShip, data: d.Artefact})
	case d.Stage == accepting && m.name == sayShip:
		module, t, err := n.load(m.data)
		if err != nil {
			return err
		}
		if t != d.Terms {
			return errOtherTerms
		}
		d.module, d.Artefact = module, module.Bytes()
		n.ask(d, inspecting)
	case (d.Stage == shipping || d.Stage == greeting) && m.name == sayHandshake:
		if m.terms != d.Terms {
			return errOtherTerms
		}
		if d.Offerer {
			n.say(d, message{name: sayHandshake, terms: d.Terms})
		}
		return n.startApp(d)
	case d.Stage == starting && m.name == sayRoot && m.root.Agent == d.peer():
		d.Stage = running
		return n.agent.JoinApp(d.App, m.root)
	default:
		return fmt.Errorf("the peer has sent %s out of turn", m.name)
	}
	return nil
}

func (n *Node) startApp(d *adoption) error {
	root, err := n.agent.StartApp(agent.App{
		Number: d.App, Module: d.module, Peer: d.peer(), Side: map[bool]string{true: "offered", false: "adopted"}[d.Offerer],
		Budget: engine.Account{Reductions: n.budget.Reductions, Memory: n.budget.Memory},
	})
	if err != nil {
		return err
	}
	d.describe(d.module)
	d.Stage, d.module, d.Artefact, d.Source = starting, nil, nil, ""
	n.say(d, message{name: sayRoot, root: root})
	n.notice(d, "started with %s", d.Peer)
	return nil
}

// end ends an adoption here, and abandon tells the peer too.
func (n *Node) end(d *adoption, why string) {
	n.agent.EndApp(d.App)
	n.closePane(d.App)
	n.adoptions.All = slices.DeleteFunc(n.adoptions.All, func(other *adoption) bool { return other == d })
	n.notice(d, "%s", why)
}

func (n *Node) abandon(d *adoption, why string) {
	n.say(d, message{name: sayDecline})
	n.end(d, why)
}

func (n *Node) endApp(app int, why string) {
	if d := n.adoptions.find(func(d *adoption) bool { return d.App == app }); d != nil {
		n.abandon(d, "ended: "+why)
	}
}

func (n *Node) endSpentApps() {
	for _, app := range n.adoptions.running() {
		switch {
		case n.agent.Overran(app):
			n.endApp(app, "one of its reductions took too long")
		case n.agent.OutOfReductions(app):
			n.endApp(app, "it has used up its reductions")
		}
	}
}

func (n *Node) endAppsWith(peer seam.Peer, meeting *seam.Meeting) {
	why := "ended: the peer has restarted without its state"
	if meeting != nil && meeting.Cause != seam.PeerStartedAfresh {
		why = "ended: the peer remembers another past"
	}
	for _, d := range slices.Clone(n.adoptions.All) {
		if d.peer() == peer {
			n.end(d, why)
		}
	}
}
