package heap

import (
	"encoding/binary"
	"math"
	"slices"
)

// A graph is terms and goals in a form that owes nothing to the heap's layout,
// so that a later engine can read it. It keeps sharing and cycles.
//
//	graph  = texts shapes bodies roots queue       each a count, then that many
//	text   = length bytes                          a string, a functor or an artefact
//	shape  = 'v' | 'x' | 's' text arity | 'g' procedure arity age
//	body   = of a variable, its waiting goals; of anything else, its terms
//	term   = 'n' | 'f' | 't' | 'i' integer | 'd' bits | 'a' text | 'm' text
//	       | 'r' node | 'w' node | 'c' node
//
// Numbers are varints. A node is the index of a shape, and a goal of age 0 is runnable.
// Those are all read back into the queue, for the scheduler to put in their places.
const (
	shapeVariable  = 'v'
	shapeMutualRef = 'x'
	shapeStructure = 's'
	shapeGoal      = 'g'

	termNil     = 'n'
	termFalse   = 'f'
	termTrue    = 't'
	termInteger = 'i'
	termReal    = 'd'
	termString  = 'a'
	termModule  = 'm'
	termReader  = 'r'
	termWriter  = 'w'
	termNode    = 'c'
)

// A Ref is a term or a goal in a graph. The zero Ref is none.
type Ref int

// A Saver writes all the goals of a heap, and the terms that it is given, as a graph.
type Saver struct {
	heap      *Heap
	procedure func(Header) int

	nodes                section // of shapes
	texts, bodies, roots section
	nodeAt               []int32 // by word, counting from 1
	textOf               map[Word]int
	todo                 []Word // goals are marked with TagMark
}

type section struct {
	count int
	bytes []byte
}

func (s *section) put(kind byte, numbers ...int) {
	s.bytes = append(s.bytes, kind)
	s.numbers(numbers...)
}

func (s *section) numbers(numbers ...int) {
	for _, n := range numbers {
		s.bytes = binary.AppendUvarint(s.bytes, uint64(n))
	}
}

// Saver starts a graph. procedure numbers what a goal calls.
func (h *Heap) Saver(procedure func(Header) int) *Saver {
	return &Saver{heap: h, procedure: procedure, textOf: map[Word]int{}}
}

// Term adds w to the graph.
func (s *Saver) Term(w Word) Ref {
	s.term(&s.roots, w)
	s.roots.count++
	return Ref(s.roots.count)
}

// Pin adds the term that p holds, if any.
func (s *Saver) Pin(p Pin) Ref {
	if p == 0 {
		return 0
	}
	return s.Term(s.heap.Pinned(p))
}

// PinnedGoal adds the goal that p holds, if it is still suspended.
func (s *Saver) PinnedGoal(p Pin) Ref {
	if p == 0 {
		return 0
	}
	if g, ok := s.heap.PinnedGoal(p); ok {
		return Ref(1 + s.node(Word(g)|TagMark))
	}
	return 0
}

func (s *Saver) text(key Word, text func() string) int {
	i, ok := s.textOf[key]
	if !ok {
		i = s.texts.count
		s.textOf[key] = i
		s.texts.count++
		content := text()
		s.texts.numbers(len(content))
		s.texts.bytes = append(s.texts.bytes, content...)
	}
	return i
}

func (s *Saver) atom(atom Word) int { return s.text(atom, func() string { return s.heap.Text(atom) }) }

func (s *Saver) term(to *section, w Word) {
	h := s.heap
	w = h.Deref(w)
	n, isNumber := h.NumberOf(w)
	switch module := h.ModuleOf(w); {
	case w.Tag() == TagReader:
		to.put(termReader, s.node(w))
	case w.Tag() == TagWriter:
		to.put(termWriter, s.node(w))
	case w.IsString():
		to.put(termString, s.atom(w))
	case w.Tag() == TagAtom:
		to.put([...]byte{termNil, termFalse, termTrue}[w>>TagBits])
	case isNumber && n.IsReal:
		to.bytes = binary.AppendUvarint(append(to.bytes, termReal), math.Float64bits(n.Real))
	case isNumber:
		to.bytes = binary.AppendVarint(append(to.bytes, termInteger), n.Int)
	case module != nil:
		to.put(termModule, s.text(Integer(int(h.Content(w))), func() string { return string(module.Bytes()) }))
	default:
		to.put(termNode, s.node(w))
	}
}

// node returns the number of what w points to, whose shape it writes if it is new.
func (s *Saver) node(w Word) int {
	h, at := s.heap, int(w>>TagBits)
	if at >= len(s.nodeAt) {
		s.nodeAt = append(s.nodeAt, make([]int32, int(h.Top/WordSize)-len(s.nodeAt))...)
	}
	if s.nodeAt[at] != 0 {
		return int(s.nodeAt[at] - 1)
	}
	switch g := Goal(w.Offset()); {
	case w.IsVar():
		s.nodes.put(shapeVariable)
	case w.IsCompound():
		s.nodes.put(shapeStructure, s.atom(h.FunctorOf(w).Name()), h.FunctorOf(w).Arity())
	case w.Tag() == TagBox:
		s.nodes.put(shapeMutualRef)
	case h.Header(g).Suspended():
		s.nodes.put(shapeGoal, s.procedure(h.Header(g)&^FlagSuspended), h.Header(g).Arity(), int(h.At(g.link()).Int()))
	default:
		s.nodes.put(shapeGoal, s.procedure(h.Header(g)&^FlagSeen), h.Header(g).Arity(), 0)
	}
	s.nodes.count++
	s.nodeAt[at], s.todo = int32(s.nodes.count), append(s.todo, w)
	return s.nodes.count - 1
}

func (s *Saver) body(w Word) {
	h := s.heap
	s.bodies.count++
	switch {
	case w.IsVar():
		waiters := h.AppendWaiters(nil, h.At(w))
		s.bodies.numbers(len(waiters))
		for _, g := range waiters {
			s.bodies.numbers(s.node(Word(g) | TagMark))
		}
	case w.IsCompound():
		for i := range h.FunctorOf(w).Arity() {
			s.term(&s.bodies, h.Arg(w, i))
		}
	case w.Tag() == TagBox:
		s.term(&s.bodies, h.Content(w))
	default:
		for _, arg := range h.GoalArgs(Goal(w.Offset())) {
			s.term(&s.bodies, arg)
		}
	}
}

// Finish adds the goals, and returns the graph.
func (s *Saver) Finish() []byte {
	var queue section
	for g := range s.heap.RunnableGoals() {
		queue.numbers(s.node(Word(g) | TagMark))
		queue.count++
	}
	for _, g := range s.heap.SuspendedGoals() {
		s.node(Word(g) | TagMark)
	}
	for len(s.todo) > 0 {
		next := s.todo[0]
		s.todo = s.todo[1:]
		s.body(next)
	}
	s.nodeAt, s.todo = nil, nil // the graph needs their room
	var graph [][]byte
	for _, part := range []section{s.texts, s.nodes, s.bodies, s.roots, queue} {
		graph = append(graph, binary.AppendUvarint(nil, uint64(part.count)), part.bytes)
	}
	return slices.Concat(graph...)
}
