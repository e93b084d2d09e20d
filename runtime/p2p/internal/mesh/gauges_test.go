package mesh

import (
	"slices"
	"strings"
	"testing"
	"time"

	"glpc/runtime/internal/seam"
)

// gauge declares a gauge as an agent does, and returns its first state.
func (a *testAgent) gauge(subject seam.Subject, stream int) string {
	state := a.Read(subject)
	must(a.t, a.Declare(seam.Declaration{Subject: subject, Stream: stream, Address: state}))
	return state
}

// awaitChanges returns the states on a stream, once there are so many.
func (a *testAgent) awaitChanges(stream, count int) (states []string) {
	a.t.Helper()
	await(a.t, "a change of state", func() bool {
		states = nil
		for _, e := range a.events {
			if e.Kind == seam.Changed && e.Stream == stream {
				states = append(states, string(e.Payload))
			}
		}
		return len(states) >= count
	}, a)
	return states
}

func TestPublicAddressIsWhatARelaySees(t *testing.T) {
	t.Parallel()
	relay := newAgent(t, "relay", Config{Listen: []string{onQUIC}, OpenTrust: true, ServeRelay: true}).start()
	ann := newAgent(t, "ann", Config{Listen: []string{onQUIC}, Peers: []string{relay.address()}})
	ann.timing.tick = 100 * time.Millisecond
	own := ann.start().address()
	await(t, "a session", func() bool { return ann.InSession(relay.self) }, ann, relay)
	if first := ann.gauge(seam.PublicAddress, 1); first != "" {
		t.Errorf("a peer that is no relay was believed: %q", first)
	}
	rendezvous := seam.Declaration{Subject: seam.Rendezvous, Peer: relay.self, Address: relay.address()}
	must(t, ann.Declare(rendezvous))
	ann.awaitChanges(1, 1)
	ledger := throughJSON(t, ann.Ledger())
	ann.Remove(rendezvous)
	if got, want := ann.awaitChanges(1, 2), []string{own, ""}; !slices.Equal(got, want) {
		t.Errorf("the stream got %q, want %q", got, want)
	}

	// A resumed agent is at another port, and its stream carries on from the old one.
	must(t, ann.Close())
	again := newAgent(t, "ann", Config{Listen: []string{onQUIC}})
	must(t, again.Restore(ledger))
	states := again.start().awaitChanges(1, 1)
	if states[0] == "" {
		states = again.awaitChanges(1, 2)[1:]
	}
	if !strings.HasPrefix(states[0], "/ip4/127.0.0.1/udp/") {
		t.Errorf("the restored stream got %q", states)
	}
}
