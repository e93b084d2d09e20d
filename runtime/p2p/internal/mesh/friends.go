package mesh

import (
	"maps"
	"slices"

	"github.com/libp2p/go-libp2p/core/peer"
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
	m.considerAsRelay(p)
	m.hurry(p)
}

// Unfriend implements [seam.Usher].
func (m *Mesh) Unfriend(name seam.Peer) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if p := m.peers[name]; p != nil {
		p.friend, p.introduced = false, nil
		m.dropFriendlyRelay(name)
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
	if h == nil {
		m.mu.Unlock()
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(m.relays)) {
		// A relay that was named by QUIC may also have told of addresses that a browser can dial.
		told := slices.DeleteFunc(h.Peerstore().Addrs(idOf(name)), func(a ma.Multiaddr) bool { return !isWeb(a) || isRelayed(a) })
		slices.SortFunc(told, ma.Multiaddr.Compare)
		addresses = slices.Concat(addresses, m.relays[name].circuits(), circuitsAt(name, told))
	}
	m.mu.Unlock()
	return compactAddresses(bestFirst(append(addresses, m.advertised(h)...)), room)
}

// A way is what an address offers a bearer that others do not.
type way struct {
	carriage carriage
	relayed  bool
	reach    int
}

const publicReach, privateReach, loopbackReach = 0, 1, 2

func wayOf(a ma.Multiaddr) way {
	w := way{carriage: carriageOf(a), relayed: isRelayed(a), reach: privateReach}
	switch {
	case manet.IsIPLoopback(a):
		w.reach = loopbackReach
	case manet.IsPublicAddr(a):
		w.reach = publicReach
	}
	return w
}

// urgency is lowest for what a link can least do without.
func (w way) urgency() int {
	switch {
	case w.carriage == byWebSocket && w.reach != loopbackReach: // of no use to a page from HTTPS
		return 4
	case w.relayed: // it may be the only way that works
		return 0
	case w.carriage == byQUIC:
		return 1
	case w.carriage == byTCP:
		return 3
	}
	return 2
}

// bestFirst takes an address of each way in turn, so that whatever is cut off the end, a native bearer and
// a browser each have a way from afar, one from the same network and one from the same machine.
func bestFirst(addresses []ma.Multiaddr) (best []ma.Multiaddr) {
	type candidate struct {
		address ma.Multiaddr
		rank    []int
	}
	var candidates []candidate
	turns := map[way]int{}
	for i, a := range addresses {
		if ma.Contains(addresses[:i], a) || !dialable(a) {
			continue
		}
		w := wayOf(a)
		if turns[w] == 0 || w.reach != loopbackReach || w.relayed {
			candidates = append(candidates, candidate{a, []int{turns[w], w.urgency(), w.reach}})
		}
		turns[w]++
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return slices.Compare(a.rank, b.rank) })
	for _, c := range candidates {
		best = append(best, c.address)
	}
	return best
}

// maxIntroduced is how many addresses are taken from an invitation, or from its bearer.
const maxIntroduced = 16

// compactAddresses gives each address that has room as its length and its binary form. A circuit
// leaves out its relay's key if that is the last one given: /ip4/192.0.2.1/tcp/1/ws/p2p-circuit.
func compactAddresses(addresses []ma.Multiaddr, room int) (compact []byte) {
	var lastRelay peer.ID
	for _, address := range addresses[:min(len(addresses), maxIntroduced)] {
		relay := lastRelay
		if isRelayed(address) {
			relay = relayOf(address)
			if end := len(address); relay == lastRelay {
				address = slices.Concat(address[:end-2], address[end-1:])
			}
		}
		if longer := varint.AppendBytes(compact, address.Bytes()); len(longer) <= room {
			compact, lastRelay = longer, relay
		}
	}
	return compact
}

// expandAddresses passes over those that cannot be dialled, which a later release may know.
func expandAddresses(compact []byte) (addresses []ma.Multiaddr) {
	var lastRelay ma.Multiaddr // its /p2p/ID/p2p-circuit
	for r := (varint.Reader{Data: compact}); len(r.Data) > 0 && r.Err == nil && len(addresses) < maxIntroduced; {
		address, err := ma.NewMultiaddrBytes(r.Bytes())
		switch end := len(address); {
		case err != nil:
			continue
		case isRelayed(address):
			lastRelay = address[end-2:]
		case endsIn(address, ma.P_CIRCUIT) && lastRelay != nil:
			address = slices.Concat(address[:end-1], lastRelay)
		}
		if dialable(address) {
			addresses = append(addresses, address)
		}
	}
	return addresses
}
