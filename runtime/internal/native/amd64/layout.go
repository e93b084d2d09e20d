package amd64

import (
	"unsafe"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native"
	"glpc/runtime/internal/native/amd64/asm"
	"glpc/runtime/internal/tree"
)

// The registers that have a fixed use. RAX, RCX and RDX are scratch.
const (
	base  = asm.R15 // the address of the heap
	top   = asm.R14 // the slot tree.Top
	state = asm.R13 // the address of the tree.Registers
	fuel  = asm.RBP // Until - Reductions
	front = asm.R11 // the ends of the queue
	back  = asm.R12
	stack = asm.R11 // the slot tree.Stack, in code that has no use for the queue

	rax, rcx, rdx = asm.RAX, asm.RCX, asm.RDX
)

// slotRegisters hold the first slots. The others stay in memory.
var slotRegisters = [...]asm.Reg{asm.RBX, asm.RSI, asm.RDI, asm.R8, asm.R9, asm.R10}

func ownField(offset uintptr) asm.Mem {
	return field(unsafe.Offsetof(tree.Registers{}.Native) + offset)
}

func field(offset uintptr) asm.Mem { return asm.At(state, int32(offset)) }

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
	storedFuel   = ownField(unsafe.Offsetof(native.Frame{}.Fuel))
	chainEnd     = ownField(unsafe.Offsetof(native.Frame{}.ChainEnd))
	instanceMask = ownField(unsafe.Offsetof(native.Frame{}.InstanceMask))
	table        = ownField(unsafe.Offsetof(native.Frame{}.Table))
	prefixes     = ownField(unsafe.Offsetof(native.Frame{}.Prefixes))
	counts       = ownField(unsafe.Offsetof(native.Frame{}.Counts))
	errandNumber = ownField(unsafe.Offsetof(native.Frame{}.Errand))
	groundMarks  = ownField(unsafe.Offsetof(native.Frame{}.GroundMarks))
	groundWords  = ownField(unsafe.Offsetof(native.Frame{}.GroundWords))
	groundTerm   = ownField(unsafe.Offsetof(native.Frame{}.Remembered))
	gateCount    = ownField(unsafe.Offsetof(native.Frame{}.Gates))
	goStack      = ownField(unsafe.Offsetof(native.Frame{}.GoStack))
	stackTop     = ownField(unsafe.Offsetof(native.Frame{}.StackTop))
	stackLimit   = ownField(unsafe.Offsetof(native.Frame{}.StackLimit))
	pausedAt     = ownField(unsafe.Offsetof(native.Frame{}.PausedAt))
	rootNumber   = ownField(unsafe.Offsetof(native.Frame{}.Root))
	rootFuel     = ownField(unsafe.Offsetof(native.Frame{}.RootFuel))
	scores       = ownField(unsafe.Offsetof(native.Frame{}.Scores))
	epoch        = ownField(unsafe.Offsetof(native.Frame{}.Epoch))
)

// The frame's spare words hold registers that are borrowed, and the state of the test for groundness.
var (
	saved      = ownField(unsafe.Offsetof(native.Frame{}.Spare))
	groundRoot = nth(saved, len(borrowed))
	pending    = nth(groundRoot, 1)
)

// groundDepth is how many terms the test for groundness can put aside.
const groundDepth = native.SpareWords - int32(len(borrowed)) - 1

// nth returns word i of an array in memory.
func nth(array asm.Mem, i int) asm.Mem {
	array.Disp += int32(i * heap.WordSize)
	return array
}

// home returns where a slot is while Go runs, and slotLocation where it is in native code.
func home(s tree.Slot) asm.Mem { return nth(field(unsafe.Offsetof(tree.Registers{}.Slots)), int(s)) }

func slotLocation(s tree.Slot) asm.Operand {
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
func pointee(r asm.Reg, tag heap.Word, i int) asm.Mem {
	return nth(asm.Indexed(base, r, -int32(tag)), i)
}

// fresh returns word i above the heap's top.
func fresh(i int) asm.Mem { return pointee(top, 0, i) }
