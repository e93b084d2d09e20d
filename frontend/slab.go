package frontend

import "glpc/internal/memory"

// A slab allocates the nodes of one file many at a time.
type slab[T any] struct {
	free []T
	size int // of the last block; blocks start small, for the sake of queries
}

const firstSlabBlock, largestSlabBlock = 4, 256

// take returns n zero values. Appending to them copies them.
func (s *slab[T]) take(n int) []T {
	if n > len(s.free) {
		s.size = min(max(2*s.size, firstSlabBlock), largestSlabBlock)
		if n > s.size/4 {
			return memory.Make[T](n)[:n]
		}
		s.free = make([]T, s.size)
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

func (s *slab[T]) next() *T { return &s.take(1)[0] }

// A stack gathers lists of unknown length, one inside another.
type stack[T any] struct {
	items []T
	lists slab[T]
}

func (s *stack[T]) height() int { return len(s.items) }

func (s *stack[T]) push(item T) { s.items = append(memory.Doubled(s.items), item) }

// popTo removes the items above height, and returns them as a list of their own.
func (s *stack[T]) popTo(height int) []T {
	list := s.lists.take(len(s.items) - height)
	copy(list, s.items[height:])
	s.items = s.items[:height]
	return list
}
