package fit

import (
	"fmt"

	"glpc/runtime/internal/heap"
)

// A Goal is the arguments of a call, with the signature of its procedure.
type Goal struct {
	Signature *Signature
	Terms     []heap.Word
}

// A Survey is a walk of many goals beside their types, which are all of one [Program]. It enters a
// structure once for each type at which it stands, however many goals share it. What it has found
// is valid until the heap next changes.
type Survey struct {
	heap    *heap.Heap
	program *Program
	// excused reports whether a term fits any type.
	excused func(heap.Word) bool

	// first has two slots for each word of the heap. They hold the number of a type: the first at
	// which the structure there was entered, or those at which a variable's two ends are held.
	first []int32
	again map[Part]bool // the structures entered at a second type
	todo  []Part
}

// NewSurvey returns a survey that has seen nothing.
func NewSurvey(h *heap.Heap, p *Program, excused func(heap.Word) bool) *Survey {
	return &Survey{heap: h, program: p, excused: excused, again: map[Part]bool{}}
}

func (s *Survey) restart() {
	s.first = make([]int32, 2*s.heap.Top/heap.WordSize)
	clear(s.again)
}

func (s *Survey) slot(w heap.Word) *int32 {
	i := 2 * (w.Offset() / heap.WordSize)
	if w.Tag() == heap.TagWriter {
		i++
	}
	return &s.first[i]
}

// enter reports whether a structure is at its type for the first time.
func (s *Survey) enter(p Part) bool {
	switch first := s.slot(p.Term); {
	case *first == 0:
		*first = p.Type.number
	case *first == p.Type.number || s.again[p]:
		return false
	default:
		s.again[p] = true
	}
	return true
}

// hold notes the type at which a goal has one end of a pair. A reader that is
// repeated may have several, and then one that says more is kept.
func (s *Survey) hold(end Part) {
	slot := s.slot(end.Term)
	if old := s.program.all[*slot]; old.isBlank() || old != end.Type && !end.Type.isBlank() && Within(s.heap, end.Type, old) {
		*slot = end.Type.number
	}
}

// argument returns argument i of g, and whether it fits as far as a step cannot tell: a
// whole argument that is declared _ has a mode, and a change of that should be noticed.
func (s *Survey) argument(g Goal, i int) (_ Part, ok bool) {
	p := Part{s.heap.Deref(g.Terms[i]), g.Signature.Args[i]}
	return p, p.Type == nil || !p.Term.IsVar() || p.Type.Holds&wildcard == 0 || p.Type.suits(p.Term)
}

// walk goes through the goals afresh, and reports whether they all fit. It stops at one that does not.
func (s *Survey) walk(goals []Goal) bool {
	s.restart()
	for _, g := range goals {
		for i := range g.Terms {
			if p, ok := s.argument(g, i); !ok || !s.descend(p) {
				return false
			}
		}
	}
	return true
}

func (s *Survey) descend(p Part) (fits bool) {
	s.todo = append(s.todo[:0], p)
	for fits = true; fits && len(s.todo) > 0; {
		p, s.todo = s.todo[len(s.todo)-1], s.todo[:len(s.todo)-1]
		p.Term = s.heap.Deref(p.Term)
		if p.Type == nil || p.Term.IsCompound() && !s.enter(p) {
			continue
		}
		if p.Term.IsVar() {
			s.hold(p)
		}
		s.todo, fits = p.Type.step(s.heap, s.todo, p.Term)
		fits = fits || s.excused(p.Term)
	}
	return fits
}

// Misfits yields the index of each goal that does not fit its signature, and why.
func (s *Survey) Misfits(goals []Goal, yield func(goal int, why string) bool) {
	reasons := map[Part]string{}
	s.misfits(goals, func(goal, arg int, wrong Part) bool {
		if reasons[wrong] == "" {
			reasons[wrong] = explain(s.heap, wrong)
		}
		return yield(goal, fmt.Sprintf("in argument %d, %s", arg+1, reasons[wrong]))
	})
}

func (s *Survey) misfits(goals []Goal, yield func(goal, arg int, wrong Part) bool) {
	if s.walk(goals) {
		return
	}
	spoilt := s.blame(goals)
	for n, g := range goals {
		for i := range g.Terms {
			wrong, ok := s.argument(g, i)
			if cause, isSpoilt := spoilt[wrong]; isSpoilt {
				wrong, ok = cause, false
			}
			if ok {
				continue
			}
			if !yield(n, i, wrong) {
				return
			}
			break
		}
	}
}

// blame returns each part of the goals that does not fit, with the nearest part in it whose top is wrong.
//
// That a structure has been entered does not show that it fits: with L = [1, a | L] in one goal and
// the tail [a | L] in another, the second goal reaches nothing new. So the walk notes which structures
// hold each part, and the blame then spreads outwards from the wrong ones.
func (s *Survey) blame(goals []Goal) (spoilt map[Part]Part) {
	s.restart()
	spoilt, holders := map[Part]Part{}, map[Part][]Part{}
	var found, todo []Part
	meet := func(p, holder Part) {
		p.Term = s.heap.Deref(p.Term)
		switch {
		case p.Type == nil:
			return
		case !p.Term.IsCompound():
			if _, fits := p.Type.step(s.heap, nil, p.Term); fits {
				return
			}
			todo = append(todo, p)
		case s.enter(p):
			todo = append(todo, p)
		}
		if holder.Type != nil {
			holders[p] = append(holders[p], holder)
		}
	}
	for _, g := range goals {
		for i, t := range g.Signature.Args {
			meet(Part{g.Terms[i], t}, Part{})
		}
	}
	for ; len(todo) > 0; todo = todo[1:] {
		p := todo[0]
		args, fits := p.Type.step(s.heap, s.todo[:0], p.Term)
		if _, known := spoilt[p]; !fits && !known && !s.excused(p.Term) {
			spoilt[p], found = p, append(found, p)
		}
		for i := len(args) - 1; i >= 0; i-- {
			meet(args[i], p)
		}
		s.todo = args
	}
	for ; len(found) > 0; found = found[1:] {
		for _, holder := range holders[found[0]] {
			if _, known := spoilt[holder]; !known {
				spoilt[holder], found = spoilt[found[0]], append(found, holder)
			}
		}
	}
	return spoilt
}

// Locate finds the type at which the goals hold each variable, for [Survey.Held].
// It passes over the goals that do not fit.
func (s *Survey) Locate(goals []Goal) {
	unfit := map[int]bool{}
	s.misfits(goals, func(goal, _ int, _ Part) bool {
		unfit[goal] = true
		return true
	})
	if len(unfit) > 0 {
		var fitting []Goal
		for i, g := range goals {
			if !unfit[i] {
				fitting = append(fitting, g)
			}
		}
		goals = fitting
		s.walk(goals)
	}
	s.lookThrough(goals)
}

// lookThrough gives a type to the ends that generic goals hold, from the goals on their other side.
// In merge(A?, B?, C), sum(C?, _), the readers A? and B? get the type that sum has for C?.
func (s *Survey) lookThrough(goals []Goal) {
	followers := map[heap.Word][]heap.Word{}
	var leaders []heap.Word
	follow := func(end, leader heap.Word) {
		followers[leader], leaders = append(followers[leader], end), append(leaders, leader)
	}
	passed := map[heap.Word]bool{}
	for _, g := range goals {
		for _, args := range g.Signature.through {
			in, out := s.streamEnd(Part{g.Terms[args[0]], g.Signature.Args[args[0]]}, passed), s.heap.Deref(g.Terms[args[1]])
			if in.Tag() == heap.TagReader && out.Tag() == heap.TagWriter {
				follow(in, out.Reader())
				follow(out, in.Writer())
			}
		}
	}
	isConcrete := func(end heap.Word) bool {
		t := s.program.all[*s.slot(end)]
		return t != nil && !t.generic
	}
	for ; len(leaders) > 0; leaders = leaders[1:] {
		if leader := leaders[0]; isConcrete(leader) {
			for _, end := range followers[leader] {
				if !isConcrete(end) {
					*s.slot(end), leaders = *s.slot(leader), append(leaders, end)
				}
			}
			delete(followers, leader)
		}
	}
}

// streamEnd passes over the cells of a stream that leave its type as it is. It gives up at a cell
// that it has passed before: that is in a cycle or is shared, and such a list has no open end.
func (s *Survey) streamEnd(p Part, passed map[heap.Word]bool) heap.Word {
	w := s.heap.Deref(p.Term)
	if _, rest, _ := p.Type.Cell(); rest != p.Type {
		return w
	}
	for ; w.Tag() == heap.TagList; w = s.heap.Arg(w, 1) {
		if passed[w] {
			return heap.Nil
		}
		passed[w] = true
	}
	return w
}

// Held returns the type at which the goals hold one end of an unassigned pair, or nil.
func (s *Survey) Held(end heap.Word) *Type { return s.program.all[*s.slot(end)].OfEnd(end) }
