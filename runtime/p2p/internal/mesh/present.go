package mesh

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"github.com/libp2p/go-libp2p/core/network"
	ma "github.com/multiformats/go-multiaddr"

	"glpc/runtime/internal/seam"
)

const (
	// knockRoom is for the bearer's own addresses, whose length is a byte.
	knockRoom = 255
	// snubs is how often in a row an inviter proves its key and hangs up before that counts as a verdict.
	// An agent that knows of no invitation does so to every stranger.
	snubs = 6
)

// A presentation is an invitation that awaits its verdict.
type presentation struct {
	inviter   seam.Peer
	secret    seam.Secret
	addresses []ma.Multiaddr
	stop      context.CancelFunc // nil until the network starts
	retry     chan struct{}      // cuts a back-off short
}

type presenting struct {
	presentations map[seam.Peer]*presentation
	rulings       []seam.Ruling
}

// Present implements [seam.Usher].
func (m *Mesh) Present(inviter seam.Peer, secret seam.Secret, addresses []byte) {
	m.StopPresenting(inviter)
	m.mu.Lock()
	defer m.mu.Unlock()
	p := &presentation{inviter: inviter, secret: secret, addresses: expandAddresses(addresses), retry: make(chan struct{}, 1)}
	m.presentations[inviter] = p
	m.startPresenting(p)
}

// StopPresenting implements [seam.Usher].
func (m *Mesh) StopPresenting(inviter seam.Peer) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if p := m.presentations[inviter]; p != nil && p.stop != nil {
		p.stop()
	}
	delete(m.presentations, inviter)
}

// Rulings implements [seam.Usher].
func (m *Mesh) Rulings() (rulings []seam.Ruling) {
	m.mu.Lock()
	defer m.mu.Unlock()
	rulings, m.rulings = m.rulings, nil
	return rulings
}

func (m *Mesh) startPresenting(p *presentation) {
	if !m.running() || p.stop != nil {
		return
	}
	var ctx context.Context
	ctx, p.stop = context.WithCancel(m.ctx)
	m.spawn(func() {
		if verdict, ok := m.present(ctx, p); ok {
			m.mu.Lock()
			defer m.mu.Unlock()
			m.rulings = append(m.rulings, seam.Ruling{Inviter: p.inviter, Secret: p.secret, Verdict: verdict})
			m.signal()
		}
	})
}

// hurryPresenting is for news of where an inviter is. The caller holds the lock.
func (m *Mesh) hurryPresenting(inviter seam.Peer) {
	if p := m.presentations[inviter]; p != nil {
		nudge(p.retry)
	}
}

// present knocks until there is a verdict, or ctx ends.
func (m *Mesh) present(ctx context.Context, p *presentation) (verdict seam.Verdict, ok bool) {
	began, complained := time.Now(), false
	for failures, snubbed := 0, 0; ; failures++ {
		verdict, err := m.knock(ctx, p)
		if errors.Is(err, errSnubbed) {
			snubbed++
		} else {
			snubbed = 0
		}
		switch {
		case ctx.Err() != nil:
			return 0, false
		case err == nil:
			return verdict, true
		case snubbed == snubs:
			return seam.Unknown, true
		case !complained && time.Since(began) > complainAfter:
			complained = true
			m.log.printf(unreachable, p.inviter, "cannot reach %x yet, so its invitation waits: %s", p.inviter, explain(err))
		}
		delay := m.backOff(failures)
		if snubbed > 0 {
			delay = m.backOff(snubbed)
		}
		pause(ctx, delay, p.retry)
	}
}

var errSnubbed = errors.New("it hung up, and may know of no invitation")

// knock makes one attempt.
func (m *Mesh) knock(ctx context.Context, p *presentation) (seam.Verdict, error) {
	ctx, cancel := context.WithTimeout(ctx, m.timing.silence)
	defer cancel()
	m.mu.Lock()
	known := m.peers[p.inviter]
	if known == nil {
		known = &remote{name: p.inviter}
	}
	routes := slices.Concat(p.addresses, m.routes(known))
	m.mu.Unlock()
	if len(routes) == 0 {
		return 0, errNoAddress
	}
	conn, err := m.host.connect(ctx, p.inviter, routes)
	if isGated(err) {
		return 0, errSnubbed
	} else if err != nil {
		return 0, err
	}
	defer m.hangUp(p.inviter, conn)
	stream, err := propose(ctx, conn, joinProtocol)
	if err != nil && ctx.Err() == nil && !os.IsTimeout(err) {
		return 0, errSnubbed
	} else if err != nil {
		return 0, err
	}
	defer func() { _ = stream.Close() }()
	defer context.AfterFunc(ctx, func() { _ = stream.Reset() })()

	own := m.Whereabouts(knockRoom)
	if _, err := stream.Write(slices.Concat(p.secret[:], []byte{byte(len(own))}, own)); err != nil {
		return 0, err
	}
	var answer [1]byte
	if _, err := io.ReadFull(stream, answer[:]); err != nil {
		return 0, fmt.Errorf("it gave no verdict: %w", err)
	}
	if verdict := seam.Verdict(answer[0]); verdict == seam.Admitted || verdict == seam.Used {
		return verdict, nil
	}
	return seam.Unknown, nil
}

// hangUp closes a connection, unless the session with its peer is on it.
func (m *Mesh) hangUp(name seam.Peer, conn network.Conn) {
	m.mu.Lock()
	s := m.sessionWith(name)
	m.mu.Unlock()
	if s == nil || s.stream.Conn() != conn {
		_ = conn.Close()
	}
}
