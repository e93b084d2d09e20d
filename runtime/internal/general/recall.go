package general

import (
	"slices"

	"glpc/runtime/internal/heap"
)

// The heap remembers how far its long walks have got. What it remembers is about the goal's
// own terms, as they are without the clause's tentative assignments. So a try may go by a
// vigil only if the clause neither assigns nor owns any of its variables, and otherwise
// walks the terms itself. The verdict and the readers waited on are the same either way.

// isOfGoal reports whether w is a structure that was there before the try.
func (t *Try) isOfGoal(w heap.Word) bool { return w.IsCompound() && w.Offset() < t.top }

// touches reports whether the clause assigns or owns a variable of v. The tentative
// assignments must be undone.
func (t *Try) touches(v *heap.Vigil) bool {
	var buffer [8]heap.Word
	readers := append(append(append(buffer[:0], t.own...), t.lent...), t.looped...)
	for _, c := range t.trail {
		if c.kind == assignment {
			readers = append(readers, c.at.Reader())
		}
	}
	slices.Sort(readers)
	return v.Touches(readers)
}

// waitOnVigils makes the clause wait on the readers of some vigils, and reports whether there are any.
func (t *Try) waitOnVigils(vigils []*heap.Vigil) (waits bool) {
	for _, v := range vigils {
		if v.Waits() {
			t.waits.Vigils, t.waiting, waits = append(t.waits.Vigils, v), true, true
		}
	}
	return waits
}

// recallExpression returns the evaluation of an operation of the goal, if the try may go by it.
func (t *Try) recallExpression(w heap.Word) (e *heap.Expression) {
	t.withoutTentative(func() {
		e = t.heap.Expression(w)
		if e != nil && t.touches(&e.Vigil) {
			e = nil
		}
	})
	return e
}

// operandOf returns what an expression that does not fail has come to.
func (t *Try) operandOf(e *heap.Expression) operand {
	value, done := e.Value()
	if !done {
		t.vigils = append(t.vigils, &e.Vigil)
	}
	return operand{Number: value, pending: !done}
}

// equateWhole is equate for the first phase, in which the terms may be large.
func (t *Try) equateWhole(a, b heap.Word) bool {
	terms := heap.Pair{t.heap.Deref(a), t.heap.Deref(b)}
	if t.forgetful || !t.isOfGoal(terms[0]) || !t.isOfGoal(terms[1]) {
		return t.equate(a, b)
	}
	var (
		same, sure bool
		pairing    *heap.Pairing
	)
	t.withoutTentative(func() {
		same, sure = t.heap.Same(terms[0], terms[1])
		if !sure && t.heap.IsCostly(terms) {
			pairing = t.heap.Pairing(terms)
		}
	})
	switch {
	case sure:
		return same
	case pairing != nil && !pairing.HasOthers():
		t.pairings = append(t.pairings, &pairing.Vigil)
		return !pairing.Clashes()
	}
	before := t.heap.Work
	possible := t.equate(a, b)
	if t.heap.IsLong(int(t.heap.Work - before)) {
		t.heap.NoteCostly(terms)
	}
	return possible
}

// touchesPairings reports whether the rest of the head has made its pairings unfit to go by.
func (t *Try) touchesPairings() (touched bool) {
	t.withoutTentative(func() { touched = slices.ContainsFunc(t.pairings, t.touches) })
	return touched
}

// recallIdentical decides =?= from what the heap remembers, if it can.
//
// If no variable occurs twice, then each reader could take whatever stands opposite. The
// terms can then become equal unless they clash, or hold something that equals nothing.
func (t *Try) recallIdentical(x, y heap.Word) (v verdict, ok bool) {
	if t.isOfGoal(x) && t.isOfGoal(y) {
		same := false
		t.withoutTentative(func() { same, ok = t.heap.Same(x, y) })
		if ok {
			return verdictOf(same), true
		}
	}
	if !t.heap.HasCostly() {
		return fails, false
	}
	parts := t.goalParts(x, y)
	if len(parts) == 0 || !t.heap.IsCostly(ends(parts)) {
		return fails, false
	}
	pairs, possible := t.goalPairs(nil, x, y)
	if !possible {
		return fails, true
	}
	t.withoutTentative(func() { v, ok = t.recallParts(parts, pairs) })
	return v, ok
}

func (t *Try) recallParts(parts []heap.Word, pairs []heap.Pair) (v verdict, ok bool) {
	for _, pair := range pairs {
		if p := t.heap.Pairing(pair); p == nil || p.Clashes() {
			return fails, p != nil
		}
	}
	switch c := t.heap.Contents(parts); {
	case c == nil || t.touches(&c.Vigil):
		return fails, false
	case c.HasOthers() || !c.Waits():
		return verdictOf(!c.HasOthers()), true
	case c.IsLinear():
		t.vigils = append(t.vigils, &c.Vigil)
		return pending, true
	}
	return fails, false
}

func (t *Try) noteCostly(x, y heap.Word) {
	if parts := t.goalParts(x, y); len(parts) > 0 {
		t.heap.NoteCostly(ends(parts))
	}
}

func ends(parts []heap.Word) heap.Pair { return heap.Pair{parts[0], parts[len(parts)-1]} }

// goalParts returns the structures and readers of the goal that x and y are made of. It
// returns none unless the rest is a few structures of the clause's own, and plain constants.
func (t *Try) goalParts(x, y heap.Word) (parts []heap.Word) {
	var buffer [8]heap.Word
	for todo, wrappers := append(buffer[:0], y, x), 0; len(todo) > 0; {
		w := t.heap.Deref(todo[len(todo)-1])
		todo = todo[:len(todo)-1]
		switch {
		case t.isOfGoal(w) || w.Tag() == heap.TagReader && w.Offset() < t.top:
			parts = append(parts, w)
		case w.IsCompound() && wrappers < maxWrappers:
			todo, wrappers = t.heap.PushArgs(todo, w), wrappers+1
		case !t.heap.SameConstant(w, w):
			return nil
		}
	}
	return parts
}

// goalPairs appends the structures of the goal that stand opposite each other in x and y.
// It reports false for a clash on the way. goalParts must have accepted x and y, which
// bounds the recursion.
func (t *Try) goalPairs(pairs []heap.Pair, x, y heap.Word) (_ []heap.Pair, possible bool) {
	h := t.heap
	switch {
	case x.IsVar() || y.IsVar():
		return pairs, true
	case !x.IsCompound() || !y.IsCompound():
		return pairs, h.SameConstant(x, y)
	case t.isOfGoal(x) && t.isOfGoal(y):
		return append(pairs, heap.Pair{x, y}), true
	}
	possible = h.FunctorOf(x) == h.FunctorOf(y)
	for i := 0; possible && i < h.FunctorOf(x).Arity(); i++ {
		pairs, possible = t.goalPairs(pairs, h.Arg(x, i), h.Arg(y, i))
	}
	return pairs, possible
}
