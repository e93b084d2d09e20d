// Package model is a plain, slow dGLP machine that tests hold the engine to.
//
// It walks clauses as trees and takes every step as the language defines it,
// sharing nothing with the engine but arithmetic, the spelling of constants and
// the numbers of the scheduler. It has the guards that look only at terms, and the kernels for
// arithmetic, output, =.. and ..=.
package model

import (
	"errors"
	"fmt"

	"glpc/internal/builtin"
	"glpc/internal/isa"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/schedule"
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
	// FIFO has no tail goals, and queues the goals that a reduction wakes before its body.
	FIFO bool
	// Depth, if it is set, has the numbers by which a long run goes on depth first.
	Depth *schedule.Pace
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
	procedure *isa.Procedure
	module    *module.Module // that holds the procedure
	args      []term
	pass      int  // through the queue, in which it is to be taken
	seen      bool // on a stack
}

// A suspension is on the list of each reader that its goal waits on.
type suspension struct {
	goal  *goal
	woken bool
}

type machine struct {
	options Options
	queue   []*goal
	pass    int // of the goal that was last taken from the queue
	// The last step has started body, and assigned what released wait for.
	body       []*goal
	released   []*suspension
	stacks     []*stack // that wait for their turn
	leftAtLook int      // the suspended goals, when a stack was last looked through
	work       int
	result     Result
	err        error
}

// Run runs the query until no goal can move.
func Run(program *module.Module, query isa.Query, options Options) (Result, error) {
	m := &machine{options: options}
	env := newEnvironment(query.Vars)
	for _, call := range query.Goals {
		m.queue = append(m.queue, m.namedGoal(call, env.buildAll(call.Args), program, module.Library()))
	}
	m.runQueue()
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
func (m *machine) namedGoal(call isa.Call, args []term, modules ...*module.Module) *goal {
	for _, module := range modules {
		if i, ok := module.Export(call.Name, len(args)); ok {
			return &goal{procedure: &module.Procedures()[i], module: module, args: args}
		}
	}
	m.unsupported(call)
	return nil
}

// step reduces, suspends or fails g. It returns the tail goal, if one is to run next.
func (m *machine) step(g *goal, mayTail bool) *goal {
	m.body, m.released = nil, nil
	var waitsOn []*variable
	for i := range g.procedure.Clauses {
		t, result := m.try(&g.procedure.Clauses[i], g.args, len(waitsOn) > 0)
		t.undo()
		switch result {
		case succeeds:
			return m.reduce(g, t, mayTail)
		case waits:
			waitsOn = append(waitsOn, t.waitsOn...)
		case fails:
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
		if _, isKernel := builtin.LookupKernel(call.Name, len(args)); isKernel && call.Callee == isa.Codeless {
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
			m.body = append(m.body, g)
		}
	}
	return tail
}

func (m *machine) bodyGoal(parent *goal, call isa.Call, args []term) *goal {
	if call.Callee == isa.Codeless {
		return m.namedGoal(call, args, module.Library())
	}
	return &goal{procedure: &parent.module.Procedures()[call.Callee], module: parent.module, args: args}
}

// inline performs g if it is a := that would neither wait, fail nor abort.
func (m *machine) inline(g *goal) bool {
	name := "::=" // a program's copy of a library procedure has a colon in front
	if g.module == module.Library() {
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
	m.released = append(m.released, waiting...)
}

// spend accounts for visiting one structure, and reports whether to go on.
func (m *machine) spend() bool {
	m.work++
	if m.work > maxWork {
		m.err = fmt.Errorf("%w: terms too large", ErrBeyondModel)
	}
	return m.err == nil
}

func (m *machine) unsupported(call isa.Call) {
	m.err = fmt.Errorf("%w: %s/%d", ErrBeyondModel, call.Name, len(call.Args))
}
