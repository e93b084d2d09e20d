package heap

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func openList(h *Heap, n int) (list Word, readers []Word) {
	for range n {
		readers = append(readers, h.NewVar())
	}
	return h.List(readers...), readers
}

// This is how an agent waits for a term to show its person, which may hold questions.
func TestFirstReaderIsLinear(t *testing.T) {
	steps := func(n int) int64 {
		h := New(NewAtoms())
		var parts, readers []Word
		for range n {
			readers = append(readers, h.NewVar())
			parts = append(parts, h.NewVar().Writer(), readers[len(readers)-1])
		}
		list := h.List(parts...)
		for _, want := range append(readers, Nil) {
			if got, hasOthers := h.FirstReader(list); got != want || !hasOthers {
				t.Fatalf("got %#x and %v, want %#x and true", got, hasOthers, want)
			}
			if want != Nil {
				h.Bind(want, Integer(1))
			}
		}
		return h.Work
	}
	if small, large := steps(1000), steps(10_000); large > 12*small {
		t.Errorf("1,000 readers took %d steps, and 10,000 took %d", small, large)
	}
}

func TestProgressIsBounded(t *testing.T) {
	const n = 2000
	for _, most := range []int{1 << 30, 400_000, 60_000} {
		h := New(NewAtoms())
		list, _ := openList(h, n)
		pin, room := h.Pin(list), Room{Nursery: 1 << 20, Most: most, Scratch: new(Scratch)}
		h.Collect(room)
		// Each tail is another term to remember, and the walks put nothing in the heap.
		for tail := h.Pinned(pin); tail != Nil; {
			h.Unfinished(nil, tail)
			if bytes := h.progress.bytes; bytes > min(most/2, (progressPerByte+2)*int(h.Top)) {
				t.Fatalf("with %d bytes of memory and a heap of %d, progress takes %d", most, h.Top, bytes)
			}
			rest := h.Pin(h.Arg(tail, 1))
			if h.Top > h.Limit {
				h.Collect(room)
			}
			tail = h.Pinned(rest)
			h.Unpin(rest)
		}
		room.Scratch.Free()
		h.Free()
	}
}

func TestAnyInOwnValue(t *testing.T) {
	for seed := range uint64(2000) {
		random, h := rand.New(rand.NewPCG(seed, 0)), New(NewAtoms())
		var variables []Word
		for range 4 {
			variables = append(variables, h.NewVar(), h.ArgAt(h.Cons(Nil, Unassigned), 1).Reader())
		}
		some := func() Word {
			v := variables[random.IntN(len(variables))]
			if i := slices.Index(variables, v); i%2 == 1 && random.IntN(2) == 0 {
				return v.Offset() - WordSize | TagList // whose tail is v
			}
			return v
		}
		assigned := variables[:2+random.IntN(6)]
		for _, v := range assigned {
			h.Set(v, h.Struct(h.Atom("f"), some(), Nil))
			if random.IntN(3) == 0 {
				h.Set(v, h.Cons(some(), some()))
			}
		}
		want := slices.ContainsFunc(assigned[:2], func(v Word) bool {
			value := h.At(v)
			defer h.Set(v, value)
			h.Set(v, Unassigned)
			_, absent := h.Leaves(func(leaf Word) bool { return leaf != v }, value)
			return !absent
		})
		if got := h.AnyInOwnValue(assigned[:2]); got != want {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}
