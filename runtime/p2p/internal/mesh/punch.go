package mesh

import (
	"context"
	"fmt"
	"net/netip"
	"time"

	ma "github.com/multiformats/go-multiaddr"
)

const (
	punchTime  = 2 * time.Second
	maxPunches = 16 // at once
)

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
	m.host.sendDatagrams(ctx, address)
	m.mu.Lock()
	defer m.mu.Unlock()
	m.punches--
}
