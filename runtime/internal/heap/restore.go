package heap

import (
	"math"
	"slices"
	"unicode/utf8"

	"glpc/runtime/internal/module"
	"glpc/runtime/internal/varint"
)

// A Restorer holds the terms and goals of a graph that has been read.
type Restorer struct {
	// Reader has the error, if the graph or a Ref is malformed.
	varint.Reader

	heap   *Heap
	module func([]byte) (*module.Module, error)
	texts  [][]byte
	nodes  []Word
	roots  []Word
}

// Restore reads a graph into a heap that has no goals. header is the inverse of
// the Saver's procedure; it reports false for a goal that cannot be.
func (h *Heap) Restore(graph []byte, module func([]byte) (*module.Module, error), header func(procedure, arity int) (Header, bool)) *Restorer {
	r := &Restorer{Reader: varint.Reader{Data: graph}, heap: h, module: module}
	for range r.Count() {
		r.texts = append(r.texts, r.Bytes())
	}
	h.Suspensions, h.Wakes = 0, 0
	suspended, words := int64(0), 0
	shapes := r.Count()
	r.nodes = make([]Word, 0, shapes)
	for range shapes {
		top, room := h.Top, len(h.Words)
		w := r.shape(header)
		if len(h.Words) != room { // no collection will come soon to free the space that it has outgrown
			h.spaces.freeAllBut(h.Words)
		}
		if w.Tag() == TagMark && h.Header(Goal(w.Offset())).Suspended() {
			suspended++
		}
		words += int((h.Top - top) / WordSize)
		if words > 2*len(graph) { // every word has a byte or so
			r.Refuse("its shapes have more parts than %d bytes can fill", len(graph))
		}
		r.nodes = append(r.nodes, w)
	}
	h.Suspensions = max(h.Suspensions, suspended)
	h.Wakes = h.Suspensions - suspended
	if bodies := r.Count(); bodies != len(r.nodes) {
		r.Refuse("it has %d shapes, but %d bodies", len(r.nodes), bodies)
	}
	for _, w := range r.nodes {
		r.body(w)
	}
	for range r.Count() {
		r.roots = append(r.roots, r.term())
	}
	for range r.Count() {
		g := Goal(r.node("a goal", TagMark).Offset())
		// The link of a goal that is suspended or queued is not 0, unless it is the last in the queue.
		if r.Err != nil || h.At(g.link()) != 0 || Word(g) == h.Back {
			r.Refuse("a goal in the queue is suspended, or is there twice")
			break
		}
		h.Enqueue(g)
	}
	return r
}

func (r *Restorer) text() []byte {
	if i := r.Below(len(r.texts), "text"); r.Err == nil {
		return r.texts[i]
	}
	return nil
}

func (r *Restorer) atom() Word {
	text := r.text()
	if !utf8.Valid(text) {
		r.Refuse("a string is not UTF-8")
	}
	return r.heap.AtomOf(text)
}

func (r *Restorer) shape(header func(procedure, arity int) (Header, bool)) Word {
	h := r.heap
	switch kind := r.Byte(); kind {
	case shapeVariable:
		return h.NewVar()
	case shapeMutualRef:
		return h.Box(BoxMutualRef, Nil)
	case shapeStructure:
		name, arity := r.atom(), r.Count()
		if arity > 0 && arity <= MaxArity {
			return h.Struct(name, make([]Word, arity)...)
		}
		r.Refuse("a structure has %d arguments", arity)
	case shapeGoal:
		return r.goal(header)
	default:
		r.Refuse("there is no shape %q", kind)
	}
	return Nil
}

func (r *Restorer) goal(headerOf func(procedure, arity int) (Header, bool)) Word {
	procedure, arity, age := r.Below(math.MaxInt32, "procedure"), r.Count(), int64(r.Uint()&(1<<60-1))
	header, ok := headerOf(procedure, arity)
	if !ok || r.Err != nil {
		r.Refuse("a goal calls procedure %d with %d arguments, which the program does not have", procedure, arity)
		return Nil
	}
	if age > 0 {
		header |= FlagSuspended
	}
	h := r.heap
	h.Suspensions = max(h.Suspensions, age)
	return Word(h.newGoal(header, Word(age)<<TagBits, make([]Word, arity))) | TagMark
}

// node reads the number of a node, which must have one of the given tags.
func (r *Restorer) node(what string, tags ...Word) Word {
	i := r.Below(len(r.nodes), "node")
	if r.Err != nil || !slices.Contains(tags, r.nodes[i].Tag()) {
		r.Refuse("node %d is not %s", i, what)
		return Nil
	}
	return r.nodes[i]
}

func (r *Restorer) body(w Word) {
	h := r.heap
	switch {
	case r.Err != nil:
	case w.IsVar():
		for range r.Count() {
			if g := Goal(r.node("a goal", TagMark).Offset()); r.Err == nil && h.Header(g).Suspended() {
				h.Await(g, w)
			}
		}
	case w.IsCompound():
		for i := range h.FunctorOf(w).Arity() {
			h.Set(h.ArgAt(w, i), r.term())
		}
	case w.Tag() == TagBox:
		if end := r.term(); end == Nil || end.Tag() == TagWriter {
			h.Set(w+WordSize, end)
		}
	default:
		for i := range h.Header(Goal(w.Offset())).Arity() {
			h.Set(w.Offset()+Bytes(GoalArgs+i), r.term())
		}
	}
}

func (r *Restorer) term() Word {
	switch kind := r.Byte(); kind {
	case termNil:
		return Nil
	case termFalse, termTrue:
		return Boolean(kind == termTrue)
	case termInteger:
		return r.heap.Int(r.Int())
	case termReal:
		return r.heap.Real(math.Float64frombits(r.Uint()))
	case termString:
		return r.atom()
	case termModule:
		m, err := r.module(r.text())
		if err == nil {
			return r.heap.Module(m)
		}
		r.Refuse("a module in it cannot be loaded: %v", err)
	case termReader:
		return r.node("a variable", TagReader)
	case termWriter:
		if v := r.node("a variable", TagReader); r.Err == nil {
			return v.Writer()
		}
	case termNode:
		return r.node("a structure", TagList, TagStruct, TagBox)
	default:
		r.Refuse("there is no kind of term %q", kind)
	}
	return Nil
}

// Term returns the term that Saver.Term was given.
func (r *Restorer) Term(ref Ref) Word {
	if ref < 1 || int(ref) > len(r.roots) {
		r.Refuse("it names term %d, and there are %d", ref, len(r.roots))
		return Nil
	}
	return r.roots[ref-1]
}

// Pin is the inverse of Saver.Pin.
func (r *Restorer) Pin(ref Ref) Pin {
	if ref == 0 {
		return 0
	}
	return r.heap.Pin(r.Term(ref))
}

// PinWriter is Pin for a term that must be an unassigned writer.
func (r *Restorer) PinWriter(ref Ref) Pin {
	if r.Term(ref).Tag() != TagWriter {
		r.Refuse("term %d is not an unassigned writer", ref)
	}
	return r.Pin(ref)
}

// PinGoal is the inverse of Saver.PinnedGoal.
func (r *Restorer) PinGoal(ref Ref) Pin {
	switch {
	case ref == 0:
	case ref < 0 || int(ref) > len(r.nodes) || r.nodes[ref-1].Tag() != TagMark:
		r.Refuse("node %d is not a goal", ref-1)
	default:
		return r.heap.PinGoal(Goal(r.nodes[ref-1].Offset()))
	}
	return r.heap.Pin(Unassigned)
}
