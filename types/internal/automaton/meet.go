package automaton

import "slices"

// Meet returns the type that holds the terms of both s and t, or nil if there
// are none. It is s or t itself where that will do.
//
// Types that are too large to meet give s, which narrows nothing.
func (u *Universe) Meet(s, t *Node) *Node {
	root := pair{s, t}
	if n, ok := u.knownMeet(root); ok {
		return n
	}
	b := meetBuilder{u: u, drafts: map[pair]*draft{}}
	b.draft(root)
	if _, m := u.search(root, b.fill); m != nil {
		return s
	}
	b.finish()
	b.name()
	n := u.meets[root]
	for _, named := range []*Node{s, t} {
		if n != nil && u.Equal(n, named) {
			u.meets[root] = named
			return named
		}
	}
	return n
}

func (u *Universe) knownMeet(p pair) (meet *Node, ok bool) {
	switch s, t := p.s, p.t; {
	case s.Kind == Invalid || t.Kind == Invalid:
		return u.invalid, true
	case s == t || t.Kind == Wildcard || t.Kind == Open:
		return s, true
	case s.Kind == Wildcard || s.Kind == Open:
		return t, true
	case s.isSealed() || t.isSealed():
		return nil, true
	}
	meet, ok = u.meets[p]
	return meet, ok
}

// A meetBuilder drafts the meets of all the pairs below one, supposing that none
// is empty, and then strikes out the functors that lead to one that is.
type meetBuilder struct {
	u      *Universe
	drafts map[pair]*draft
	order  []*draft
}

type draft struct {
	pair
	node     *Node // without its functors
	functors []*draftFunctor
	standing int             // how many of them are not struck out
	users    []*draftFunctor // those that have an edge to this draft
}

type draftFunctor struct {
	Functor
	owner  *draft
	struck bool
}

func (d *draft) isEmpty() bool { return d.standing == 0 && d.node.isEmpty() }

func (b *meetBuilder) draft(p pair) *draft {
	if b.drafts[p] == nil {
		b.u.compareBudget -= nodeCost
		b.drafts[p] = &draft{pair: p, node: b.u.newNode(Concrete, "")}
		b.order = append(b.order, b.drafts[p])
	}
	return b.drafts[p]
}

func (b *meetBuilder) fill(w *walk, p pair) *Misfit {
	d := b.drafts[p]
	n := d.node
	for side, p := range []pair{p, {p.t, p.s}} {
		one, other := p.s, p.t
		w.charge(one)
		n.Primitives |= one.Primitives & other.Primitives
		if other.takesUnlisted() {
			n.Primitives |= one.Primitives
			n.Rest = n.Rest || one.Rest || one.Kind == Term
		}
		for _, c := range one.Constants {
			if other.AcceptsConstant(c) {
				n.addConstant(c)
			}
		}
		for _, param := range one.Parameters {
			if side == 0 && slices.Contains(other.Parameters, param) {
				n.Parameters = append(n.Parameters, param)
			}
		}
		for _, f := range one.Functors {
			if edges, ok := other.AcceptsFunctor(f.Key); ok && (side == 0 || other.Functor(f.Key) == nil) {
				b.addFunctor(w, d, f, edges)
			}
		}
	}
	return nil
}

// addFunctor drafts the meet of f and the other type's edges, which are nil if
// it does not examine them.
func (b *meetBuilder) addFunctor(w *walk, d *draft, f Functor, others []Edge) {
	met := &draftFunctor{Functor: Functor{f.Key, slices.Clone(f.Edges)}, owner: d}
	for i, other := range others {
		e := &met.Edges[i]
		p := pair{e.Node, other.Node}
		if e.Node.Kind == Open {
			*e = other
		} else if e.Dual != other.Dual && !e.Node.FitsAll() && !other.Node.FitsAll() {
			met.struck = true
			return
		}
		n, known := b.u.knownMeet(p)
		if !known {
			below := b.draft(p)
			n, below.users = below.node, append(below.users, met)
			w.push(p.s, p.t, Step{})
		} else if n == nil {
			met.struck = true
			return
		}
		e.Node, e.Alias = n, ""
	}
	d.functors = append(d.functors, met)
	d.standing++
}

func (b *meetBuilder) finish() {
	empty := slices.DeleteFunc(slices.Clone(b.order), func(d *draft) bool { return !d.isEmpty() })
	for i := 0; i < len(empty); i++ {
		for _, f := range empty[i].users {
			if f.struck {
				continue
			}
			f.struck = true
			f.owner.standing--
			if f.owner.isEmpty() {
				empty = append(empty, f.owner)
			}
		}
	}
	for _, d := range b.order {
		b.u.meets[d.pair] = nil
		if !d.isEmpty() {
			b.u.meets[d.pair] = d.node
		}
		for _, f := range d.functors {
			if !f.struck {
				d.node.addFunctor(f.Functor)
			}
		}
	}
}

// name lets messages spell the meets near the top by the types that they came from.
func (b *meetBuilder) name() {
	const nearTheTop = 16
	for _, d := range b.order[:min(len(b.order), nearTheTop)] {
		switch n := d.node; {
		case b.u.Equal(n, d.s):
			n.name, n.args = d.s.name, d.s.args
		case b.u.Equal(n, d.t):
			n.name, n.args = d.t.name, d.t.args
		case len(d.users) > 0 && len(n.Functors) > 0: // written out, it might never end
			n.name = "(" + d.s.String() + " & " + d.t.String() + ")"
		}
	}
}
