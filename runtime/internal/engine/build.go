package engine

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
)

// valueOf returns what the reader of a variable of the clause stands for.
func (m *Machine) valueOf(index int32) heap.Word {
	v := &m.try.vars[index]
	if v.value == unset {
		v.value = m.NewVar()
	}
	return v.value
}

// build makes a term of the head or the body.
func (m *Machine) build(t *program.Term) heap.Word { return m.construct(t, false) }

// construct makes a term of the clause. One that only a guard sees takes no
// part in single occurrence, so its readers need no gate.
func (m *Machine) construct(t *program.Term, forGuard bool) heap.Word {
	if t.Kind != program.Compound {
		return m.constructLeaf(t, forGuard)
	}
	whole := m.NewCompound(t.Word.Name(), len(t.Args))
	for w := whole; ; {
		last := len(t.Args) - 1
		for i := range last {
			m.setField(m.ArgAt(w, i), &t.Args[i], forGuard)
		}
		at := m.ArgAt(w, last)
		if t = &t.Args[last]; t.Kind != program.Compound {
			m.setField(at, t, forGuard)
			return whole
		}
		w = m.NewCompound(t.Word.Name(), len(t.Args))
		m.Set(at, w)
	}
}

func (m *Machine) setField(at heap.Word, t *program.Term, forGuard bool) {
	switch {
	case t.Kind != program.Writer || !m.try.clause.Vars[t.Var].Repeated:
		m.Set(at, m.construct(t, forGuard))
	case m.try.vars[t.Var].first != unset:
		m.Set(at, m.valueOf(t.Var))
	default: // by commit the ground guard has seen to it that this writer has a value
		m.Set(at, m.valueOf(t.Var).Writer())
		m.change(rewrite, at, m.valueOf(t.Var))
	}
}

func (m *Machine) constructLeaf(t *program.Term, forGuard bool) heap.Word {
	switch t.Kind {
	case program.Boxed:
		return m.Box(t.Word, t.Bits)
	case program.Void:
		return m.NewVar().Writer()
	case program.Reader:
		if forGuard {
			return m.valueOf(t.Var)
		}
		return m.reader(t.Var)
	case program.Writer:
		return m.valueOf(t.Var).Writer()
	}
	return t.Word
}
