package general

import (
	"slices"

	"glpc/runtime/internal/heap"
)

// unfinished appends the readers, writers and mutual references in w to t.leaves,
// or vigils that stand for them to t.vigils.
func (t *Try) unfinished(w heap.Word) {
	first := len(t.leaves)
	if w.IsCompound() {
		// The goal's own terms may be large, and the heap remembers how far they have
		// been ground. The tentative assignments must stay out of that.
		t.withoutTentative(func() { t.surveyParts(w) })
	} else {
		t.leaves = append(t.leaves, w)
	}
	found := len(t.leaves)
	t.heap.Leaves(func(leaf heap.Word) bool {
		if leaf.Tag() == heap.TagWriter && t.isLooped(leaf) {
			leaf = leaf.Reader()
		}
		if !t.heap.IsConstant(leaf) {
			t.leaves = append(t.leaves, leaf)
		}
		return true
	}, t.leaves[first:]...)
	t.leaves = slices.Delete(t.leaves, first, found)
}

// maxWrappers is how many structures of a clause's own a guard looks through
// for the terms of the goal.
const maxWrappers = 256

// surveyParts appends to t.leaves the parts of w that may not be ground.
func (t *Try) surveyParts(w heap.Word) {
	var buffer [8]heap.Word
	for todo, wrappers := append(buffer[:0], w), 0; len(todo) > 0; {
		w = t.heap.Deref(todo[len(todo)-1])
		todo = todo[:len(todo)-1]
		switch {
		case t.isOfGoal(w):
			t.survey(w)
		case w.IsCompound() && wrappers < maxWrappers:
			todo, wrappers = t.heap.PushArgs(todo, w), wrappers+1
		default:
			t.leaves = append(t.leaves, w)
		}
	}
}

func (t *Try) survey(w heap.Word) {
	leaves, vigil := t.heap.Survey(t.leaves, w)
	switch {
	case vigil == nil:
		t.leaves = leaves
	case t.touches(vigil):
		t.leaves = t.heap.Unfinished(leaves, w)
	default:
		t.vigils = append(t.vigils, vigil)
	}
}

func notReader(w heap.Word) bool { return w.Tag() != heap.TagReader }

func (t *Try) groundness(w heap.Word, mayHaveWriters bool) verdict {
	t.unfinished(w)
	if mayHaveWriters {
		t.leaves = slices.DeleteFunc(t.leaves, notReader)
	} else if slices.ContainsFunc(t.leaves, notReader) || slices.ContainsFunc(t.vigils, (*heap.Vigil).HasOthers) {
		return fails
	}
	if len(t.leaves) > 0 || slices.ContainsFunc(t.vigils, (*heap.Vigil).Waits) {
		return pending
	}
	return holds
}
