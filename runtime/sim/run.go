package sim

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"sync"

	"glpc/internal/seeds"
	"glpc/runtime"
	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/fit"
	"glpc/runtime/internal/hostfile"
	"glpc/runtime/internal/kernel"
	"glpc/runtime/internal/query"
	"glpc/runtime/internal/simnet"
)

// A simulation is one run of a plan.
type simulation struct {
	Options
	plan    query.Plan
	pool    *engine.Pool
	net     *simnet.Network
	chance  *simnet.Chance
	members []member // numbered as the plan's parts and the network's nodes are
	ready   simnet.Queue[*member]
	clock   clock

	step       int64
	reductions int64
	memory     memory
	faults     int
	cause      error           // why the run must stop
	delivery   simnet.Delivery // the latest
	// interrupted is the Err of the run's context, for the slices of a long turn.
	interrupted func() error
}

// A member is an agent, and what the scheduler knows of it.
type member struct {
	*agent.Agent
	queued            bool
	reductions, bytes int64 // as of its last step
	deadline          int64 // of its first timer, if it has an alarm
	alarm             int   // its place among the clock's alarms, or -1
	id                int
	name              string
	started           *agent.Started
}

// Run runs a plan until nothing can move, a limit is reached or ctx is done.
// The error is for a simulation that cannot start; how the run ended is in the
// result.
func Run(ctx context.Context, plan *Plan, o Options) (*Result, error) {
	return run(ctx, plan, o, new(sync.Mutex))
}

// run holds reading while it reads o.Files, which other runs may share.
func run(ctx context.Context, plan *Plan, o Options, reading *sync.Mutex) (*Result, error) {
	if o.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, o.Timeout, fmt.Errorf("%w: %v", runtime.ErrLimit, o.Timeout))
		defer cancel()
	}
	if o.MaxMemory == 0 {
		o.MaxMemory = engine.DefaultMaxMemory
	}
	s := &simulation{Options: o, plan: plan.divided, chance: simnet.NewChance(o.Seed), interrupted: ctx.Err}
	s.memory.meter = seeds.MeterOf(ctx)
	s.net, s.ready = simnet.New(plan.Agents(), s.chance), simnet.NewQueue[*member](s.chance)
	if err := s.readScript(); err != nil {
		return nil, err
	}
	s.watchNetwork()
	s.create(reading)
	defer s.close()
	s.applyScript()
	if err := s.start(); err != nil {
		return nil, err
	}
	s.schedule(ctx)
	return s.result(), nil
}

func (s *simulation) create(reading *sync.Mutex) {
	s.pool = engine.NewPool(engine.Tuning{Order: s.Order, NoInline: s.NoInline, Tier: s.Engine, Profile: (*engine.Profile)(s.Profile)})
	machine := engine.Config{
		Now:           func() int64 { return s.clock.now },
		ReadFile:      inTurn(reading, func(name string) ([]byte, error) { return hostfile.Read(s.Files, name) }),
		Plain:         s.Plain,
		Grant:         s.grant(),
		MaxReductions: s.MaxReductions,
		MaxMemory:     s.MaxMemory,
	}
	readInReach := inTurn(reading, hostfile.Reach{Directory: s.Files}.Read)
	s.members = make([]member, len(s.plan.Parts))
	for i, part := range s.plan.Parts {
		name, node := part.Name, s.net.Node(i)
		machine.Key = node.Key
		machine.IO = kernel.IO{ReadFile: readInReach, Entropy: entropyOf(s.Seed, name)}
		machine.Output = func(term string) { s.output(name, term) }
		machine.Fault = func(f engine.Fault) { s.fault(name, runtime.Fault(f)) }
		s.members[i] = member{id: i, name: name, alarm: -1, Agent: agent.New(agent.Config{
			Name: name, Module: s.plan.Module, Pool: s.pool, Machine: machine, Network: node,
			AuthoriseLinks: s.AuthoriseLinks, Log: func(line string) { s.log(name, line) },
		})}
	}
}

func inTurn(reading *sync.Mutex, read func(name string) ([]byte, error)) func(string) ([]byte, error) {
	return func(name string) ([]byte, error) {
		reading.Lock()
		defer reading.Unlock()
		return read(name)
	}
}

// entropyOf gives an agent numbers of its own, which follow from the seed.
func entropyOf(seed uint64, agent string) func() int64 {
	var drawn int
	return func() int64 {
		drawn++
		sum := sha256.Sum256(fmt.Appendf(nil, "%d %d %s", seed, drawn, agent))
		return int64(binary.BigEndian.Uint64(sum[:]) >> 1)
	}
}

func (s *simulation) close() {
	for i := range s.members {
		s.members[i].Machine.Close()
	}
}

// start queues every agent's goals, and links the pairs whose ends are apart.
func (s *simulation) start() error {
	exports := make([][]agent.Export, len(s.members))
	for _, l := range s.plan.Links {
		exports[l.Writer.Agent] = append(exports[l.Writer.Agent], agent.Export{Var: l.Writer.Pair, To: s.members[l.Reader.Agent].name})
	}
	for i, part := range s.plan.Parts {
		started, err := s.members[i].Start(agent.Boot{Query: &part.Query, NetIn: part.NetIn, Exports: exports[i]})
		if err != nil {
			return fmt.Errorf("the agent %s cannot start: %w", part.Name, err)
		}
		s.members[i].started = started
	}
	taken := make([]int, len(s.members))
	for _, l := range s.plan.Links {
		name := s.members[l.Writer.Agent].started.Names[taken[l.Writer.Agent]]
		taken[l.Writer.Agent]++
		s.members[l.Reader.Agent].started.Import(l.Reader.Pair, name)
	}
	declared := fit.NewProgram(s.plan.Module.Interface(), fit.OwnRoom)
	for i := range s.members {
		if !s.UncheckedPeers {
			s.members[i].TypeDoors(declared)
		}
		s.enqueue(&s.members[i])
		s.settle(&s.members[i])
	}
	return nil
}

func (s *simulation) result() *Result {
	r := &Result{Cause: s.cause, Faults: s.faults, Messages: s.net.Sent(), Reductions: s.reductions, Time: s.clock.elapsed()}
	r.Engine = s.pool.Engine()
	r.Undelivered, _ = s.net.UnderWay()
	for i := range s.members {
		r.OpenLinks += s.members[i].OpenLinks()
	}
	for _, at := range s.plan.Answers {
		m := &s.members[at.Agent]
		v := m.started.Answers[at.Index]
		text, err := m.Machine.Answer(v)
		if err != nil {
			text = m.Machine.Heap().Brief(m.Machine.Heap().Pinned(v.Reader))
			r.Cause = fmt.Errorf("%w: %s: %w", runtime.ErrLimit, v.Name, err)
		}
		s.memory.meter.Keep(text)
		r.Answers = append(r.Answers, Answer{Agent: m.name, Name: v.Name, Text: text})
	}
	switch {
	case r.Cause != nil:
		r.Status = runtime.Stopped
	case r.Faults > 0:
		r.Status = runtime.Failed
	}
	return r
}
