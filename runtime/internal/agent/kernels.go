package agent

import (
	"errors"

	"glpc/internal/wire"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/kernel"
	"glpc/runtime/internal/seam"
)

// kernels holds the kernels that need the network.
var kernels = map[string]func(a *Agent, args []heap.Word) error{
	"_send":           (*Agent).send,
	"_authorise_link": (*Agent).authoriseLink,
	"_peer_address":   (*Agent).peerAddress,
	"_punch_udp":      (*Agent).punch,
	"_peer_app":       (*Agent).peerApp,
	"_self_app":       (*Agent).selfApp,
	"_declare":        (*Agent).declareTerm,
	"_remove":         (*Agent).removeTerm,

	"_peer_declare":    func(a *Agent, args []heap.Word) error { return a.declare(seam.KnownPeer, args) },
	"_address_declare": func(a *Agent, args []heap.Word) error { return a.declare(seam.PeerAddress, args) },
	"_trust_declare":   func(a *Agent, args []heap.Word) error { return a.declare(seam.Trust, args) },
	"_place_declare":   func(a *Agent, args []heap.Word) error { return a.declare(seam.Place, args) },
	"_place_remove":    func(a *Agent, args []heap.Word) error { return a.remove(seam.Place, args) },
}

var errNoNetwork = errors.New("there is no network here; glpc sim and glpc agent have one")

// peer returns the agent that w names. With no network, any string will do.
func (a *Agent) peer(w heap.Word) (seam.Peer, error) {
	if w.IsString() && a.network == nil {
		return a.heap.Text(w), nil
	}
	if w.IsString() {
		if p, ok := a.network.Identify(a.heap.Text(w)); ok {
			return p, nil
		}
	}
	return "", kernel.Expected(a.heap, "an agent's key or name", w)
}

func (a *Agent) send(args []heap.Word) error {
	t := a.typeOfCall(args[0]) // first, so that an outlet gets past a call that aborts
	if a.network == nil {
		return errNoNetwork
	}
	name, err := a.termName(args[1])
	if err != nil {
		return err
	}
	to, err := a.peer(args[2])
	if err != nil || name != (wire.Name{Agent: to}) {
		return err // a program's own names give it no power over a link
	}
	return a.coldCall(to, args[0], t)
}

func (a *Agent) authoriseLink(args []heap.Word) error {
	if a.network == nil {
		return errNoNetwork
	}
	name, err := a.termName(args[0])
	if err != nil {
		return err
	}
	answer, err := a.choice(args[1], "authorise", "refuse")
	// Reports go to the network input, which is the root program's.
	if err == nil && a.Machine.Current() == a.root {
		a.answerReport(name, answer == 0)
	}
	return err
}

// choice returns which of two strings w is.
func (a *Agent) choice(w heap.Word, first, second string) (int, error) {
	for i, text := range [...]string{first, second} {
		if w.IsString() && a.heap.Text(w) == text {
			return i, nil
		}
	}
	return 0, kernel.Expected(a.heap, first+" or "+second, w)
}

func (a *Agent) peerAddress(args []heap.Word) error {
	p, err := a.peer(args[0])
	if err != nil {
		return err
	}
	if a.network != nil {
		if address, ok := a.network.Address(p); ok {
			return kernel.Yield(a.heap, args[1], a.heap.Struct(a.heap.Atom("address"), a.heap.Atom(address)))
		}
	}
	return kernel.Yield(a.heap, args[1], a.heap.Atom("none"))
}

func (a *Agent) punch(args []heap.Word) error {
	switch {
	case !args[0].IsString():
		return kernel.Expected(a.heap, "an address", args[0])
	case a.network == nil:
		return nil
	}
	return a.network.Punch(a.heap.Text(args[0]))
}

func (a *Agent) peerApp(args []heap.Word) error {
	p, err := a.peer(args[0])
	switch {
	case err != nil:
		return err
	case a.network != nil && a.network.InSession(p):
		return kernel.Yield(a.heap, args[1], a.heap.Atom("unattested"))
	}
	return kernel.Yield(a.heap, args[1], a.heap.Atom("none"))
}

func (a *Agent) selfApp(args []heap.Word) error {
	err := kernel.Outputs(args...)
	if err == nil {
		a.heap.Bind(args[0], a.heap.Atom("none"))
		a.heap.Bind(args[1], a.heap.Atom("none"))
	}
	return err
}
