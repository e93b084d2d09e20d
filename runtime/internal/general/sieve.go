package general

import (
	"math"
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
)

// A sieve lets a goal that waits for its key pass over most of a table. Against
//
//	entry(1, a).  entry(2, b).  …  entry(30000, z).
//
// the goal entry(K?, V) waits on K? in the first clause. No other can be selected without K,
// and none looks at any other reader, so the goal will suspend on K? whatever they do.
type sieve struct {
	// open has the clauses that need no key where the goal has a reader.
	open    program.Candidates
	machine []int32
	// wanted has the goal's readers that it does not yet wait on, and some clause might.
	wanted  []wanted
	writers []heap.Word
	// covered is how many of the goal's waits have been taken out of wanted.
	covered int
	// left is how many more parts of the goal may be looked at.
	left int
}

type wanted struct {
	reader  heap.Word
	clauses []int32
}

const (
	// stepsPerClause is about how many steps of a walk the try of a clause is worth.
	stepsPerClause = 32
	maxSieveParts  = 1024
	// noKey is a key that no clause has.
	noKey = heap.Unassigned
)

// newSieve returns nil if the goal is too large, or might assign a reader of its own.
func (t *Try) newSieve(p *program.Procedure) *sieve {
	interests := p.Interests()
	s := &sieve{machine: interests.Machine, left: maxSieveParts}
	for i, in := range interests.Args {
		s.look(t.heap, t.heap.Deref(t.args[i]), in)
	}
	t.heap.Charge(maxSieveParts - s.left)
	slices.Sort(s.writers)
	if s.left < 0 || slices.ContainsFunc(s.wanted, func(w wanted) bool {
		_, held := slices.BinarySearch(s.writers, w.reader.Writer())
		return held
	}) {
		return nil
	}
	s.open = p.Candidates(func(at program.Position) (heap.Word, bool) {
		if t.partAt(at).Tag() == heap.TagReader {
			return noKey, true
		}
		return t.keyAt(at)
	})
	return s
}

// look notes the variables of w in which clauses take an interest.
func (s *sieve) look(h *heap.Heap, w heap.Word, in *program.Interest) {
	if in == nil {
		return
	}
	s.left--
	switch {
	case w.Tag() == heap.TagWriter:
		s.writers = append(s.writers, w)
	case w.Tag() == heap.TagReader:
		for _, clauses := range [...][]int32{in.Top, in.Whole} {
			if len(clauses) > 0 {
				s.wanted = append(s.wanted, wanted{w, clauses})
			}
		}
	case w.IsCompound() && !h.KnownGround(w):
		for i, part := range in.Parts[h.FunctorOf(w)] {
			s.look(h, h.Arg(w, i), part)
		}
		for i := 0; len(in.Whole) > 0 && i < h.FunctorOf(w).Arity() && s.left >= 0; i++ {
			s.look(h, h.Arg(w, i), &program.Interest{Whole: in.Whole})
		}
	}
}

// next returns the first clause from the given one on that may be selected, or add to the waits.
func (s *sieve) next(from int, waits []heap.Word) int {
	s.wanted = slices.DeleteFunc(s.wanted, func(w wanted) bool { return slices.Contains(waits[s.covered:], w.reader) })
	s.covered = len(waits)

	s.open.SkipTo(from)
	ahead, first := s.open, math.MaxInt32
	if i := ahead.Next(); i >= 0 {
		first = i
	}
	consider := func(clauses []int32) {
		if at, _ := slices.BinarySearch(clauses, int32(from)); at < len(clauses) {
			first = min(first, int(clauses[at]))
		}
	}
	consider(s.machine)
	for _, w := range s.wanted {
		consider(w.clauses)
	}
	return first
}
