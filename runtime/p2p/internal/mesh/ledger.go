package mesh

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	ma "github.com/multiformats/go-multiaddr"

	"glpc/runtime/internal/seam"
)

// Ledger implements [seam.Transport]. What the configuration says is left out,
// since the next run has its own.
func (m *Mesh) Ledger() seam.Ledger {
	m.mu.Lock()
	defer m.mu.Unlock()
	l := seam.Ledger{Incarnation: m.incarnation, Era: m.era}
	for _, address := range m.listened {
		l.Listened = append(l.Listened, address.String())
	}
	declare := func(d ...seam.StoredDeclaration) { l.Declarations = append(l.Declarations, d...) }
	if m.trust != nil {
		declare(seam.StoredDeclaration{Subject: seam.Trust, Underlay: seam.LAN, Open: *m.trust})
	}
	for _, name := range slices.Sorted(maps.Keys(m.peers)) {
		p := m.peers[name]
		if p.known || p.met.incarnation != 0 || p.out.sent() != 0 {
			l.Peers = append(l.Peers, p.ledger())
		}
		if p.declared != nil {
			declare(seam.StoredDeclaration{Subject: seam.PeerAddress, Peer: []byte(name), Address: p.declared.String()})
		}
	}
	for _, name := range slices.Sorted(maps.Keys(m.relays)) {
		if r := m.relays[name]; r.declared != nil {
			declare(seam.StoredDeclaration{Subject: seam.Rendezvous, Peer: []byte(name), Address: r.declared.String()})
		}
	}
	for _, w := range m.watches {
		declare(w.stored()...)
	}
	for _, p := range m.regions {
		declare(p.stored())
	}
	for _, d := range m.gauged {
		declare(seam.StoredDeclaration{Subject: d.Subject, Stream: d.Stream, Address: d.Address})
	}
	return l
}

func (p *remote) ledger() seam.PeerLedger {
	l := seam.PeerLedger{
		Peer: []byte(p.name), Incarnation: p.met.incarnation, Known: p.known, Taken: p.taken, Sent: p.out.sent(),
		Unconfirmed:  append([][]byte(nil), p.out.payloads...),
		Conversation: p.met.Conversation, TakenEra: p.takenEra, Marks: slices.Clone(p.out.marks),
		Friend: p.friend, Introduced: compactAddresses(p.introduced, math.MaxInt),
	}
	for _, address := range p.learnt {
		l.Addresses = append(l.Addresses, address.String())
	}
	return l
}

// Restore implements [seam.Transport].
func (m *Mesh) Restore(l seam.Ledger) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	switch {
	case m.host != nil:
		return errors.New("a network that has started cannot be restored")
	case l.Incarnation == 0:
		return errors.New("the network's ledger has no incarnation")
	}
	m.incarnation, m.era = l.Incarnation, l.Era
	m.listened = unpackAddresses([]byte(strings.Join(l.Listened, " ")))
	for _, d := range l.Declarations {
		if err := m.restoreDeclaration(d); err != nil {
			return fmt.Errorf("the network's ledger is damaged: %w", err)
		}
	}
	for _, stored := range l.Peers {
		if err := m.restorePeer(stored); err != nil {
			return fmt.Errorf("the network's ledger is damaged at peer %x: %w", stored.Peer, err)
		}
	}
	return nil
}

// NewEra implements [seam.Transport].
func (m *Mesh) NewEra() uint64 {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, p := range m.peers {
		p.out.forgetMarks()
	}
	m.era = m.boot
	return m.era
}

func (m *Mesh) restorePeer(l seam.PeerLedger) error {
	switch {
	case len(l.Peer) != keySize:
		return errNotAKey
	case uint64(len(l.Unconfirmed)) > l.Sent:
		return errors.New("more payloads are unconfirmed than were sent")
	}
	p := m.remote(string(l.Peer))
	p.known, p.taken, p.takenEra = l.Known, l.Taken, l.TakenEra
	p.friend, p.introduced = l.Friend, expandAddresses(l.Introduced)
	p.met = acquaintance{l.Incarnation, l.Conversation}
	if l.Incarnation != 0 && l.Conversation.ID == 0 {
		p.met = m.firstWireAcquaintance(l.Incarnation)
	}
	p.heard, p.received, p.receivedEra = p.met, p.taken, p.takenEra
	p.out = outbox{confirmed: l.Sent - uint64(len(l.Unconfirmed)), marks: l.Marks}
	for _, payload := range l.Unconfirmed {
		p.out.add(payload)
	}
	m.backlog.grew(p, p.out.cost)
	p.store()
	for _, text := range l.Addresses {
		address, err := ma.NewMultiaddr(text)
		if err != nil {
			return err
		}
		p.learnt = append(p.learnt, address)
	}
	return nil
}

func (m *Mesh) restoreDeclaration(d seam.StoredDeclaration) error {
	switch d.Subject {
	case seam.Place:
		return m.restorePlace(d)
	case seam.Nearby, seam.Reachable:
		if d.Peer != nil {
			m.takePresence(seam.Event{Kind: seam.Seen, Peer: string(d.Peer), Stream: d.Stream})
			return nil
		}
	default:
	}
	return m.declare(seam.Declaration{
		Subject: d.Subject, Peer: string(d.Peer), Address: d.Address, Underlay: d.Underlay, Open: d.Open, Stream: d.Stream,
	})
}
