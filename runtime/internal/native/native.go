// Package native runs decision trees as amd64 machine code.
//
// The code goes from goal to goal by itself. It returns to Go for whatever a
// tree leaves to the general try, when the heap is full, and when its fuel runs
// out, which the machine keeps to a fraction of a millisecond. That is all that
// Go's scheduler and collector need: they cannot stop code that they do not
// know, but they only wait for it, and it holds no pointer that they must see.
//
// It reads and writes only the heap and the registers. An address in the heap is
// always its base plus either the top, above which there is room, or a word whose
// tag has been tested. An artefact's constants are never used as either.
package native

import (
	"errors"
	"runtime"
	"unsafe"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native/amd64"
	"glpc/runtime/internal/tree"
)

// ErrUnsupported is the error of [New] on a platform that has no native back end.
var ErrUnsupported = errors.New("there is no native back end for " + runtime.GOOS + "/" + runtime.GOARCH)

// Code is the machine code of one program. Like the trees it only grows: a new
// path is compiled by itself, and the jumps that lead to it are changed.
type Code struct {
	arena *arena
	routines
	procs map[int]*procedure
	// table holds, by procedure, the address of the code that takes its goal from the queue.
	table []uintptr
	// misses holds the tests whose Else has not been compiled.
	misses map[*tree.Step]miss
	// parts says what stands where, for a listing.
	parts []part
}

// A procedure's labels exist as soon as anything refers to it.
type procedure struct {
	index, arity int
	compiled     bool
	// entry takes a goal whose arguments are in the slots. The other two return to Go.
	entry, general, needPath *amd64.Label
	// fromQueue takes the goal in RCX. It exists once the procedure is compiled.
	fromQueue *amd64.Label
}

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
	c := &Code{arena: arena, procs: map[int]*procedure{}, table: make([]uintptr, procedures), misses: map[*tree.Step]miss{}}
	e := c.emitter()
	e.emitRoutines()
	for i := range c.table {
		c.table[i] = arena.address(c.betweenGoals.Offset)
	}
	if err := arena.add(&e.Assembler); err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

// Close frees the code.
func (c *Code) Close() { c.arena.free() }

// Extend compiles whatever the given trees have grown. After an error, which
// means that there is no room for more code, c may only be closed.
func (c *Code) Extend(grown ...Growth) error {
	e := c.emitter()
	for _, g := range grown {
		e.growth(g)
	}
	return c.arena.add(&e.Assembler)
}

// A Growth is a path with all that branches from it. From is the test whose Else
// it is, or nil if it is the tree's root.
type Growth struct {
	Tree *tree.Tree
	Path *tree.Path
	From *tree.Step
}

// Run reduces goals until it needs the machine. It starts with the goal in the
// registers, or with the queue if r.Proc is tree.NoTail.
func (c *Code) Run(r *tree.Registers, words []heap.Word) tree.Exit {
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
		f.groundList = [groundLists]heap.Word{}
	}
	exit := call(c.arena.address(c.enter.Offset), c.arena.address(start.Offset), r, unsafe.SliceData(words))
	r.Reductions, r.ChainEnd = r.Until-f.fuel, r.Until-f.chainEnd
	runtime.KeepAlive(c)
	return tree.Exit(exit)
}
