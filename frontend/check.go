package frontend

// CheckClause applies the guard rules and SRSW to c, which is written in src,
// and returns it with its defined guards unfolded, as [Unfold] does. The result
// is nil if there is an error, or if c has a guard whose own clause is broken.
//
// The readers of the variables in repeatable may occur more than once: they are
// those with a constant type or the type MutualRef. Whether the procedures that
// the body calls exist is not checked.
func CheckClause(src *Source, c *Clause, scope Scope, repeatable map[string]bool) (*Clause, Diagnostics) {
	k := &checker{src: src, clause: c, scope: scope, repeatable: repeatable}
	k.checkGuards()
	k.checkBody()
	k.checkSRSW()
	if len(k.faults) > 0 || len(k.doubtful) > 0 {
		k.faults.Sort()
		return nil, k.faults
	}
	return k.unfold()
}

// CheckQuery checks that q calls no builtin guard, and that each writer and
// each reader occurs in it at most once, but for the readers of repeatable.
func CheckQuery(q *Query, scope Scope, repeatable map[string]bool) Diagnostics {
	k := &checker{src: q.Source, clause: &Clause{Head: &Goal{}, Body: q.Goals}, isQuery: true, scope: scope, repeatable: repeatable}
	k.checkBody()
	k.checkSRSW()
	k.faults.Sort()
	return k.faults
}

// Unfold returns c with its defined guards unfolded, so that only builtin guards
// remain. It leaves c untouched, and returns c itself if it has no defined
// guard. The result is nil in the cases that [CheckClause] gives.
//
// It does not check SRSW in c as written, only that unfolding repeats no writer.
func Unfold(src *Source, c *Clause, scope Scope) (*Clause, Diagnostics) {
	k := &checker{src: src, clause: c, scope: scope}
	k.checkGuards()
	if len(k.doubtful) > 0 {
		return nil, k.faults
	}
	return k.unfold()
}

// A checker checks one clause, or a query as the body of a clause.
type checker struct {
	src        *Source
	clause     *Clause
	isQuery    bool
	scope      Scope
	repeatable map[string]bool

	faults Diagnostics

	// doubtful holds the goals that cannot stand where they do. What the author
	// meant by them is unknown, so SRSW gives their variables every benefit.
	doubtful map[*Goal]bool
}

func (k *checker) report(d *Diagnostic) { k.faults = append(k.faults, d) }

func (k *checker) doubt(g *Goal) {
	if k.doubtful == nil {
		k.doubtful = map[*Goal]bool{}
	}
	k.doubtful[g] = true
}
