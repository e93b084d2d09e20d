// Package model is a plain, slow dGLP machine that tests hold the engine to.
//
// It walks clauses as trees and takes every step as the language defines it,
// sharing nothing with the engine but arithmetic and the spelling of
// constants. It has the guards that look only at terms, and the kernels for
// arithmetic, output, =.. and ..=.
package model

import (
	"errors"
	"fmt"

	"glpc/internal/artefact"
	"glpc/internal/builtin"
	"glpc/internal/loaded"
	"glpc/runtime/loader"
)

const (
	// tailBound is how many tail goals may follow a goal from the queue.
	tailBound = 26
	// maxWork bounds the structures that one run prints or evaluates, since a
	// term that shares its parts can be exponentially large as a tree.
	maxWork = 1 << 18
)

// ErrBeyondModel is wrapped by the error of a run that the model cannot follow.
var ErrBeyondModel = errors.New("beyond the model")

// Options adjust a run.
type Options struct {
	// Inline evaluates a body's := in place where it can, at no cost in reductions.
	Inline bool
	// MaxReductions stops a run that would go beyond it, unless it is 0.
	MaxReductions int64
}

// A Result is all that can be seen of a run.
type Result struct {
	Answers     []string // each as Name = Term
	Output      []string
	Stopped     bool // by MaxReductions
	Faults      int  // failed goals and aborted kernels
	Left        int  // goals still suspended
	Reductions  int64
	Suspensions int64
}

type goal struct {
	procedure *artefact.Procedure
	module    *loader.Module // that holds the procedure
	args      []term
}

// A suspension is on the list of each reader that its goal waits on.
type suspension struct {
	goal  *goal
	woken bool
}

type machine struct {
	options Options
	queue   []*goal
	woken   []*goal // by the reduction in progress
	work    int
	result  Result
	err     error
}

// Run runs the query until no goal can move.
func Run(module *loader.Module, query artefact.Query, options Options) (Result, error) {
	m := &machine{options: options}
	env := newEnvironment(query.Vars)
	for _, call := range query.Goals {
		m.queue = append(m.queue, m.namedGoal(call, env.buildAll(call.Args), module, loader.Library()))
	}
	for len(m.queue) > 0 && m.running() {
		g := m.queue[0]
		m.queue = m.queue[1:]
		for tails := 0; g != nil && m.running(); tails++ {
			g = m.step(g, tails < tailBound)
		}
	}
	for _, answer := range query.Answers {
		text := "_"
		if value := resolve(writer{env[answer.Var]}); !isVariable(value) {
			text = m.show(value, nil)
		}
		m.result.Answers = append(m.result.Answers, answer.Name+" = "+text)
	}
	return m.result, m.err
}

func (m *machine) running() bool { return m.err == nil && !m.result.Stopped }

// namedGoal is a goal for the first of the modules that exports what call names.
func (m *machine) namedGoal(call artefact.Call, args []term, modules ...*loader.Module) *goal {
	for _, module := range modules {
		if i, ok := loaded.Of(module).Export(call.Name, len(args)); ok {
			return &goal{&loaded.Of(module).Procedures[i], module, args}
		}
	}
	m.unsupported(call)
	return nil
}

// step reduces, suspends or fails g. It returns the tail goal, if one is to run next.
func (m *machine) step(g *goal, mayTail bool) *goal {
	var waitsOn []*variable
	for i := range g.procedure.Clauses {
		t, result := m.try(&g.procedure.Clauses[i], g.args, len(waitsOn) > 0)
		t.undo()
		switch result {
		case succeeds:
			return m.reduce(g, t, mayTail)
		case waits:
			waitsOn = append(waitsOn, t.waitsOn...)
		}
	}
	if len(waitsOn) == 0 {
		m.result.Faults++
		return nil
	}
	s := &suspension{goal: g}
	for _, v := range waitsOn {
		v.waiting = append(v.waiting, s)
	}
	m.result.Left++
	m.result.Suspensions++
	return nil
}

func (m *machine) reduce(parent *goal, t *try, mayTail bool) (tail *goal) {
	if limit := m.options.MaxReductions; limit > 0 && m.result.Reductions == limit {
		m.result.Stopped = true
		return nil
	}
	m.result.Reductions++
	for _, a := range t.trail {
		m.assign(a.to, a.value)
	}
	for i, call := range t.clause.Body {
		args := t.env.buildAll(call.Args)
		if _, isKernel := builtin.LookupKernel(call.Name, len(args)); isKernel && call.Callee == artefact.Codeless {
			if m.kernel(call, args) {
				continue
			}
			m.result.Faults++
			break
		}
		switch g := m.bodyGoal(parent, call, args); {
		case g == nil || m.inline(g):
		case mayTail && t.clause.Tail && i == len(t.clause.Body)-1:
			tail = g
		default:
			m.queue = append(m.queue, g)
		}
	}
	m.queue, m.woken = append(m.queue, m.woken...), nil
	return tail
}

func (m *machine) bodyGoal(parent *goal, call artefact.Call, args []term) *goal {
	if call.Callee == artefact.Codeless {
		return m.namedGoal(call, args, loader.Library())
	}
	return &goal{&loaded.Of(parent.module).Procedures[call.Callee], parent.module, args}
}

// inline performs g if it is a := that would neither wait, fail nor abort.
func (m *machine) inline(g *goal) bool {
	name := "::=" // a program's copy of a library procedure has a colon in front
	if g.module == loader.Library() {
		name = ":="
	}
	if !m.options.Inline || g.procedure.Name != name {
		return false
	}
	n, result := m.evaluate(g.args[1], nil)
	return result == succeeds && m.deliver(g.args[0], fromNumber(n))
}

// assign makes an assignment real, and wakes or passes on those who wait for it.
func (m *machine) assign(v *variable, value term) {
	v.set(value)
	waiting := v.waiting
	v.waiting = nil
	if r, ok := resolve(value).(reader); ok {
		r.waiting = append(r.waiting, waiting...)
		return
	}
	for _, s := range waiting {
		if !s.woken {
			s.woken = true
			m.woken = append(m.woken, s.goal)
			m.result.Left--
		}
	}
}

// spend accounts for visiting one structure, and reports whether to go on.
func (m *machine) spend() bool {
	if m.work++; m.work > maxWork {
		m.err = fmt.Errorf("%w: terms too large", ErrBeyondModel)
	}
	return m.err == nil
}

func (m *machine) unsupported(call artefact.Call) {
	m.err = fmt.Errorf("%w: %s/%d", ErrBeyondModel, call.Name, len(call.Args))
}
