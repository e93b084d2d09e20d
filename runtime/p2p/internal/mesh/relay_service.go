//go:build !js

package mesh

import (
	"context"
	"fmt"
	"time"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/protocol"
	"github.com/libp2p/go-libp2p/p2p/protocol/circuitv2/pb"
	relayv2 "github.com/libp2p/go-libp2p/p2p/protocol/circuitv2/relay"
	"golang.org/x/time/rate"
)

// serveRelay relays for the peers that trust lets in, with no limit on a circuit's time or bytes, and for guests.
func (m *Mesh) serveRelay(h *host) error {
	// A reservation needs a connection and ends with it, so the limits on
	// connections are enough. Any nearer date would be past by some caller's clock.
	reservations := m.limits.inbound + m.limits.outbound
	const century = 100 * 365 * 24 * time.Hour
	service, err := relayv2.New(pacingHost{h, m}, relayv2.WithACL(guard{m}), relayv2.WithMetricsTracer(relayLog{m}),
		relayv2.WithResources(relayv2.Resources{
			ReservationTTL: century, MaxReservations: reservations, MaxReservationsPerIP: reservations, MaxReservationsPerASN: reservations,
			MaxCircuits: m.limits.circuits, BufferSize: 16 << 10,
		}))
	if err != nil {
		return fmt.Errorf("starting the relay: %w", err)
	}
	h.own(service)
	return nil
}

// A relayLog hears how each request ended. The guard logs the refusals that are trust's.
type relayLog struct{ m *Mesh }

func (l relayLog) ConnectionRequestHandled(status pb.Status) {
	if status == pb.Status_RESOURCE_LIMIT_EXCEEDED {
		l.m.log.printf(relaying, "circuit", "refused to relay a connection: an agent may have %d through this relay", l.m.limits.circuits)
	}
}

func (l relayLog) ReservationRequestHandled(status pb.Status) {
	if status == pb.Status_RESERVATION_REFUSED {
		l.m.log.printf(relaying, "reservation", "refused a reservation: this relay is full")
	}
}

func (relayLog) RelayStatus(bool)               {}
func (relayLog) ConnectionOpened()              {}
func (relayLog) ConnectionClosed(time.Duration) {}
func (relayLog) ReservationAllowed(bool)        {}
func (relayLog) ReservationClosed(int)          {}
func (relayLog) BytesTransferred(int)           {}

// A pacingHost gives the relay its requests, and slows the circuits of guests.
type pacingHost struct {
	*host
	m *Mesh
}

func (h pacingHost) SetStreamHandler(id protocol.ID, handler network.StreamHandler) {
	h.host.SetStreamHandler(id, func(stream network.Stream) {
		name, _ := nameOf(stream.Conn().RemotePeer())
		h.m.mu.Lock()
		isGuest := h.m.mayOnlyKnock(name)
		h.m.mu.Unlock()
		if isGuest {
			stream = pacedStream{stream, h.m.ctx, rate.NewLimiter(rate.Limit(h.m.limits.guests.pace), h.m.limits.guests.pace)}
		}
		handler(stream)
	})
}

// A pacedStream has one allowance for both directions.
type pacedStream struct {
	network.Stream
	ctx       context.Context
	allowance *rate.Limiter
}

func (s pacedStream) Read(b []byte) (int, error) {
	n, err := s.Stream.Read(b)
	pause(s.ctx, s.allowance.ReserveN(time.Now(), n).Delay(), nil)
	return n, err
}

func (s pacedStream) Write(b []byte) (int, error) {
	pause(s.ctx, s.allowance.ReserveN(time.Now(), len(b)).Delay(), nil)
	return s.Stream.Write(b)
}
