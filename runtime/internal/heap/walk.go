package heap

// Leaves calls visit with each unassigned variable and each box in the given
// terms, from left to right, until visit returns false. It may pass over those
// in a part that it has seen already. It returns the number of structures that
// it entered, and whether it came to the end. visit must not start another walk.
func (h *Heap) Leaves(visit func(leaf Word) bool, terms ...Word) (steps int, finished bool) {
	defer h.marks.clear()
	return h.leavesOutside(&marks{}, visit, terms)
}

// leavesOutside is Leaves, but does not enter the structures in passed. Each of
// those counts as many steps, since it stands for a large term. The caller must clear h.marks.
func (h *Heap) leavesOutside(passed *marks, visit func(leaf Word) bool, terms []Word) (steps int, finished bool) {
	todo := h.stack[:0]
	for i := len(terms) - 1; i >= 0; i-- {
		todo = append(todo, terms[i])
	}
	h.Charge(len(terms))
	finished = true
	for len(todo) > 0 && finished {
		w := h.Deref(todo[len(todo)-1])
		todo = todo[:len(todo)-1]
		switch {
		case w.IsCompound() && passed.has(w):
			steps += unmarkedSteps
		case w.IsCompound():
			steps++
			if steps < unmarkedSteps || h.marks.mark(w) {
				todo = h.PushArgs(todo, w)
			}
		case w.IsVar(), w.Tag() == TagBox:
			finished = visit(w)
		}
	}
	h.stack = todo
	return steps, finished
}

// PushArgs pushes the arguments of w so that the first is on top, and charges for them.
func (h *Heap) PushArgs(todo []Word, w Word) []Word {
	arity := h.FunctorOf(w).Arity()
	h.Charge(arity)
	for i := arity - 1; i >= 0; i-- {
		todo = append(todo, h.Field(h.ArgAt(w, i)))
	}
	return todo
}

// Cyclic reports whether some structure in t contains itself.
func (h *Heap) Cyclic(t Word) bool {
	defer h.marks.clear()
	todo := []Word{t}
	for len(todo) > 0 {
		w := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if w.Tag() == TagMark { // the end of a structure; its second bit says so
			h.marks.mark(w + WordSize)
			continue
		}
		w = h.Deref(w)
		switch {
		case !w.IsCompound():
		case h.marks.mark(w):
			todo = h.PushArgs(append(todo, w|TagMark), w)
		case !h.marks.has(w + WordSize):
			return true
		}
	}
	return false
}

// A Side is one of two terms that Zip compares: a subterm, dereferenced, and
// the offset at which it was found, which is 0 for the whole term.
type Side struct{ Term, At Word }

// Zip walks a and b in step, from left to right, and reports whether they
// clash nowhere. It leaves each pair with a variable in it to meet, which may
// assign that variable and returns false for a clash.
func (h *Heap) Zip(a, b Word, meet func(a, b Side) bool) bool {
	var z zipper
	return z.zip(h, a, b, meet)
}

// A zipper remembers what it has compared, so that it ends on shared and cyclic terms.
type zipper struct {
	same  unions
	steps int
}

func (z *zipper) zip(h *Heap, a, b Word, meet func(a, b Side) bool) bool {
	var buffer [16][2]Word
	todo := buffer[:0]
	x, y := Side{Term: a}, Side{Term: b}
	for {
		x.Term, y.Term = h.Deref(x.Term), h.Deref(y.Term)
		switch {
		case x.Term.IsVar() || y.Term.IsVar():
			if !meet(x, y) {
				return false
			}
		case !x.Term.IsCompound() || !y.Term.IsCompound():
			if !h.SameConstant(x.Term, y.Term) {
				return false
			}
		case h.FunctorOf(x.Term) != h.FunctorOf(y.Term):
			return false
		default:
			z.steps++
			if z.steps < unmarkedSteps || z.same.join(x.Term, y.Term) {
				arity := h.FunctorOf(x.Term).Arity()
				h.Charge(2 * arity)
				for i := arity - 1; i >= 0; i-- {
					todo = append(todo, [2]Word{h.ArgAt(x.Term, i), h.ArgAt(y.Term, i)})
				}
			}
		}
		if len(todo) == 0 {
			return true
		}
		at := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		x, y = Side{h.Field(at[0]), at[0]}, Side{h.Field(at[1]), at[1]}
	}
}

// Same compares two terms as far as their first variable, and reports whether that
// was enough to tell. The heap must hold no tentative assignment.
//
// It remembers large terms that are equal, so comparing ever larger terms that
// are built on them costs only what is new.
func (h *Heap) Same(a, b Word) (same, sure bool) {
	terms := Pair{h.Deref(a), h.Deref(b)}
	if h.HasCostly() && h.IsCostly(terms) {
		if p := h.Pairing(terms); p != nil {
			same = !p.clash && p.isEmpty()
			return same, same || p.clash
		}
	}
	before, skipped := h.Work, false
	same, sure = h.compare(a, b, &skipped)
	switch long := terms[0].IsCompound() && h.IsLong(int(h.Work-before)); {
	case same && (long || skipped):
		h.noteEqual(terms)
	case long:
		h.NoteCostly(terms)
	}
	return same, sure
}

func (h *Heap) noteEqual(terms Pair) {
	h.equalFirsts.mark(terms[0])
	remember(h, &h.progress.equal, terms, true)
}

// compare is the walk of Same. It sets skipped if it passes over parts that are known to be equal.
func (h *Heap) compare(a, b Word, skipped *bool) (same, sure bool) {
	todo := h.stack[:0]
	for range unmarkedSteps {
		a, b = h.Deref(a), h.Deref(b)
		switch {
		case a.IsVar() || b.IsVar() || a.Tag() == TagMark || b.Tag() == TagMark:
			return false, false
		case !a.IsCompound() || !b.IsCompound():
			if !h.SameConstant(a, b) {
				return false, true
			}
		case h.FunctorOf(a) != h.FunctorOf(b):
			return false, true
		case h.equalFirsts.has(a) && h.progress.equal[Pair{a, b}]:
			*skipped = true
		default:
			xs, ys := h.fields(a), h.fields(b)
			h.Charge(2 * len(xs))
			for i := len(xs) - 1; i >= 0; i-- {
				if xs[i] != ys[i] || xs[i].Tag() != TagInt && xs[i].Tag() != TagAtom {
					todo = append(todo, xs[i], ys[i])
				}
			}
			h.stack = todo
		}
		if len(todo) == 0 {
			return true, true
		}
		a, b, todo = todo[len(todo)-2], todo[len(todo)-1], todo[:len(todo)-2]
	}
	return h.sameLarge(append(todo, a, b))
}

// sameLarge finishes Same on pairs of terms that may be shared or cyclic.
func (h *Heap) sameLarge(pairs []Word) (same, sure bool) {
	same, sure = true, true
	for ; same && len(pairs) > 0; pairs = pairs[:len(pairs)-2] {
		a, b := pairs[len(pairs)-2], pairs[len(pairs)-1]
		if a.Tag() == TagMark || b.Tag() == TagMark {
			return false, false
		}
		same = h.Zip(a, b, func(Side, Side) bool {
			sure = false
			return false
		})
	}
	return same, sure
}

// OrderText is CompareText, with a charge for all that it may have to read.
func (h *Heap) OrderText(a, b Word) int {
	if a.IsString() && b.IsString() {
		h.Charge(min(len(h.Text(a)), len(h.Text(b))) / WordSize)
	}
	return h.CompareText(a, b)
}

// unions holds the classes of structures that a comparison has assumed equal.
// Remembering pairs instead would take quadratic time on two long cycles.
type unions map[Word]Word

// join puts a and b in one class. It reports false if they had been compared
// already, directly or through others.
func (u *unions) join(a, b Word) bool {
	if *u == nil {
		*u = unions{}
	}
	_, seen := (*u)[a]
	a, b = u.root(a), u.root(b)
	if a == b && seen {
		return false
	}
	(*u)[a] = b
	return true
}

func (u *unions) root(w Word) Word {
	for {
		parent, ok := (*u)[w]
		if !ok || parent == w {
			return w
		}
		if grandparent, ok := (*u)[parent]; ok {
			(*u)[w], parent = grandparent, grandparent
		}
		w = parent
	}
}

// Weigh returns about how many bytes the given terms take, with their strings
// and modules.
func (h *Heap) Weigh(terms []Word) (bytes int) {
	defer h.marks.clear()
	h.Charge(len(terms))
	counted := map[Word]bool{}
	for len(terms) > 0 {
		w := h.Deref(terms[len(terms)-1])
		terms = terms[:len(terms)-1]
		switch module := h.ModuleOf(w); {
		case w.IsCompound() && h.marks.mark(w):
			bytes += (1 + h.FunctorOf(w).Arity()) * WordSize
			terms = append(h.PushArgs(terms, w), h.FunctorOf(w).Name())
		case w.IsString() && !counted[w]:
			bytes, counted[w] = bytes+len(h.Text(w))+atomOverhead, true
		case module != nil && !counted[Integer(int(h.Content(w)))]:
			bytes, counted[Integer(int(h.Content(w)))] = bytes+len(module.Bytes())*moduleExpansion, true
		case w.Tag() == TagBox || w.IsVar():
			bytes += 2 * WordSize
		}
	}
	return bytes
}
