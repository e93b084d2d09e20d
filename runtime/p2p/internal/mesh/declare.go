package mesh

import (
	"fmt"
	"slices"

	"glpc/runtime/internal/seam"
)

// Declare implements [seam.Network].
func (m *Mesh) Declare(d seam.Declaration) error {
	if d.Subject == seam.Nearby && d.Underlay == seam.LAN && !m.config.Discover {
		m.log.printf(undiscovering, "", "nearby(lan, _) will see no one, since discovery is off")
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.declare(d)
}

func (m *Mesh) declare(d seam.Declaration) error {
	switch d.Subject {
	case seam.KnownPeer, seam.PeerAddress, seam.Rendezvous:
		return m.declarePeer(d)
	case seam.Trust:
		if d.Underlay == seam.LAN {
			m.trust = &d.Open
		}
	case seam.Place:
		m.declarePlace(d)
	case seam.Nearby, seam.Reachable:
		m.declareWatch(d)
	case seam.PublicAddress, seam.LocalNetwork:
		m.gauged = append(m.gauged, d)
	default:
		return fmt.Errorf("no declaration has the subject %d", d.Subject)
	}
	return nil
}

func (m *Mesh) declarePeer(d seam.Declaration) error {
	if len(d.Peer) != keySize {
		return errNotAKey
	}
	if forgeable(d.Peer) { // not an error, which would change how a journal replays
		m.log.printf(stranger, d.Peer, "ignored a declaration about %x: %v", d.Peer, errForgeable)
		return nil
	}
	if d.Subject != seam.KnownPeer {
		name, address, err := parseAddress(d.Address)
		switch {
		case err != nil:
			return err
		case name != "" && name != d.Peer:
			return fmt.Errorf("%q is the address of %x, not of %x", d.Address, name, d.Peer)
		case d.Peer == m.self:
			return nil
		case d.Subject == seam.PeerAddress:
			m.remote(d.Peer).declared = address
		default:
			m.declareRelay(d.Peer, address)
		}
	}
	p := m.remote(d.Peer)
	p.known = true
	m.hurry(p)
	return nil
}

// Remove implements [seam.Network].
func (m *Mesh) Remove(d seam.Declaration) {
	m.mu.Lock()
	defer m.mu.Unlock()
	switch p := m.peers[d.Peer]; d.Subject {
	case seam.KnownPeer:
		if p != nil && !p.friend { // only the person ends a friendship
			m.forget(p)
		}
	case seam.PeerAddress:
		if p != nil {
			p.declared = nil
		}
	case seam.Rendezvous:
		m.removeRelay(d.Peer)
	case seam.Place:
		m.removePlace(d.Stream)
	case seam.Nearby, seam.Reachable:
		m.watches = slices.DeleteFunc(m.watches, func(w *watch) bool { return w.Stream == d.Stream })
	case seam.PublicAddress, seam.LocalNetwork:
		m.gauged = slices.DeleteFunc(m.gauged, func(g seam.Declaration) bool { return g.Stream == d.Stream })
	default:
	}
}

// forget makes a peer a stranger. Its numbers stay, so that nothing comes twice if it returns.
func (m *Mesh) forget(p *remote) {
	p.named, p.known = false, false
	p.configured, p.declared, p.learnt = nil, nil, nil
	m.part(p)
}
