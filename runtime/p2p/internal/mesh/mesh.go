// Package mesh is the transport behind package p2p.
package mesh

import (
	"crypto/ed25519"
	"errors"

	"glpc/artefact"
	"glpc/runtime/internal/seam"
)

// Config is described in package p2p.
type Config struct {
	Key        ed25519.PrivateKey
	Listen     []string
	Peers      []string
	Allow      []artefact.PublicKey
	OpenTrust  bool
	Discover   bool
	Relays     []string
	ServeRelay bool
	Listening  func(address string)
	Log        func(line string)
}

// A Mesh is a transport on libp2p.
type Mesh struct{ seam.Transport }

// New fails until the transport is built.
func New(Config) (*Mesh, error) { return nil, errors.New("the network is not built yet") }

// SetPosition is described in package p2p.
func (m *Mesh) SetPosition(_, _ float64) {}

// ClearPosition is described in package p2p.
func (m *Mesh) ClearPosition() {}
