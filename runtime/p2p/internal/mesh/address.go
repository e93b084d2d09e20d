package mesh

import (
	"cmp"
	"crypto/ed25519"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peer"
	ma "github.com/multiformats/go-multiaddr"

	"glpc/internal/curve"
	"glpc/runtime/internal/seam"
)

const (
	keySize = ed25519.PublicKeySize
	// idPrefix turns an Ed25519 key into a libp2p identity: an identity multihash
	// of 36 bytes, which are the key in its protocol buffer.
	idPrefix = "\x00\x24\x08\x01\x12\x20"
	// maxAddresses is how many addresses are learnt of one peer.
	maxAddresses = 8
)

var (
	errNotAKey   = errors.New("a peer's name is a key of 32 bytes")
	errForgeable = fmt.Errorf("its key proves nothing: %w", curve.ErrSmallOrder)
)

// forgeable reports whether anyone could pass for a peer. A program may use such
// a name, and a store may hold it, but no connection is ever made with it.
func forgeable(name seam.Peer) bool { return curve.SmallOrder([]byte(name)) }

func forgeableID(id peer.ID) bool {
	name, _ := nameOf(id)
	return forgeable(name)
}

func idOf(name seam.Peer) peer.ID { return peer.ID(idPrefix + name) }

// nameOf fails for an identity that is not an Ed25519 key.
func nameOf(id peer.ID) (seam.Peer, bool) {
	name, ok := strings.CutPrefix(string(id), idPrefix)
	return name, ok && len(name) == keySize
}

// Identify implements [seam.Network].
func (m *Mesh) Identify(text string) (seam.Peer, bool) {
	key, err := hex.DecodeString(text)
	if err != nil || len(key) != keySize {
		return "", false
	}
	return string(key), true
}

// Spell implements [seam.Network].
func (m *Mesh) Spell(name seam.Peer) (string, bool) {
	if len(name) != keySize {
		return "", false
	}
	return hex.EncodeToString([]byte(name)), true
}

func fullAddress(address ma.Multiaddr, id peer.ID) string {
	return address.String() + "/p2p/" + id.String()
}

// parseAddress splits an address into whose it is, if it says, and where.
func parseAddress(text string) (seam.Peer, ma.Multiaddr, error) {
	full, err := ma.NewMultiaddr(text)
	if err != nil {
		return "", nil, fmt.Errorf("%q is not an address such as /ip4/192.0.2.1/udp/4001/quic-v1/p2p/ID", text)
	}
	address, id := peer.SplitAddr(full)
	name, isKey := nameOf(id)
	switch {
	case id != "" && !isKey:
		return "", nil, fmt.Errorf("%q is not the address of an agent: its identity is not an Ed25519 key", text)
	case !dialable(address):
		return "", nil, fmt.Errorf("%q needs a host, and then /udp/PORT/quic-v1 or /tcp/PORT, perhaps with /webtransport or /ws after it", text)
	}
	return name, address, nil
}

// parseOther reads the whole address of another agent.
func (m *Mesh) parseOther(text string) (seam.Peer, ma.Multiaddr, error) {
	name, address, err := parseAddress(text)
	switch {
	case err != nil:
	case name == "":
		err = fmt.Errorf("%q does not say whose address it is: it must end in /p2p/ID", text)
	case name == m.self:
		err = fmt.Errorf("%q is this agent's own address: each agent needs its own key", text)
	case forgeable(name):
		err = fmt.Errorf("%q is not the address of an agent: %w", text, errForgeable)
	case isRelayed(address) && forgeableID(relayOf(address)):
		err = fmt.Errorf("%q does not name a relay: %w", text, errForgeable)
	}
	return name, address, err
}

func parseListen(text string) (ma.Multiaddr, error) {
	address, err := ma.NewMultiaddr(text)
	if err != nil || !listenable(address) {
		return nil, fmt.Errorf("cannot listen on %q: give an address such as /ip4/0.0.0.0/udp/4001/quic-v1 or /ip4/0.0.0.0/tcp/4001", text)
	}
	return address, nil
}

func endsIn(address ma.Multiaddr, codes ...int) bool {
	return len(address) > len(codes) && slices.EqualFunc(address[len(address)-len(codes):], codes,
		func(c ma.Component, code int) bool { return c.Code() == code })
}

func isQUIC(address ma.Multiaddr) bool { return endsIn(address, ma.P_UDP, ma.P_QUIC_V1) }

func isRelayed(address ma.Multiaddr) bool { return endsIn(address, ma.P_P2P, ma.P_CIRCUIT) }

func numeric(address ma.Multiaddr) bool {
	return address[0].Code() == ma.P_IP4 || address[0].Code() == ma.P_IP6
}

// named reports whether an address begins with a domain name, which has nothing in it that could add to a URL.
func named(address ma.Multiaddr) bool {
	return slices.Contains([]int{ma.P_DNS, ma.P_DNS4, ma.P_DNS6}, address[0].Code()) && !strings.ContainsAny(address[0].Value(), `@#?\`)
}

// A carriage is the transport by which an address's host is reached.
type carriage uint8

const (
	unknownCarriage carriage = iota
	byQUIC
	byTCP
	byWebTransport
	byWebSocket
	bySecureWebSocket // to a proxy that has a domain's certificate
)

// carriageOf takes a host and a port, and for a circuit those of its relay.
func carriageOf(address ma.Multiaddr) carriage {
	if isRelayed(address) {
		address = address[:len(address)-2]
	}
	if len(address) == 0 || !numeric(address) && !named(address) {
		return unknownCarriage
	}
	is := func(codes ...int) bool { return len(address) == 1+len(codes) && endsIn(address, codes...) }
	switch {
	case is(ma.P_UDP, ma.P_QUIC_V1):
		return byQUIC
	case is(ma.P_TCP):
		return byTCP
	case is(ma.P_UDP, ma.P_QUIC_V1, ma.P_WEBTRANSPORT):
		return byWebTransport
	case is(ma.P_TCP, ma.P_WS):
		return byWebSocket
	case is(ma.P_TCP, ma.P_TLS, ma.P_WS), is(ma.P_TCP, ma.P_WSS):
		return bySecureWebSocket
	}
	return unknownCarriage
}

func dialable(address ma.Multiaddr) bool { return carriageOf(address) != unknownCarriage }

// isWeb reports whether an address is of a kind that browsers have.
func isWeb(address ma.Multiaddr) bool {
	c := carriageOf(address)
	return c == byWebTransport || c == byWebSocket || c == bySecureWebSocket
}

// direct reports whether an address is a host and a QUIC or TCP port.
func direct(address ma.Multiaddr) bool {
	return dialable(address) && !isRelayed(address) && !isWeb(address)
}

func listenable(address ma.Multiaddr) bool {
	return dialable(address) && !isRelayed(address) && numeric(address) && carriageOf(address) != bySecureWebSocket
}

// suits reports whether an address is of the kind that this platform would choose.
func suits(address ma.Multiaddr) bool { return canDial(address) && (inBrowser || !isWeb(address)) }

// addressesOf returns where the peer at the far end of c can be dialled, best
// first. A browser that has no relay has none.
func (h *host) addressesOf(c network.Conn) []ma.Multiaddr {
	seen := c.RemoteMultiaddr()
	claimed := slices.DeleteFunc(h.Peerstore().Addrs(c.RemotePeer()), func(a ma.Multiaddr) bool { return !dialable(a) })
	rank := func(a ma.Multiaddr) int {
		switch {
		case !suits(a):
			return 3
		case isRelayed(a):
			return 2
		case a[0].Equal(&seen[0]):
			return 0
		}
		return 1
	}
	slices.SortFunc(claimed, func(a, b ma.Multiaddr) int { return cmp.Or(rank(a)-rank(b), a.Compare(b)) })
	// A peer dials QUIC from the port at which it listens, but TCP from any port.
	listens := isQUIC(seen) && slices.ContainsFunc(claimed, isQUIC)
	if c.Stat().Direction == network.DirOutbound || listens || isRelayed(seen) || len(claimed) == 0 && !isWeb(seen) {
		return firstDistinct([]ma.Multiaddr{seen}, claimed)
	}
	return firstDistinct(claimed)
}

func suitableFirst(addresses []ma.Multiaddr) []ma.Multiaddr {
	var suitable, others []ma.Multiaddr
	for _, a := range addresses {
		if suits(a) {
			suitable = append(suitable, a)
		} else {
			others = append(others, a)
		}
	}
	return append(suitable, others...)
}

func firstDistinct(lists ...[]ma.Multiaddr) []ma.Multiaddr {
	var distinct []ma.Multiaddr
	for _, address := range slices.Concat(lists...) {
		if len(distinct) < maxAddresses && !slices.ContainsFunc(distinct, address.Equal) {
			distinct = append(distinct, address)
		}
	}
	return distinct
}

func (p *remote) learn(addresses []ma.Multiaddr) { p.learnt = firstDistinct(addresses, p.learnt) }

// packAddresses makes the payload of a Met or a Restarted, so that a journal
// alone is enough to find the peer again.
func packAddresses(addresses []ma.Multiaddr) (payload []byte) {
	for _, address := range addresses {
		payload = fmt.Appendln(payload, address)
	}
	return payload
}

func unpackAddresses(payload []byte) (addresses []ma.Multiaddr) {
	for text := range strings.FieldsSeq(string(payload)) {
		if _, address, err := parseAddress(text); err == nil {
			addresses = append(addresses, address)
		}
	}
	return addresses
}
