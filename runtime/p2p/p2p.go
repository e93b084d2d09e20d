// Package p2p puts an agent on a real network, by way of libp2p.
//
// The agent's Ed25519 key is its identity, so every sender is authenticated and
// all traffic is encrypted. Nothing is contacted that was not named, by the
// [Config], by the program or by a peer that made contact.
//
// In a browser, an agent dials by WebSocket and WebTransport and listens nowhere, so Listen,
// Discover and ServeRelay are errors. It is reached through Relays, and through friends who serve as relays.
package p2p

import (
	"crypto/ed25519"

	"glpc/runtime/internal/seam"
	"glpc/runtime/loader"
	"glpc/runtime/p2p/internal/mesh"
)

// A Config says who an agent is, and whom it talks to. Only Key is needed.
type Config struct {
	Key ed25519.PrivateKey
	// Listen holds multiaddresses, such as /ip4/0.0.0.0/udp/4001/quic-v1. With
	// none, the agent listens on every interface, on free ports for QUIC and TCP, and for
	// browsers WebTransport and WebSocket. Where the port is free, an agent that resumes
	// from a store tries its last one first.
	Listen []string
	// Peers holds the addresses of agents to stay in touch with, as Listening gives them.
	Peers []string
	// Allow holds more agents that may make first contact.
	Allow []loader.PublicKey
	// OpenTrust lets anyone make first contact, until the program says otherwise.
	OpenTrust bool
	// Discover finds agents on the local network by mDNS, and lets them find this one.
	Discover bool
	// Relays holds the addresses of agents through which to reach and be reached.
	Relays []string
	// ServeRelay makes the agent a relay for the agents that it trusts, and for strangers who call its friends.
	ServeRelay bool
	// Site, if set, is the web address of the app, such as https://example.org/list/. It stands
	// before the # of the agent's invitations, so that a browser opens them. The agent never contacts it.
	Site string

	// Listening, if set, is given each address at which the agent can be dialled:
	// at the start, and later when an interface or a relay gives it a new one.
	Listening func(address string)
	// Log, if set, is given a line of printable text for each refusal and fault.
	// Both functions are called from any goroutine, one call at a time.
	Log func(line string)
}

// A Network is one agent's side of the network. Give it to the node that runs
// the agent, which starts and closes it.
type Network struct {
	carrier
	mesh *mesh.Mesh
}

type carrier = seam.Carrier

// New checks a configuration. It opens no socket.
func New(c Config) (*Network, error) {
	m, err := mesh.New(mesh.Config(c))
	if err != nil {
		return nil, err
	}
	return &Network{carrier: seam.Seal(m), mesh: m}, nil
}

// SetPosition says where the agent is, in degrees, for the places that it
// declares. A point that is not on the globe counts as no position. Any
// goroutine may call it, at any time.
func (n *Network) SetPosition(latitude, longitude float64) { n.mesh.SetPosition(latitude, longitude) }

// ClearPosition says that the agent's position is unknown, as it is at first.
func (n *Network) ClearPosition() { n.mesh.ClearPosition() }

// Redial checks every connection, and dials at once whoever is away. Call it when the device has
// woken or its page is shown again. A browser's going online has the same effect by itself.
func (n *Network) Redial() { n.mesh.Redial() }
