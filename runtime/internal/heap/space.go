package heap

import (
	"runtime"
	"slices"
)

// mappedWords is the size from which a space comes straight from the system. Its
// pages then cost nothing until they are used, and nothing once it is given up.
// Go's allocator would clear them first, and keep them for long afterwards.
const mappedWords = 1 << 20 / WordSize

// spaces allocates the memory of one owner, and gives it back if the owner is dropped.
type spaces struct{ mapped *[][]Word }

func (s *spaces) allocate(words int) []Word {
	if words < mappedWords {
		return make([]Word, words)
	}
	space := mapSpace(words)
	if space == nil {
		return make([]Word, words)
	}
	if s.mapped == nil {
		s.mapped = new([][]Word)
		runtime.AddCleanup(s, func(mapped *[][]Word) { (&spaces{mapped}).freeAllBut(nil) }, s.mapped)
	}
	*s.mapped = append(*s.mapped, space)
	return space
}

// freeAllBut gives back every other space. Nothing may still refer to those.
func (s *spaces) freeAllBut(kept []Word) {
	if s.mapped == nil {
		return
	}
	*s.mapped = slices.DeleteFunc(*s.mapped, func(space []Word) bool {
		gone := len(kept) == 0 || &space[0] != &kept[0]
		if gone {
			unmapSpace(space)
		}
		return gone
	})
}

// A Scratch is the space into which heaps are collected, one at a time. Only as
// much of it is ever touched as the most live data that one of them has had.
type Scratch struct {
	spaces spaces
	words  []Word
	used   Word // the bytes of that
}

func (s *Scratch) take(words int) []Word {
	if len(s.words) < words {
		s.Free()
		s.words = s.spaces.allocate(words + words/2)
	}
	return s.words
}

// Free gives back the memory, until a collection next needs some.
func (s *Scratch) Free() {
	s.words, s.used = nil, 0
	s.spaces.freeAllBut(nil)
}

// Free gives back the heap's memory and its strings. Its terms must not be used afterwards.
func (h *Heap) Free() {
	h.Words = nil
	h.spaces.freeAllBut(nil)
	h.ReleaseAtoms()
}
