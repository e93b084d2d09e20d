package agent_test

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"slices"
	"testing"

	"glpc/frontend"
	"glpc/internal/wire"
	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/query"
	"glpc/runtime/internal/seam"
)

// A script is what happens to the agent p. Each step is a byte that holds the
// action and the peer, a length, and that many bytes of message.
const (
	sends = iota
	ticks
	restarts
	reloads
	actions
)

var peers = [...]string{"q", "r", "person"}

func step(action int, peer string, message ...[]byte) []byte {
	payload := bytes.Join(message, nil)
	return append([]byte{byte(action + actions*slices.Index(peers[:], peer)), byte(len(payload))}, payload...)
}

func seedScripts() [][]byte {
	value := func(from string, name wire.Name, term []byte) []byte {
		return step(sends, from, wire.AppendMessageHeader(nil, wire.ValueMessage, name), term)
	}
	about := func(from string, kind wire.MessageKind, name wire.Name) []byte {
		return step(sends, from, wire.AppendMessageHeader(nil, kind, name))
	}
	call := func(from, functor string, args ...[]byte) []byte {
		return value(from, writer("p", 0), coldCall("p", structure(functor, args...)))
	}
	answer := func(polarity, anchor string, index int64, answer string) []byte {
		number := wire.AppendConstant(nil, wire.Constant{Kind: wire.Integer, Int: index})
		return call("person", "answer", structure(polarity, text(anchor), number), text(answer))
	}
	const request, ack = wire.RequestMessage, wire.AcknowledgementMessage
	tick, reload := step(ticks, "q"), step(reloads, "q")
	return [][]byte{
		slices.Concat(value("q", writer("p", 2), structure("f", variable(reader("q", 1)))), tick, about("q", ack, reader("p", 1))),
		slices.Concat(about("r", request, reader("p", 1)), reload, answer("_r", "p", 1, "authorise"), tick, about("r", ack, reader("p", 1))),
		slices.Concat(value("r", writer("p", 2), text("a")), reload, answer("_w", "p", 2, "refuse"), step(restarts, "r")),
		slices.Concat(value("q", reader("q", 1), text("early")), reload, call("q", "val", variable(reader("q", 1))), call("q", "val", text("b"))),
		slices.Concat(call("q", "slot", variable(writer("r", 1))), call("q", "slot", variable(writer("r", 2))), answer("_w", "r", 2, "authorise")),
		slices.Concat(call("q", "val", variable(reader("r", 1))), call("q", "val", variable(reader("r", 2))), answer("_r", "r", 2, "authorise"), value("r", reader("r", 2), text("c"))),
		slices.Concat(call("q", "val", structure("f", variable(reader("p", 1)), variable(writer("p", 2)))), tick, step(restarts, "q")),
		slices.Concat(call("r", "val", variable(reader("p", 1))), call("r", "slot", variable(writer("p", 2))), answer("_w", "p", 2, "authorise"), tick),
	}
}

// maxWork is far more reductions than the program needs for one message.
const maxWork = 10_000

// target returns a world in which p has given a reader and a writer to q, and
// serves whatever comes.
func target(t testing.TB, module *module.Module, authorise bool) *world {
	w := &world{module: module, pool: engine.NewPool(engine.Tuning{CollectOften: true}), agents: map[string]*agent.Agent{}, authorise: authorise}
	w.T, _ = t.(*testing.T)
	parsed, _ := frontend.ParseQuery("goal", "relay([r], In?), offer(q, f(Y?)), ask(q), later(2, Y)")
	q := query.Compile(parsed)
	q.Answers = nil
	w.agents["p"] = agent.New(w.config("p"))
	t.Cleanup(func() { w.agents["p"].Machine.Close() })
	if _, err := w.agents["p"].Start(agent.Boot{Query: &q, NetIn: []int{slices.Index(q.Names, "In")}}); err != nil {
		t.Fatal(err)
	}
	w.run("p")
	return w
}

// steps calls do for each step of a script.
func steps(script []byte, do func(action int, event seam.Event)) {
	for len(script) >= 2 {
		end := min(2+int(script[1]), len(script))
		do(int(script[0])%actions, seam.Event{Peer: peers[int(script[0])/actions%len(peers)], Payload: slices.Clone(script[2:end])})
		script = script[end:]
	}
}

// act takes any step but a reload.
func (w *world) act(action int, event seam.Event) {
	switch p := w.agents["p"]; action {
	case sends:
		p.Handle(event)
	case restarts:
		p.Handle(seam.Event{Kind: seam.Restarted, Peer: event.Peer})
	case ticks:
		w.now++
		p.Machine.FireTimers(w.now)
	}
}

// FuzzPeer checks that no peer can stop an agent or keep it busy, that a malformed
// message changes nothing, that all it sends is well formed, and that every state
// it can be led into survives a snapshot.
func FuzzPeer(f *testing.F) {
	module := compile(f, people)
	for _, script := range seedScripts() {
		f.Add(script, false)
		f.Add(script, true)
	}
	f.Fuzz(func(t *testing.T, script []byte, authorise bool) {
		w := target(t, module, authorise)
		steps(script, func(action int, event seam.Event) {
			w.lines, w.flying = nil, nil
			before := w.state()
			if w.act(action, event); action == reloads {
				w.reload("p")
				w.expect("after a snapshot", before...)
			} else if _, _, _, err := wire.ReadMessageHeader(event.Payload); action == sends && err != nil {
				w.expect("after a malformed message", before...)
			}
			p := w.agents["p"]
			if p.Machine.Run(maxWork); p.Machine.Err() != nil || p.Machine.Runnable() {
				t.Fatalf("the agent is stopped or still busy: %v", p.Machine.Err())
			}
			for _, l := range w.flying {
				if _, _, _, err := wire.ReadMessageHeader(l.payload); err != nil {
					t.Fatalf("it sent %x: %v", l.payload, err)
				}
			}
		})
		before := w.state()
		w.reload("p")
		w.expect("after the last snapshot", before...)
	})
}

// FuzzRestore damages a snapshot behind the store's checksums. It must be
// refused, or give an agent that can run, take messages and be saved again.
func FuzzRestore(f *testing.F) {
	module := compile(f, people)
	// The artefact is signed, so changing it would teach nothing.
	signed, placeholder := []byte(`"`+base64.StdEncoding.EncodeToString(module.Bytes())+`"`), []byte(`"@"`)
	scripts := seedScripts()
	for i, script := range scripts {
		w := target(f, module, false)
		steps(script, func(action int, event seam.Event) {
			w.act(action, event)
			w.agents["p"].Machine.Run(int64(1 + i%2*maxWork)) // some are saved with goals in the queue
			saved, graph := w.agents["p"].Save()
			description, err := json.Marshal(saved)
			if err != nil {
				f.Fatal(err)
			}
			f.Add(bytes.ReplaceAll(description, signed, placeholder), graph, uint8(i))
		})
	}
	f.Fuzz(func(t *testing.T, description, graph []byte, script uint8) {
		var saved agent.Saved
		if json.Unmarshal(bytes.ReplaceAll(description, placeholder, signed), &saved) != nil {
			return
		}
		restoreAndRun(&world{T: t, module: module, pool: engine.NewPool(engine.Tuning{CollectOften: true})}, &saved, graph, scripts[int(script)%len(scripts)])
	})
}

func restoreAndRun(w *world, saved *agent.Saved, graph, script []byte) {
	p, err := agent.Restore(w.config("p"), saved, graph)
	if err != nil {
		return
	}
	defer p.Machine.Close()
	w.agents = map[string]*agent.Agent{"p": p}
	steps(script, func(action int, event seam.Event) {
		p.Machine.Run(maxWork)
		w.act(action, event)
	})
	if p.Machine.Err() == nil {
		p.Machine.Idle()
		p.Machine.Suspended(10)
		p.Tables()
		p.Save()
	}
}
