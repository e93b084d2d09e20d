package automaton

import (
	"errors"
	"fmt"
	"slices"
)

// Agree checks that an import agrees with an export: their automata are equal
// for some choice of types for the export's parameters. It returns that choice.
// A parameter that no argument reaches has a nil Node, and one that the import
// leaves open has one of imported.Parameters.
//
// An entry point agrees with its template in the same way.
func (u *Universe) Agree(imported, exported *Signature) ([]Type, error) {
	binding, edges, err := u.align(imported, exported)
	if err != nil {
		return nil, err
	}
	for i, e := range edges {
		if m := u.differ(pair{imported.Edges[i].Node, e.Node}, false); m != nil {
			return nil, &ArgumentError{i, m.String()}
		}
	}
	return binding, nil
}

// Accepts checks that an export can serve a caller that expects the given
// declaration: it takes at least what that one takes, and gives no more.
func (u *Universe) Accepts(exported, expected *Signature) error {
	_, edges, err := u.align(expected, exported)
	if err != nil {
		return err
	}
	for i, e := range edges {
		sub, super, fault := e.Node, expected.Edges[i].Node, "it may give what is not expected: "
		if e.Dual {
			sub, super, fault = super, sub, "it does not take all that is expected: "
		}
		if m := u.Compare(sub, super).Misfit; m != nil {
			if m.TooLarge {
				fault = ""
			}
			return &ArgumentError{i, fault + m.String()}
		}
	}
	return nil
}

// An ArgumentError says at which argument two declarations part, and why.
type ArgumentError struct {
	Index  int // from 0
	Reason string
}

func (e *ArgumentError) Error() string { return fmt.Sprintf("argument %d: %s", e.Index+1, e.Reason) }

// align binds the parameters of exported to what wanted has in their places,
// and checks that the arguments of that instance have the wanted modes.
func (u *Universe) align(wanted, exported *Signature) (binding []Type, edges []Edge, err error) {
	if len(wanted.Edges) != len(exported.Edges) {
		return nil, nil, fmt.Errorf("it has %s, not %d", count(len(exported.Edges), "argument"), len(wanted.Edges))
	}
	if binding, err = u.bind(wanted, exported); err != nil {
		return nil, nil, err
	}
	edges, fault := u.Instantiate(exported, binding)
	if fault != nil {
		return nil, nil, errors.New(fault.Message)
	}
	for i, e := range edges {
		if want := wanted.Edges[i]; e.Dual != want.Dual && !e.Node.FitsAll() && !want.Node.FitsAll() {
			return nil, nil, &ArgumentError{i, fmt.Sprintf("it is %s (%s), but is expected to be %s (%s)", mode(e), e, mode(want), want)}
		}
	}
	return binding, edges, nil
}

func mode(e Edge) string {
	if e.Dual {
		return "consumed"
	}
	return "produced"
}

// bind walks two declarations in step, and gives each parameter of exported the
// first type that wanted has in its place.
func (u *Universe) bind(wanted, exported *Signature) ([]Type, error) {
	if len(exported.Parameters) == 0 {
		return nil, nil
	}
	index := make(map[*Node]int, len(exported.Parameters))
	for i, p := range exported.Parameters {
		index[p] = i
	}
	binding := make([]Type, len(exported.Parameters))
	places := make([][]place, len(binding)) // where each stands as an alternative
	inStep := func(w *walk, sites, partners []Edge) {
		for i, site := range sites {
			if p, ok := index[site.Node]; !ok {
				w.push(site.Node, partners[i].Node, Step{})
			} else if binding[p].Node == nil {
				binding[p] = partners[i].Flipped(site.Dual)
			}
		}
	}
	_, m := u.search(pair{u.open, u.open}, func(w *walk, p pair) *Misfit {
		if w.current == 0 {
			inStep(w, exported.Edges, wanted.Edges)
		}
		w.charge(p.s)
		for _, param := range p.s.Parameters {
			if i, ok := index[param.Node]; ok {
				places[i] = append(places[i], place{p, param.Dual})
			}
		}
		for _, f := range p.s.Functors {
			if g := p.t.Functor(f.Key); g != nil {
				inStep(w, f.Edges, g.Edges)
			}
		}
		return nil
	})
	if m != nil {
		return nil, errors.New("the declarations are too large to compare")
	}
	for i, at := range places {
		if binding[i].Node == nil && at != nil {
			binding[i] = u.shared(at)
			if binding[i].Node == nil {
				binding[i].Node = u.newNode(Concrete, "") // the definitions list everything themselves
			}
		}
	}
	return binding, nil
}

// A place is a node that has a parameter as an alternative, and its partner.
type place struct {
	pair
	dual bool
}

// Remainder returns what partner has beyond the alternatives that site lists
// itself: the type for param, which is one of site.Parameters. Its Node is nil
// if there is nothing.
func (u *Universe) Remainder(site *Node, param Type, partner *Node) Type {
	key := remainderKey{pair{site, partner}, param}
	t, ok := u.remainders[key]
	if !ok {
		t = u.shared([]place{{key.pair, param.Dual}})
		u.remainders[key] = t
	}
	return t
}

type remainderKey struct {
	pair
	param Type
}

// shared returns the alternatives that the partners have at all the places,
// without those that the definitions list themselves.
func (u *Universe) shared(places []place) Type {
	first := places[0]
	if first.t.Kind != Concrete {
		return Type{}
	}
	u.compareBudget -= first.t.width() * len(places)
	if u.compareBudget < 0 {
		return Type{}
	}
	everywhere := func(holds func(place) bool) bool {
		return !slices.ContainsFunc(places, func(p place) bool { return !holds(p) })
	}
	n := u.newNode(Concrete, "")
	n.Primitives = first.t.Primitives
	for _, p := range places {
		n.Primitives &= p.t.Primitives &^ p.s.Primitives
	}
	n.Rest = everywhere(func(p place) bool { return p.t.Rest && !p.s.Rest })
	n.restDual = n.Rest && first.t.restDual != first.dual
	for _, c := range first.t.Constants {
		// A union may repeat a constant, so one stays unless every definition lists it.
		if everywhere(func(p place) bool { return p.t.Lists(c) }) && !everywhere(func(p place) bool { return p.s.Lists(c) }) {
			n.addConstant(c)
		}
	}
	for _, f := range first.t.Functors {
		if everywhere(func(p place) bool { return p.t.Functor(f.Key) != nil && p.s.Functor(f.Key) == nil }) {
			f.Edges = slices.Clone(f.Edges)
			for i := range f.Edges {
				f.Edges[i].Dual = f.Edges[i].Dual != first.dual
			}
			n.addFunctor(f)
		}
	}
	for _, param := range first.t.Parameters {
		if everywhere(func(p place) bool { return slices.Contains(p.t.Parameters, param) }) {
			if n.isEmpty() && len(first.t.Parameters) == 1 {
				return param.Flipped(first.dual)
			}
			n.Parameters = append(n.Parameters, param.Flipped(first.dual))
		}
	}
	if n.isEmpty() {
		return Type{}
	}
	return Type{Node: n}
}
