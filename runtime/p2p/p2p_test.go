package p2p_test

import (
	"crypto/ed25519"
	"strings"
	"testing"

	"glpc/runtime/internal/seam"
	"glpc/runtime/internal/testkit/seamtest"
	"glpc/runtime/p2p"
)

func key(i int) ed25519.PrivateKey {
	return ed25519.NewKeyFromSeed(append(make([]byte, ed25519.SeedSize-1), byte(i)))
}

type loopback struct {
	networks  [seamtest.Agents]*p2p.Network
	addresses [seamtest.Agents]string
}

func newLoopback(t *testing.T, listen string) *loopback {
	w := &loopback{}
	for i := range w.networks {
		n, err := p2p.New(p2p.Config{
			Key: key(i), Listen: []string{listen}, OpenTrust: true,
			Listening: func(address string) { w.addresses[i] = address },
		})
		if err == nil {
			err = seam.Unseal(n).Start()
		}
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() {
			if err := seam.Unseal(n).Close(); err != nil {
				t.Error(err)
			}
		})
		w.networks[i] = n
		w.Move(i, 0)
	}
	return w
}

func (w *loopback) Network(i int) seam.Network { return seam.Unseal(w.networks[i]) }
func (w *loopback) Peer(i int) seam.Peer       { return string(key(i).Public().(ed25519.PublicKey)) }
func (w *loopback) Address(i int) string       { return w.addresses[i] }
func (w *loopback) Hide(i int)                 { w.networks[i].ClearPosition() }

func (w *loopback) Move(i int, metres float64) {
	const metresToADegreeEast = 55597.5 // at 60 degrees north
	w.networks[i].SetPosition(60, 10+metres/metresToADegreeEast)
}

func (w *loopback) Poll(deliver func(int, seam.Event)) {
	for i, network := range w.networks {
		n := seam.Unseal(network)
		select {
		case <-n.Ready():
			for _, e := range n.Events(nil) {
				n.Take(e)
				deliver(i, e)
			}
		default:
		}
		n.Release()
	}
}

func TestTheRealNetworkKeepsTheContract(t *testing.T) {
	for name, listen := range map[string]string{"QUIC": "/ip4/127.0.0.1/udp/0/quic-v1", "TCP": "/ip4/127.0.0.1/tcp/0"} {
		t.Run(name, func(t *testing.T) {
			seamtest.Run(t, func(t *testing.T) seamtest.World { return newLoopback(t, listen) })
		})
	}
}

func TestBadConfigurationsAreExplained(t *testing.T) {
	w := newLoopback(t, "/ip4/127.0.0.1/tcp/0")
	inUse, _, _ := strings.Cut(w.addresses[1], "/p2p/")
	for want, c := range map[string]p2p.Config{
		"needs an Ed25519 key":  {},
		"is not an address":     {Key: key(0), Peers: []string{"bo"}},
		"must end in /p2p/ID":   {Key: key(0), Peers: []string{inUse}},
		"own address":           {Key: key(0), Relays: []string{w.addresses[0]}},
		"needs a host":          {Key: key(0), Peers: []string{"/ip4/127.0.0.1/udp/1"}},
		`cannot listen on ":1"`: {Key: key(0), Listen: []string{":1"}},
		"cannot listen on /ip4": {Key: key(0), Listen: []string{inUse}},
	} {
		n, err := p2p.New(c)
		if err == nil {
			err = seam.Unseal(n).Start()
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	err := w.Network(0).Declare(seam.Declaration{Subject: seam.PeerAddress, Peer: w.Peer(2), Address: w.addresses[1]})
	if err == nil || !strings.Contains(err.Error(), "is the address of") {
		t.Errorf("declaring another's address gave %v", err)
	}
}
