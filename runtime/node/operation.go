package node

import (
	"cmp"
	"encoding/binary"

	"glpc/runtime/internal/seam"
	"glpc/runtime/internal/varint"
)

// An operation is one change to an agent.
type operation struct {
	kind   opKind
	event  seam.Event
	number int64
	peer   seam.Peer
	data   []byte
	text   string
	// answers is what the agent got from outside while the operation was applied.
	answers []byte
}

type opKind byte

// These values, and those of seam.EventKind, are part of a store's format.
const (
	opEvent opKind = 'e'
	// opMeeting is an event that has a [seam.Meeting].
	opMeeting opKind = 'g'
	// opRun tries goals until none is runnable or number reductions are
	// done, and then finishes the chain of tail goals that it is in. An inlined :=
	// is no reduction; showing the person a term is one. A number below
	// zero is the exact point at which the work meter ended the run.
	opRun         opKind = 'r'
	opTimers      opKind = 't' // number is the time
	opIdle        opKind = 'i'
	opInput       opKind = 'u' // number is the app, and data the term
	opAnswer      opKind = 'a' // number is the question, and data the term
	opCloseInput  opKind = 'c'
	opOffer       opKind = 'o' // data is the artefact, and text its source
	opOutOfMemory opKind = 'm' // number is the app
	opOverworked  opKind = 'w' // likewise
	opShown       opKind = 's' // number more outputs have been shown
	opSubmit      opKind = 'b' // as opInput, but it is not put in the feed

	// In these, peer is the other person, and text the nickname that they get.
	opNickname opKind = 'n'
	opInvite   opKind = 'v' // data is the link
	opWithdraw opKind = 'x' // data is the secret
	opAdmit    opKind = 'd' // data is the secret, and then the bearer's addresses
	opJoin     opKind = 'j' // data is the link
	opRuling   opKind = 'l' // number is the verdict
	opForget   opKind = 'f'
)

func (op *operation) isInput() bool { return op.kind == opInput || op.kind == opSubmit }

// do applies an operation and, unless it is refused, journals it.
func (n *Node) do(op operation) error {
	n.journal.answers = n.journal.answers[:0]
	err := n.apply(&op)
	if err == nil {
		op.answers = n.journal.answers
		n.journal.record(op)
	}
	return err
}

func (n *Node) apply(op *operation) error {
	switch a := n.agent; op.kind {
	case opEvent, opMeeting:
		n.handle(op.event)
	case opRun:
		if n.journal.replayed != nil {
			a.Machine.Replay(op.number)
		} else {
			op.number = a.Machine.Run(op.number)
		}
		n.endSpentApps()
	case opTimers:
		a.Machine.FireTimers(op.number)
	case opIdle:
		a.Machine.Idle()
	case opInput:
		return n.input(int(op.number), op.data)
	case opSubmit:
		return a.Input(int(op.number), op.data)
	case opAnswer:
		return n.answer(int(op.number), op.data)
	case opCloseInput:
		a.CloseInput()
	case opOffer:
		return n.offer(op.peer, op.data, op.text)
	case opOutOfMemory:
		n.endApp(int(op.number), "it has used up its memory")
	case opOverworked:
		n.endApp(int(op.number), "it has used up its reductions, on steps that count as many each")
	case opShown:
		n.dropShown(min(max(0, int(op.number)), len(n.unshown)))
	default:
		return n.applyToPeople(op)
	}
	return nil
}

func (n *Node) applyToPeople(op *operation) error {
	n.screen.notePeople()
	switch key := keyOf(op.peer); op.kind {
	case opNickname:
		n.people.setNickname(key, op.text)
	case opInvite:
		return n.invite(string(op.data), op.text)
	case opWithdraw:
		return n.withdraw(op.data)
	case opAdmit:
		return n.admit(key, op.data, op.text)
	case opJoin:
		return n.join(string(op.data), op.text)
	case opRuling:
		return n.rule(key, seam.Verdict(op.number), op.text)
	case opForget:
		n.forget(key)
	default:
		return varint.Malformed("the journal has an operation of kind %q", byte(op.kind))
	}
	return nil
}

func (n *Node) input(app int, term []byte) error {
	if err := n.agent.Input(app, term); err != nil {
		return err
	}
	n.enterMine(app, 0, term)
	return nil
}

// reply answers one of the agent's own questions.
func (n *Node) reply(question int, term []byte) error {
	app, _ := n.agent.Asker(question)
	if err := n.agent.Reply(question, term); err != nil {
		return err
	}
	n.screen.noteAnswer(question)
	n.enterMine(app, question, term)
	return nil
}

func eventOperation(e seam.Event) operation {
	if e.Meeting != nil {
		return operation{kind: opMeeting, event: e}
	}
	return operation{kind: opEvent, event: e}
}

func (n *Node) handle(e seam.Event) {
	var lost [][]byte
	if e.Kind == seam.Restarted {
		lost = n.network.Dropped(e)
	}
	n.network.Take(e)
	switch {
	case e.Kind == seam.Message && isEnvelope(e.Payload):
		n.receiveEnvelope(e.Peer, e.Payload)
	case e.Kind == seam.Restarted:
		n.endAppsWith(e.Peer, e.Meeting)
		n.agent.Handle(e)
		n.agent.ReportLost(e.Peer, lost)
	default:
		n.agent.Handle(e)
	}
}

func (op *operation) appendTo(b []byte) []byte {
	b = append(b, byte(op.kind))
	if op.kind == opEvent || op.kind == opMeeting {
		return appendEvent(b, &op.event)
	}
	b = varint.AppendBytes(binary.AppendVarint(b, op.number), op.peer)
	return varint.AppendBytes(varint.AppendBytes(varint.AppendBytes(b, op.data), op.text), op.answers)
}

func readOperation(r *varint.Reader) operation {
	kind := opKind(r.Byte())
	if kind == opEvent || kind == opMeeting { // handling an event asks nothing of the outside
		return operation{kind: kind, event: readEvent(r, kind == opMeeting)}
	}
	return operation{kind: kind, number: r.Int(), peer: string(r.Bytes()), data: r.Bytes(), text: string(r.Bytes()), answers: r.Bytes()}
}

// appendEvent gives one place to a message's era and to another event's incarnation.
func appendEvent(b []byte, e *seam.Event) []byte {
	b = varint.AppendBytes(varint.AppendBytes(append(b, byte(e.Kind)), e.Peer), e.Payload)
	b = binary.AppendUvarint(binary.AppendUvarint(binary.AppendUvarint(b, uint64(e.Stream)), e.Sequence), cmp.Or(e.Era, e.Incarnation))
	if m := e.Meeting; m != nil {
		c := m.Conversation
		for _, number := range [...]uint64{c.ID, c.Basis, c.Face, m.Confirmed} {
			b = binary.AppendUvarint(b, number)
		}
		b = append(b, byte(m.Cause))
	}
	return b
}

func readEvent(r *varint.Reader, hasMeeting bool) seam.Event {
	e := seam.Event{Kind: seam.EventKind(r.Byte()), Peer: string(r.Bytes()), Payload: r.Bytes(), Stream: int(r.Uint()), Sequence: r.Uint()}
	if e.Kind == seam.Message {
		e.Era = r.Uint()
	} else {
		e.Incarnation = r.Uint()
	}
	if hasMeeting {
		c := seam.Conversation{ID: r.Uint(), Basis: r.Uint(), Face: r.Uint(), Later: e.Kind == seam.Restarted}
		e.Meeting = &seam.Meeting{Conversation: c, Confirmed: r.Uint(), Cause: seam.Cause(r.Byte())}
	}
	return e
}
