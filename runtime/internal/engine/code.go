package engine

import (
	"errors"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/interp"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/native"
	"glpc/runtime/internal/native/amd64"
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
	program *program.Program
	pool    *Pool
	users   int
	forms   [schedule.Modes]form
	// native is nil until the program is hot, and for good once it has been refused.
	native  *native.Code
	heat    int64
	refusal error

	// size is about the bytes that the code takes, of which grownSize are in its trees and
	// what runs them. They count as memory unless it is the code of the user's program.
	size, grownSize int64
	isGuest         bool

	translation map[procedureKey]module.Translated // read when a report first needs it
	ledger      ledger                             // empty unless the pool has a profile
}

// What a step or a word of a tree costs, with its translations.
const (
	treeBytes = 256
	growSteps = 256
)

// compileSteps is about what it costs to make a byte of native code.
const compileSteps = 32

func (c *code) count(bytes int64) {
	c.size += bytes
	if c.isGuest {
		c.pool.guestCode += bytes
	}
}

func (c *code) grown(bytes int64) {
	c.grownSize += bytes
	c.count(bytes)
}

// A form is a program's trees for one mode, and what runs them.
type form struct {
	trees    []*tree.Tree
	backEnd  tree.BackEnd // nil until a goal comes
	isNative bool
}

// run gives the goal in the registers to a back end.
func (c *code) run(mode schedule.Mode, r *tree.Registers, h *heap.Heap) tree.Exit {
	backEnd, before, top := c.backEnd(mode, h), r.Reductions, h.Top
	r.Load(h)
	r.Counts = c.ledger.tallies.Counts
	r.Limit = min(r.Limit, h.Top+stretch)
	h.Prepare(r.Limit)
	exit := backEnd.Run(r, h)
	reductions, words := r.Reductions-before, int64(r.Slots[tree.Top]-top)/heap.WordSize
	h.Charge(int(max(0, words-reductions*plainWords)))
	r.Store(h)
	c.heat += reductions
	if c.native != nil && c.native.HasNews() {
		news := c.native.TakeNews()
		c.grown(news.Bytes)
		if news.Err != nil {
			c.refuseNative(news.Err)
		}
	}
	return exit
}

const (
	// stretch is the most bytes that a back end fills before it returns. Goals that
	// suspend use no fuel, so this is what bounds the time of a long row of them.
	stretch = 512 << 10
	// plainWords is how many words a reduction may write with no charge to the meter.
	plainWords = 32
)

// backEnd returns the best back end that a mode may have by now.
func (c *code) backEnd(mode schedule.Mode, h *heap.Heap) tree.BackEnd {
	f := &c.forms[mode]
	if !f.isNative && c.refusal == nil && c.isHot() {
		c.compile(mode)
		if c.native != nil {
			h.Charge(c.native.Size() * compileSteps)
		}
	}
	if f.backEnd == nil {
		f.backEnd = interp.New(mode)
		_ = f.backEnd.Extend(f.grown()...) // the interpreter refuses nothing
	}
	return f.backEnd
}

func (c *code) isHot() bool {
	tier := c.pool.tuning.Tier
	return tier == Native || tier == Auto && c.heat >= hotReductions
}

func (f *form) grown() (all []tree.Growth) {
	for _, t := range f.trees {
		if t != nil {
			all = append(all, tree.Growth{Tree: t, Path: t.Root})
		}
	}
	return all
}

// compile gives a mode native code, unless that is refused.
func (c *code) compile(mode schedule.Mode) {
	if !amd64.Supported { // a constant, so other platforms do not even link the compiler
		c.refuseNative(native.ErrUnsupported)
		return
	}
	section, err := c.newSection(mode)
	if err == nil {
		err = section.Extend(c.forms[mode].grown()...)
	}
	if err != nil {
		c.refuseNative(err)
		return
	}
	c.forms[mode].backEnd, c.forms[mode].isNative = section, true
	c.pool.ranNative = true
}

func (c *code) newSection(mode schedule.Mode) (*native.Section, error) {
	if c.native == nil {
		if c.pool.natives == maxNatives {
			return nil, errTooManyNatives
		}
		code, err := native.New(amd64.Processor{}, c.program.Len(), c.pool.zeal, &c.pool.stack)
		if err != nil {
			return nil, err
		}
		c.native = code
		c.pool.natives++
	}
	return c.native.NewSection(mode)
}

// refuseNative leaves the program to the interpreter for good.
func (c *code) refuseNative(why error) {
	c.refusal = why
	c.freeNative()
}

func (c *code) freeNative() {
	if c.native == nil {
		return
	}
	c.native.Close()
	c.native = nil
	if c.pool.natives--; c.pool.natives == 0 {
		c.pool.stack.Free()
	}
	for mode := range c.forms {
		if f := &c.forms[mode]; f.isNative {
			f.backEnd, f.isNative = nil, false
		}
	}
}

// grow adds the path of the given goal, and reports whether it was new.
func (c *code) grow(mode schedule.Mode, h *heap.Heap, proc int, args []heap.Word) bool {
	if c.program.IsCompose(proc) {
		return false
	}
	backEnd, f := c.backEnd(mode, h), &c.forms[mode]
	if proc >= len(f.trees) {
		f.trees = append(f.trees, make([]*tree.Tree, proc+1-len(f.trees))...)
	}
	if f.trees[proc] == nil {
		f.trees[proc] = tree.New(c.program, proc, mode)
		f.trees[proc].Tallies = c.tallies()
	}
	growth, isNew := f.trees[proc].Grow(h, args)
	if !isNew {
		return false
	}
	size := growth.Path.Size()
	h.Charge(size * growSteps)
	c.grown(int64(size) * treeBytes)
	if err := backEnd.Extend(growth); err != nil {
		c.refuseNative(err)
	}
	return true
}
