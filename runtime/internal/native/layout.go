package native

import (
	"unsafe"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native/amd64"
	"glpc/runtime/internal/tree"
)

// The registers that have a fixed use. RAX, RCX and RDX are scratch.
const (
	base  = amd64.R15 // the address of the heap
	top   = amd64.R14 // the slot tree.Top
	state = amd64.R13 // the address of the tree.Registers
	fuel  = amd64.RBP // Until - Reductions
	front = amd64.R11 // the ends of the queue
	back  = amd64.R12
	stack = amd64.R11 // the slot tree.Stack, in code that has no use for the queue

	rax, rcx, rdx = amd64.RAX, amd64.RCX, amd64.RDX
)

// slotRegisters hold the first slots. The others stay in memory.
var slotRegisters = [...]amd64.Reg{amd64.RBX, amd64.RSI, amd64.RDI, amd64.R8, amd64.R9, amd64.R10}

// A frame is what native code keeps in [tree.Registers.Native].
type frame struct {
	fuel         int64 // outside native code
	chainEnd     int64 // the fuel at which a tail goal is queued
	instanceMask heap.Header
	table        uintptr // of the code that takes each procedure's goals from the queue
	prefixes     uintptr // of the strings
	errand       int64
	saved        [len(borrowed)]uint64

	// These serve the test for groundness.
	pending     [groundDepth]heap.Word
	groundRoot  heap.Word
	groundTerm  [groundTerms]heap.Word
	epoch       heap.Word
	groundMarks uintptr
	groundWords uint64 // the length of groundMarks
}

// This fails to compile if a frame does not fit.
const _ = unsafe.Sizeof(tree.Registers{}.Native) - unsafe.Sizeof(frame{})

func frameOf(r *tree.Registers) *frame { return (*frame)(unsafe.Pointer(&r.Native)) }

func ownField(offset uintptr) amd64.Mem {
	return field(unsafe.Offsetof(tree.Registers{}.Native) + offset)
}

func field(offset uintptr) amd64.Mem { return amd64.At(state, int32(offset)) }

var (
	limit        = field(unsafe.Offsetof(tree.Registers{}.Limit))
	storedFront  = field(unsafe.Offsetof(tree.Registers{}.Front))
	storedBack   = field(unsafe.Offsetof(tree.Registers{}.Back))
	passEnd      = field(unsafe.Offsetof(tree.Registers{}.PassEnd))
	firstHeld    = field(unsafe.Offsetof(tree.Registers{}.FirstHeld))
	lastHeld     = field(unsafe.Offsetof(tree.Registers{}.LastHeld))
	suspensions  = field(unsafe.Offsetof(tree.Registers{}.Suspensions))
	wakes        = field(unsafe.Offsetof(tree.Registers{}.Wakes))
	currentProc  = field(unsafe.Offsetof(tree.Registers{}.Proc))
	wokenCount   = field(unsafe.Offsetof(tree.Registers{}.WokenCount))
	woken        = field(unsafe.Offsetof(tree.Registers{}.Woken))
	storedFuel   = ownField(unsafe.Offsetof(frame{}.fuel))
	chainEnd     = ownField(unsafe.Offsetof(frame{}.chainEnd))
	instanceMask = ownField(unsafe.Offsetof(frame{}.instanceMask))
	table        = ownField(unsafe.Offsetof(frame{}.table))
	prefixes     = ownField(unsafe.Offsetof(frame{}.prefixes))
	errandNumber = ownField(unsafe.Offsetof(frame{}.errand))
	groundMarks  = ownField(unsafe.Offsetof(frame{}.groundMarks))
	groundWords  = ownField(unsafe.Offsetof(frame{}.groundWords))
	saved        = ownField(unsafe.Offsetof(frame{}.saved))
	groundRoot   = ownField(unsafe.Offsetof(frame{}.groundRoot))
	groundTerm   = ownField(unsafe.Offsetof(frame{}.groundTerm))
	epoch        = ownField(unsafe.Offsetof(frame{}.epoch))
	pending      = ownField(unsafe.Offsetof(frame{}.pending))
)

// nth returns word i of an array in memory.
func nth(array amd64.Mem, i int) amd64.Mem {
	array.Disp += int32(i * heap.WordSize)
	return array
}

// home returns where a slot is while Go runs, and location where it is in native code.
func home(s tree.Slot) amd64.Mem { return nth(field(unsafe.Offsetof(tree.Registers{}.Slots)), int(s)) }

func location(s tree.Slot) amd64.Operand {
	switch {
	case int(s) < len(slotRegisters):
		return slotRegisters[s]
	case s == tree.Top:
		return top
	case s == tree.Stack:
		return stack
	}
	return home(s)
}

// pointee returns word i of what the term in r, which has the given tag, points to.
func pointee(r amd64.Reg, tag heap.Word, i int) amd64.Mem {
	return nth(amd64.Indexed(base, r, -int32(tag)), i)
}

// fresh returns word i above the heap's top.
func fresh(i int) amd64.Mem { return pointee(top, 0, i) }
