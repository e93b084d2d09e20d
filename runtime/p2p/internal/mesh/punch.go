package mesh

import (
	"context"
	"fmt"
	"net/netip"
	"slices"
	"time"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/p2p/protocol/holepunch"
	ma "github.com/multiformats/go-multiaddr"
	manet "github.com/multiformats/go-multiaddr/net"
)

const (
	punchTime  = 2 * time.Second
	maxPunches = 16 // at once
)

// punchHoles has libp2p try to replace each relayed connection with a direct one.
func (h *host) punchHoles() {
	h.punching.Do(func() {
		public := func() []ma.Multiaddr {
			return slices.DeleteFunc(ma.Unique(slices.Concat(h.Addrs(), h.observed.Addrs(1))),
				func(a ma.Multiaddr) bool { return !direct(a) || !manet.IsPublicAddr(a) })
		}
		// It fails only for want of an identify service, which a basic host always has.
		if service, err := holepunch.NewService(h, h.IDService(), public); err == nil {
			h.own(service)
		}
	})
}

// Punch implements [seam.Network]. It sends a few datagrams from the QUIC port,
// so that a NAT in front of this agent lets in what comes back. The address may
// also be IP:PORT. One that has no UDP port needs no hole.
func (m *Mesh) Punch(text string) error {
	if target, err := netip.ParseAddrPort(text); err == nil {
		family := "ip6"
		if target.Addr().Is4() {
			family = "ip4"
		}
		text = fmt.Sprintf("/%s/%s/udp/%d/quic-v1", family, target.Addr(), target.Port())
	}
	_, address, err := parseAddress(text)
	if err != nil || !isQUIC(address) {
		return err
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.running() && m.punches < maxPunches {
		m.punches++
		m.spawn(func() { m.punch(address) })
	}
	return nil
}

func (m *Mesh) punch(address ma.Multiaddr) {
	ctx, cancel := context.WithTimeout(m.ctx, punchTime)
	defer cancel()
	// As the server of a simultaneous connect, the transport only sends datagrams.
	// It waits for no peer, so a connection that comes is accepted as any other.
	_, _ = m.host.quic.Dial(network.WithSimultaneousConnect(ctx, false, "punch_udp"), address, "")
	m.mu.Lock()
	defer m.mu.Unlock()
	m.punches--
}
