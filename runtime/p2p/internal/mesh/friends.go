package mesh

import (
	"slices"

	ma "github.com/multiformats/go-multiaddr"
	manet "github.com/multiformats/go-multiaddr/net"

	"glpc/internal/wire"
	"glpc/runtime/internal/seam"
	"glpc/runtime/internal/varint"
)

// Befriend implements [seam.Usher].
func (m *Mesh) Befriend(name seam.Peer, addresses []byte) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if len(name) != keySize {
		return
	}
	p := m.remote(name)
	p.friend, p.known, p.introduced = true, true, expandAddresses(addresses)
	m.hurry(p)
}

// Unfriend implements [seam.Usher].
func (m *Mesh) Unfriend(name seam.Peer) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if p := m.peers[name]; p != nil {
		p.friend, p.introduced = false, nil
		m.forget(p)
	}
}

// Contacts implements [seam.Usher].
func (m *Mesh) Contacts() (contacts []seam.Contact) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for name, p := range m.peers {
		if name != m.self && (p.named || p.known || p.session != nil) {
			contacts = append(contacts, seam.Contact{Peer: name, Connected: p.session != nil, Undelivered: p.out.undelivered()})
		}
	}
	return contacts
}

// undelivered counts the payloads that say something. In a long queue it looks at the first few, and counts all the rest.
func (o *outbox) undelivered() int {
	const examined = 1000
	count := len(o.payloads)
	for _, payload := range o.payloads[:min(count, examined)] {
		var about wire.Node
		_, message := wire.CutStamp(payload)
		if kind, _, err := wire.ScanMessageHeader(message, &about); err == nil && kind != wire.ValueMessage {
			count--
		}
	}
	return count
}

// Whereabouts implements [seam.Usher]. A relay is named even before it has agreed, since a link is used later.
func (m *Mesh) Whereabouts(room int) []byte {
	var addresses []ma.Multiaddr
	m.mu.Lock()
	h := m.host
	for _, r := range m.relays {
		addresses = append(addresses, r.circuits()...)
	}
	m.mu.Unlock()
	if h == nil {
		return nil
	}
	slices.SortFunc(addresses, ma.Multiaddr.Compare)
	return compactAddresses(bestFirst(append(addresses, m.advertised(h)...)), room)
}

// bestFirst takes an address of each reach in turn, so that whatever is cut off the end, the
// bearer has a way from afar, one from the same network and one from the same machine.
func bestFirst(addresses []ma.Multiaddr) (best []ma.Multiaddr) {
	const relayed, public, private, loopback = 0, 1, 2, 3
	var byReach [4][]ma.Multiaddr
	for i, a := range addresses {
		reach := private
		switch {
		case ma.Contains(addresses[:i], a) || !dialable(a):
			continue
		case isRelayed(a):
			reach = relayed
		case manet.IsIPLoopback(a):
			reach = loopback
		case manet.IsPublicAddr(a):
			reach = public
		}
		byReach[reach] = append(byReach[reach], a)
	}
	const enoughLoopback = 2 // one for each transport
	byReach[loopback] = byReach[loopback][:min(len(byReach[loopback]), enoughLoopback)]
	for turn := range addresses {
		for _, some := range byReach {
			if turn < len(some) {
				best = append(best, some[turn])
			}
		}
	}
	return best
}

// maxIntroduced is how many addresses are taken from an invitation, or from its bearer.
const maxIntroduced = 16

// compactAddresses gives each address that has room as its length and its binary form.
func compactAddresses(addresses []ma.Multiaddr, room int) (compact []byte) {
	for _, address := range addresses[:min(len(addresses), maxIntroduced)] {
		if longer := varint.AppendBytes(compact, address.Bytes()); len(longer) <= room {
			compact = longer
		}
	}
	return compact
}

// expandAddresses passes over those that cannot be dialled, which a later release may know.
func expandAddresses(compact []byte) (addresses []ma.Multiaddr) {
	for r := (varint.Reader{Data: compact}); len(r.Data) > 0 && r.Err == nil && len(addresses) < maxIntroduced; {
		if address, err := ma.NewMultiaddrBytes(r.Bytes()); err == nil && dialable(address) {
			addresses = append(addresses, address)
		}
	}
	return addresses
}
