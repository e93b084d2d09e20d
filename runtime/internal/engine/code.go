package engine

import (
	"errors"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/interp"
	"glpc/runtime/internal/native"
	"glpc/runtime/internal/program"
	"glpc/runtime/internal/schedule"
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

// generalHeat is what a general try adds to a program's heat: it takes as long as
// that many reductions in the interpreter.
const generalHeat = 10

// maxNatives keeps strangers' modules from using up the process's memory mappings.
const maxNatives = 1024

var errTooManyNatives = errors.New("too many programs have native code")

// code is all that has been made of one compiled identity.
type code struct {
	*program.Program
	pool  *Pool
	users int
	forms [schedule.Modes]form
	// native is nil until the program is hot, and for good once it has been refused.
	native  *native.Code
	heat    int64
	refusal error
}

// A form is a program's trees for one mode.
type form struct {
	trees  []*tree.Tree
	interp *interp.Code
}

func newCode(p *program.Program, pool *Pool) *code {
	c := &code{Program: p, pool: pool}
	for mode := range c.forms {
		c.forms[mode].interp = interp.New(schedule.Mode(mode))
	}
	return c
}

// run gives the goal in the registers to a back end.
func (c *code) run(mode schedule.Mode, r *tree.Registers, h *heap.Heap) tree.Exit {
	if c.refusal == nil && (c.native == nil || !c.native.Has(mode)) && c.isHot() {
		c.compile(mode)
	}
	if c.native != nil {
		return c.native.Run(mode, r, h)
	}
	before := r.Reductions
	exit := c.forms[mode].interp.Run(r, h)
	c.heat += r.Reductions - before
	return exit
}

func (c *code) isHot() bool {
	tier := c.pool.tuning.Tier
	return c.native != nil || tier == Native || tier == Auto && c.heat >= hotReductions
}

// compile makes native code of the trees that a mode has so far.
func (c *code) compile(mode schedule.Mode) {
	if c.native == nil {
		c.native, c.refusal = c.pool.newNative(c.Len())
		if c.refusal != nil {
			return
		}
	}
	var grown []native.Growth
	for _, t := range c.forms[mode].trees {
		if t != nil {
			grown = append(grown, native.Growth{Tree: t, Path: t.Root})
		}
	}
	c.extendNative(mode, grown...)
	c.pool.ranNative = c.pool.ranNative || c.native != nil
}

func (p *Pool) newNative(procedures int) (*native.Code, error) {
	if p.natives == maxNatives {
		return nil, errTooManyNatives
	}
	code, err := native.New(procedures)
	if err == nil {
		p.natives++
	}
	return code, err
}

// extendNative falls back on the interpreter, which is always kept up to date.
func (c *code) extendNative(mode schedule.Mode, grown ...native.Growth) {
	c.refusal = c.native.Extend(mode, grown...)
	if c.refusal != nil {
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
func (c *code) grow(mode schedule.Mode, h *heap.Heap, proc int, args []heap.Word) bool {
	f := &c.forms[mode]
	if proc >= len(f.trees) {
		f.trees = append(f.trees, make([]*tree.Tree, proc+1-len(f.trees))...)
	}
	if f.trees[proc] == nil {
		f.trees[proc] = tree.New(c.Program, proc, mode)
	}
	t := f.trees[proc]
	path, from := t.Grow(h, args)
	if path == nil {
		return false
	}
	f.interp.Extend(t, path, from)
	if c.native != nil && c.native.Has(mode) {
		c.extendNative(mode, native.Growth{Tree: t, Path: path, From: from})
	}
	return true
}
