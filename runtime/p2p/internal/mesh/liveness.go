package mesh

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/protocol"
	"github.com/multiformats/go-multistream"
)

// A session has heartbeats, but a connection without one, such as that to a
// relay, outlives a dead process by 30 seconds or more. libp2p goes on choosing it.

const (
	// spareConnections is how many without a session a peer may have.
	spareConnections = 8
	// rollCall is a protocol that no one speaks. Every libp2p host answers that it does not.
	rollCall = "/glpc/are-you-there"
)

// noteConnection is called for each new connection. Its peer may have
// restarted, so the older ones must show that they are alive.
func (m *Mesh) noteConnection(_ network.Network, conn network.Conn) {
	older := slices.DeleteFunc(m.host.swarm.ConnsToPeer(conn.RemotePeer()), // oldest first
		func(c network.Conn) bool { return c == conn || carries(c, isSession) })
	m.mu.Lock()
	defer m.mu.Unlock()
	m.watchCaller(conn)
	for i, old := range older {
		if len(older)-i >= spareConnections {
			m.spawn(func() { _ = old.Close() })
		} else if !carries(old, isRollCall) {
			m.spawn(func() { closeIfDead(m.ctx, old, m.timing.silence/4) })
		}
	}
	if conn.Stat().Direction == network.DirOutbound {
		m.spawn(func() { m.askTime(conn) })
	}
}

func isRollCall(name protocol.ID) bool { return name == rollCall }

func carries(conn network.Conn, kind func(protocol.ID) bool) bool {
	return slices.ContainsFunc(conn.GetStreams(), func(s network.Stream) bool { return kind(s.Protocol()) })
}

// closeIfDead waits for a sign of life. A peer that has restarted on the same
// port resets the connection at once, which it would not for QUIC's short keep-alives.
func closeIfDead(ctx context.Context, conn network.Conn, wait time.Duration) {
	call, cancel := context.WithTimeout(ctx, wait)
	defer cancel()
	stream, err := propose(call, conn, rollCall)
	if err == nil {
		_ = stream.Reset()
	}
	_, answered := errors.AsType[multistream.ErrNotSupported[protocol.ID]](err)
	if deadline, _ := call.Deadline(); !answered && !time.Now().Before(deadline) {
		_ = conn.Close()
	}
}

// propose opens a stream on one given connection. The stream has the deadline of ctx.
func propose(ctx context.Context, conn network.Conn, name protocol.ID) (network.Stream, error) {
	stream, err := conn.NewStream(network.WithAllowLimitedConn(ctx, "a few bytes"))
	if err != nil {
		return nil, err
	}
	deadline, _ := ctx.Deadline()
	err = errors.Join(stream.SetDeadline(deadline), stream.SetProtocol(name))
	if err == nil {
		err = multistream.SelectProtoOrFail(name, stream)
	}
	if err != nil {
		_ = stream.Reset()
		return nil, err
	}
	return stream, nil
}
