//go:build !js

package mesh

import (
	"context"
	"crypto/hkdf"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"slices"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/p2p/net/swarm"
	"github.com/libp2p/go-libp2p/p2p/transport/quicreuse"
	"github.com/quic-go/quic-go"
)

// newSockets makes the keeper of UDP sockets. Its reset key comes from the
// agent's, so that after a crash it can tell peers that their connections are void.
func newSockets(seed []byte, limits network.ResourceManager, log *logger) (*quicreuse.ConnManager, error) {
	reset, err := hkdf.Key(sha256.New, seed, nil, "glpc QUIC stateless reset", len(quic.StatelessResetKey{}))
	if err != nil {
		return nil, err
	}
	var token quic.TokenGeneratorKey
	if _, err := rand.Read(token[:]); err != nil {
		return nil, err
	}
	// This counts a connection from its first packet, before the cost of a handshake.
	count := func(ctx context.Context, from *quic.ClientInfo) (context.Context, error) {
		address, err := quicreuse.ToQuicMultiaddr(from.RemoteAddr, quic.Version1)
		if err != nil {
			return ctx, err
		}
		scope, err := limits.OpenConnection(network.DirInbound, false, address)
		if err != nil {
			return ctx, err
		}
		context.AfterFunc(ctx, func() {
			scope.Done()
			logFailedHandshake(log, from.RemoteAddr, context.Cause(ctx))
		})
		return network.WithConnManagementScope(ctx, scope), nil
	}
	return quicreuse.NewConnManager(quic.StatelessResetKey(reset), token,
		quicreuse.ConnContext(count), quicreuse.VerifySourceAddress(limits.VerifySourceAddress))
}

// overflowed reports whether a QUIC connection found an accept queue full.
// quic-go has one and libp2p another, and neither can be made longer.
func overflowed(err error) bool {
	if e, ok := errors.AsType[*quic.ApplicationError](err); ok {
		return !e.Remote && e.ErrorMessage == "queue full"
	}
	e, ok := errors.AsType[*quic.TransportError](err)
	return ok && !e.Remote && e.ErrorCode == quic.ConnectionRefused
}

// isGated reports whether a dial was overtaken by the peer's refusal of this agent's key. A relay's does not count.
func isGated(err error) bool {
	failure, ok := errors.AsType[*swarm.DialError](err)
	return ok && slices.ContainsFunc(failure.DialErrors, func(attempt swarm.TransportError) bool {
		e, ok := errors.AsType[*quic.ApplicationError](attempt.Cause)
		return ok && e.Remote && e.ErrorCode == quic.ApplicationErrorCode(network.ConnGated) && !isRelayed(attempt.Address)
	})
}

// foundNoRoom reports whether a dial was refused before its handshake.
func foundNoRoom(err error) bool {
	e, ok := errors.AsType[*quic.TransportError](err)
	return ok && e.ErrorCode == quic.ConnectionRefused
}
