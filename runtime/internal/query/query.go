// Package query checks the goals that start a run, and puts them in the form
// that the engine takes: as they stand, as the goal of an agent on a real
// network, or divided among the agents of a simulation.
package query

import (
	"glpc/frontend"
	"glpc/internal/isa"
	"glpc/linker"
	"glpc/runtime/internal/module"
)

// A Query is goals that are ready to start.
type Query struct {
	goals isa.Query

	// What the goals were made from, for checking an agent's input.
	source *frontend.Query
	module *module.Module

	asks bool
}

// Asks reports whether q was given a dispatcher, since it reaches a question.
func (q Query) Asks() bool { return q.asks }

// Goals returns q in the engine's form.
func (q Query) Goals() isa.Query { return q.goals }

// Check checks q against m. The error is a [frontend.Diagnostics].
func Check(m *module.Module, q *frontend.Query) (Query, error) {
	s := newStarter(m)
	return s.check(q, s.startAll(q), nil)
}

// Unchecked is for tests of the engine, which give it goals that no program could.
func Unchecked(goals isa.Query) Query { return Query{goals: goals} }

// check is [Check] for a query q that was made by rewriting written, which had the given faults.
func (s *starter) check(written, q *frontend.Query, faults frontend.Diagnostics) (Query, error) {
	if s.faults != nil { // the rest would be their echoes
		return Query{}, s.faults
	}
	m := s.module
	program := describe(m)
	if m == module.Library() {
		program.Exports = nil // they are the library's, and no program hides them
	}
	linked, unsound := linker.LinkQuery(q, program, describe(module.Library()))
	s.reword(unsound, written)
	faults = append(faults, unsound...)
	faults.Sort()
	if err := faults.Err(); err != nil {
		return Query{}, err
	}
	goals := Compile(linked)
	s.hideOwnVariables(&goals)
	return Query{goals: goals, source: q, module: m, asks: s.asks}, nil
}

func describe(m *module.Module) linker.Compiled {
	c := linker.Compiled{Interface: m.Interface}
	for _, e := range m.File().Body.Exports {
		c.Exports = append(c.Exports, frontend.Key{Name: e.Name, Arity: e.Arity})
	}
	c.Procedures = func(yield func(frontend.Key) bool) {
		for _, p := range m.Procedures() {
			if !yield(frontend.Key{Name: p.Name, Arity: p.Arity}) {
				return
			}
		}
	}
	return c
}
