package mesh

import (
	"crypto/sha256"
	"encoding/binary"

	"glpc/runtime/internal/seam"
)

// Two agents may go on numbering their payloads only if they remember the same past. Counts
// cannot show that: an agent restored from a backup sends another payload number 5. So each
// process is an era, and a payload is known by its number together with the era that sent it.
//
// Each side says what it remembers, and checks what the other says against its own outbox:
//
//	Ann's backup has sent    1 2 in era X
//	she went on, and sent    3 4 in era Y, which Bo has received
//	restored, she has sent   3 4 5 in era Z
//
// Bo says "4, of era Y". Ann's 4 is of era Z, so they have parted, and begin a new conversation.

// A memory is what one side says of its conversation with the other.
type memory struct {
	greeting
	peer         uint64 // the incarnation that it last met under the other's key
	conversation uint64 // 0 if they have not met
	past         uint64 // 1 if a payload may ever have passed between them
	// received is the number of the other's last payload, and era that payload's.
	received, era uint64
	confirmed     uint64 // the number of the last payload that the other has confirmed
}

// A verdict is one side's answer to the other's memory.
type verdict struct {
	finding      finding
	conversation uint64 // the one that this side is in
}

// A finding's values are part of the wire.
type finding uint8

const (
	continues finding = iota // the memories agree
	parted                   // they differ, or there are none
	// begun is for a peer that crashed before it could store a new conversation. It can
	// still join, since nothing has passed, and so a crash alone never loses a payload.
	begun
	inUse // another live process has the peer's key
	again // this side cannot tell now
	findings
)

func (m *Mesh) remember(p *remote) memory {
	own := memory{greeting: greeting{m.incarnation, m.boot}}
	if p == nil {
		return own
	}
	own.peer, own.conversation = p.heard.incarnation, p.heard.ID
	own.received, own.era, own.confirmed = p.received, p.receivedEra, p.outgoing().confirmed
	if p.heard.Later || !p.unused() {
		own.past = 1
	}
	return own
}

// unused reports whether nothing is known to have passed in the conversation.
func (p *remote) unused() bool { return p.received == 0 && p.outgoing().confirmed == 0 }

// judge checks a peer's memory. That may be old, if another session is running meanwhile,
// so each comparison is one that going on cannot make false.
func (p *remote) judge(theirs memory) verdict {
	v := verdict{parted, p.heard.ID}
	switch out := p.outgoing(); {
	case p.heard.ID == 0:
	case theirs.conversation == p.heard.ID:
		sameEra := theirs.era == 0 || theirs.era == out.eraOf(theirs.received)
		if sameEra && theirs.received <= out.sent() && theirs.confirmed <= p.received {
			v.finding = continues
		}
	case theirs.basis() == p.heard.Basis && (p.unused() || p.begunWith == theirs.boot):
		v.finding = begun
	}
	return v
}

func (m memory) basis() uint64 { return digest(m.incarnation, m.conversation) }

// conclude returns the conversation that a session belongs to, or 0 if the greeting must be
// made again. Both sides get the same, and so do two greetings that are made at once.
func conclude(own, theirs memory, ours, their verdict) uint64 {
	switch {
	case ours.finding >= inUse || their.finding >= inUse:
		return 0
	case ours.finding != parted && their.finding != parted:
		if ours.conversation != their.conversation {
			return 0
		}
		return ours.conversation
	case ours.finding == begun:
		return ours.conversation
	case their.finding == begun:
		return their.conversation
	}
	return max(digest(own.boot, own.conversation)+digest(theirs.boot, theirs.conversation), 1)
}

func digest(a, b uint64) uint64 {
	sum := sha256.Sum256(appendNumbers(nil, &a, &b))
	return binary.BigEndian.Uint64(sum[:])
}

// meet begins the conversation of a session, in place of any that there was.
func (m *Mesh) meet(p *remote, s *session) {
	theirs, cause := s.theirs, seam.OldCopy
	switch {
	case p.heard.ID != 0 && theirs.incarnation != p.heard.incarnation:
		cause = seam.PeerStartedAfresh
	case theirs.peer != 0 && theirs.peer != m.incarnation && theirs.peer != p.heard.Face:
		cause = seam.KeyUsedElsewhere
	}
	// An agent that has not met the peer keeps what it has for it, unless another copy of
	// its state may have delivered that already: one that the peer knows, or any since this was sent.
	copied := theirs.peer == m.incarnation || p.out.eraOf(1) != m.era
	repeats := theirs.past != 0 && len(p.out.payloads) > 0 && copied
	kind := seam.Met
	if p.heard.ID != 0 || repeats {
		kind = seam.Restarted
	} else if theirs.past != 0 {
		m.log.printf(history, p.name, "%x remembers more of this key than this agent does, which has started without its state or from an old copy; it drops the links that it had", p.name)
	}
	m.enter(p, kind, cause, acquaintance{theirs.incarnation, s.conversation}, packAddresses(s.addresses))
	p.begunWith = theirs.boot
}

// enter moves the wire to another conversation, and tells the host.
func (m *Mesh) enter(p *remote, kind seam.EventKind, cause seam.Cause, next acquaintance, addresses []byte) {
	next.Later = kind == seam.Restarted
	meeting := &seam.Meeting{Conversation: next.Conversation, Cause: cause, Confirmed: p.outgoing().confirmed}
	p.heard, p.received, p.receivedEra = next, 0, 0
	p.doubt = doubt{}
	p.meetings++
	m.enqueue(p, seam.Event{Kind: kind, Incarnation: next.incarnation, Meeting: meeting, Payload: addresses})
}
