package engine

import (
	"errors"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/interp"
	"glpc/runtime/internal/native"
	"glpc/runtime/internal/program"
	"glpc/runtime/internal/tree"
)

// A Tier says which back end runs the decision trees. A program does the same on each.
type Tier uint8

// The tiers. Where native code cannot run, all three mean the interpreter.
const (
	// Auto interprets a program until it is hot, and then compiles it.
	Auto Tier = iota
	Interpreter
	// Native compiles from the first goal.
	Native
)

// hotReductions is about how many reductions the interpreter does in the time
// that compiling a small program takes.
const hotReductions = 10_000

// maxNatives keeps strangers' modules from using up the process's memory mappings.
const maxNatives = 1024

var errTooManyNatives = errors.New("too many programs have native code")

// code is all that has been made of one compiled identity.
type code struct {
	*program.Program
	pool   *Pool
	users  int
	trees  []*tree.Tree
	interp *interp.Code
	// native is nil until the program is hot, and for good once it has been refused.
	native  *native.Code
	heat    int64
	refusal error
}

// run gives the goal in the registers to a back end.
func (c *code) run(r *tree.Registers, words []heap.Word) tree.Exit {
	tier := c.pool.tuning.Tier
	if c.native == nil && c.refusal == nil && (tier == Native || tier == Auto && c.heat >= hotReductions) {
		c.compile()
	}
	if c.native != nil {
		return c.native.Run(r, words)
	}
	before := r.Reductions
	exit := c.interp.Run(r, words)
	c.heat += r.Reductions - before
	return exit
}

func (c *code) compile() {
	if c.pool.natives == maxNatives {
		c.refusal = errTooManyNatives
		return
	}
	if c.native, c.refusal = native.New(c.Len()); c.refusal != nil {
		return
	}
	c.pool.natives++
	var grown []native.Growth
	for _, t := range c.trees {
		if t != nil {
			grown = append(grown, native.Growth{Tree: t, Path: t.Root})
		}
	}
	if c.extendNative(grown...); c.native != nil {
		c.pool.ranNative = true
	}
}

// extendNative falls back on the interpreter, which is always kept up to date.
func (c *code) extendNative(grown ...native.Growth) {
	if c.refusal = c.native.Extend(grown...); c.refusal != nil {
		c.dropNative()
	}
}

func (c *code) dropNative() {
	if c.native != nil {
		c.native.Close()
		c.native = nil
		c.pool.natives--
	}
}

// grow adds the path of the given goal, and reports whether it was new.
func (c *code) grow(h *heap.Heap, proc int, args []heap.Word) bool {
	if proc >= len(c.trees) {
		c.trees = append(c.trees, make([]*tree.Tree, proc+1-len(c.trees))...)
	}
	if c.trees[proc] == nil {
		c.trees[proc] = tree.New(c.Program, proc)
	}
	t := c.trees[proc]
	path, from := t.Grow(h, args)
	if path == nil {
		return false
	}
	if c.interp.Extend(t, path, from); c.native != nil {
		c.extendNative(native.Growth{Tree: t, Path: path, From: from})
	}
	return true
}
