package native

import (
	"unsafe"

	"glpc/runtime/internal/heap"
)

const (
	stackSize = 2 << 20
	// frameRoom is more than the largest frame, with the registers that are saved under it.
	frameRoom = 128 << 10
	// gapSize bytes under the stack fault, in case that were ever wrong.
	gapSize = 1 << 20
)

// A Stack holds the frames of functions. None outlasts a run, so programs that take turns
// can share one. The zero Stack gets its memory when that is first needed.
type Stack struct {
	arena *arena
	words []heap.Word
}

func (s *Stack) prepare() error {
	if s.arena != nil {
		return nil
	}
	arena, err := newArena(gapSize + stackSize)
	if err != nil {
		return err
	}
	memory := arena.memory[gapSize:]
	if err := makeWritable(memory); err != nil {
		arena.free()
		return err
	}
	s.arena, s.words = arena, unsafe.Slice((*heap.Word)(unsafe.Pointer(&memory[0])), stackSize/heap.WordSize)
	return nil
}

// Free gives back the memory. All code that has used s must have been closed.
func (s *Stack) Free() {
	if s.arena != nil {
		s.arena.free()
		*s = Stack{}
	}
}
