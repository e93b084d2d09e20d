package mesh

import (
	"bufio"
	"errors"
	"time"

	"glpc/internal/wire"
	"glpc/runtime/internal/seam"
)

const (
	batch   = 64 << 10 // how much is gathered for one write
	maxIdle = 1000     // frames in one tick that say nothing new
)

var errSuperseded = errors.New("the session has been replaced")

// read takes a session's frames until it ends.
func (m *Mesh) read(s *session) error {
	frames := frameReader{Reader: bufio.NewReaderSize(s, 16<<10)}
	for {
		f, err := frames.next()
		if err != nil {
			return err
		}
		if f.kind == payloadFrame {
			err = m.receive(s, f)
		} else {
			err = m.control(s, f)
		}
		if err != nil {
			return err
		}
	}
}

func (m *Mesh) receive(s *session, f frame) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	p := s.peer
	for p.session == s && f.number > p.received && p.untaken >= window {
		m.mu.Unlock()
		m.log.printf(flood, p.name, "slowed down %x: its flood of messages is over the quota of %d MiB", p.name, window>>20)
		select {
		case <-s.room:
		case <-s.done:
		case <-m.ctx.Done():
		}
		m.mu.Lock()
		if err := m.ctx.Err(); err != nil {
			return err
		}
	}
	switch {
	case p.session != s:
		return errSuperseded
	case f.number > p.received+1:
		return m.outOfStep(s, "it sent message %d when %d was due", f.number, p.received+1)
	case f.number > p.received:
		p.received, p.receivedEra = f.number, s.readEra
		m.enqueue(p, seam.Event{Kind: seam.Message, Payload: f.payload, Sequence: f.number, Era: s.readEra})
	case f.number <= s.repeated:
		return &offence{flood, "it sent a flood of repeated messages"}
	default: // sent again after a lost connection
		s.repeated = f.number
	}
	return nil
}

// control takes any frame but a payload.
func (m *Mesh) control(s *session, f frame) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if s.peer.session != s {
		return errSuperseded
	}
	switch f.kind {
	case confirmFrame:
		if err := m.takeConfirmation(s, f.number); err != nil {
			return err
		}
		return m.endDoubt(s)
	case heartbeatFrame:
		if err := m.endDoubt(s); err != nil {
			return err
		}
	case eraFrame:
		s.readEra = f.number
	case probeFrame:
		s.answer = true
		s.wake()
	case answerFrame:
		s.takeAnswer()
	}
	return s.countIdle()
}

func (s *session) countIdle() error {
	s.idle++
	if s.idle > maxIdle {
		return &offence{flood, "it sent a flood of empty frames"}
	}
	return nil
}

func (m *Mesh) takeConfirmation(s *session, number uint64) error {
	out := s.peer.outgoing()
	if s.firstWire {
		s.peer.weigh(number)
	}
	if !s.resumed {
		s.resumed, s.written = true, out.confirmed
		s.wake()
	}
	switch {
	case number > out.sent():
		return m.outOfStep(s, "it confirmed message %d when %d had been sent", number, out.sent())
	case number <= out.confirmed:
		return s.countIdle()
	}
	m.confirm(s, number)
	return nil
}

func (m *Mesh) confirm(s *session, number uint64) {
	p := s.peer
	if p.out.cost >= window {
		m.signal()
	}
	freed := p.out.confirm(number)
	s.inFlight -= freed
	m.backlog.shrank(p, freed)
	if number >= s.written { // some may have gone in an earlier session
		s.written, s.inFlight = number, 0
	}
	p.progress = time.Now()
	if s.written < p.stored.sent {
		s.wake()
	}
}

// write sends what is released until the session ends.
func (m *Mesh) write(s *session) {
	var buffer []byte
	for {
		var long []byte
		var last bool
		m.mu.Lock()
		if s.peer.session == s {
			buffer, long = s.gather(buffer[:0])
			last = m.closing && len(buffer) == 0 && (!s.peer.settled() || s.written >= s.peer.stored.sent)
		} else {
			buffer = nil
		}
		m.mu.Unlock()

		for _, b := range [...][]byte{buffer, long} {
			if len(b) == 0 {
				continue
			}
			if _, err := s.stream.Write(b); err != nil {
				return // the reader fails too, after the frames that have come
			}
		}
		if last {
			_ = s.stream.CloseWrite()
			return
		}
		if len(buffer) > 0 {
			continue
		}
		select {
		case <-s.work:
		case <-s.done:
			return
		case <-m.ctx.Done():
			return
		}
	}
}

// gather appends the frames that are due. If the last is of a long payload,
// that is returned apart and not copied.
func (s *session) gather(b []byte) (frames, long []byte) {
	p := s.peer
	if s.beat {
		b, s.beat = appendPadded(b, heartbeatFrame), false
	}
	if s.probe {
		b, s.probe = appendPadded(b, probeFrame), false
	}
	if s.answer {
		b, s.answer = appendPadded(b, answerFrame), false
	}
	s.delaying = false
	if !p.settled() {
		return b, nil
	}
	if !s.announced || s.confirmed != p.stored.taken {
		s.announced, s.confirmed, p.owed = true, p.stored.taken, 0
		b = appendConfirm(b, s.confirmed)
	}
	for s.resumed && s.written < p.stored.sent && s.inFlight < window && len(b) < batch {
		s.written++
		payload := p.out.at(s.written)
		s.inFlight += cost(payload)
		if s.firstWire {
			_, payload = wire.CutStamp(payload)
		} else if era := p.out.eraOf(s.written); era != s.writtenEra {
			b, s.writtenEra = appendEra(b, era), era
		}
		b = appendPayloadHeader(b, s.written, len(payload))
		if len(payload) > batch {
			return b, payload
		}
		b = append(b, payload...)
	}
	return b, nil
}
