package mesh

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/peer"
	"github.com/libp2p/go-libp2p/p2p/protocol/circuitv2/client"
	ma "github.com/multiformats/go-multiaddr"

	"glpc/runtime/internal/seam"
)

const (
	renewal     = 5 * time.Minute // of a reservation, which some relays keep for only an hour
	ticksToCall = 2               // between checks that a relay is still there
)

// A relay is an agent through which this one can reach others and be reached.
type relay struct {
	name       seam.Peer
	configured []ma.Multiaddr
	declared   ma.Multiaddr
	friendly   []ma.Multiaddr     // where a friend who serves as a relay is, if this agent has taken it up
	reserved   []ma.Multiaddr     // the circuits, once the relay has agreed to them
	stop       context.CancelFunc // nil until it is kept
	retry      chan struct{}      // cuts a back-off short
}

func (m *Mesh) relay(name seam.Peer) *relay {
	if m.relays[name] == nil {
		m.relays[name] = &relay{name: name, retry: make(chan struct{}, 1)}
	}
	return m.relays[name]
}

func (r *relay) addresses() []ma.Multiaddr {
	if r.declared != nil {
		return []ma.Multiaddr{r.declared}
	}
	return slices.Concat(r.configured, r.friendly)
}

func (r *relay) circuits() []ma.Multiaddr { return circuitsAt(r.name, r.addresses()) }

func circuitsAt(relay seam.Peer, addresses []ma.Multiaddr) (circuits []ma.Multiaddr) {
	for _, address := range addresses {
		circuits = append(circuits, address.Encapsulate(ma.StringCast("/p2p/"+idOf(relay).String()+"/p2p-circuit")))
	}
	return circuits
}

func relayOf(circuit ma.Multiaddr) peer.ID { return peer.ID(circuit[len(circuit)-2].RawValue()) }

func (m *Mesh) declareRelay(name seam.Peer, address ma.Multiaddr) {
	if r := m.relay(name); !address.Equal(r.declared) {
		r.declared = address
		m.keep(r)
	}
}

// removeRelay stops the use of a relay. Sessions that run through it go on.
func (m *Mesh) removeRelay(name seam.Peer) {
	if r := m.relays[name]; r != nil && r.stop != nil {
		r.stop()
	}
	delete(m.relays, name)
	nudge(m.own.stale)
}

// keep holds a reservation at a relay's present addresses.
func (m *Mesh) keep(r *relay) {
	if !m.running() {
		return
	}
	if r.stop != nil {
		r.stop()
	}
	var ctx context.Context
	ctx, r.stop = context.WithCancel(m.ctx)
	addresses := r.addresses()
	m.spawn(m.host.punchHoles)
	m.spawn(func() { m.stayReserved(ctx, r, addresses) })
}

func (m *Mesh) stayReserved(ctx context.Context, r *relay, addresses []ma.Multiaddr) {
	for failures, complained := 0, false; ; failures++ {
		conn, err := m.reserve(ctx, r.name, addresses)
		if err == nil {
			failures, complained = 0, false
			m.noteReserved(ctx, r)
			m.holdReservation(ctx, conn)
		} else if !complained && ctx.Err() == nil && m.backOff(failures) > time.Second {
			complained = true
			m.log.printf(unreachable, r.name, "cannot use the relay %x yet: %s", r.name, explain(err))
		}
		if !pause(ctx, m.backOff(failures), r.retry) {
			return
		}
	}
}

func (m *Mesh) reserve(ctx context.Context, name seam.Peer, addresses []ma.Multiaddr) (network.Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, m.timing.silence)
	defer cancel()
	conn, err := m.host.connect(ctx, name, addresses)
	if err != nil {
		return nil, err
	}
	// libp2p would wait a minute for an answer, whatever the context says.
	overdue := time.AfterFunc(m.timing.silence, func() { _ = conn.Close() })
	defer overdue.Stop()
	_, err = client.Reserve(ctx, m.host, peer.AddrInfo{ID: idOf(name)})
	if expiry, ok := pastExpiry(err); ok {
		// The relay has agreed, and goes by its own clock.
		m.compareClock(name, expiry.Add(-time.Hour))
		return conn, nil
	}
	if refusal, ok := errors.AsType[client.ReservationError](err); ok && refusal.Unwrap() == nil { // its own text would have a nil in it
		return conn, fmt.Errorf("%s (%s)", refusal.Reason, refusal.Status)
	}
	return conn, err
}

// pastExpiry finds the end of a reservation that, by this agent's clock, was over when it was made.
func pastExpiry(err error) (time.Time, bool) {
	refusal, _ := errors.AsType[client.ReservationError](err)
	_, date, _ := strings.Cut(refusal.Reason, "expiration date in the past: ")
	const layout = "2006-01-02 15:04:05 -0700"
	expiry, err := time.Parse(layout, date[:min(len(date), len(layout))])
	return expiry, err == nil
}

func (m *Mesh) noteReserved(ctx context.Context, r *relay) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if ctx.Err() == nil { // else it has other addresses by now
		r.reserved = r.circuits()
		nudge(m.own.stale)
		m.hurryAll()
	}
}

// holdReservation returns when a reservation must be made again. A relay forgets
// it with the connection, and one that has crashed does not say so: it must be called.
func (m *Mesh) holdReservation(ctx context.Context, conn network.Conn) {
	until := time.Now().Add(renewal)
	for tick := 1; time.Now().Before(until) && !conn.IsClosed() && pause(ctx, m.timing.tick, nil); tick++ {
		if tick%ticksToCall == 0 {
			closeIfDead(ctx, conn, m.timing.silence)
		}
	}
}
