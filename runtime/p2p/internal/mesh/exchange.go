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
	p.out.add(payload)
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
	if e.Kind == seam.Restarted {
		p.out = outbox{}
		p.stored.incarnation = 0
	}
	if e.Kind == seam.Message {
		p.taken = e.Sequence
	} else {
		p.incarnation, p.taken, p.known = e.Incarnation, 0, true
	}
	m.touch(p)

	if m.host == nil { // a journal is being replayed
		p.heard, p.received = p.incarnation, p.taken
		if e.Kind != seam.Message {
			p.learn(unpackAddresses(e.Payload))
		}
		return
	}
	p.owed += cost(e.Payload)
	m.makeRoom(p, e)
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
		urgent := p.stored.incarnation != p.incarnation || p.stored.sent != p.out.sent() || p.owed >= window/8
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
	p.stored.incarnation, p.stored.taken, p.stored.sent = p.incarnation, p.taken, p.out.sent()
	p.dirty = false
}

// Backlogged implements [seam.Transport].
func (m *Mesh) Backlogged() bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	for s := range m.sessions {
		if s.peer.out.cost >= window && time.Since(s.peer.progress) < m.timing.tick {
			return true
		}
	}
	return false
}

// CutOff implements [seam.Network]. It lasts as long as the process.
func (m *Mesh) CutOff(name seam.Peer) {
	m.mu.Lock()
	defer m.mu.Unlock()
	p := m.remote(name)
	p.cut, p.inbox = true, nil
	m.part(p)
}
