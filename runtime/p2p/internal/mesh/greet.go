package mesh

import (
	"context"
	"errors"
	"math/rand/v2"

	"github.com/libp2p/go-libp2p/core/network"
	ma "github.com/multiformats/go-multiaddr"
	"github.com/multiformats/go-multistream"

	"glpc/runtime/internal/seam"
)

// A life tells this agent from others that have had its key.
type life struct {
	incarnation uint64 // of its state
	boot        uint64 // of this process
}

func newLife() life { return life{incarnation: nonce(), boot: nonce()} }

// nonce returns a random number other than 0.
func nonce() uint64 { return max(rand.Uint64(), 1) }

func (m *Mesh) takeStreams(h *host) { h.SetStreamHandler(protocolID, m.answer) }

// dial makes one attempt at a session.
func (m *Mesh) dial(name seam.Peer, routes []ma.Multiaddr) error {
	ctx, cancel := context.WithTimeout(m.ctx, m.timing.silence)
	defer cancel()
	stream, err := m.host.openStream(ctx, name, routes)
	if err != nil {
		if stream != nil {
			m.abandon(stream, name, err)
		}
		return err
	}
	return m.begin(stream, true)
}

// openStream returns the stream even if the protocol could not be agreed on it.
func (h *host) openStream(ctx context.Context, name seam.Peer, routes []ma.Multiaddr) (network.Stream, error) {
	conn, err := h.connect(ctx, name, routes)
	if err != nil {
		return nil, err
	}
	stream, err := conn.NewStream(network.WithAllowLimitedConn(ctx, "a session survives its relay's limits"))
	if err != nil {
		return nil, err
	}
	deadline, _ := ctx.Deadline()
	if err := errors.Join(stream.SetDeadline(deadline), stream.SetProtocol(protocolID)); err != nil {
		return stream, err
	}
	return stream, multistream.SelectProtoOrFail(protocolID, stream)
}
