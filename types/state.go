package types

import (
	"glpc/frontend"
	"glpc/types/internal/automaton"
)

// A State is the type and the mode of a position in a procedure's arguments. It lets a
// caller check terms that are not syntax, such as those of a running program.
//
// A finite number of states can be reached from a declaration, and they can be compared with ==.
type State struct{ at automaton.Type }

// States returns a function that gives the state of each argument of an export, or nil if
// it has no declaration. The function and its states are not safe for concurrent use.
func (in *Interface) States() func(name string, arity int) []State {
	var u *automaton.Universe
	return func(name string, arity int) []State {
		d, ok := in.Declared(name, arity)
		if !ok {
			return nil
		}
		if u == nil {
			u = automaton.NewBounded()
		}
		return follow(u.Declare(d.declaration).Edges, false)
	}
}

func follow(edges []automaton.Edge, consumed bool) []State {
	states := make([]State, len(edges))
	for i, e := range edges {
		states[i].at = e.From(consumed)
	}
	return states
}

// String spells the type as the source does, without the ? of its mode.
func (s State) String() string { return s.at.Node.String() }

// Consumed reports whether the procedure consumes the term at s. Otherwise it produces it.
func (s State) Consumed() bool { return s.at.Dual }

// Dual returns the state of the same type in the other mode.
func (s State) Dual() State { return State{s.at.Flipped(true)} }

// Alternatives yields what may stand at s: a constant; a structure, whose arguments are
// given by their states alone; or a type name. That is a primitive, Term or _, or is ""
// for a parameter or any other type of which nothing is known.
func (s State) Alternatives(yield func(top *frontend.Term, args []State) bool) {
	n := s.at.Node
	names := n.Primitives.Names()
	switch {
	case n.Kind == automaton.Term:
		names = []string{"Term"}
	case n.Kind == automaton.Wildcard || n.Rest:
		names = append(names, "_")
	case n.Kind != automaton.Concrete || len(n.Parameters) > 0:
		names = append(names, "")
	}
	for _, c := range n.Constants {
		if !yield(c.Term(), nil) {
			return
		}
	}
	for _, f := range n.Functors {
		if !yield(&frontend.Term{Kind: frontend.Structure, Text: f.Name}, follow(f.Edges, s.at.Dual)) {
			return
		}
	}
	for _, name := range names {
		if !yield(&frontend.Term{Kind: frontend.TypeName, Text: name}, nil) {
			return
		}
	}
}
