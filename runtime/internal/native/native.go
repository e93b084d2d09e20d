// Package native runs decision trees as machine code. It holds what any processor
// shares: the memory for code, the way in and out, and the listing. A [Processor],
// such as package amd64, makes the instructions.
//
// The code goes from goal to goal by itself. It returns to Go for whatever a tree
// leaves to Go or to the general try, when the heap is full, and when its fuel runs
// out, which the machine keeps to a fraction of a millisecond. That is all that
// Go's scheduler and collector need: they cannot stop code that they do not
// know, but they only wait for it, and it holds no pointer that they must see.
//
// Depth first, hot procedures also get the functions of package direct, behind ramps at the
// start of their paths. Those run on a [Stack], whose frames become goals before Run returns.
//
// The code writes only the heap, the registers, that stack and some counts, and reads besides those
// the marks of ground terms and the prefixes of strings. An address in the heap is always its
// base plus either the top, above which there is room, or a word whose tag has been
// tested. An artefact's constants are never used as either.
package native

import (
	"cmp"
	"errors"
	"runtime"

	"glpc/runtime/internal/schedule"
)

// ErrUnsupported is the error of [New] on a platform that has no native back end.
var ErrUnsupported = errors.New("there is no native back end for " + runtime.GOOS + "/" + runtime.GOARCH)

// Code is the machine code of one program. Like the trees it only grows: a new
// path is compiled by itself, and the jumps that lead to it are changed.
type Code struct {
	processor  Processor
	arena      *arena
	procedures int
	zeal       Zeal
	stack      *Stack
	functions  *functions // of the section that goes depth first
	// parts says what stands where, for a listing.
	parts []listed
	news  News
}

// New returns code that has no path yet, for a program with the given number of procedures.
func New(p Processor, procedures int, zeal Zeal, stack *Stack) (*Code, error) {
	if !p.Runs() {
		return nil, ErrUnsupported
	}
	arena, err := newArena(pathsSize + callsSize)
	if err != nil {
		return nil, err
	}
	return &Code{processor: p, arena: arena, procedures: procedures, zeal: zeal, stack: stack}, nil
}

// Size returns the bytes of code so far.
func (c *Code) Size() int { return c.arena.used }

// News is what has become of the code by itself, as functions were compiled and ramps moved.
type News struct {
	// Bytes is about how much more memory it takes.
	Bytes int64
	// Err is set if it could not be changed. It may then only be closed.
	Err error
}

// HasNews reports whether there is any. The owner must ask after each run.
func (c *Code) HasNews() bool { return c.news.Bytes != 0 || c.news.Err != nil }

// TakeNews returns the news since the last call.
func (c *Code) TakeNews() (news News) {
	news, c.news = c.news, News{}
	return news
}

func (c *Code) fail(err error) { c.news.Err = cmp.Or(c.news.Err, err) }

// Close frees the code, with all its sections.
func (c *Code) Close() { c.arena.free() }

// NewSection starts the code for the trees of one mode. After an error, which means
// that there is no room for more code, c may only be closed.
func (c *Code) NewSection(mode schedule.Mode) (*Section, error) {
	compiler, routines, assembled := c.processor.NewCompiler(mode, c.arena.used)
	s := &Section{code: c, mode: mode, compiler: compiler, routines: routines, table: make([]uintptr, c.procedures), entries: make([]Entry, c.procedures)}
	for proc := range s.table {
		s.table[proc] = c.arena.address(routines.Stop)
	}
	if mode == schedule.DepthFirst && c.zeal != Never {
		c.functions = newFunctions(s, c.zeal)
		s.functions = c.functions
	}
	return s, s.add(assembled)
}
