package native

import (
	"unsafe"

	"glpc/runtime/internal/direct"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

// A Processor is an instruction set. Its offsets count from the start of a program's code.
type Processor interface {
	// Runs reports whether this process can run its code.
	Runs() bool
	// NewCompiler makes the routines of a mode, to stand at the given offset.
	NewCompiler(mode schedule.Mode, origin int) (Compiler, Routines, Assembled)
	// Call runs the routine at the address enter, which goes on to start.
	Call(enter, start uintptr, r *tree.Registers, words *heap.Word) tree.Exit
	// Decode spells the first instruction of code, or gives "" for padding.
	Decode(code []byte, offset int) (text string, size int, err error)
	// Legend says what the registers hold, for a listing.
	Legend() string
}

// A Compiler makes the code of one mode, and remembers where its jumps are.
type Compiler interface {
	// Compile makes the code of some paths, to stand at the given offset.
	Compile(origin int, grown []tree.Growth) Assembled
	// CompileCalls makes the code of functions, whose procedures it has compiled depth first.
	CompileCalls(origin int, p *direct.Program) Calls
}

// Routines has the offsets of the code that all procedures share.
type Routines struct {
	Enter int // loads the registers
	Next  int // takes the next goal
	Stop  int // returns tree.BetweenGoals
}

// Assembled is code to be appended, and what the rest of the engine must know of it.
type Assembled struct {
	Code    []byte
	Patches []Patch
	Entries []Entry
	// Errands are numbered on from those before.
	Errands []Errand
	Parts   []Part
}

// A Patch replaces some bytes of earlier code.
type Patch struct {
	At    int
	Bytes []byte
}

// An Entry says where a procedure starts.
type Entry struct {
	Proc int
	// Take takes the goal that is next in the queue or on the stack. It goes on to
	// Start, which finds the arguments in the slots. Body is Start, past any [Ramp].
	Take, Start, Body int
}

// An Errand is something that code returns to Go for, with its number in [Frame.Errand].
// It is a leaf, for tree.NeedBody, or else a step, for NeedAnswer. After a step the
// code goes on at Passed or Failed.
type Errand struct {
	Leaf           *tree.Leaf
	Step           *tree.Step
	Passed, Failed int
}

// The exits that do not get past [Section.Run].
const (
	// NeedAnswer is the exit for a step.
	NeedAnswer = tree.Paused + 1 + iota
	// AtSite is that of a function, which has stopped at a [Site].
	AtSite
)

// A Part is the start of a procedure's first path, of a branch of it, or of the routines.
type Part struct {
	Offset int
	Proc   int // tree.NoTail for the routines
	Branch bool
	// Signature is set if the code is that of a function, and not of a path.
	Signature string
}

// A Frame is what native code keeps in [tree.Registers.Native].
type Frame struct {
	Fuel         int64 // Until - Reductions
	ChainEnd     int64 // the fuel at which a tail goal is queued
	InstanceMask heap.Header
	Errand       int64
	// Gates counts those of the run's suspensions that were of a [heap.GateHeader], and so need not stop a function.
	Gates int64

	// Go never moves what is on its heap, so these addresses need be no pointers.
	Table       uintptr // of the code that takes each procedure's goals
	Prefixes    uintptr // of the strings
	Counts      uintptr // of the tallies
	GroundMarks uintptr
	GroundWords uint64 // the length of GroundMarks

	// Functions run on a stack of their own. PausedAt is where that has the address of their site.
	GoStack, StackTop, StackLimit, PausedAt uintptr
	// Root is the number of the ramp by which they were entered, and RootFuel the fuel then.
	Root, RootFuel int64
	Scores         uintptr // of the ramps

	// Remembered holds terms that were found ground, each mixed with Epoch. A new
	// epoch starts with every call from the machine, which may have moved them.
	Remembered [RememberedTerms]heap.Word
	Epoch      heap.Word

	// Spare is for the processor's own use.
	Spare [SpareWords]heap.Word
}

// The sizes in a Frame.
const (
	RememberedTerms = 64
	SpareWords      = 36

	epochStep = 1 << 44 // above every offset
)

// This fails to compile if a Frame does not fit.
const _ = unsafe.Sizeof(tree.Registers{}.Native) - unsafe.Sizeof(Frame{})
