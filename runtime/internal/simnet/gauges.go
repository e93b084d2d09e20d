package simnet

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

	"glpc/runtime/internal/seam"
)

// Read implements [seam.Network]. A node has a public address while it is in
// session with a relay that it has declared.
func (v *Node) Read(s seam.Subject) string {
	switch {
	case s == seam.LocalNetwork:
		return v.fingerprint()
	case slices.ContainsFunc(v.relays, v.inSession):
		return addressOf(v.name)
	}
	return ""
}

// fingerprint is the same for the nodes that no partition keeps apart. A node
// that a partition leaves alone is attached to nothing.
func (v *Node) fingerprint() string {
	hash, members := sha256.New(), 0
	for id := range v.net.nodes {
		if !v.net.apart(v, &v.net.nodes[id]) {
			_, _ = fmt.Fprintln(hash, id) // a hash takes every write
			members++
		}
	}
	if members == 1 && len(v.net.nodes) > 1 {
		return ""
	}
	return hex.EncodeToString(hash.Sum(nil)[:seam.FingerprintSize])
}

func (v *Node) declareRelay(relay *Node) {
	if !slices.Contains(v.relays, relay) {
		v.relays = append(v.relays, relay)
	}
	v.reread(seam.PublicAddress)
}

func (v *Node) removeRelay(relay *Node) {
	v.relays = slices.DeleteFunc(v.relays, func(r *Node) bool { return r == relay })
	v.reread(seam.PublicAddress)
}

// reread reports a change of state to the stream, if any, of one subject.
func (v *Node) reread(subject seam.Subject) {
	for i := range v.gauges {
		g := &v.gauges[i]
		if g.Subject != subject {
			continue
		}
		if state := v.Read(subject); state != g.Address {
			g.Address = state
			v.net.notify(v, seam.Event{Kind: seam.Changed, Stream: g.Stream, Payload: []byte(state)})
		}
	}
}
