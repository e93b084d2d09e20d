package mesh

import (
	"fmt"
	"time"

	"github.com/libp2p/go-libp2p/p2p/protocol/circuitv2/pb"
	relayv2 "github.com/libp2p/go-libp2p/p2p/protocol/circuitv2/relay"
)

// serveRelay relays for the peers that trust lets in, with no limit on a circuit's time or bytes.
func (m *Mesh) serveRelay(h *host) error {
	// A reservation needs a connection and ends with it, so the limits on
	// connections are enough. Any nearer date would be past by some caller's clock.
	reservations := m.limits.inbound + m.limits.outbound
	const century = 100 * 365 * 24 * time.Hour
	service, err := relayv2.New(h, relayv2.WithACL(guard{m}), relayv2.WithMetricsTracer(relayLog{m}),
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
