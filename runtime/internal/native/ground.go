package native

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native/amd64"
)

const (
	// groundSteps bounds the quick test for groundness, which leaves no marks.
	groundSteps = 64
	// groundDepth is how many terms it can put aside.
	groundDepth = 32

	// A loop tends to test a term again, or a list's tail, or one cell more. So the
	// test remembers some terms that passed, each mixed with the current epoch.
	// A new epoch starts with every call from Go, which may have moved them.
	groundTerms = 64
	epochStep   = 1 << 44 // above every offset

	// atomicWords has a bit for each value of a word's low six bits that is an
	// integer's or an atom's.
	atomicWords = 0x0101010101010101 * (1<<heap.TagInt | 1<<heap.TagAtom)
)

// rememberedAt returns where the term in r is remembered, if it is. It uses RCX.
func (e *emitter) rememberedAt(r amd64.Reg) amd64.Mem {
	e.Load32(rcx, r)
	e.Shift(amd64.Right, rcx, heap.TagBits+1)
	e.OpImm(amd64.And, rcx, groundTerms-1)
	return amd64.Element(state, rcx, groundTerm.Disp)
}

// isRemembered sets the flags to Equal if the term in RAX is remembered. It uses RCX.
func (e *emitter) isRemembered() {
	e.Load(rcx, e.rememberedAt(rax))
	e.Op(amd64.Xor, rcx, epoch)
	e.Op(amd64.Cmp, rcx, rax)
}

func (e *emitter) remember(term amd64.Reg) {
	at := e.rememberedAt(term)
	e.Op(amd64.Xor, term, epoch)
	e.Store(at, term)
}

// emitGround emits a subroutine that sets the flags to Equal if the term in RAX
// is ground, and has few parts that are not known to be.
func (e *emitter) emitGround() {
	const term, steps = rax, rdx
	walk, passed := new(amd64.Label), new(amd64.Label)
	done := e.aside(e.Return)
	e.isRemembered()
	e.JumpIf(amd64.Equal, done)
	e.Store(groundRoot, term)

	// Many terms are lists of integers, which need no stack.
	e.LoadImm(steps, groundSteps/2)
	next := e.Mark()
	e.OpImm(amd64.Cmp, term, int32(heap.Nil))
	e.JumpIf(amd64.Equal, passed)
	e.hasTag(term, heap.TagList, rcx)
	e.JumpIf(amd64.NotEqual, walk)
	e.Load(rcx, pointee(term, heap.TagList, 0))
	e.hasTag(rcx, heap.TagInt, rcx)
	e.JumpIf(amd64.NotEqual, walk)
	e.Load(term, pointee(term, heap.TagList, 1))
	e.OpImm(amd64.Sub, steps, 1)
	e.JumpIf(amd64.Equal, walk)
	e.isRemembered()
	e.JumpIf(amd64.NotEqual, next)

	e.Bind(passed)
	e.Load(rax, groundRoot)
	notList := new(amd64.Label)
	e.hasTag(rax, heap.TagList, rcx)
	e.JumpIf(amd64.NotEqual, notList)
	e.Load(rdx, pointee(rax, heap.TagList, 1))
	e.remember(rdx)
	e.Bind(notList)
	e.remember(rax)
	e.Op(amd64.Cmp, rax, rax)
	e.Return()

	e.Bind(walk)
	e.emitGroundWalk(passed)
}

// A groundWalk emits the test of any term, which is in RAX.
type groundWalk struct {
	*emitter
	next, finished, no *amd64.Label
}

// The registers of a groundWalk. All but the first two are borrowed.
const (
	walked, stepsLeft       = rax, rdx
	depth, counter, atomics = amd64.RBX, amd64.RSI, amd64.RDI
)

var borrowed = [...]amd64.Reg{depth, counter, atomics}

func (e *emitter) emitGroundWalk(passed *amd64.Label) {
	w := groundWalk{e, new(amd64.Label), new(amd64.Label), new(amd64.Label)}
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
	e.JumpIf(amd64.Below, w.finished)
	e.OpImm(amd64.Sub, stepsLeft, 1)
	e.JumpIf(amd64.Negative, w.no)
	w.when(heap.TagReader, func() { // if it is unassigned, the next step meets a mark
		e.Load(walked, pointee(walked, heap.TagReader, 0))
		e.Jump(w.next)
	})
	w.when(heap.TagList, w.list)
	w.when(heap.TagStruct, w.structure)
	w.when(heap.TagBox, func() {
		e.OpImm(amd64.Cmp, pointee(walked, heap.TagBox, 0), int32(heap.BoxMutualRef))
		e.JumpIf(amd64.NotEqual, w.finished)
		e.Jump(w.no)
	})

	e.Bind(w.no)
	giveBack()
	e.OpImm(amd64.Or, stepsLeft, -1)
	e.Return()

	e.Bind(w.finished)
	e.OpImm(amd64.Sub, depth, 1)
	e.JumpIf(amd64.Negative, e.aside(func() {
		giveBack()
		e.Jump(passed)
	}))
	e.Load(walked, amd64.Element(state, depth, pending.Disp))
	e.Jump(w.next)
}

func (w groundWalk) when(tag heap.Word, emit func()) {
	w.hasTag(walked, tag, rcx)
	w.JumpIf(amd64.Equal, w.aside(emit))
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
	w.Shift(amd64.Right, counter, heap.ArityShift)
	w.OpImm(amd64.Cmp, counter, groundSteps)
	w.JumpIf(amd64.Above, w.no)
	argument := w.Mark()
	w.OpImm(amd64.Add, walked, heap.WordSize)
	w.putAside(pointee(walked, heap.TagStruct, 0))
	w.OpImm(amd64.Sub, counter, 1)
	w.JumpIf(amd64.NotEqual, argument)
	w.Jump(w.finished)
}

// skipIfKnown finishes a compound term that is remembered, or that the heap has marked.
func (w groundWalk) skipIfKnown() {
	const marksPerWordBits = 6
	unmarked := new(amd64.Label)
	w.isRemembered()
	w.JumpIf(amd64.Equal, w.finished)
	w.Load(rcx, walked)
	w.Shift(amd64.Right, rcx, heap.TagBits+marksPerWordBits)
	w.Op(amd64.Cmp, rcx, groundWords)
	w.JumpIf(amd64.AboveOrEqual, unmarked)
	w.Load(counter, groundMarks)
	w.Load(counter, amd64.Element(counter, rcx, 0))
	w.Load(rcx, walked)
	w.Shift(amd64.Right, rcx, heap.TagBits)
	w.TestBit(counter, rcx)
	w.JumpIf(amd64.Below, w.finished)
	w.Bind(unmarked)
}

func (w groundWalk) putAside(argument amd64.Mem) {
	atomic := new(amd64.Label)
	w.Load(rcx, argument)
	w.TestBit(atomics, rcx)
	w.JumpIf(amd64.Below, atomic)
	w.OpImm(amd64.Cmp, depth, groundDepth)
	w.JumpIf(amd64.Equal, w.no)
	w.Store(amd64.Element(state, depth, pending.Disp), rcx)
	w.OpImm(amd64.Add, depth, 1)
	w.Bind(atomic)
}
