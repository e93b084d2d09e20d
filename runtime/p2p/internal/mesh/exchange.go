package mesh

import (
	"slices"
	"time"

	"glpc/runtime/internal/seam"
)

// share is the cost of the events that one peer may add to one call of Events.
const share = 128 << 10

// Send implements [seam.Network].
func (m *Mesh) Send(to seam.Peer, payload []byte) {
	if len(to) != keySize || to == m.self || len(payload) > seam.MaxPayload {
		m.log.printf(unsendable, to, "dropped a payload of %d bytes that cannot be sent to %x", len(payload), to)
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	p := m.remote(to)
	first := len(p.out.payloads) == 0 || !p.known
	p.known = true
	p.out.mark(m.era)
	p.out.add(payload)
	m.backlog.grew(p, cost(payload))
	m.touch(p)
	if first {
		p.progress = time.Now()
		m.seek(p)
	}
}

func (m *Mesh) touch(p *remote) {
	if !p.dirty {
		p.dirty, m.unreleased = true, append(m.unreleased, p)
	}
}

// enqueue puts an event from a peer behind its others.
func (m *Mesh) enqueue(p *remote, e seam.Event) {
	if len(p.inbox) == 0 {
		m.waiting = append(m.waiting, p)
		m.signal()
	}
	e.Peer = p.name
	p.inbox = append(p.inbox, e)
	p.untaken += cost(e.Payload)
}

// Events implements [seam.Transport]. Every peer that has events gets a share.
func (m *Mesh) Events(events []seam.Event) []seam.Event {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.host == nil {
		return events
	}
	events = m.gaugeEvents(m.placeEvents(m.presenceEvents(m.ownMove(events))))
	m.waiting = slices.DeleteFunc(m.waiting, func(p *remote) bool {
		n := 0
		for spent := 0; n < len(p.inbox) && spent < share; n++ {
			spent += cost(p.inbox[n].Payload)
		}
		events = append(events, p.inbox[:n]...)
		clear(p.inbox[:n])
		p.inbox = dropFirst(p.inbox, n)
		return len(p.inbox) == 0
	})
	if len(m.waiting) > 0 {
		m.signal()
	}
	return events
}

// Take implements [seam.Transport].
func (m *Mesh) Take(e seam.Event) {
	m.mu.Lock()
	defer m.mu.Unlock()
	switch e.Kind {
	case seam.Message, seam.Met, seam.Restarted:
		m.takeFrom(m.remote(e.Peer), e)
	case seam.Confirmed:
		m.takeConfirmed(m.remote(e.Peer), e)
	case seam.Moved:
		m.takeMove(e)
	case seam.Seen, seam.Gone, seam.Connected, seam.Lost:
		m.takePresence(e)
	case seam.Changed:
		m.takeChange(e)
	default:
		m.takeCrossing(e)
	}
}

func (m *Mesh) takeFrom(p *remote, e seam.Event) {
	if e.Kind == seam.Message {
		p.taken, p.takenEra = e.Sequence, e.Era
	} else {
		m.takeMeeting(p, e)
	}
	m.touch(p)

	if m.host == nil { // a journal is being replayed
		p.heard, p.received, p.receivedEra = p.met, p.taken, p.takenEra
		return
	}
	p.owed += cost(e.Payload)
	m.makeRoom(p, e)
}

func (m *Mesh) takeMeeting(p *remote, e seam.Event) {
	if e.Kind == seam.Restarted {
		dropped := p.out.cost
		p.out = outbox{}
		m.backlog.shrank(p, dropped)
	}
	p.met = m.firstWireAcquaintance(e.Incarnation)
	if e.Meeting != nil {
		p.met.Conversation = e.Meeting.Conversation
	}
	p.taken, p.takenEra, p.known, p.stored.met = 0, 0, true, false
	if m.host == nil {
		p.learn(unpackAddresses(e.Payload))
	} else {
		p.meetings--
	}
}

// noteConfirmed tells the journal how far a peer has confirmed. That is needed only after a
// crash, to notice that the peer has since gone back, so once in a tick is enough.
func (m *Mesh) noteConfirmed(p *remote) {
	if out := p.outgoing(); out.confirmed > out.noted {
		out.noted = out.confirmed
		m.enqueue(p, seam.Event{Kind: seam.Confirmed, Sequence: out.confirmed})
	}
}

func (m *Mesh) takeConfirmed(p *remote, e seam.Event) {
	if m.host != nil {
		m.makeRoom(p, e)
	} else if p.out.confirmed < e.Sequence && e.Sequence <= p.out.sent() {
		m.backlog.shrank(p, p.out.confirm(e.Sequence))
	}
}

// Dropped implements [seam.Transport]. The journal hears of confirmations late, so this
// goes by the event, to give the same in a replay.
func (m *Mesh) Dropped(e seam.Event) [][]byte {
	m.mu.Lock()
	defer m.mu.Unlock()
	if e.Meeting == nil {
		return nil
	}
	out := &m.remote(e.Peer).out
	return slices.Clone(out.payloads[min(max(e.Meeting.Confirmed, out.confirmed), out.sent())-out.confirmed:])
}

// makeRoom takes an event off its peer's quota.
func (m *Mesh) makeRoom(p *remote, e seam.Event) {
	full := p.untaken >= window
	p.untaken -= cost(e.Payload)
	if full && p.session != nil {
		nudge(p.session.room)
	}
}

// Release implements [seam.Transport].
func (m *Mesh) Release() {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, p := range m.unreleased {
		urgent := !p.stored.met || p.stored.sent != p.out.sent() || p.owed >= window/8
		p.store()
		switch s := p.session; {
		case s == nil:
		case urgent:
			s.wake()
		case !s.delaying:
			s.delaying = true
			s.delay.Reset(confirmDelay)
		}
	}
	m.unreleased = m.unreleased[:0]
}

func (p *remote) store() {
	p.stored.met, p.stored.taken, p.stored.sent = p.met.incarnation != 0, p.taken, p.out.sent()
	p.dirty = false
}

// CutOff implements [seam.Network]. It lasts as long as the process.
func (m *Mesh) CutOff(name seam.Peer) {
	m.mu.Lock()
	defer m.mu.Unlock()
	p := m.remote(name)
	p.cut, p.inbox = true, nil
	m.part(p)
}
