package engine

import (
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
)

// matchHead matches the goal against the clause's head, in both phases.
// It reports false if the clause fails.
func (m *Machine) matchHead() bool {
	t := &m.try
	for i := range t.clause.Head {
		if !m.match(&t.clause.Head[i], m.args[i]) {
			return false
		}
	}
	if !m.secondPhase() || slices.ContainsFunc(t.looped, func(w heap.Word) bool { return m.Deref(w) != w }) {
		return false
	}
	t.own = append(t.own, t.looped...)

	for _, a := range t.aside {
		if a.pattern != nil {
			a.pattern.Variables(m.markAwaited)
		}
	}
	slices.Sort(t.awaited)
	slices.Sort(t.own)
	for _, a := range t.aside {
		for _, side := range [...]heap.Word{m.Deref(a.a), m.Deref(a.b)} {
			if side.Offset() < t.top && slices.Contains(t.lent, side) {
				t.readers, t.waiting = append(t.readers, side), true
			} else if side.Tag() == heap.TagReader && !m.waitOn(side) {
				return false
			}
		}
	}
	t.own = append(t.own, t.lent...)
	slices.Sort(t.own)
	return true
}

func (m *Machine) markAwaited(v *program.Term) {
	if v.Kind != program.Writer {
		return
	}
	t := &m.try
	reader := m.Deref(m.valueOf(v.Var))
	if reader.IsVar() && (reader.Offset() >= t.top || slices.Contains(t.own, reader) || slices.Contains(t.lent, reader)) {
		t.awaited = append(t.awaited, reader)
	}
}

// secondPhase takes up each match that was put aside for a reader which a
// tentative assignment has since given a value.
func (m *Machine) secondPhase() bool {
	t := &m.try
	for seen := 0; len(t.aside) > 0 && seen < len(t.trail); {
		seen = len(t.trail)
		earlier := slices.Clone(t.aside)
		t.aside = t.aside[:0]
		for _, a := range earlier {
			if a.pattern != nil && !m.match(a.pattern, a.a) || a.pattern == nil && !m.equate(a.a, a.b) {
				return false
			}
		}
	}
	return true
}

// match matches one part of the head against the goal's term w.
func (m *Machine) match(pattern *program.Term, w heap.Word) bool {
	for {
		switch pattern.Kind {
		case program.Void:
			return true
		case program.Writer:
			return m.matchWriter(pattern.Var, w)
		case program.Reader:
			return m.matchReader(pattern.Var, m.Deref(w))
		}
		switch w = m.Deref(w); {
		case w.Tag() == heap.TagWriter:
			m.tentative(w, m.build(pattern))
			return true
		case w.Tag() == heap.TagReader:
			m.try.aside = append(m.try.aside, aside{pattern: pattern, a: w, b: heap.Nil})
			return true
		case pattern.Kind != program.Compound:
			n, isNumber := pattern.Number()
			return w == pattern.Word || isNumber && m.IsNumber(w, n)
		case !w.IsCompound() || m.FunctorOf(w) != pattern.Word:
			return false
		}
		last := len(pattern.Args) - 1
		for i := range last {
			if !m.match(&pattern.Args[i], m.Field(m.ArgAt(w, i))) {
				return false
			}
		}
		pattern, w = &pattern.Args[last], m.Field(m.ArgAt(w, last))
	}
}

func (m *Machine) matchWriter(index int32, w heap.Word) bool {
	t := &m.try
	v := &t.vars[index]
	isWriter := m.Deref(w).Tag() == heap.TagWriter
	switch {
	case !t.clause.Vars[index].Repeated:
		if isWriter {
			return false
		}
	case v.first != unset:
		return m.equate(v.first, w)
	case v.value != unset && m.Deref(v.value) != v.value:
		return m.equate(v.value, w)
	default:
		if v.first = w; isWriter {
			t.lent = append(t.lent, w.Reader())
		}
	}

	if w.Tag() == heap.TagWriter {
		w = w.Reader()
	}
	if v.value == unset {
		v.value = w
	} else {
		m.tentative(v.value, w)
	}
	return true
}

func (m *Machine) matchReader(index int32, w heap.Word) bool {
	t := &m.try
	switch v := &t.vars[index]; {
	case w.Tag() != heap.TagWriter:
		return false
	case v.value == unset && !t.clause.Vars[index].Shared:
		// The goal's pair serves as the clause's, which saves a variable and a link.
		v.value = w.Reader()
		t.own = append(t.own, v.value)
	default:
		m.tentative(w, m.reader(index))
	}
	return true
}

// equate makes equal the two terms that a repeated head writer has met.
func (m *Machine) equate(a, b heap.Word) bool {
	return m.Zip(a, b, func(x, y heap.Side) bool {
		if y.Term.Tag() == heap.TagWriter {
			x, y = y, x
		}
		switch {
		case y.Term.Tag() == heap.TagWriter:
			return false
		case x.Term.Tag() == heap.TagWriter:
			m.tentative(x.Term, y.Term)
			if x.At != 0 { // no goal may come to hold a writer that has a value
				m.change(rewrite, x.At, x.Term.Reader())
			}
		default:
			m.try.aside = append(m.try.aside, aside{a: x.Term, b: y.Term})
		}
		return true
	})
}
