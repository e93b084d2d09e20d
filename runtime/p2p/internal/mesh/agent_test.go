package mesh

import (
	"bytes"
	"crypto/ed25519"
	"crypto/sha256"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"glpc/runtime/internal/seam"
)

const onQUIC, onTCP = "/ip4/127.0.0.1/udp/0/quic-v1", "/ip4/127.0.0.1/tcp/0"

func onBoth(t *testing.T, test func(t *testing.T, listen string)) {
	t.Run("QUIC", func(t *testing.T) { test(t, onQUIC) })
	t.Run("TCP", func(t *testing.T) { test(t, onTCP) })
}

func keyOf(name string) ed25519.PrivateKey {
	seed := sha256.Sum256([]byte(name))
	return ed25519.NewKeyFromSeed(seed[:])
}

func peerOf(name string) seam.Peer { return string(keyOf(name).Public().(ed25519.PublicKey)) }

// A testAgent is a mesh with the simplest of hosts.
type testAgent struct {
	*Mesh
	t      testing.TB
	events []seam.Event

	said             sync.Mutex
	addresses, lines []string
}

func newAgent(t testing.TB, name string, c Config) *testAgent {
	a := &testAgent{t: t}
	record := func(list *[]string) func(string) {
		return func(text string) {
			a.said.Lock()
			defer a.said.Unlock()
			*list = append(*list, text)
		}
	}
	c.Key, c.Listening, c.Log = keyOf(name), record(&a.addresses), record(&a.lines)
	var err error
	a.Mesh, err = New(c)
	must(t, err)
	a.timing.lastRetry = 500 * time.Millisecond
	t.Cleanup(func() { must(t, a.Close()) })
	return a
}

// openAgent starts an agent with open trust, which dials the given others.
func openAgent(t testing.TB, name, listen string, others ...*testAgent) *testAgent {
	c := Config{Listen: []string{listen}, OpenTrust: true}
	for _, other := range others {
		c.Peers = append(c.Peers, other.address())
	}
	return newAgent(t, name, c).start()
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (a *testAgent) start() *testAgent {
	must(a.t, a.Start())
	return a
}

func (a *testAgent) address() string {
	a.said.Lock()
	defer a.said.Unlock()
	return a.addresses[len(a.addresses)-1]
}

func (a *testAgent) logged(text string) (count int) {
	a.said.Lock()
	defer a.said.Unlock()
	for _, line := range a.lines {
		if strings.Contains(line, text) {
			count++
		}
	}
	return count
}

func (a *testAgent) take() {
	for _, e := range a.Events(nil) {
		a.Take(e)
		e.Payload = bytes.Clone(e.Payload)
		a.events = append(a.events, e)
	}
}

func (a *testAgent) count(kind seam.EventKind, from string) (n int) {
	peer := peerOf(from)
	for _, e := range a.events {
		if e.Kind == kind && e.Peer == peer {
			n++
		}
	}
	return n
}

// sendNumbers sends the numbers from first up to but not including end.
func (a *testAgent) sendNumbers(to string, first, end int) {
	peer := peerOf(to)
	for i := first; i < end; i++ {
		a.Send(peer, []byte(strconv.Itoa(i)))
	}
}

// expectNumbers waits for just those numbers, in order, while the others run too.
func (a *testAgent) expectNumbers(from string, first, end int, others ...*testAgent) {
	a.t.Helper()
	await(a.t, "numbers from "+from, func() bool { return a.count(seam.Message, from) >= end-first }, append(others, a)...)
	peer := peerOf(from)
	for _, e := range a.events {
		if e.Kind == seam.Message && e.Peer == peer {
			if string(e.Payload) != strconv.Itoa(first) || first == end {
				a.t.Fatalf("got %q from %s when %d of %d was due", e.Payload, from, first, end)
			}
			first++
		}
	}
}

func (a *testAgent) unconfirmed() (n int) {
	for _, p := range a.Ledger().Peers {
		n += len(p.Unconfirmed)
	}
	return n
}

// await runs the agents until something holds.
func await(t testing.TB, what string, holds func() bool, agents ...*testAgent) {
	t.Helper()
	for deadline := time.Now().Add(20 * time.Second); !holds(); time.Sleep(time.Millisecond) {
		for _, a := range agents {
			a.take()
			a.Release()
		}
		if time.Now().After(deadline) {
			for _, a := range agents {
				a.said.Lock()
				t.Log(slices.Clone(a.lines))
				a.said.Unlock()
			}
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// linger gives what should not happen the time to happen.
func linger(t testing.TB, d time.Duration, agents ...*testAgent) {
	end := time.Now().Add(d)
	await(t, "time", func() bool { return time.Now().After(end) }, agents...)
}
