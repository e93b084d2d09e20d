package program

import (
	"glpc/internal/builtin"
	"glpc/runtime/internal/heap"
)

// maxInterestDepth is the depth in a head below which places are not told apart.
const maxInterestDepth = 16

// An Interest is a place in a procedure's goals, and the clauses that look at it. It exists
// too if some clause only assigns there.
type Interest struct {
	// Top has the clauses that may wait for a reader at the place itself, and Whole
	// those that may wait for any reader in the term there. Both are in order.
	Top, Whole []int32
	// Parts has the interests in the arguments of a structure, by its functor. Some are nil.
	Parts map[heap.Word][]*Interest
}

// Interests says what the clauses of a procedure may wait for.
type Interests struct {
	Args []*Interest
	// Machine has the clauses with a guard that looks beyond the goal's terms.
	Machine []int32
}

// Interests returns what p's clauses may wait for, which it works out once.
func (p *Procedure) Interests() *Interests {
	if p.interests == nil {
		p.interests = &Interests{Args: make([]*Interest, p.Arity)}
		for i := range p.Clauses {
			p.interests.add(&p.Clauses[i], int32(i))
		}
	}
	return p.interests
}

// A clauseInterest notes where one clause looks.
type clauseInterest struct {
	index int32
	// top and whole say, for each variable, how far the guards look into its value.
	top, whole []bool
}

func (all *Interests) add(c *Clause, index int32) {
	ci := clauseInterest{index, make([]bool, len(c.Vars)), make([]bool, len(c.Vars))}
	for i, v := range c.Vars {
		ci.whole[i] = v.Repeated
	}
	for _, g := range c.Guards {
		class, looks := g.Test.Class(), ci.whole
		if class == builtin.TypeTest || class == builtin.Instantiation || class == builtin.Ordering {
			looks = ci.top
		}
		for i := range g.Args {
			g.Args[i].Variables(func(v *Term) { looks[v.Var] = true })
		}
		if !class.OfTermsAlone() {
			all.Machine = append(all.Machine, index)
		}
	}
	ci.note(all.Args, c.Head, 0)
}

func (ci *clauseInterest) note(places []*Interest, terms []Term, depth int) {
	for i := range terms {
		t := &terms[i]
		if t.Kind == Void {
			continue
		}
		if places[i] == nil {
			places[i] = &Interest{}
		}
		switch in := places[i]; {
		case t.Kind == Writer && ci.whole[t.Var], t.Kind == Compound && depth == maxInterestDepth:
			in.Whole = append(in.Whole, ci.index)
		case t.Kind == Compound:
			in.Top = append(in.Top, ci.index)
			ci.note(in.partsOf(t.Word), t.Args, depth+1)
		case t.Kind == Atomic, t.Kind == Boxed, t.Kind == Writer && ci.top[t.Var]:
			in.Top = append(in.Top, ci.index)
		}
	}
}

func (in *Interest) partsOf(functor heap.Word) []*Interest {
	if in.Parts == nil {
		in.Parts = map[heap.Word][]*Interest{}
	}
	if in.Parts[functor] == nil {
		in.Parts[functor] = make([]*Interest, functor.Arity())
	}
	return in.Parts[functor]
}
