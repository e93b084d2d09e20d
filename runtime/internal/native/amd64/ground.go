package amd64

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native"
	"glpc/runtime/internal/native/amd64/asm"
)

const (
	// groundSteps bounds the quick test for groundness, which leaves no marks.
	groundSteps = 64

	// atomicWords has a bit for each value of a word's low six bits that is an
	// integer's or an atom's.
	atomicWords = 0x0101010101010101 * (1<<heap.TagInt | 1<<heap.TagAtom)
)

// A loop tends to test a term again, or a list's tail, or one cell more. So the test
// remembers some terms that passed.
//
// rememberedAt returns where the term in r is remembered, if it is. It uses RCX.
func (e *emitter) rememberedAt(r asm.Reg) asm.Mem {
	e.Load32(rcx, r)
	e.Shift(asm.Right, rcx, heap.TagBits+1)
	e.OpImm(asm.And, rcx, native.RememberedTerms-1)
	return asm.Element(state, rcx, groundTerm.Disp)
}

// isRemembered sets the flags to Equal if the term in RAX is remembered. It uses RCX.
func (e *emitter) isRemembered() {
	e.Load(rcx, e.rememberedAt(rax))
	e.Op(asm.Xor, rcx, epoch)
	e.Op(asm.Cmp, rcx, rax)
}

func (e *emitter) remember(term asm.Reg) {
	at := e.rememberedAt(term)
	e.Op(asm.Xor, term, epoch)
	e.Store(at, term)
}

// emitGround emits a subroutine that sets the flags to Equal if the term in RAX
// is ground, and has few parts that are not known to be.
func (e *emitter) emitGround() {
	const term, steps = rax, rdx
	walk, passed := new(asm.Label), new(asm.Label)
	done := e.aside(e.Return)
	e.isRemembered()
	e.JumpIf(asm.Equal, done)
	e.Store(groundRoot, term)

	// Many terms are lists of integers, which need no stack.
	e.LoadImm(steps, groundSteps/2)
	next := e.Mark()
	e.OpImm(asm.Cmp, term, int32(heap.Nil))
	e.JumpIf(asm.Equal, passed)
	e.hasTag(term, heap.TagList, rcx)
	e.JumpIf(asm.NotEqual, walk)
	e.Load(rcx, pointee(term, heap.TagList, 0))
	e.hasTag(rcx, heap.TagInt, rcx)
	e.JumpIf(asm.NotEqual, walk)
	e.Load(term, pointee(term, heap.TagList, 1))
	e.OpImm(asm.Sub, steps, 1)
	e.JumpIf(asm.Equal, walk)
	e.isRemembered()
	e.JumpIf(asm.NotEqual, next)

	e.Bind(passed)
	e.Load(rax, groundRoot)
	notList := new(asm.Label)
	e.hasTag(rax, heap.TagList, rcx)
	e.JumpIf(asm.NotEqual, notList)
	e.Load(rdx, pointee(rax, heap.TagList, 1))
	e.remember(rdx)
	e.Bind(notList)
	e.remember(rax)
	e.Op(asm.Cmp, rax, rax)
	e.Return()

	e.Bind(walk)
	e.emitGroundWalk(passed)
}

// A groundWalk emits the test of any term, which is in RAX.
type groundWalk struct {
	*emitter
	next, finished, no *asm.Label
}

// The registers of a groundWalk. All but the first two are borrowed.
const (
	walked, stepsLeft       = rax, rdx
	depth, counter, atomics = asm.RBX, asm.RSI, asm.RDI
)

var borrowed = [...]asm.Reg{depth, counter, atomics}

func (e *emitter) emitGroundWalk(passed *asm.Label) {
	w := groundWalk{e, new(asm.Label), new(asm.Label), new(asm.Label)}
	for i, r := range borrowed {
		e.Store(nth(saved, i), r)
	}
	giveBack := func() {
		for i, r := range borrowed {
			e.Load(r, nth(saved, i))
		}
	}
	e.LoadImm(depth, 0)
	e.LoadImm(stepsLeft, groundSteps)
	e.LoadImm(atomics, int64(atomicWords))

	e.Bind(w.next)
	e.TestBit(atomics, walked)
	e.JumpIf(asm.Below, w.finished)
	e.OpImm(asm.Sub, stepsLeft, 1)
	e.JumpIf(asm.Negative, w.no)
	w.when(heap.TagReader, func() { // if it is unassigned, the next step meets a mark
		e.Load(walked, pointee(walked, heap.TagReader, 0))
		e.Jump(w.next)
	})
	w.when(heap.TagList, w.list)
	w.when(heap.TagStruct, w.structure)
	w.when(heap.TagBox, func() {
		e.OpImm(asm.Cmp, pointee(walked, heap.TagBox, 0), int32(heap.BoxMutualRef))
		e.JumpIf(asm.NotEqual, w.finished)
		e.Jump(w.no)
	})

	e.Bind(w.no)
	giveBack()
	e.OpImm(asm.Or, stepsLeft, -1)
	e.Return()

	e.Bind(w.finished)
	e.OpImm(asm.Sub, depth, 1)
	e.JumpIf(asm.Negative, e.aside(func() {
		giveBack()
		e.Jump(passed)
	}))
	e.Load(walked, asm.Element(state, depth, pending.Disp))
	e.Jump(w.next)
}

func (w groundWalk) when(tag heap.Word, emit func()) {
	w.hasTag(walked, tag, rcx)
	w.JumpIf(asm.Equal, w.aside(emit))
}

func (w groundWalk) list() {
	w.skipIfKnown()
	w.putAside(pointee(walked, heap.TagList, 1))
	w.Load(walked, pointee(walked, heap.TagList, 0))
	w.Jump(w.next)
}

func (w groundWalk) structure() {
	w.skipIfKnown()
	w.Load32(counter, pointee(walked, heap.TagStruct, 0))
	w.Shift(asm.Right, counter, heap.ArityShift)
	w.OpImm(asm.Cmp, counter, groundSteps)
	w.JumpIf(asm.Above, w.no)
	argument := w.Mark()
	w.OpImm(asm.Add, walked, heap.WordSize)
	w.putAside(pointee(walked, heap.TagStruct, 0))
	w.OpImm(asm.Sub, counter, 1)
	w.JumpIf(asm.NotEqual, argument)
	w.Jump(w.finished)
}

// skipIfKnown finishes a compound term that is remembered, or that the heap has marked.
func (w groundWalk) skipIfKnown() {
	const marksPerWordBits = 6
	unmarked := new(asm.Label)
	w.isRemembered()
	w.JumpIf(asm.Equal, w.finished)
	w.Load(rcx, walked)
	w.Shift(asm.Right, rcx, heap.TagBits+marksPerWordBits)
	w.Op(asm.Cmp, rcx, groundWords)
	w.JumpIf(asm.AboveOrEqual, unmarked)
	w.Load(counter, groundMarks)
	w.Load(counter, asm.Element(counter, rcx, 0))
	w.Load(rcx, walked)
	w.Shift(asm.Right, rcx, heap.TagBits)
	w.TestBit(counter, rcx)
	w.JumpIf(asm.Below, w.finished)
	w.Bind(unmarked)
}

func (w groundWalk) putAside(argument asm.Mem) {
	atomic := new(asm.Label)
	w.Load(rcx, argument)
	w.TestBit(atomics, rcx)
	w.JumpIf(asm.Below, atomic)
	w.OpImm(asm.Cmp, depth, groundDepth)
	w.JumpIf(asm.Equal, w.no)
	w.Store(asm.Element(state, depth, pending.Disp), rcx)
	w.OpImm(asm.Add, depth, 1)
	w.Bind(atomic)
}
