package agent_test

import (
	"bytes"
	"crypto/ed25519"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"glpc"
	"glpc/frontend"
	"glpc/internal/wire"
	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/query"
	"glpc/runtime/internal/seam"
)

// A world is a few agents whose messages the test delivers by hand.
type world struct {
	*testing.T
	module    *module.Module
	pool      *engine.Pool
	agents    map[string]*agent.Agent
	flying    []letter
	lines     []string // output, faults and log lines
	authorise bool
	now       int64
}

type letter struct {
	from, to string
	payload  []byte
}

func (l letter) String() string {
	return fmt.Sprintf("%s -> %s: %s", l.from, l.to, agent.Describe(l.payload, spell).Text)
}

func spell(p seam.Peer) (string, bool) { return p, p != "" && utf8.ValidString(p) }

type port struct {
	seam.Network // the rest is not used
	world        *world
	name         string
}

func (port) Identify(text string) (seam.Peer, bool) { return text, true }
func (port) Spell(p seam.Peer) (string, bool)       { return spell(p) }
func (port) CutOff(seam.Peer)                       {}
func (port) Address(seam.Peer) (string, bool)       { return "", false }
func (port) Declare(seam.Declaration) error         { return nil }

func (p port) Send(to seam.Peer, payload []byte) {
	p.world.flying = append(p.world.flying, letter{p.name, to, bytes.Clone(payload)})
}

func compile(t testing.TB, source string) *module.Module {
	t.Helper()
	program, err := glpc.Compile(glpc.Source{FS: fstest.MapFS{"main.glp": {Data: []byte(source)}}, Path: "main.glp"})
	if err != nil {
		t.Fatal(err)
	}
	built, err := program.Build(nil)
	if err != nil {
		t.Fatal(err)
	}
	return (*module.Module)(built)
}

func newWorld(t *testing.T, source string) *world {
	return &world{T: t, module: compile(t, source), pool: engine.NewPool(engine.Tuning{CollectOften: true}), agents: map[string]*agent.Agent{}}
}

func (w *world) config(name string) agent.Config {
	note := func(line string) { w.lines = append(w.lines, name+": "+line) }
	return agent.Config{
		Name: name, Module: w.module, Pool: w.pool, Network: port{world: w, name: name}, AuthoriseLinks: w.authorise, Log: note,
		Show: func(agent.Shown) {},
		Machine: engine.Config{
			Output: note,
			Fault:  func(f engine.Fault) { note(f.Reason) },
			Now:    func() int64 { return w.now },
			Key:    func() ed25519.PrivateKey { return ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize)) },
		},
	}
}

// start starts an agent, whose network input is the goal's In?. The reader of
// the goal's Xs is at the agent named in exportTo, if any.
func (w *world) start(name, goal string, exportTo ...string) (started *agent.Started, xs int) {
	return w.startWith(w.config(name), goal, exportTo...)
}

func (w *world) startWith(config agent.Config, goal string, exportTo ...string) (started *agent.Started, xs int) {
	w.Helper()
	parsed, problems := frontend.ParseQuery("goal", goal)
	if len(problems) > 0 {
		w.Fatal(problems)
	}
	q := query.Compile(parsed)
	q.Answers = nil
	boot, xs := agent.Boot{Query: &q}, slices.Index(q.Names, "Xs")
	if in := slices.Index(q.Names, "In"); in >= 0 {
		boot.NetIn = []int{in}
	}
	for _, to := range exportTo {
		boot.Exports = append(boot.Exports, agent.Export{xs, to})
	}
	w.agents[config.Name] = agent.New(config)
	started, err := w.agents[config.Name].Start(boot)
	if err != nil {
		w.Fatal(err)
	}
	return started, xs
}

// boot starts agents from pairs of a name and a goal, and runs them.
func (w *world) boot(pairs ...string) {
	for pair := range slices.Chunk(pairs, 2) {
		w.start(pair[0], pair[1])
		w.run(pair[0])
	}
}

func (w *world) run(name string) {
	w.agents[name].Machine.FireTimers(w.now)
	w.agents[name].Machine.Run(1 << 40)
}

// hand gives an agent the first message in flight whose text has the given
// start, without running it.
func (w *world) hand(start string) letter {
	w.Helper()
	i := slices.IndexFunc(w.flying, func(l letter) bool { return strings.HasPrefix(l.String(), start) })
	if i < 0 {
		w.Fatalf("no message starts with %q among %v", start, w.flying)
	}
	l := w.flying[i]
	w.flying = slices.Delete(w.flying, i, i+1)
	w.agents[l.to].Handle(seam.Event{Peer: l.from, Payload: l.payload})
	return l
}

func (w *world) deliver(starts ...string) {
	w.Helper()
	for _, start := range starts {
		w.run(w.hand(start).to)
	}
}

// drain delivers everything in order.
func (w *world) drain() {
	for len(w.flying) > 0 {
		l := w.flying[0]
		w.flying = w.flying[1:]
		w.agents[l.to].Handle(seam.Event{Peer: l.from, Payload: l.payload})
		w.run(l.to)
	}
}

// forge delivers a message that no agent made.
func (w *world) forge(from, to string, kind wire.MessageKind, name wire.Name, term ...[]byte) {
	w.agents[to].Handle(seam.Event{Peer: from, Payload: append(wire.AppendMessageHeader(nil, kind, name), bytes.Join(term, nil)...)})
	w.run(to)
}

func (w *world) state() (lines []string) {
	for name, a := range w.agents {
		for _, row := range a.Tables() {
			kind := string(row.Kind)
			if row.Kind == agent.Entry {
				kind = fmt.Sprint(kind, " ", row.Index)
			}
			lines = append(lines, fmt.Sprintf("%s: %s %s %s", name, kind, row.Name, row.Peer))
		}
	}
	for _, l := range w.flying {
		lines = append(lines, l.String())
	}
	return lines
}

// expect compares every agent's tables and the messages in flight, in any order.
func (w *world) expect(stage string, want ...string) {
	w.Helper()
	if diff := cmp.Diff(want, w.state(), cmpopts.SortSlices(strings.Compare), cmpopts.EquateEmpty()); diff != "" {
		w.Fatalf("%s (-want +got):\n%s", stage, diff)
	}
}

// said compares the lines since the last call.
func (w *world) said(want ...string) {
	w.Helper()
	if diff := cmp.Diff(want, w.lines, cmpopts.EquateEmpty()); diff != "" {
		w.Fatalf("lines (-want +got):\n%s", diff)
	}
	w.lines = nil
}

func reader(anchor string, index int) wire.Name {
	return wire.Name{Reader: true, Agent: anchor, Index: index}
}

func writer(anchor string, index int) wire.Name {
	return wire.Name{Agent: anchor, Index: index}
}

func variable(n wire.Name) []byte { return wire.AppendVariable(nil, n) }

func text(s string) []byte {
	return wire.AppendConstant(nil, wire.Constant{Kind: wire.String, Text: s})
}

func structure(functor string, args ...[]byte) []byte {
	return append(wire.AppendStructure(nil, functor, len(args)), bytes.Join(args, nil)...)
}

func coldCall(to string, element []byte) []byte {
	return structure(".", element, variable(writer(to, 0)))
}
