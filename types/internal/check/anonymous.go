package check

import "glpc/frontend"

// NeededReader returns the first anonymous reader of c, a clause of p as written,
// that stands where the declarations allow no writer; or nil.
func (k *Checker) NeededReader(p Procedure, c *frontend.Clause) (needed *frontend.Term) {
	if p.Declaration == nil {
		return nil
	}
	w := typedWalker(func(t *frontend.Term, at state, _ position) {
		if needed == nil && t.Kind == frontend.Reader && t.IsAnonymous() && !at.Node.FitsAll() {
			needed = t
		}
	})
	w.walkGoal(c.Head, inHead, k.procedure(p).open.args)
	k.walkOpen(w, p.Module, c.Guards, inGuard)
	k.walkOpen(w, p.Module, c.Body, inBody)
	return needed
}
