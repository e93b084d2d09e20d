// Package native runs decision trees as amd64 machine code.
//
// The code goes from goal to goal by itself. It returns to Go for whatever a
// tree leaves to Go or to the general try, when the heap is full, and when its fuel runs
// out, which the machine keeps to a fraction of a millisecond. That is all that
// Go's scheduler and collector need: they cannot stop code that they do not
// know, but they only wait for it, and it holds no pointer that they must see.
//
// It writes only the heap and the registers, and reads besides those the marks of
// ground terms and the prefixes of strings. An address in the heap is
// always its base plus either the top, above which there is room, or a word whose
// tag has been tested. An artefact's constants are never used as either.
package native

import (
	"errors"
	"runtime"
	"unsafe"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native/amd64"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

// ErrUnsupported is the error of [New] on a platform that has no native back end.
var ErrUnsupported = errors.New("there is no native back end for " + runtime.GOOS + "/" + runtime.GOARCH)

// Code is the machine code of one program. Like the trees it only grows: a new
// path is compiled by itself, and the jumps that lead to it are changed.
type Code struct {
	arena      *arena
	procedures int
	sections   [schedule.Modes]*section
	// parts says what stands where, for a listing.
	parts []part
}

// A section is the code for the trees of one mode.
type section struct {
	*Code
	mode schedule.Mode
	routines
	procs map[int]*procedure
	// table holds, by procedure, the address of the code that takes its goal from the queue or the stack.
	table []uintptr
	// misses holds the tests whose Else has not been compiled.
	misses map[*tree.Step]miss
	// errands holds what the code returns to Go for, by the number that it gives.
	errands []errand
}

// A procedure's labels exist as soon as anything refers to it.
type procedure struct {
	index, arity int
	compiled     bool
	// entry takes a goal whose arguments are in the slots. The others return to Go.
	entry, general, needPath, paused *amd64.Label
	// take takes the goal in RCX. It exists once the procedure is compiled.
	take *amd64.Label
}

// An errand is a leaf that the machine does, or a step that Go answers. After a
// step the code goes on at passed or failed.
type errand struct {
	leaf           *tree.Leaf
	step           *tree.Step
	passed, failed *amd64.Label
}

// needAnswer is the exit for a step, which does not get past Run.
const needAnswer = tree.Paused + 1

// A miss is where a failed test goes, and which slots are dereferenced by then.
type miss struct {
	label        *amd64.Label
	dereferenced slotSet
}

// New returns code that has no path yet, for a program with the given number of procedures.
func New(procedures int) (*Code, error) {
	arena, err := newArena()
	if err != nil {
		return nil, err
	}
	return &Code{arena: arena, procedures: procedures}, nil
}

// Close frees the code.
func (c *Code) Close() { c.arena.free() }

// Has reports whether Extend has been called for a mode, as it must be before Run.
func (c *Code) Has(mode schedule.Mode) bool { return c.sections[mode] != nil }

// Extend compiles whatever the given trees of a mode have grown. After an error, which
// means that there is no room for more code, c may only be closed.
func (c *Code) Extend(mode schedule.Mode, grown ...Growth) error {
	e := &emitter{Assembler: amd64.Assembler{Origin: c.arena.used}, code: c.sections[mode]}
	if e.code == nil {
		e.startSection(c, mode)
	}
	for _, g := range grown {
		e.growth(g)
	}
	return c.arena.add(&e.Assembler)
}

func (e *emitter) startSection(c *Code, mode schedule.Mode) {
	s := &section{Code: c, mode: mode, procs: map[int]*procedure{}, table: make([]uintptr, c.procedures), misses: map[*tree.Step]miss{}}
	c.sections[mode], e.code = s, s
	c.parts = append(c.parts, part{offset: e.Here(), proc: tree.NoTail, mode: mode})
	e.emitRoutines()
	for i := range s.table {
		s.table[i] = c.arena.address(0) + uintptr(s.betweenGoals.Offset)
	}
}

// A Growth is a path with all that branches from it. From is the test whose Else
// it is, or nil if it is the tree's root.
type Growth struct {
	Tree *tree.Tree
	Path *tree.Path
	From *tree.Step
}

// Run reduces goals until it needs the machine. It starts with the goal in the
// registers, or with the next goal if r.Proc is tree.NoTail.
func (c *Code) Run(mode schedule.Mode, r *tree.Registers, h *heap.Heap) tree.Exit {
	return c.sections[mode].run(r, h)
}

func (c *section) run(r *tree.Registers, h *heap.Heap) tree.Exit {
	start := c.dequeue
	if r.Proc != tree.NoTail {
		p := c.procs[int(r.Proc)]
		if p == nil || !p.compiled {
			return tree.NeedPath
		}
		start = p.entry
	}
	f := frameOf(r)
	f.fuel, f.chainEnd, f.instanceMask = r.Until-r.Reductions, r.Until-r.ChainEnd, heap.InstanceMask
	f.table = uintptr(unsafe.Pointer(unsafe.SliceData(c.table))) // Go never moves what is on its heap
	if f.epoch += epochStep; f.epoch == 0 {
		f.groundTerm = [groundTerms]heap.Word{}
	}
	f.prefixes = uintptr(unsafe.Pointer(unsafe.SliceData(h.Prefixes())))
	exit := c.runFrom(start, r, h)
	r.Reductions, r.ChainEnd = r.Until-f.fuel, r.Until-f.chainEnd
	if exit == tree.NeedBody {
		r.Delegated = c.errands[f.errand].leaf
	}
	runtime.KeepAlive(c)
	return exit
}

func (c *section) runFrom(start *amd64.Label, r *tree.Registers, h *heap.Heap) tree.Exit {
	f := frameOf(r)
	for {
		marks := h.GroundMarks()
		f.groundMarks, f.groundWords = uintptr(unsafe.Pointer(unsafe.SliceData(marks))), uint64(len(marks))
		exit := tree.Exit(call(c.arena.address(c.enter.Offset), c.arena.address(start.Offset), r, unsafe.SliceData(h.Words)))
		if exit != needAnswer {
			return exit
		}
		e := &c.errands[f.errand]
		start = e.failed
		if e.step.Answer(h, &r.Slots) {
			start = e.passed
		}
	}
}
