package mesh

import (
	"maps"
	"slices"
	"time"

	ma "github.com/multiformats/go-multiaddr"

	"glpc/runtime/internal/seam"
)

// presence serves nearby and reachable. Their events are not queued, but worked
// out from what each stream was last told: so a peer that flaps costs no memory,
// and a restored stream hears only what has changed.
type presence struct {
	watches []*watch
	nearby  map[seam.Peer]*sighting
	changed map[seam.Peer]bool // since the last call of Events
}

// A sighting is what mDNS says of an agent. No one has vouched for it.
type sighting struct {
	addresses []ma.Multiaddr
	at        time.Time //nolint:unused // only a browser, which has no mDNS, does not use it
}

type watch struct {
	seam.Declaration
	present map[seam.Peer]bool // as its stream has it
}

// stored gives the declaration, and then the same again for each peer that is present.
func (w *watch) stored() []seam.StoredDeclaration {
	d := seam.StoredDeclaration{Subject: w.Subject, Underlay: w.Underlay, Stream: w.Stream}
	all := []seam.StoredDeclaration{d}
	for _, name := range slices.Sorted(maps.Keys(w.present)) {
		d.Peer = []byte(name)
		all = append(all, d)
	}
	return all
}

func (m *Mesh) declareWatch(d seam.Declaration) {
	m.watches = append(m.watches, &watch{Declaration: d, present: map[seam.Peer]bool{}})
	for s := range m.sessions {
		m.noteChange(s.peer.name)
	}
	for name := range m.nearby {
		m.noteChange(name)
	}
}

func (m *Mesh) noteChange(name seam.Peer) {
	if len(m.watches) > 0 {
		m.changed[name] = true
		m.signal()
	}
}

func (m *Mesh) presenceEvents(events []seam.Event) []seam.Event {
	if len(m.changed) == 0 {
		return events
	}
	for _, name := range slices.Sorted(maps.Keys(m.changed)) {
		for _, w := range m.watches {
			present, comes, goes := m.sessionWith(name) != nil, seam.Connected, seam.Lost
			if w.Subject == seam.Nearby {
				present, comes, goes = w.Underlay == seam.LAN && m.nearby[name] != nil, seam.Seen, seam.Gone
			}
			switch {
			case present == w.present[name]:
			case present:
				events = append(events, seam.Event{Kind: comes, Peer: name, Stream: w.Stream})
			default:
				events = append(events, seam.Event{Kind: goes, Peer: name, Stream: w.Stream})
			}
		}
	}
	clear(m.changed)
	return events
}

func (m *Mesh) takePresence(e seam.Event) {
	for _, w := range m.watches {
		switch {
		case w.Stream != e.Stream:
		case e.Kind == seam.Seen || e.Kind == seam.Connected:
			w.present[e.Peer] = true
		default:
			delete(w.present, e.Peer)
		}
	}
	if m.host == nil { // what was true in the last run has to be checked
		m.noteChange(e.Peer)
	}
}

func (m *Mesh) sessionWith(name seam.Peer) *session {
	if p := m.peers[name]; p != nil {
		return p.session
	}
	return nil
}

// InSession implements [seam.Network].
func (m *Mesh) InSession(name seam.Peer) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.sessionWith(name) != nil
}

// Address implements [seam.Network]. Others can dial what it returns.
func (m *Mesh) Address(name seam.Peer) (string, bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	s := m.sessionWith(name)
	if s == nil || len(s.addresses) == 0 {
		return "", false
	}
	return fullAddress(s.addresses[0], idOf(name)), true
}
