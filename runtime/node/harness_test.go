package node_test

import (
	"bytes"
	"context"
	"crypto/ed25519"
	"encoding/hex"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"time"

	"glpc"
	"glpc/artefact"
	"glpc/frontend"
	"glpc/runtime"
	"glpc/runtime/internal/query"
	"glpc/runtime/internal/seam"
	"glpc/runtime/loader"
	"glpc/runtime/node"
)

// A pipe is one direction between two agents. It keeps every payload that was
// released, so a receiver that has been resumed finds those that it lacks.
type pipe struct {
	sync.Mutex
	payloads [][]byte
	ready    chan struct{}
	tamper   func([]byte) []byte
}

// An end is a transport with one peer.
type end struct {
	seam.Network // the rest is not used
	peer         seam.Peer
	in, out      *pipe
	taken, sent  uint64
	held         [][]byte
	knocks       []seam.Knock
}

func (*end) Identify(text string) (seam.Peer, bool) {
	key, err := hex.DecodeString(text)
	return string(key), err == nil
}
func (*end) Spell(p seam.Peer) (string, bool)       { return hex.EncodeToString([]byte(p)), true }
func (*end) Start() error                           { return nil }
func (*end) Close() error                           { return nil }
func (*end) Behind(seam.Peer) bool                  { return false }
func (*end) NewEra() uint64                         { return 0 }
func (*end) Backlog() seam.Backlog                  { return seam.Backlog{} }
func (*end) Dropped(seam.Event) [][]byte            { return nil }
func (*end) Rulings() []seam.Ruling                 { return nil }
func (*end) Contacts() []seam.Contact               { return nil }
func (*end) Whereabouts(int) []byte                 { return []byte("here") }
func (*end) ExpectBearers()                         {}
func (*end) Befriend(seam.Peer, []byte)             {}
func (*end) Unfriend(seam.Peer)                     {}
func (*end) Present(seam.Peer, seam.Secret, []byte) {}
func (*end) StopPresenting(seam.Peer)               {}
func (e *end) Ready() <-chan struct{}               { return e.in.ready }
func (e *end) Take(event seam.Event)                { e.taken = event.Sequence }

func (e *end) Knocks() (knocks []seam.Knock) {
	knocks, e.knocks = e.knocks, nil
	return knocks
}

func (e *end) Send(_ seam.Peer, payload []byte) {
	e.sent, e.held = e.sent+1, append(e.held, bytes.Clone(payload))
}

func (e *end) Ledger() seam.Ledger {
	return seam.Ledger{Peers: []seam.PeerLedger{{Taken: e.taken, Sent: e.sent, Unconfirmed: e.held}}}
}

func (e *end) Restore(l seam.Ledger) error {
	for _, p := range l.Peers {
		e.taken, e.sent, e.held = p.Taken, p.Sent, p.Unconfirmed
	}
	return nil
}

func (e *end) Release() {
	e.out.Lock()
	defer e.out.Unlock()
	for i, payload := range e.held {
		if int(e.sent)-len(e.held)+i == len(e.out.payloads) {
			if e.out.tamper != nil {
				payload = e.out.tamper(payload)
			}
			e.out.payloads = append(e.out.payloads, payload)
			select {
			case e.out.ready <- struct{}{}:
			default:
			}
		}
	}
	e.held = nil
}

func (e *end) Events(events []seam.Event) []seam.Event {
	e.in.Lock()
	defer e.in.Unlock()
	for i := int(e.taken); i < len(e.in.payloads); i++ {
		events = append(events, seam.Event{Peer: e.peer, Payload: e.in.payloads[i], Sequence: uint64(i + 1)})
	}
	return events
}

func compile(t testing.TB, source string) (*loader.Module, string) {
	t.Helper()
	program, err := glpc.Compile(glpc.Source{FS: fstest.MapFS{"main.glp": {Data: []byte(source)}}, Path: "main.glp"})
	if err != nil {
		t.Fatal(err)
	}
	module, err := program.Build(keyOf("signer"))
	if err != nil {
		t.Fatal(err)
	}
	return module, program.Flatten()
}

func keyOf(name string) ed25519.PrivateKey {
	return ed25519.NewKeyFromSeed([]byte(name + strings.Repeat(" ", ed25519.SeedSize-len(name))))
}

// A person has a node, and reads what it shows.
type person struct {
	*testing.T
	*node.Node
	config  node.Config
	link    end
	key     artefact.PublicKey
	outputs chan node.Output
	stop    func()
}

// pair returns two people whose nodes will run main(UserIn?, UserOut, NetIn?).
func pair(t *testing.T, source string) (ann, bo *person) {
	module, _ := compile(t, source)
	return pairOn(t, module)
}

func pairOn(t *testing.T, module *loader.Module) (ann, bo *person) {
	q, _ := frontend.ParseQuery("goal", "main(UserIn?, UserOut, NetIn?)")
	there, back := &pipe{ready: make(chan struct{}, 1)}, &pipe{ready: make(chan struct{}, 1)}
	newPerson := func(name, peer string, in, out *pipe) *person {
		peerKey := artefact.PublicKeyOf(keyOf(peer))
		p := &person{T: t, key: artefact.PublicKeyOf(keyOf(name)), link: end{peer: string(peerKey[:]), in: in, out: out}}
		p.config = node.Config{
			Module: module, Key: keyOf(name),
			Goal:  node.Goal{Query: runtime.Query(query.Unchecked(query.Compile(q))), NetIn: "NetIn", UserIn: "UserIn", UserOut: "UserOut"},
			Show:  func(o node.Output) { p.outputs <- o },
			Log:   func(line string) { p.outputs <- node.Output{Kind: node.Notice, Text: line} },
			Fault: func(f runtime.Fault) { p.outputs <- node.Output{Kind: node.Notice, Text: f.Goal + ": " + f.Reason} },
		}
		return p
	}
	return newPerson("ann", "bo", back, there), newPerson("bo", "ann", there, back)
}

func (p *person) start() {
	p.Helper()
	link := p.link
	p.config.Network, p.outputs = seam.Seal(&link), make(chan node.Output, 1000)
	n, err := node.Open(p.config)
	if err != nil {
		p.Fatal(err)
	}
	ctx, cancel := context.WithCancel(p.Context())
	done := make(chan error)
	go func() { done <- n.Run(ctx) }()
	p.Node, p.stop = n, sync.OnceFunc(func() {
		cancel()
		p.must(<-done)
	})
	p.Cleanup(p.stop)
}

func (p *person) must(err error) {
	p.Helper()
	if err != nil {
		p.Fatal(err)
	}
}

// sees returns the next output, which must hold the given text.
func (p *person) sees(text string) node.Output {
	p.Helper()
	select {
	case o := <-p.outputs:
		if !strings.Contains(o.Text, text) {
			p.Fatalf("saw %q, want %q", o.Text, text)
		}
		return o
	case <-time.After(time.Minute):
		p.Fatalf("saw nothing, want %q", text)
	}
	return node.Output{}
}

func (p *person) answers(text, answer string) node.Output {
	p.Helper()
	o := p.sees(text)
	p.must(p.Answer(o.Questions[0], answer))
	return o
}
