package agent

import (
	"maps"
	"slices"

	"glpc/internal/wire"
	"glpc/runtime/internal/seam"
)

// One peer's early values and held traffic may come to this much.
const (
	quotaCount = 1 << 16
	quotaBytes = 2 * seam.MaxPayload
)

type usage struct{ count, bytes int }

// charge counts something that is kept on a peer's account.
func (a *Agent) charge(p seam.Peer, bytes int) {
	if a.usage == nil {
		a.usage = map[seam.Peer]usage{}
	}
	u := usage{a.usage[p].count + 1, a.usage[p].bytes + bytes}
	a.usage[p] = u
	if (u.count > quotaCount || u.bytes > quotaBytes) && p != a.name && !slices.Contains(a.overQuota, p) {
		a.overQuota = append(a.overQuota, p)
	}
}

func (a *Agent) refund(p seam.Peer, bytes int) {
	if u := a.usage[p]; u.count > 1 {
		a.usage[p] = usage{u.count - 1, u.bytes - bytes}
	} else {
		delete(a.usage, p)
	}
}

// enforceQuotas cuts off each peer that is still over its quota now that the
// transaction has ended, and drops all that was kept for it.
func (a *Agent) enforceQuotas() {
	over := a.overQuota
	a.overQuota = nil
	for _, p := range over {
		if u := a.usage[p]; u.count > quotaCount || u.bytes > quotaBytes {
			a.logf("cut off %s: %d of its messages, of %d bytes, are early or held, which is over its quota", a.spell(p), u.count, u.bytes)
			a.network.CutOff(p)
			a.dropKept(p)
		}
	}
}

func (a *Agent) dropKept(p seam.Peer) {
	maps.DeleteFunc(a.early, func(name wire.Name, value []byte) bool {
		if name.Agent == p {
			a.refund(p, len(value))
		}
		return name.Agent == p
	})
	for l := range a.links.all {
		switch {
		case len(l.claims) == 0:
		case l.role == anchoredReader || l.role == anchoredWriter:
			a.withdrawClaims(l, p)
		case l.from == p || l.name.Agent == p:
			a.close(l)
		}
	}
}

func (a *Agent) withdrawClaims(l *link, p seam.Peer) {
	wasReported := l.reported && l.claims[0].from == p
	l.claims = slices.DeleteFunc(l.claims, func(c claim) bool {
		if c.from == p {
			a.discard(c)
		}
		return c.from == p
	})
	if wasReported {
		l.claims = slices.Insert(l.claims, 0, claim{kind: withdrawn, from: p})
	}
}
