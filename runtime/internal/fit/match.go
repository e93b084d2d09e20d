package fit

import (
	"errors"

	"glpc/runtime/internal/heap"
)

// A Matcher walks one term at a time beside its type, and keeps its buffers between them.
type Matcher struct {
	// Ends has the variables of the last term that stand at a type, from left to right,
	// whether or not they are in its mode.
	Ends []Part

	todo  []Part
	wrong Part // the first in the last term; its Type is nil if there is none
}

// Tree walks a term in which nothing is shared, such as one that has just been decoded.
// It reports whether it fits, and fills in Ends in either case.
func (m *Matcher) Tree(h *heap.Heap, term heap.Word, t *Type) bool {
	return m.match(h, Part{term, t}, nil)
}

// Graph is [Matcher.Tree] for any term.
func (m *Matcher) Graph(h *heap.Heap, term heap.Word, t *Type) bool {
	return m.match(h, Part{term, t}, map[Part]bool{})
}

func (m *Matcher) match(h *heap.Heap, p Part, entered map[Part]bool) bool {
	m.Ends, m.wrong = m.Ends[:0], Part{}
	m.todo = append(m.todo[:0], p)
	todo := m.todo
	for len(todo) > 0 {
		p, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if entered == nil {
			p = pastFlatCells(h, p)
		}
		if p.Type == nil {
			continue
		}
		p.Term = h.Deref(p.Term)
		if p.Term.IsVar() && !p.Type.isBlank() {
			m.Ends = append(m.Ends, p)
			if p.Type.suits(p.Term) {
				continue
			}
		}
		if entered != nil && p.Term.IsCompound() {
			if entered[p] {
				continue
			}
			entered[p] = true
		}
		var fits bool
		todo, fits = p.Type.step(h, todo, p.Term)
		if !fits && m.wrong.Type == nil {
			m.wrong = p
		}
	}
	m.todo = todo
	return m.wrong.Type == nil
}

// pastFlatCells returns what is left of a list that is no cycle, after the elements that are flat and
// fit. It is only a short cut, for what the long messages mostly are.
func pastFlatCells(h *heap.Heap, p Part) Part {
	for p.Term.Tag() == heap.TagList && p.Type != nil && p.Type.cell != nil {
		element, t := h.At(p.Term), p.Type.cell[0]
		if !t.plainlyHas(element) && !t.hasFlat(h, element) {
			break
		}
		h.Charge(2)
		p = Part{h.Field(p.Term.Offset() + heap.WordSize), p.Type.cell[1]}
	}
	return p
}

// hasFlat reports whether w is a string that t lists, or a structure of small integers and strings that fits.
func (t *Type) hasFlat(h *heap.Heap, w heap.Word) bool {
	if w.Tag() != heap.TagStruct {
		return t.hasString(h, w)
	}
	args := t.arguments(h, w)
	h.Charge(len(args))
	for i, at := range args {
		if arg := h.At(w + heap.Bytes(1+i)); !at.plainlyHas(arg) && !at.hasString(h, arg) {
			return false
		}
	}
	return args != nil
}

func (t *Type) hasString(h *heap.Heap, w heap.Word) bool {
	return w.IsString() && t.has(constant{Kind: texts, Text: h.Text(w)})
}

// Err says why the last term does not fit.
func (m *Matcher) Err(h *heap.Heap) error {
	h.Charge(explanationSteps)
	return errors.New(explain(h, m.wrong))
}

const explanationSteps = 1000
