package automaton

import "slices"

// Equal reports whether s and t have the same automaton. That is more than
// being equivalent: String and "String ; a" are only that.
func (u *Universe) Equal(s, t *Node) bool { return u.differ(pair{s, t}, false) == nil }

// differ returns where two automata part, or nil. With erase, the second must
// have Opaque wherever the first has an abstract type.
func (u *Universe) differ(root pair, erase bool) *Misfit {
	if root.s == root.t || u.equal[root] {
		return nil
	}
	w, m := u.search(root, func(w *walk, p pair) *Misfit {
		switch {
		case p.s.FitsAll() || p.t.FitsAll() || u.equal[p]:
			return nil
		case erase && p.s.Kind == Abstract && p.t.Kind == Opaque:
			return nil
		case p.s.Kind != Concrete || p.t.Kind != Concrete:
			return &Misfit{Sub: p.s, Super: p.t}
		}
		return w.sameAlternatives(p.s, p.t)
	})
	if m != nil {
		return w.unwind(m, func(pair, *Misfit) {})
	}
	if !erase {
		for _, p := range w.pairs {
			u.equal[p.pair] = true
		}
	}
	return nil
}

func (w *walk) sameAlternatives(s, t *Node) *Misfit {
	for _, p := range []pair{{s, t}, {t, s}} {
		w.charge(p.s)
		if extra := unlisted(p.s, p.t); extra != "" {
			return &Misfit{Sub: p.s, Super: p.t, Alternative: extra}
		}
	}
	for _, f := range s.Functors {
		for i, b := range t.Functor(f.Key).Edges {
			switch a, step := f.Edges[i], (Step{Functor: f.Key, Index: i}); {
			case a.Node.FitsAll() || b.Node.FitsAll():
			case a.Dual != b.Dual:
				return &Misfit{Path: []Step{step}, Sub: s, Super: t, Mode: true}
			default:
				w.push(a.Node, b.Node, step)
			}
		}
	}
	return nil
}

// unlisted spells an alternative that s lists and t does not, or returns "".
func unlisted(s, t *Node) string {
	if extra := s.Primitives &^ t.Primitives; extra != 0 {
		return extra.Names()[0]
	}
	for _, c := range s.Constants {
		if !t.Lists(c) {
			return c.String()
		}
	}
	for _, f := range s.Functors {
		if t.Functor(f.Key) == nil {
			return Pattern(f.Key)
		}
	}
	for _, p := range s.Parameters {
		if !slices.Contains(t.Parameters, p) {
			return p.String()
		}
	}
	if s.Rest && (!t.Rest || s.restDual != t.restDual) {
		return "_"
	}
	return ""
}
