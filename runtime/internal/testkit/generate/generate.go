// Package generate makes random GLP programs that obey SRSW, for testing the
// engine against its model and for seeding fuzzers.
//
// Wholly random clauses would fail at once, so a program has two parts. Its
// workers are generated from sorts and modes, with a few deliberate mistakes,
// and do real work. Its probes have arbitrary heads and guards, and are called
// with near misses of those heads, to reach the corners of matching.
package generate

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A Case is a program and a query to run on it. Almost every case ends by
// itself, but one that ties a stream into a cycle needs a limit.
type Case struct {
	Source string
	Query  string
}

// support holds the procedures that every program has.
const support = `% watch shows when a goal was woken.
watch(X, Tag) :- known(X?) | send_to_user([Tag?]).
% later assigns after a number of turns in the queue.
later(z, X?, X).
later(s(N), X?, Value) :- later(N?, X, Value?), idle.
idle.
`

type generator struct {
	random  *rand.Rand
	sorts   []*sort
	workers []*worker
	source  strings.Builder
}

// New makes the case that seed stands for.
func New(seed uint64) Case {
	g := &generator{random: rand.New(rand.NewPCG(seed, 0))}
	g.source.WriteString(support)
	g.chooseSorts()
	for range g.between(3, 7) {
		g.addWorker()
	}

	query := &scope{generator: g, budget: queryBudget, isQuery: true}
	for range g.between(2, 4) {
		query.call(pick(g, g.workers[len(g.workers)/2:]), nil)
	}
	query.observe()
	query.settle()
	for i := range g.between(0, 3) {
		query.addProbe(fmt.Sprint("probe", i))
	}
	g.shuffle(query.goals)
	return Case{Source: g.source.String(), Query: strings.Join(query.goals, ", ")}
}

func (g *generator) chance(percent int) bool { return g.random.IntN(100) < percent }

func (g *generator) between(low, high int) int { return low + g.random.IntN(high-low+1) }

func (g *generator) shuffle(items []string) {
	g.random.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}

func (g *generator) oneOf(items ...string) string { return pick(g, items) }

func pick[T any](g *generator, items []T) T { return items[g.random.IntN(len(items))] }

func apply(functor string, args ...string) string {
	switch {
	case len(args) == 0:
		return functor
	case functor == ".":
		return "[" + args[0] + " | " + args[1] + "]"
	}
	return functor + "(" + strings.Join(args, ", ") + ")"
}
