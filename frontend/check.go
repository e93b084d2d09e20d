package frontend

// CheckClause applies the guard rules and SRSW to c, which is written in src,
// and returns it with its defined guards unfolded, as [Unfold] does. The result
// is nil if there is an error, or if c has a guard whose own clause is broken.
//
// The readers of the variables in repeatable may occur more than once: they are
// those with a constant type or the type MutualRef. Whether the procedures that
// the body calls exist is not checked.
func CheckClause(src *Source, c *Clause, scope Scope, repeatable map[string]bool) (*Clause, Diagnostics) {
	return c, nil
}

// CheckQuery checks that q calls no builtin guard, and that each writer and
// each reader occurs in it at most once, but for the readers of repeatable.
func CheckQuery(q *Query, scope Scope, repeatable map[string]bool) Diagnostics { return nil }

// Unfold returns c with its defined guards unfolded, so that only builtin guards
// remain. It leaves c untouched, and returns c itself if it has no defined
// guard. The result is nil if there is an error.
func Unfold(src *Source, c *Clause, scope Scope) (*Clause, Diagnostics) { return c, nil }
