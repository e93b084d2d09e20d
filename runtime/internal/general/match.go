package general

import (
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
)

// matchHead matches the goal against the clause's head, in both phases.
// It reports false if the clause fails.
func (t *Try) matchHead() bool {
	for i := range t.clause.Head {
		if !t.match(&t.clause.Head[i], t.args[i], 0) {
			return false
		}
	}
	if !t.secondPhase() || slices.ContainsFunc(t.looped, func(w heap.Word) bool { return t.heap.Deref(w) != w }) {
		return false
	}
	slices.Sort(t.looped)
	t.own = append(t.own, t.looped...)
	t.lent = slices.DeleteFunc(t.lent, t.isLooped)

	for _, a := range t.aside {
		if a.pattern != nil {
			a.pattern.Variables(t.markAwaited)
		}
	}
	slices.Sort(t.awaited)
	slices.Sort(t.own)
	t.heap.Charge(len(t.aside) * len(t.lent))
	for _, a := range t.aside {
		for _, side := range [...]heap.Word{t.heap.Deref(a.a), t.heap.Deref(a.b)} {
			if side.Offset() < t.top && slices.Contains(t.lent, side) {
				t.waits.Readers, t.waiting = append(t.waits.Readers, side), true
			} else if side.Tag() == heap.TagReader && !t.waitOn(side) {
				return false
			}
		}
	}
	t.waitOnVigils(t.pairings)
	t.own = append(t.own, t.lent...)
	slices.Sort(t.own)
	return true
}

// markAwaited notes a variable of a pattern put aside, if that pattern could still give it a
// value. A repeated writer that has met a reader elsewhere can only wait for that reader.
func (t *Try) markAwaited(term *program.Term) {
	if term.Kind != program.Writer {
		return
	}
	target := t.vars[term.Var].first
	if target == unset {
		target = t.ValueOf(term.Var).Writer()
	}
	if end := t.heap.Deref(target); end.Tag() == heap.TagWriter && !t.isLooped(end) {
		t.awaited = append(t.awaited, end.Reader())
	}
}

// isLooped reports whether the variable v was given its own reader. Its cell is still unassigned.
func (t *Try) isLooped(v heap.Word) bool {
	_, looped := slices.BinarySearch(t.looped, v.Reader())
	return looped
}

// secondPhase takes up each match that was put aside for a reader which a
// tentative assignment has since given a value.
func (t *Try) secondPhase() bool {
	for seen := 0; len(t.aside) > 0 && seen < len(t.trail); {
		seen = len(t.trail)
		earlier := slices.Clone(t.aside)
		t.aside = t.aside[:0]
		t.heap.Charge(len(earlier))
		for _, a := range earlier {
			if a.pattern != nil && !t.match(a.pattern, a.a, 0) || a.pattern == nil && !t.equate(a.a, a.b) {
				return false
			}
		}
	}
	return true
}

// match is the paper's Term Matching, of one part of the head against the goal's term w.
// That is in the field at of a structure, unless at is 0.
//
//	the goal has   head X       head X?       head f(…)
//	a writer       fails        is assigned   is assigned
//	a reader       X takes it   fails         is put aside
//	a value        X takes it   fails         is compared
//
// A match is put aside, not suspended, since a later argument may assign its
// reader: against the head p(a, a), the goal p(X?, X) succeeds in the second phase.
func (t *Try) match(pattern *program.Term, w, at heap.Word) bool {
	for {
		if t.literal && at != 0 && w.Tag() == heap.TagWriter {
			t.retire(pattern, w, at)
		}
		switch pattern.Kind {
		case program.Void:
			return true
		case program.Writer:
			return t.matchWriter(pattern.Var, w)
		case program.Reader:
			return t.matchReader(pattern.Var, t.heap.Deref(w))
		case program.Atomic, program.Boxed, program.Compound:
		}
		place := w
		if at != 0 {
			place = at.Reader() // the field may itself be the variable
		}
		w = t.heap.Deref(w)
		switch {
		case w.Tag() == heap.TagWriter:
			t.tentative(w, t.Build(pattern))
			return true
		case w.Tag() == heap.TagReader:
			t.aside = append(t.aside, aside{pattern: pattern, a: w, b: heap.Nil})
			return true
		case pattern.Kind != program.Compound:
			n, isNumber := pattern.Number()
			return w == pattern.Word || isNumber && t.heap.IsNumber(w, n)
		case !w.IsCompound() || t.heap.FunctorOf(w) != pattern.Word:
			return false
		}
		if len(t.trail) > 0 {
			t.entered = append(t.entered, place)
		}
		last := len(pattern.Args) - 1
		for i := range last {
			at = t.heap.ArgAt(w, i)
			if !t.match(&pattern.Args[i], t.heap.Field(at), at) {
				return false
			}
		}
		at = t.heap.ArgAt(w, last)
		pattern, w = &pattern.Args[last], t.heap.Field(at)
	}
}

// retire puts the reader in place of a writer that pattern assigns, since no goal may come to
// hold a writer that has a value. A head reader may be the writer's own, which leaves its cell
// unassigned, so then the rest of the try must see the reader too.
func (t *Try) retire(pattern *program.Term, writer, at heap.Word) {
	if pattern.Kind == program.Reader {
		t.change(rewriteNow, at, writer.Reader())
	} else if pattern.Kind != program.Void {
		t.change(rewrite, at, writer.Reader())
	}
}

// enteredTentative reports whether the head took apart a structure that a tentative
// assignment led it to. The clause may then meet that structure's writers twice: against
// p(X, X?, f(Y?)), the goal p(f(W), V, V?) has W both opposite Y? and inside X.
func (t *Try) enteredTentative() (entered bool) {
	if len(t.entered) == 0 {
		return false
	}
	t.withoutTentative(func() {
		entered = slices.ContainsFunc(t.entered, func(place heap.Word) bool { return t.heap.Deref(place).IsVar() })
	})
	return entered
}

func (t *Try) matchWriter(index int32, w heap.Word) bool {
	v := &t.vars[index]
	isWriter := t.heap.Deref(w).Tag() == heap.TagWriter
	switch {
	case !t.clause.Vars[index].Repeated:
		if isWriter {
			return false
		}
	case t.heap.Overrun():
		return false
	case v.first != unset:
		return t.equateWhole(v.first, w)
	case v.value != unset && t.heap.Deref(v.value) != v.value:
		return t.equateWhole(v.value, w)
	default:
		v.first = w
		if isWriter {
			t.lent = append(t.lent, w.Reader())
		}
	}

	if w.Tag() == heap.TagWriter {
		w = w.Reader()
	}
	if v.value == unset {
		v.value = w
	} else {
		t.tentative(v.value, w)
	}
	return true
}

func (t *Try) matchReader(index int32, w heap.Word) bool {
	switch v := &t.vars[index]; {
	case w.Tag() != heap.TagWriter:
		return false
	case v.value == unset && !t.clause.Vars[index].Shared && !t.literal:
		// The goal's pair serves as the clause's, which saves a variable and a link.
		v.value = w.Reader()
		t.own = append(t.own, v.value)
	default:
		t.tentative(w, t.reader(index))
	}
	return true
}

// equate makes equal the two terms that a repeated head writer has met.
func (t *Try) equate(a, b heap.Word) bool {
	return t.heap.Zip(a, b, func(x, y heap.Side) bool {
		if y.Term.Tag() == heap.TagWriter {
			x, y = y, x
		}
		switch {
		case y.Term.Tag() == heap.TagWriter:
			return false
		case x.Term.Tag() == heap.TagWriter:
			t.tentative(x.Term, y.Term)
			if x.At != 0 { // no goal may come to hold a writer that has a value
				t.change(rewrite, x.At, x.Term.Reader())
			}
		default:
			t.aside = append(t.aside, aside{a: x.Term, b: y.Term})
		}
		return true
	})
}
