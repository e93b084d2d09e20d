package general

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
)

// ValueOf returns what the reader of a variable of the clause stands for.
func (t *Try) ValueOf(index int32) heap.Word {
	v := &t.vars[index]
	if v.value == unset {
		v.value = t.heap.NewVar()
	}
	return v.value
}

// Build makes a term of the head or the body.
func (t *Try) Build(term *program.Term) heap.Word { return t.construct(term, false) }

// construct makes a term of the clause. One that only a guard sees takes no
// part in single occurrence, so its readers need no gate.
func (t *Try) construct(term *program.Term, forGuard bool) heap.Word {
	if term.Kind != program.Compound {
		return t.constructLeaf(term, forGuard)
	}
	whole := t.heap.NewCompound(term.Word.Name(), len(term.Args))
	for w := whole; ; {
		last := len(term.Args) - 1
		for i := range last {
			t.setField(t.heap.ArgAt(w, i), &term.Args[i], forGuard)
		}
		at := t.heap.ArgAt(w, last)
		term = &term.Args[last]
		if term.Kind != program.Compound {
			t.setField(at, term, forGuard)
			return whole
		}
		w = t.heap.NewCompound(term.Word.Name(), len(term.Args))
		t.heap.Set(at, w)
	}
}

func (t *Try) setField(at heap.Word, term *program.Term, forGuard bool) {
	switch {
	case term.Kind != program.Writer || !t.clause.Vars[term.Var].Repeated:
		t.heap.Set(at, t.construct(term, forGuard))
	case t.vars[term.Var].first != unset:
		t.heap.Set(at, t.ValueOf(term.Var))
	default: // by commit the ground guard has seen to it that this writer has a value
		t.heap.Set(at, t.ValueOf(term.Var).Writer())
		t.change(rewrite, at, t.ValueOf(term.Var))
	}
}

func (t *Try) constructLeaf(term *program.Term, forGuard bool) heap.Word {
	switch term.Kind {
	case program.Boxed:
		return t.heap.Box(term.Word, term.Bits)
	case program.Void:
		return t.heap.NewVar().Writer()
	case program.Reader:
		if forGuard {
			return t.ValueOf(term.Var)
		}
		return t.reader(term.Var)
	case program.Writer:
		return t.ValueOf(term.Var).Writer()
	default:
		return term.Word
	}
}

// reader returns what an occurrence of a reader in the head or body stands for. A reader
// that the clause repeats, with no guard to prove it ground, waits behind the machine's gate.
func (t *Try) reader(index int32) heap.Word {
	value := t.ValueOf(index)
	if !t.clause.Vars[index].Shared {
		return value
	}
	if end := t.heap.Deref(value); !end.IsVar() && (!end.IsCompound() || t.committed && t.heap.IsGround(end)) {
		return end
	}
	v := &t.vars[index]
	if v.shared == unset {
		v.shared = t.heap.NewVar()
		if t.committed {
			t.machine.Share(value, v.shared.Writer())
		} else {
			t.change(gate, v.shared, value)
		}
	}
	return v.shared
}
