package check

import (
	"glpc/frontend"
	"glpc/types/internal/automaton"
)

// An Entry is the declaration of a procedure that a query may call.
type Entry struct {
	automaton.Declaration
	Library bool
}

// Query returns the variables of q whose readers may be repeated and, if
// typed is set, checks q as a body with no head. A goal with no entry is untyped.
func Query(q *frontend.Query, entries map[frontend.Key]Entry, typed bool) (map[string]bool, frontend.Diagnostics) {
	k := New()
	// With no clauses, a procedure is parametric and well typed at any binding.
	callees := map[frontend.Key]Callee{}
	for _, g := range q.Goals {
		key := g.Key()
		if e, ok := entries[key]; ok && callees[key].Target.Syntax == nil {
			declared := k.declare(e.Declaration).Declaration.Declaration
			callees[key] = Callee{Target: ProcedureRef{&frontend.Procedure{Key: key, Declaration: declared}, &Module{Library: e.Library}}}
		}
	}
	m := &Module{
		File:     &frontend.File{Source: q.Source},
		Callee:   func(g *frontend.Goal) Callee { return callees[g.Key()] },
		Unfolded: func(c *frontend.Clause) *frontend.Clause { return c },
	}
	query := &frontend.Clause{Head: &frontend.Goal{}, Body: q.Goals}
	repeatable := k.repeatable(m, query, nil, typed)
	if !typed {
		return repeatable, nil
	}
	k.budget.renew()
	c := k.newClause(m, query, nil)
	c.check(nil)
	found := append(k.diagnostics(c.faults), k.u.Diagnostics()...)
	found.Sort()
	return repeatable, found
}
