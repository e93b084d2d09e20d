package automaton

import (
	"fmt"
	"slices"
	"strings"

	"glpc/frontend"
)

type pair struct{ s, t *Node }

// A Verdict says whether one type is below another.
type Verdict struct {
	Misfit    *Misfit // nil if it is
	ViaOpaque bool    // it is, but only because an abstract type is below Opaque
}

// A Step goes down to one argument of a structure.
type Step struct {
	Functor frontend.Key
	Index   int  // from 0
	Flips   bool // from here on, the two types have changed places
}

// A Misfit shows why two types are not related as was asked.
type Misfit struct {
	Path []Step // to the place where they part; at most its last maxPath steps

	// At that place, Sub has something that Super does not take.
	Sub, Super *Node

	// Alternative spells that something. It is empty if it is Sub as a whole.
	Alternative string

	Mode     bool // the fault is that the last step flips in only one of the types
	TooLarge bool // the comparison was given up; Sub and Super are the types asked about
}

const maxPath = 8

// Reason says what is wrong at the end of the path.
func (m *Misfit) Reason() string {
	sub, super := m.Sub.String(), m.Super.String()
	if sub == super { // two modules, or two versions, give the name to different types
		sub, super = "one "+sub, "the other"
	}
	switch {
	case m.TooLarge:
		return fmt.Sprintf("%s and %s are too large to compare", sub, super)
	case m.Mode:
		return fmt.Sprintf("%s and %s give it opposite modes", sub, super)
	case m.Alternative == "" || m.Alternative == sub:
		return fmt.Sprintf("%s does not fit %s", sub, super)
	}
	return fmt.Sprintf("%s has %s, which %s has not", sub, m.Alternative, super)
}

// String gives the place and the reason, as in "in argument 1 of f(_): A has b, which B has not".
func (m *Misfit) String() string {
	var places []string
	for _, step := range slices.Backward(m.Path) {
		switch {
		case step.Functor != Cons:
			places = append(places, fmt.Sprintf("argument %d of %s", step.Index+1, Pattern(step.Functor)))
		case step.Index == 0:
			places = append(places, "an element of the list")
		default:
			places = append(places, "the tail of the list")
		}
	}
	if places == nil {
		return m.Reason()
	}
	return "in " + strings.Join(places, ", in ") + ": " + m.Reason()
}

// below returns m as seen from one step further up.
func (m *Misfit) below(step Step) *Misfit {
	if len(m.Path) >= maxPath {
		return m
	}
	outer := *m
	outer.Path = append([]Step{step}, m.Path...)
	return &outer
}

// A walk visits pairs of nodes breadth first, each once. Every relation here is
// a conjunction over the pairs reached, so a pair met again may be taken to hold.
type walk struct {
	u       *Universe
	pairs   []reachedPair
	seen    map[pair]bool
	current int
}

type reachedPair struct {
	pair
	parent int
	step   Step
}

func (w *walk) push(s, t *Node, step Step) {
	if p := (pair{s, t}); s != t && !w.seen[p] {
		w.u.compareBudget -= pairCost
		w.seen[p] = true
		w.pairs = append(w.pairs, reachedPair{p, w.current, step})
	}
}

// search applies check to root and to the pairs that check pushes, until one
// fails. The walk is left at that pair, and the misfit's path begins there.
func (u *Universe) search(root pair, check func(*walk, pair) *Misfit) (*walk, *Misfit) {
	u.earn(&u.compareBudget, budgetPerCall)
	w := &walk{u: u, pairs: []reachedPair{{pair: root, parent: -1}}, seen: map[pair]bool{root: true}}
	for ; w.current < len(w.pairs); w.current++ {
		p := w.pairs[w.current].pair
		if u.compareBudget < 0 {
			u.compareBudget, w.current = 0, 0
			return w, &Misfit{Sub: root.s, Super: root.t, TooLarge: true}
		}
		if m := check(w, p); m != nil {
			return w, m
		}
	}
	return w, nil
}

// charge pays for a look at the alternatives of n.
func (w *walk) charge(n *Node) { w.u.compareBudget -= n.width() }

// unwind carries m up from the current pair to the root, calling failed on the way.
func (w *walk) unwind(m *Misfit, failed func(pair, *Misfit)) *Misfit {
	for at := w.pairs[w.current]; ; at = w.pairs[at.parent] {
		failed(at.pair, m)
		if at.parent < 0 {
			return m
		}
		m = m.below(at.step)
	}
}

// Subtype reports whether whatever is produced as s may be consumed as t.
func (u *Universe) Subtype(s, t *Node) bool { return u.Compare(s, t).Misfit == nil }

// Equivalent reports whether each of s and t is below the other.
func (u *Universe) Equivalent(s, t *Node) bool { return u.Subtype(s, t) && u.Subtype(t, s) }

// Compare decides whether s is a subtype of t, and if not, why.
func (u *Universe) Compare(s, t *Node) Verdict {
	if s == t {
		return Verdict{}
	}
	root := pair{s, t}
	for {
		if v, ok := u.verdicts[root]; ok {
			return v
		}
		viaOpaque := false
		w, m := u.search(root, func(w *walk, p pair) *Misfit {
			v, known := u.verdicts[p]
			if !known {
				v = w.subtype(p.s, p.t)
			}
			viaOpaque = viaOpaque || v.ViaOpaque
			return v.Misfit
		})
		switch {
		case m == nil && viaOpaque:
			u.verdicts[root] = Verdict{ViaOpaque: true} // the other pairs may not need it
		case m == nil:
			for _, p := range w.pairs {
				u.verdicts[p.pair] = Verdict{}
			}
		case m.TooLarge:
			return Verdict{Misfit: m}
		case !w.rescuedByOpaque(m):
			// The other pairs may have rested on one of these, so nothing is known of them.
			w.unwind(m, func(p pair, m *Misfit) { u.verdicts[p] = Verdict{Misfit: m} })
		}
	}
}

// rescuedByOpaque looks above a failure for a pair whose second type is exactly
// its first with Opaque for every abstract type. Such a pair holds even where
// the abstract type lies under a flip.
func (w *walk) rescuedByOpaque(m *Misfit) bool {
	if m.Sub.Kind != Opaque || m.Super.Kind != Abstract {
		return false
	}
	for i := w.current; i >= 0; i = w.pairs[i].parent {
		p := w.pairs[i].pair
		if _, known := w.u.verdicts[p]; !known && w.u.differ(p, true) == nil {
			w.u.verdicts[p] = Verdict{ViaOpaque: true}
			return true
		}
	}
	return false
}

func (w *walk) subtype(s, t *Node) Verdict {
	switch {
	case s.FitsAll() || t.FitsAll():
		return Verdict{}
	case s.Kind == Abstract && t.Kind == Opaque:
		return Verdict{ViaOpaque: true}
	case s.isSealed() && t.HasOpenAlternative():
		return Verdict{}
	case s.isSealed() || t.isSealed():
	case t.Kind == Wildcard:
		return Verdict{}
	case s.Kind == Concrete:
		return Verdict{Misfit: w.alternativesFit(s, t)}
	}
	return Verdict{Misfit: &Misfit{Sub: s, Super: t}}
}

// isSealed reports whether nothing may be known of the terms of n.
func (n *Node) isSealed() bool { return n.Kind == Abstract || n.Kind == Opaque || n.Kind == Labelled }

func (w *walk) alternativesFit(s, t *Node) *Misfit {
	w.charge(s)
	lacks := func(alternative string) *Misfit { return &Misfit{Sub: s, Super: t, Alternative: alternative} }
	if extra := s.Primitives &^ t.Primitives; extra != 0 && !t.takesUnlisted() {
		return lacks(extra.Names()[0])
	}
	for _, c := range s.Constants {
		if !t.AcceptsConstant(c) {
			return lacks(c.String())
		}
	}
	for _, p := range s.Parameters {
		if p.Node.Kind != Open && !slices.Contains(t.Parameters, p) && !t.HasOpenAlternative() {
			return lacks(p.String())
		}
	}
	if s.Rest && !t.HasOpenAlternative() {
		if !t.Rest {
			return lacks("_")
		}
		w.charge(t)
		for _, f := range t.Functors {
			if s.Functor(f.Key) == nil {
				return lacks("any " + Pattern(f.Key))
			}
		}
	}
	for _, f := range s.Functors {
		edges, ok := t.AcceptsFunctor(f.Key)
		if !ok {
			return lacks(Pattern(f.Key))
		}
		for i, b := range edges {
			switch a, step := f.Edges[i], (Step{f.Key, i, b.Dual}); {
			case a.Node.FitsAll() || b.Node.FitsAll():
			case a.Dual != b.Dual:
				return &Misfit{Path: []Step{step}, Sub: s, Super: t, Mode: true}
			case a.Dual:
				w.push(b.Node, a.Node, step)
			default:
				w.push(a.Node, b.Node, step)
			}
		}
	}
	return nil
}
