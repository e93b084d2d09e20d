package interp

import (
	"math"
	"math/bits"
	"unsafe"

	"glpc/runtime/internal/heap"
)

// memory is the start of a heap. It is read without bounds checks: an offset
// comes either from a word whose tag a path has tested, or from Top, above
// which the heap's slack is free.
type memory struct{ base unsafe.Pointer }

func (m memory) at(offset heap.Word) *heap.Word {
	return (*heap.Word)(unsafe.Add(m.base, offset))
}

// deref follows assigned readers. A writer needs no following. Each cell on the way gets the
// content of the next, so that no loop can spend long on the same chain.
func (m memory) deref(w heap.Word) heap.Word {
	var last *heap.Word
	for w&heap.TagMask == heap.TagReader {
		cell := (*heap.Word)(unsafe.Add(m.base, w-heap.TagReader))
		if *cell&heap.TagMask == heap.TagMark {
			break
		}
		w = *cell
		if last != nil {
			*last = w
		}
		last = cell
	}
	return w
}

// vacant reports whether a cell's content is no waiter, or a goal that has woken.
func (m memory) vacant(waiters heap.Word) bool {
	return waiters == heap.Unassigned ||
		*m.at(waiters.Target())&(heap.MarkMask|heap.Word(heap.FlagSuspended)) == heap.MarkGoal
}

// groundSteps bounds the quick test for groundness, which leaves no marks.
const groundSteps = 48

// ground reports whether w is ground, and has few parts that h does not know to be.
func (m memory) ground(w heap.Word, h *heap.Heap) bool {
	var todo [16]heap.Word
	depth := 0
	for range groundSteps {
		var first, last heap.Word
		w = m.deref(w)
		if w.IsCompound() && h.KnownGround(w) {
			w = heap.Nil
		}
		switch w.Tag() {
		case heap.TagList:
			first, last = w-heap.TagList, w-heap.TagList+heap.WordSize
			if m.at(first).Tag() == heap.TagInt {
				w = *m.at(last)
				continue
			}
		case heap.TagStruct:
			first = w - heap.TagStruct + heap.WordSize
			last = w - heap.TagStruct + heap.Bytes(m.at(w-heap.TagStruct).Arity())
		case heap.TagReader, heap.TagWriter, heap.TagMark:
			return false
		default:
			if w.Tag() == heap.TagBox && *m.at(w - heap.TagBox) == heap.BoxMutualRef {
				return false
			}
			if depth == 0 {
				return true
			}
			depth--
			w = todo[depth]
			continue
		}
		for ; first < last; first += heap.WordSize {
			if arg := *m.at(first); arg.Tag() != heap.TagInt && arg.Tag() != heap.TagAtom {
				if depth == len(todo) {
					return false
				}
				todo[depth] = arg
				depth++
			}
		}
		w = *m.at(last)
	}
	return false
}

func asReal(w heap.Word) float64 { return math.Float64frombits(uint64(w)) }

func isNaN(w heap.Word) bool { return bits.RotateLeft64(uint64(w), 1)&^1 > 0x7ff<<53 }

func fromReal(x float64) heap.Word { return heap.Word(math.Float64bits(x)) }
