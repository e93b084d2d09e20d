package frontend

import (
	"sync"

	"glpc/internal/builtin"
)

// A place is the part of a clause where a variable occurs.
type place uint8

const (
	inHead place = 1 << iota
	inBuiltinGuard
	inDefinedGuard
	inBody
	inDoubt // in a goal that is itself at fault

	inGuard  = inBuiltinGuard | inDefinedGuard
	anywhere = inHead | inGuard | inBody | inDoubt
)

// An occurrence is one writer or reader in a clause.
type occurrence struct {
	*Term
	goal     *Goal
	argument int // of the goal
	place    place
	grounds  bool // the goal is a guard whose success makes its readers ground
}

// A variable is all the occurrences of one pair, in source order.
type variable struct {
	uses      []occurrence
	ground    bool // its reader is in a ground guard
	mutualRef bool // its reader is the argument of is_mutual_ref
}

func (v *variable) name() string { return excerpt(v.uses[0].SourceName()) }

func (v *variable) count(kind TermKind, where place) int {
	n := 0
	for _, use := range v.uses {
		if use.Kind == kind && use.place&where != 0 {
			n++
		}
	}
	return n
}

func (v *variable) filter(kind TermKind, where place) (uses []occurrence) {
	for _, use := range v.uses {
		if use.Kind == kind && use.place&where != 0 {
			uses = append(uses, use)
		}
	}
	return uses
}

// writerMayRepeat reports whether the writer stands for a ground value that
// the head received.
func (v *variable) writerMayRepeat() bool { return v.ground && v.count(Writer, inHead) > 0 }

// A census is the variables of a clause.
type census struct {
	variables        []*variable // the named ones, in order of first occurrence
	byName           map[string]*variable
	anonymousReaders []*Term
	spare            []*variable // empty ones, from earlier clauses
}

// idleCensuses spares each clause the allocation of its variables.
var idleCensuses = sync.Pool{New: func() any { return &census{byName: map[string]*variable{}} }}

// release lets a later census use the memory of this one.
func (all *census) release() {
	// Clearing a map costs its capacity, so a huge clause must not leave its
	// map to all the small ones after it.
	const worthKeeping = 32
	if len(all.variables) > worthKeeping {
		return
	}
	for _, v := range all.variables {
		clear(v.uses)
		*v = variable{uses: v.uses[:0]}
	}
	clear(all.byName)
	all.spare = append(all.spare, all.variables...)
	all.variables, all.anonymousReaders = all.variables[:0], nil
	idleCensuses.Put(all)
}

// takeCensus counts the variables of c, which is k's clause or its unfolding.
func (k *checker) takeCensus(c *Clause) *census {
	all := idleCensuses.Get().(*census) //nolint:forcetypeassert // the pool holds nothing else
	all.add(occurrence{goal: c.Head, place: inHead})
	for _, g := range c.Guards {
		guard, isBuiltin := k.scope.builtinGuard(g)
		switch {
		case k.doubtful[g]:
			all.add(occurrence{goal: g, place: inDoubt, grounds: true})
		case !isBuiltin:
			all.add(occurrence{goal: g, place: inDefinedGuard})
		default:
			all.add(occurrence{goal: g, place: inBuiltinGuard, grounds: guard.Grounds() && g.Negations == 0})
			if guard == builtin.IsMutualRef && g.Negations == 0 && g.Args[0].Kind == Reader && !g.Args[0].IsAnonymous() {
				all.byName[g.Args[0].Text].mutualRef = true
			}
		}
	}
	for _, g := range c.Body {
		if k.doubtful[g] {
			all.add(occurrence{goal: g, place: inDoubt, grounds: true})
		} else {
			all.add(occurrence{goal: g, place: inBody})
		}
	}
	return all
}

// add records the variables of use.goal.
func (all *census) add(use occurrence) {
	visit := func(t *Term) bool {
		switch {
		case !t.IsVariable():
		case !t.IsAnonymous():
			use.Term = t
			v := all.variable(t.Text)
			v.uses = append(v.uses, use)
			v.ground = v.ground || use.grounds && t.Kind == Reader
		case t.Kind == Reader && use.goal.Agent == nil:
			all.anonymousReaders = append(all.anonymousReaders, t)
		}
		return true
	}
	for i, arg := range use.goal.Args {
		use.argument = i
		arg.Walk(visit)
	}
}

func (all *census) newVariable() (v *variable) {
	last := len(all.spare) - 1
	if last < 0 {
		return &variable{uses: make([]occurrence, 0, 2)}
	}
	v, all.spare = all.spare[last], all.spare[:last]
	return v
}

func (all *census) variable(name string) *variable {
	v := all.byName[name]
	if v == nil {
		v = all.newVariable()
		all.byName[name] = v
		all.variables = append(all.variables, v)
	}
	return v
}
