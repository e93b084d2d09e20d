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
// It reports whether it fits. Ends has those of the parts that do, in either case.
func (m *Matcher) Tree(h *heap.Heap, term heap.Word, t *Type) bool {
	return m.match(h, Part{term, t}, nil)
}

// Graph is [Matcher.Tree] for any term.
func (m *Matcher) Graph(h *heap.Heap, term heap.Word, t *Type) bool {
	return m.match(h, Part{term, t}, map[Part]bool{})
}

func (m *Matcher) match(h *heap.Heap, p Part, entered map[Part]bool) bool {
	m.Ends, m.wrong = m.Ends[:0], Part{}
	todo := append(m.todo[:0], p)
	for len(todo) > 0 {
		p, todo = todo[len(todo)-1], todo[:len(todo)-1]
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

// Err says why the last term does not fit.
func (m *Matcher) Err(h *heap.Heap) error {
	h.Charge(explanationSteps)
	return errors.New(explain(h, m.wrong))
}

const explanationSteps = 1000
