package model

import (
	"slices"

	"glpc/internal/isa"
)

// A try is the attempt to reduce one goal with one clause.
type try struct {
	clause *isa.Clause
	env    environment
	// trail holds the tentative assignments, in the order they were made.
	trail []assignment
	aside []deferred
	// opposite holds, for a writer that the head repeats, the goal's term at
	// the first of its positions to be matched.
	opposite map[int]term
	waitsOn  []*variable
}

type assignment struct {
	to    *variable
	value term
}

// A deferred is a comparison that is put aside until a reader has a value.
type deferred struct {
	on      reader
	pattern isa.Pattern // the part of the head under the reader, if any
	resume  func() bool
}

func (t *try) assign(v *variable, value term) bool {
	t.trail = append(t.trail, assignment{v, value})
	v.set(value)
	return true
}

func (t *try) undo() {
	for _, a := range t.trail {
		a.to.unset()
	}
}

// matchHead reports whether the head does not fail. It may still wait.
func (t *try) matchHead(args []term) bool {
	if !t.matchAll(args, t.clause.Head) {
		return false
	}
	// The second phase: the goal may itself have assigned what it waited on.
	for {
		i := slices.IndexFunc(t.aside, func(d deferred) bool { return !isReader(resolve(d.on)) })
		if i < 0 {
			break
		}
		ready := t.aside[i]
		t.aside = slices.Delete(t.aside, i, i+1)
		if !ready.resume() {
			return false
		}
	}
	for _, first := range t.opposite {
		if w, ok := resolve(first).(writer); ok && !t.isAwaited(w.variable) {
			return false
		}
	}
	for _, d := range t.aside {
		if readers, _ := unassigned(d.on); !t.wait(readers) {
			return false
		}
	}
	return true
}

func (t *try) matchAll(args []term, patterns []isa.Pattern) bool {
	for i, p := range patterns {
		if !t.match(args[i], p) {
			return false
		}
	}
	return true
}

// match is the matching table.
func (t *try) match(arg term, p isa.Pattern) bool {
	arg = resolve(arg)
	switch p.Kind {
	case isa.VoidPattern:
		return true
	case isa.WriterPattern:
		if countWriters(p.Var, t.clause.Head...) > 1 {
			return t.matchRepeated(arg, p.Var)
		}
		return !isWriter(arg) && t.assign(t.env[p.Var], arg)
	case isa.ConstantPattern, isa.ReaderPattern, isa.StructurePattern:
	}
	if w, ok := arg.(writer); ok {
		return t.assign(w.variable, t.env.build(p))
	}
	if p.Kind == isa.ReaderPattern {
		return false
	}
	switch arg := arg.(type) {
	case reader:
		t.aside = append(t.aside, deferred{arg, p, func() bool { return t.match(arg, p) }})
		return true
	case *structure:
		return p.Kind == isa.StructurePattern && arg.hasShape(p.Functor, len(p.Args)) &&
			t.matchAll(arg.args, p.Args)
	default:
		return p.Kind == isa.ConstantPattern && constant(p.Constant).equals(arg)
	}
}

func (t *try) matchRepeated(arg term, pair int) bool {
	if first, ok := t.opposite[pair]; ok {
		return t.equate(first, arg)
	}
	if own := (writer{t.env[pair]}); resolve(own) != own { // through a term that the head built
		return t.equate(own, arg)
	}
	t.opposite[pair] = arg
	if w, ok := arg.(writer); ok {
		arg = reader(w) // a later position may assign it
	}
	return t.assign(t.env[pair], arg)
}

// equate makes two terms of the goal equal.
func (t *try) equate(a, b term) bool {
	return alike(a, b, func(a, b term) bool {
		if isWriter(b) {
			a, b = b, a
		}
		if w, ok := a.(writer); ok {
			return !isWriter(b) && t.assign(w.variable, b)
		}
		for _, side := range []term{a, b} {
			if r, ok := side.(reader); ok {
				t.aside = append(t.aside, deferred{on: r, resume: func() bool { return t.equate(a, b) }})
			}
		}
		return true
	})
}

// wait adds those of readers that are the goal's to what the try waits on. It
// reports false if one is the clause's own, and nothing in the goal can assign it.
func (t *try) wait(readers []*variable) bool {
	for _, v := range readers {
		if t.isUnassignable(v) {
			return false
		}
		if !slices.Contains(t.env, v) {
			t.waitsOn = append(t.waitsOn, v)
		}
	}
	return true
}

func (t *try) isUnassignable(v *variable) bool {
	if v.looped && slices.ContainsFunc(t.trail, func(a assignment) bool { return a.to == v }) {
		return true
	}
	return slices.Contains(t.env, v) && !t.isAwaited(v)
}

// isAwaited reports whether a pattern put aside could assign v. That pattern has
// the writer of v, or a repeated writer that has met it.
func (t *try) isAwaited(v *variable) bool {
	for pair, first := range t.opposite {
		if resolve(first) == term(writer{v}) && t.isPutAside(pair) {
			return true
		}
	}
	pair := slices.Index(t.env, v)
	return pair >= 0 && !v.looped && t.isPutAside(pair)
}

func (t *try) isPutAside(pair int) bool {
	return slices.ContainsFunc(t.aside, func(d deferred) bool { return countWriters(pair, d.pattern) > 0 })
}

func countWriters(pair int, patterns ...isa.Pattern) int {
	count := 0
	for _, p := range patterns {
		if p.Kind == isa.WriterPattern && p.Var == pair {
			count++
		}
		count += countWriters(pair, p.Args...)
	}
	return count
}
