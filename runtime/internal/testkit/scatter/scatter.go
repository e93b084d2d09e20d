// Package scatter generates programs whose goals can be split among agents
// without changing their answers. Tests run them both ways and compare.
//
// A program is a few actors, each a chain of one-clause procedures. An actor
// holds ends of variable pairs. At each step it assigns a writer a term that
// carries other ends away, or takes such a term apart, or pauses. The steps are
// chosen by playing one run, so no actor waits for ever; and no procedure has a
// choice of clauses, so every run gives the same answers. By the end, every
// pair has been assigned and read.
package scatter

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A Case is a program with the goals that start it.
type Case struct {
	Source string
	// Together is the query for one agent. Apart has the same goals, each with
	// an @.
	Together, Apart string
	// Answers names the lists of the numbers that each actor read.
	Answers []string
}

// New makes the case of a seed. Its actors make that many moves, and then wind
// down. Fewer moves give the start of the same play, which is how to shrink it.
func New(seed uint64, moves int) Case {
	p := &play{random: rand.New(rand.NewPCG(seed, 0))}
	agents := 2 + p.random.IntN(4)
	for i := range agents + p.random.IntN(3) {
		p.actors = append(p.actors, &actor{id: i})
	}
	// A ring connects everyone, and a few chords make short cuts.
	for i, a := range p.actors {
		p.connect(a, p.actors[(i+1)%len(p.actors)])
	}
	for range p.random.IntN(len(p.actors)) {
		p.connect(pick(p.random, p.actors), pick(p.random, p.actors))
	}

	var together, apart, answers []string
	for i, a := range p.actors {
		answers = append(answers, fmt.Sprint("Read", i))
		goal := a.call(uses(a.ends), answers[i])
		together = append(together, goal)
		apart = append(apart, fmt.Sprintf("%s@%c", goal, 'p'+i%agents))
		a.rename()
	}

	p.pace = pick(p.random, paces)
	for range moves {
		p.move(pick(p.random, p.actors))
	}
	p.windDown()

	var source strings.Builder
	for _, a := range p.actors {
		source.WriteString(a.clauses.String())
		fmt.Fprintf(&source, "%s.\n\n", a.call(nil, "[]"))
	}
	return Case{source.String(), strings.Join(together, ", "), strings.Join(apart, ", "), answers}
}

func pick[T any](random *rand.Rand, items []T) T { return items[random.IntN(len(items))] }
