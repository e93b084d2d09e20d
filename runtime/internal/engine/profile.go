package engine

import (
	"fmt"
	"maps"
	"sync"

	"glpc/internal/isa"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

// A Profile adds up what each clause has cost the machines that have been closed.
// Pools on several goroutines may share one. The zero value is empty.
type Profile struct {
	mutex sync.Mutex
	costs map[Site]Cost
}

// A Site is a clause. The zero value is the machine itself, whose gates and watches
// suspend, and to which an agent charges its own work.
type Site struct {
	// Guest is "" in the user's program. Otherwise it has the module's name, which
	// is a stranger's text, and the start of its compiled identity.
	Guest string
	// Name is flat, and starts with a colon in the root library.
	Name  string
	Arity int
	// Title is the name and arity that reports give, which are those of the source in vGLP.
	Title  string
	Clause int // from 0
}

// A Cost is the work of a clause. A suspension is that of the first clause which waits.
type Cost struct{ Reductions, Suspensions, Bytes int64 }

func (c *Cost) add(more Cost) {
	c.Reductions += more.Reductions
	c.Suspensions += more.Suspensions
	c.Bytes += more.Bytes
}

// Costs returns a copy of all that is not zero.
func (p *Profile) Costs() map[Site]Cost {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return maps.Clone(p.costs)
}

// Merge adds all of other to p.
func (p *Profile) Merge(other *Profile) {
	for site, cost := range other.Costs() {
		p.add(site, cost)
	}
}

// add does nothing to a nil profile.
func (p *Profile) add(site Site, more Cost) {
	if p == nil || more == (Cost{}) {
		return
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.costs == nil {
		p.costs = map[Site]Cost{}
	}
	more.add(p.costs[site])
	p.costs[site] = more
}

// A ledger holds the costs of one program's code, until that is released.
type ledger struct {
	tallies tree.Tallies
	// clauses has what was counted in Go, by procedure and clause.
	clauses [][]Cost
}

// tallies returns what the code's trees count in, which is nil unless there is a profile.
func (c *code) tallies() *tree.Tallies {
	if c.pool.tuning.Profile == nil {
		return nil
	}
	return &c.ledger.tallies
}

func (c *code) costOf(proc, clause int) *Cost {
	l := &c.ledger
	if l.clauses == nil {
		l.clauses = make([][]Cost, c.program.Len())
	}
	if l.clauses[proc] == nil {
		l.clauses[proc] = make([]Cost, len(c.program.Procedure(proc).Clauses))
	}
	return &l.clauses[proc][clause]
}

// record charges a clause of the current goal with cost, and with all that has been
// allocated since the heap had the given size. No collection comes within a step.
func (m *Machine) record(clause int, cost Cost, size int) {
	if m.pool.tuning.Profile != nil {
		cost.Bytes = int64(m.heap.Size() - size)
		m.current.code.costOf(m.proc, clause).add(cost)
	}
}

// closeLedger multiplies out the counts of the leaves, and gives all the costs to the profile.
func (c *code) closeLedger() {
	for i, leaf := range c.ledger.tallies.Leaves {
		goals, cost := c.ledger.tallies.Counts[i], c.costOf(leaf.Proc, leaf.Clause)
		cost.Bytes += goals * int64(heap.Bytes(leaf.Words))
		if leaf.Gates > 0 && goals > 0 {
			c.pool.tuning.Profile.add(Site{}, Cost{Suspensions: goals * int64(leaf.Gates)})
		}
		if leaf.Suspends {
			cost.Suspensions += goals
		} else {
			cost.Reductions += goals
		}
	}
	for proc, costs := range c.ledger.clauses {
		if costs == nil {
			continue
		}
		site := c.siteOf(proc)
		for clause, cost := range costs {
			site.Clause = clause
			c.pool.tuning.Profile.add(site, cost)
		}
	}
}

func (c *code) siteOf(proc int) Site {
	key, procedure := c.keyOf(proc), c.program.Procedure(proc)
	site := Site{Name: key.Name, Arity: key.Arity}
	site.Title, _ = c.title(procedure.Name, procedure.Arity)
	if isa.IsGenerated(procedure.Name) {
		site.Title = theDispatcher
	}
	if m := c.program.Module; c.isGuest {
		site.Guest = fmt.Sprintf("%.64s@%.8s", m.Name(), m.CompiledID())
	}
	return site
}
