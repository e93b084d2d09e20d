package mesh

import (
	"crypto/sha256"
	"encoding/hex"
	"maps"
	"net"
	"slices"
	"strings"
	"time"

	"github.com/libp2p/go-libp2p/core/event"
	"github.com/libp2p/go-libp2p/core/network"
	ma "github.com/multiformats/go-multiaddr"

	"glpc/runtime/internal/seam"
)

// gauges serves public_address and network. As with presence, an event is worked
// out from what the stream was last told, so a restored stream hears only a change.
type gauges struct {
	gauged   []seam.Declaration      // each with the state that its stream last got
	readings map[seam.Subject]string // the latest of this run
	// seenAs is where the far end of each connection says that this agent is.
	seenAs map[network.Conn]ma.Multiaddr
}

// Read implements [seam.Network].
func (m *Mesh) Read(s seam.Subject) string {
	var state string
	if s == seam.LocalNetwork {
		state = fingerprint(localSubnets())
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if s == seam.PublicAddress {
		state = m.publicAddress()
	}
	if old, read := m.readings[s]; !read || old != state {
		m.readings[s] = state
		m.signal()
	}
	return state
}

// publicAddress prefers QUIC, which is dialled from the port at which it listens.
// Only a relay is believed, since any stranger could say anything.
func (m *Mesh) publicAddress() string {
	if m.host == nil {
		return ""
	}
	var overQUIC, overTCP []string
	for name := range m.relays {
		for _, conn := range m.host.swarm.ConnsToPeer(idOf(name)) {
			switch address := m.seenAs[conn]; {
			case address == nil || conn.IsClosed():
			case isQUIC(address):
				overQUIC = append(overQUIC, fullAddress(address, idOf(m.self)))
			default:
				overTCP = append(overTCP, fullAddress(address, idOf(m.self)))
			}
		}
	}
	switch {
	case overQUIC != nil:
		return slices.Min(overQUIC)
	case overTCP != nil:
		return slices.Min(overTCP)
	}
	return ""
}

// localSubnets lists the networks of the interfaces that are working, but for
// those that every machine has. What cannot be listed counts as absent.
func localSubnets() (subnets []string) {
	const working = net.FlagUp | net.FlagRunning
	interfaces, _ := net.Interfaces()
	for _, link := range interfaces {
		if link.Flags&(working|net.FlagLoopback) != working {
			continue
		}
		addresses, _ := link.Addrs()
		for _, address := range addresses {
			if own, ok := address.(*net.IPNet); ok && own.IP.IsGlobalUnicast() {
				subnet := net.IPNet{IP: own.IP.Mask(own.Mask), Mask: own.Mask}
				subnets = append(subnets, subnet.String())
			}
		}
	}
	return subnets
}

func fingerprint(subnets []string) string {
	if len(subnets) == 0 {
		return ""
	}
	slices.Sort(subnets)
	sum := sha256.Sum256([]byte(strings.Join(slices.Compact(subnets), " ")))
	return hex.EncodeToString(sum[:seam.FingerprintSize])
}

// startGauges must come before any connection, so that none is identified unheard.
func (m *Mesh) startGauges(h *host) error {
	identified, err := h.EventBus().Subscribe(new(event.EvtPeerIdentificationCompleted))
	if err != nil {
		return err
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.spawn(func() { m.followGauges(identified) })
	return nil
}

func (m *Mesh) followGauges(identified event.Subscription) {
	defer func() { _ = identified.Close() }()
	ticker := time.NewTicker(m.timing.tick)
	defer ticker.Stop()
	m.reread()
	for {
		select {
		case e := <-identified.Out():
			m.noteIdentified(e.(event.EvtPeerIdentificationCompleted))
			m.Read(seam.PublicAddress)
		case <-ticker.C:
			m.reread()
		case <-m.ctx.Done():
			return
		}
	}
}

func (m *Mesh) noteIdentified(e event.EvtPeerIdentificationCompleted) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if direct(e.ObservedAddr) && numeric(e.ObservedAddr) {
		m.seenAs[e.Conn] = e.ObservedAddr
	}
}

// reread forgets closed connections, and reads each subject that is declared.
func (m *Mesh) reread() {
	m.mu.Lock()
	maps.DeleteFunc(m.seenAs, func(conn network.Conn, _ ma.Multiaddr) bool { return conn.IsClosed() })
	declared := slices.Clone(m.gauged)
	m.mu.Unlock()
	for _, d := range declared {
		m.Read(d.Subject)
	}
}

func (m *Mesh) gaugeEvents(events []seam.Event) []seam.Event {
	for _, d := range m.gauged {
		if state, read := m.readings[d.Subject]; read && state != d.Address {
			events = append(events, seam.Event{Kind: seam.Changed, Stream: d.Stream, Payload: []byte(state)})
		}
	}
	return events
}

func (m *Mesh) takeChange(e seam.Event) {
	for i, d := range m.gauged {
		if d.Stream == e.Stream {
			m.gauged[i].Address = string(e.Payload)
		}
	}
}
