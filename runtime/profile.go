package runtime

import (
	"cmp"
	"slices"

	"glpc/runtime/internal/engine"
)

// A Profile counts the work of each clause, exactly. A run adds to it on ending, however
// that is, and a [Session] on closing. Several may share one. The zero value is empty.
type Profile engine.Profile

// A Cost is the work of one clause.
type Cost struct {
	// Procedure is the name and arity that reports give, as in "geo:area/2". Work that
	// is no clause's is that of "the runtime", whose Clause is 0.
	Procedure string
	// Guest is "" for the program that was run. For a module that it ran in turn, it has
	// that module's name and the start of its compiled identity. Both may hold any character.
	Guest string
	// Name and Arity are the procedure's in the flat program, and Clause counts from 1.
	Name          string
	Arity, Clause int

	// Reductions counts the goals that selected the clause, and Suspensions
	// the goals that suspended with this as the first clause that waits.
	Reductions, Suspensions int64
	// Bytes is what those allocated, whether or not it stayed live.
	Bytes int64
}

// Costs returns those of the clauses that have done any work, by Guest, Name, Arity and Clause.
func (p *Profile) Costs() []Cost {
	var costs []Cost
	for site, work := range (*engine.Profile)(p).Costs() {
		c := Cost{Procedure: "the runtime", Reductions: work.Reductions, Suspensions: work.Suspensions, Bytes: work.Bytes}
		if site != (engine.Site{}) {
			c.Procedure, c.Guest, c.Name, c.Arity, c.Clause = site.Title, site.Guest, site.Name, site.Arity, site.Clause+1
		}
		costs = append(costs, c)
	}
	slices.SortFunc(costs, func(a, b Cost) int {
		return cmp.Or(cmp.Compare(a.Guest, b.Guest), cmp.Compare(a.Name, b.Name), a.Arity-b.Arity, a.Clause-b.Clause)
	})
	return costs
}
