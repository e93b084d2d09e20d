// Package amd64 compiles decision trees to amd64 machine code, for package native.
//
// A path becomes straight code: each test falls through if it passes, and whatever
// is rare, such as following a reader, goes after the path, out of the way. A test
// that no goal has failed yet jumps to a stub that asks for a path. When that has
// been grown, the jump is patched.
package amd64

import (
	"encoding/binary"

	"golang.org/x/arch/x86/x86asm"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native"
	"glpc/runtime/internal/native/amd64/asm"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

// Processor is the [native.Processor] for amd64 under Unix.
type Processor struct{}

// Runs is as in [native.Processor], like the other methods.
func (Processor) Runs() bool { return Supported }

// NewCompiler makes the routines of a mode.
func (Processor) NewCompiler(mode schedule.Mode, origin int) (native.Compiler, native.Routines, native.Assembled) {
	c := &compiler{mode: mode, procs: map[int]*procedure{}, misses: map[*tree.Step]miss{}}
	e := c.emitter(origin)
	e.out.Parts = []native.Part{{Offset: origin, Proc: tree.NoTail}}
	e.emitRoutines()
	return c, native.Routines{Enter: c.enter.Offset, Next: c.next.Offset, Stop: c.betweenGoals.Offset}, e.finish()
}

// Call runs code.
func (Processor) Call(enter, start uintptr, r *tree.Registers, words *heap.Word) tree.Exit {
	return tree.Exit(call(enter, start, r, words))
}

// Decode spells an instruction in Intel's syntax.
func (Processor) Decode(code []byte, offset int) (text string, size int, err error) {
	in, err := x86asm.Decode(code, 64)
	if err != nil || in.Op == x86asm.INT {
		return "", in.Len, err
	}
	return x86asm.IntelSyntax(in, uint64(offset), nil), in.Len, nil
}

// Legend says what the registers hold.
func (Processor) Legend() string {
	return `; r15 is the heap, r14 its top, r13 the machine's registers and rbp the fuel.
; r11 and r12 are the front and the back of the queue; depth first, r11 is the stack.
; A goal's arguments, and then other values, are in rbx, rsi, rdi and r8 to r10.
; Direct calls have r11 and r12 for values too, and unboxed reals from xmm2 on.
`
}

// A compiler remembers the labels of one mode's code.
type compiler struct {
	mode schedule.Mode
	routines
	procs map[int]*procedure
	// misses holds the tests whose Else has not been compiled.
	misses  map[*tree.Step]miss
	errands int // so far
}

// A procedure's labels exist as soon as anything refers to it.
type procedure struct {
	index, arity int
	// entry takes a goal whose arguments are in the slots. The others return to Go.
	entry, general, needPath, paused *asm.Label
	// These exist once the procedure is compiled. take takes the goal in RCX. body is
	// entry but for the ramp, which may lead to a direct call.
	take, body *asm.Label
}

// A miss is where a failed test goes, and which slots are dereferenced by then.
type miss struct {
	label        *asm.Label
	dereferenced slotSet
}

// An errand is a [native.Errand] whose labels may not be bound yet.
type errand struct {
	leaf           *tree.Leaf
	step           *tree.Step
	passed, failed *asm.Label
}

func (c *compiler) Compile(origin int, grown []tree.Growth) native.Assembled {
	e := c.emitter(origin)
	for _, g := range grown {
		e.growth(g)
	}
	return e.finish()
}

func (c *compiler) emitter(origin int) *emitter {
	e := &emitter{Assembler: asm.Assembler{Origin: origin}, code: c}
	e.location, e.ask = slotLocation, e.askByErrand
	return e
}

func (e *emitter) finish() native.Assembled {
	e.out.Code = e.Code
	for _, p := range e.Patches {
		e.out.Patches = append(e.out.Patches, native.Patch{At: p.At, Bytes: binary.LittleEndian.AppendUint32(nil, uint32(p.Displacement))})
	}
	for _, what := range e.errands {
		done := native.Errand{Leaf: what.leaf, Step: what.step}
		if what.step != nil {
			done.Passed, done.Failed = what.passed.Offset, what.failed.Offset
		}
		e.out.Errands = append(e.out.Errands, done)
	}
	return e.out
}
