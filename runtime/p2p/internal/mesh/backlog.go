package mesh

import (
	"time"

	"glpc/runtime/internal/seam"
)

// backlog keeps the sum of the outboxes, so that a turn need not visit every peer.
type backlog struct {
	bytes, piled int64
	behind       map[*remote]bool // those whose outbox holds a window or more
}

func (b *backlog) grew(p *remote, bytes int) {
	b.bytes += int64(bytes)
	if p.out.cost < window {
		return
	}
	if b.behind == nil {
		b.behind = map[*remote]bool{}
	}
	b.behind[p] = true
	b.piled++
}

func (b *backlog) shrank(p *remote, bytes int) {
	b.bytes -= int64(bytes)
	if p.out.cost < window {
		delete(b.behind, p)
	}
}

// Backlog implements [seam.Transport].
func (m *Mesh) Backlog() seam.Backlog {
	m.mu.Lock()
	defer m.mu.Unlock()
	b := seam.Backlog{Bytes: m.backlog.bytes, Piled: m.backlog.piled}
	for p := range m.backlog.behind {
		b.Slow = b.Slow || p.session != nil && time.Since(p.progress) < m.timing.tick
	}
	return b
}

// Behind implements [seam.Transport].
func (m *Mesh) Behind(name seam.Peer) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.backlog.behind[m.peers[name]]
}
