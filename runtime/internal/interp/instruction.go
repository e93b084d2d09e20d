package interp

import (
	"unsafe"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

type opcode uint8

// Most opcodes are a step of a path, or a part of its leaf. The rest fuse
// several, because a dispatch costs more than the work of most steps.
const (
	opNeedPath opcode = iota
	opGeneral

	opIsInt    // a
	opIsInt2   // a, else miss; then b, else miss2
	opIsTagged // a has the tag k0
	opIsList   // a; b, c = head, tail
	opIsBox    // a has the header k0
	opIsReader
	opIsWriter // a; then checks that b, c and d are not
	opIsKnown
	opIsGround  // opIsKnown, then opGround
	opIsWord    // a == k0
	opIsFunctor // a has the header k0; b, c, d = its first three arguments, as far as n
	opNotWord
	opNotFunctor

	opLess // a + k0 with b + k1
	opAtMost
	opEqual
	opUnequal
	opCompareReals // a with b; n is the condition

	opNotWriters // a, b, c, d
	opApart      // the variable a from b, c and d, which have the other polarity
	opGround
	opCanLink
	opRoom

	opField
	opAdd // c = a + (b + k0)
	opSub
	opAbs
	opWideAdd // c = (a >> d) + ((b >> e) + k0), shifted left by f
	opWideSub
	opWideMul
	opWideDiv
	opWideMod
	opUnbox
	opToReal
	opRealAdd
	opRealSub
	opRealMul
	opRealDiv
	opRealSqrt
	opAnswer // of step
	opTally  // in the count k0

	opPut1     // the word at Top + n is a + k0
	opPut2     // and the next is b + k1
	opPut3     // and the next is c + k2
	opPutGoal  // f words at Top + n: Instance + k0, g + k1, then from a to e, with k2 added to the last
	opGate     // the gate at Top + k0 waits on its reader
	opBind     // the writer d gets c + k2
	opPut2Bind // opPut2, then opBind
	opLink     // the writer d gets the reader c
	opEnqueue  // the goals from Top + k0 to Top + k1
	opMove     // d, e, f = a + k0, b + k1, c + k2, in turn
	opTail     // opMove; then Top moves on by n, and callee is next
	opProceed  // Top moves on by n
	opDescend  // opTail, depth first
	opReturn   // opProceed, depth first
	opYield    // opProceed, and the goals of opEnqueue join the queue after those that wake
	opSuspend  // a goal of callee, on the reader a and the other Waits of leaf, if there is one
	opDelegate // leaf
)

// An instruction's slots are a to g. One that it does not need is tree.Zero if
// it would be read, and tree.Scratch if it would be written.
type instruction struct {
	op                  opcode
	a, b, c, d, e, f, g tree.Slot
	n                   int32
	proc                int32 // the procedure that the instruction belongs to
	k0, k1, k2          heap.Word
	miss, miss2         *instruction // where failed tests go; nil if no goal has
	callee              *procedure
	step                *tree.Step
	leaf                *tree.Leaf
}

func (in *instruction) next() *instruction {
	return (*instruction)(unsafe.Add(unsafe.Pointer(in), unsafe.Sizeof(*in)))
}

// holdsWriter reports whether one of the slots b, c and d holds a writer.
func (in *instruction) holdsWriter(s *[256]heap.Word) bool {
	return in.b != tree.Zero &&
		(s[in.b].Tag() == heap.TagWriter || s[in.c].Tag() == heap.TagWriter || s[in.d].Tag() == heap.TagWriter)
}

// left and right return the operands of a wide operation.
func (in *instruction) left(s *[256]heap.Word) int64 { return untagged(s[in.a], in.d) }

func (in *instruction) right(s *[256]heap.Word) int64 { return untagged(s[in.b], in.e) + int64(in.k0) }

func untagged(w heap.Word, shift tree.Slot) int64 {
	if shift != 0 {
		return w.Int()
	}
	return int64(w)
}
