package direct

import (
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

// A gate is a virtual [heap.GateHeader] record, which waits on a virtual variable. It is
// opened in line, by the reduction that gives the variable a ground value, or else the function
// gives up. So the variable is never placed but by a recipe, and its writer is never passed on.
type gate struct {
	value, writer *term
	age           Temp
}

// hasOwnGates reports whether each gate of a leaf, if it has any, is between two new variables.
func hasOwnGates(leaf *tree.Leaf) bool {
	return !slices.ContainsFunc(leaf.Gates, func(at heap.Word) bool {
		return leaf.MayFork(at) || leaf.Block[at/heap.WordSize+heap.GateWriter].Slot != tree.Top
	})
}

// readGates adds those of the leaf to the gates that wait, and returns them. They have no age yet.
func (r *reading) readGates(leaf *tree.Leaf) (gates []*gate) {
	for _, at := range leaf.Gates {
		args := r.terms(int(at/heap.WordSize)+heap.GateValue, 2)
		gates = append(gates, &gate{value: args[0], writer: args[1]})
	}
	r.gates = slices.Concat(r.gates, gates)
	return gates
}

// gateOf returns the gate that waits for the writer t, or nil.
func (b *builder) gateOf(t *term) *gate {
	if i := slices.IndexFunc(b.gates, func(g *gate) bool { return g.value == t.reader }); i >= 0 {
		return b.gates[i]
	}
	return nil
}

func (b *builder) isGated(t *term) bool { return b.gateOf(t) != nil }

// holdsGated reports whether a gate waits for a writer in one of some terms.
func (b *builder) holdsGated(terms ...*term) (holds bool) {
	if len(b.gates) > 0 {
		b.virtualParts(terms, func(t *term) { holds = holds || b.isGated(t) })
	}
	return holds
}

// runGated compiles goals whose first has a writer that a gate waits for.
func (b *builder) runGated(goals []goal) {
	others := slices.DeleteFunc(slices.Clone(goals[0].args), b.isGated)
	if _, may := b.mayInline(goals[0]); may && !b.holdsGated(others...) {
		b.try(goals)
	} else {
		b.leave(b.recipe(goals))
	}
}

// placeGates lays out the gates that wait, for a recipe.
func (l *layout) placeGates() (placed []store) {
	for _, g := range l.gates {
		at := l.reserve(heap.GateWriter + 1)
		l.words[at] = Operand{K: heap.Word(heap.GateHeader | heap.FlagSuspended)}
		l.words[at+heap.GoalLink] = Operand{Temp: g.age}
		l.fill(at+heap.GateValue, []*term{g.value, g.writer})
		placed = append(placed, store{g.value.cell, l.offset(at)})
	}
	return placed
}
