package automaton

import (
	"fmt"
	"strings"

	"glpc/frontend"
	"glpc/internal/spelling"
)

// maxSpelling is about the most bytes that a type takes in a message. Written
// out, a type can be exponentially longer than its source.
const maxSpelling = 120

// String spells n as the source does: by its name and arguments or, if it has
// no name, by its alternatives.
func (n *Node) String() string { return Type{Node: n}.String() }

// String spells t, with ? if it is a dual.
func (t Type) String() string { return Edge{Type: t}.String() }

// String spells the type that e leads to, with ? if it flips.
func (e Edge) String() string {
	var s speller
	s.edge(e)
	return s.String()
}

// Alternatives spells the alternatives of n, as in "[] ; [Integer | Stream(Integer)]".
func (n *Node) Alternatives() string {
	if n.Kind != Concrete {
		return n.String()
	}
	var s speller
	s.alternatives(n)
	return s.String()
}

// String spells f with the types of its arguments.
func (f Functor) String() string {
	var s speller
	s.functor(f)
	return s.String()
}

// Pattern spells any structure with the given functor, as in f(_, _).
func Pattern(key frontend.Key) string {
	if key == Cons {
		return "[_ | _]"
	}
	return spelling.Functor(key.Name) + "(_" + strings.Repeat(", _", key.Arity-1) + ")"
}

type speller struct {
	strings.Builder
	cut bool
}

// full reports whether there is no more room, and marks the cut.
func (s *speller) full() bool {
	if s.Len() >= maxSpelling && !s.cut {
		s.WriteString("...")
		s.cut = true
	}
	return s.cut
}

func (s *speller) put(text string) {
	if !s.cut {
		s.WriteString(text)
	}
}

func (s *speller) edge(e Edge) {
	n := e.Node
	switch {
	case s.full():
	case e.Alias != "" && len(e.Marks) == 0:
		s.put(e.Alias)
	case n.name != "":
		s.put(n.name)
		s.arguments(n.args)
	case e.Dual || len(n.Constants)+len(n.Functors)+len(n.Primitives.Names()) > 1:
		s.put("(")
		s.alternatives(n)
		s.put(")")
	default:
		s.alternatives(n)
	}
	if e.Dual {
		s.put("?")
	}
}

func (s *speller) arguments(edges []Edge) {
	separator := "("
	for _, e := range edges {
		s.put(separator)
		s.edge(e)
		separator = ", "
	}
	if len(edges) > 0 {
		s.put(")")
	}
}

func (s *speller) functor(f Functor) {
	if f.Key != Cons {
		s.put(spelling.Functor(f.Name))
		s.arguments(f.Edges)
		return
	}
	s.put("[")
	s.edge(f.Edges[0])
	s.put(" | ")
	s.edge(f.Edges[1])
	s.put("]")
}

func (s *speller) alternatives(n *Node) {
	separator := ""
	next := func() bool {
		s.put(separator)
		separator = " ; "
		return !s.full()
	}
	for _, name := range n.Primitives.Names() {
		next()
		s.put(name)
	}
	for i := 0; i < len(n.Constants) && next(); i++ {
		s.put(n.Constants[i].String())
	}
	for i := 0; i < len(n.Functors) && next(); i++ {
		s.functor(n.Functors[i])
	}
	for i := 0; i < len(n.Parameters) && next(); i++ {
		s.edge(Edge{Type: n.Parameters[i]})
	}
	if n.Rest && next() {
		s.put("_")
	}
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
