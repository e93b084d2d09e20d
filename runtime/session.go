package runtime

import (
	"context"
	"fmt"
	"slices"

	"glpc/internal/isa"
	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/engine"
	"glpc/runtime/loader"
)

// A Session runs one query after another on the same agent, as a REPL does.
// The goals that a query leaves suspended stay, and a later one may wake them.
type Session struct {
	options   Options
	agent     *agent.Agent // made for the first query's module
	instances map[*loader.Module]*engine.Instance
	pairs     []*namedPair // the oldest first
	lines     input
}

// A namedPair is a variable that some query has named.
type namedPair struct {
	engine.Variable
	written, read bool   // whether a query has had that end
	shown         string // its last answer
}

// NewSession returns a session with no goals, which the caller must close. The
// limits in o apply to each query.
func NewSession(o Options) *Session {
	return &Session{options: o, instances: map[*loader.Module]*engine.Instance{}, lines: input{reader: o.IO.Input}}
}

// Close releases the session's memory.
func (s *Session) Close() {
	s.lines.close()
	if s.agent != nil {
		s.agent.Machine.Close()
	}
}

// SetTrace changes [Options.Trace].
func (s *Session) SetTrace(trace func(line string)) { s.options.Trace = trace }

// Waiting counts the suspended goals, and describes the oldest.
func (s *Session) Waiting() (described []Waiting, count int) {
	if s.agent == nil {
		return nil, 0
	}
	return waiting(s.agent.Machine)
}

// Run is like the function [Run]. A name that an earlier query used means the
// same pair if this one has its writer for the first time, or only reads it. The
// answers are its writers, then the earlier ones that have changed. Each call may
// be given another module; pass [loader.Library] to have the root library alone.
//
// When ctx ends or a limit is reached, the goals that are running or waiting on a
// timer are dropped, and the session can go on.
func (s *Session) Run(ctx context.Context, module *loader.Module, query Query) (*Result, error) {
	q := query.goals()
	if s.agent == nil {
		s.agent = s.options.newAgent(module, engine.NewPool(s.options.tuning()))
	}
	m := s.agent.Machine
	if s.instances[module] == nil {
		s.instances[module] = m.Root(inside(module))
	}
	m.Renew(s.options.Trace)
	before := m.Stats()
	if err := s.start(s.instances[module], q); err != nil {
		return nil, err
	}

	s.lines.answers, s.lines.answered = nil, 0
	for _, a := range q.Answers {
		s.lines.answers = append(s.lines.answers, s.pair(a.Name).Variable)
	}
	result := &Result{Cause: s.options.runToQuiescence(ctx, m, &s.lines)}
	if result.Cause != nil {
		m.DropRunning()
	}
	for _, a := range q.Answers {
		p := s.pair(a.Name)
		p.shown = result.answer(m, p.Variable)
		result.Answers = append(result.Answers, Answer{p.Name, p.shown})
	}
	for _, p := range s.pairs {
		if p.written && !slices.ContainsFunc(q.Answers, func(a isa.QueryVar) bool { return a.Name == p.Name }) {
			if text, err := m.Answer(p.Variable); err == nil && text != p.shown {
				p.shown, result.Answers = text, append(result.Answers, Answer{p.Name, text})
			}
		}
	}
	if result.Cause != nil { // what an endless goal has made may be what fills the memory
		for _, a := range q.Answers {
			s.forget(a.Name)
		}
	}
	result.describe(m, before)
	return result, nil
}

func (s *Session) pair(name string) *namedPair {
	if i := slices.IndexFunc(s.pairs, func(p *namedPair) bool { return p.Name == name }); i >= 0 {
		return s.pairs[i]
	}
	return nil
}

func (s *Session) forget(name string) {
	if p := s.pair(name); p != nil {
		s.agent.Machine.Heap().Unpin(p.Reader)
		s.pairs = slices.DeleteFunc(s.pairs, func(other *namedPair) bool { return other == p })
	}
}

// start queues q's goals, and joins its variables to those of earlier queries.
func (s *Session) start(in *engine.Instance, q isa.Query) error {
	m := s.agent.Machine
	writes, reads := make([]bool, q.Vars), make([]bool, q.Vars)
	for _, g := range q.Goals {
		markEnds(g.Args, writes, reads)
	}
	var awaited []int // the pairs whose readers earlier goals hold
	for i, name := range q.Names {
		switch old := s.pair(name); {
		case old == nil:
		case writes[i] && !old.written:
			awaited = append(awaited, i)
		case !writes[i] && old.read && len(m.Heap().Unfinished(nil, m.Heap().Pinned(old.Reader))) > 0:
			return fmt.Errorf("an earlier goal has %s?, and a reader has one consumer until its value is ground", name)
		}
	}
	q.Answers = nil
	started, err := m.Start(in, &q, awaited...)
	if err != nil {
		return err
	}
	m.Change(func() { s.join(q, started, awaited, writes, reads) })
	return nil
}

// join assigns the pairs that q shares with earlier queries, and remembers its others.
func (s *Session) join(q isa.Query, started *engine.Started, awaited []int, writes, reads []bool) {
	h := s.agent.Machine.Heap()
	for i, name := range q.Names {
		switch old, lent := s.pair(name), slices.Index(awaited, i); {
		case name == "":
		case lent >= 0:
			h.Bind(h.Deref(h.Pinned(old.Reader)), started.Lent[lent])
			old.written = true
		case old != nil && !writes[i]:
			h.Bind(h.Deref(started.Pairs[i]), h.Pinned(old.Reader))
			old.read = true
		default:
			s.forget(name)
			s.pairs = append(s.pairs, &namedPair{engine.Variable{Name: name, Reader: h.Pin(started.Pairs[i])}, writes[i], reads[i], ""})
		}
	}
}

func markEnds(patterns []isa.Pattern, writes, reads []bool) {
	for len(patterns) > 0 {
		last := len(patterns) - 1
		for i, p := range patterns {
			switch {
			case p.Kind == isa.WriterPattern:
				writes[p.Var] = true
			case p.Kind == isa.ReaderPattern:
				reads[p.Var] = true
			case i < last:
				markEnds(p.Args, writes, reads)
			}
		}
		patterns = patterns[last].Args
	}
}
