package native

import (
	"runtime"
	"unsafe"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

// A Section is the code for the trees of one mode. It is a [tree.BackEnd].
type Section struct {
	code     *Code
	mode     schedule.Mode
	compiler Compiler
	routines Routines
	// table holds, by procedure, the address of the code that takes its goal.
	table   []uintptr
	entries map[int]int // the offsets at which the compiled procedures start
	errands []Errand
}

// Extend compiles what some trees have grown. After an error, which means that there
// is no room for more code, the program's code may only be closed.
func (s *Section) Extend(grown ...tree.Growth) error {
	return s.add(s.compiler.Compile(s.code.arena.used, grown))
}

func (s *Section) add(a Assembled) error {
	if err := s.code.arena.add(a.Code, a.Patches); err != nil {
		return err
	}
	for _, e := range a.Entries {
		s.table[e.Proc], s.entries[e.Proc] = s.code.arena.address(e.Take), e.Start
	}
	for _, p := range a.Parts {
		s.code.parts = append(s.code.parts, listed{p, s.mode})
	}
	s.errands = append(s.errands, a.Errands...)
	return nil
}

// Run is as in [tree.BackEnd].
func (s *Section) Run(r *tree.Registers, h *heap.Heap) tree.Exit {
	start := s.routines.Next
	if r.Proc != tree.NoTail {
		entry, compiled := s.entries[int(r.Proc)]
		if !compiled {
			return tree.NeedPath
		}
		start = entry
	}
	f := (*Frame)(unsafe.Pointer(&r.Native))
	f.InstanceMask = heap.InstanceMask
	f.Table, f.Prefixes, f.Counts = addressOf(s.table), addressOf(h.Prefixes()), addressOf(r.Counts)
	f.Epoch += epochStep
	if f.Epoch == 0 {
		clear(f.Remembered[:])
	}
	exit := s.runFrom(start, f, r, h)
	if exit == tree.NeedBody {
		r.Delegated = s.errands[f.Errand].Leaf
	}
	runtime.KeepAlive(s)
	return exit
}

// runFrom runs the code, and answers the steps that it asks about.
func (s *Section) runFrom(start int, f *Frame, r *tree.Registers, h *heap.Heap) tree.Exit {
	arena := s.code.arena
	for {
		marks := h.GroundMarks()
		f.GroundMarks, f.GroundWords = addressOf(marks), uint64(len(marks))
		f.Fuel, f.ChainEnd = r.Until-r.Reductions, r.Until-r.ChainEnd
		exit := s.code.processor.Call(arena.address(s.routines.Enter), arena.address(start), r, unsafe.SliceData(h.Words))
		r.Reductions, r.ChainEnd = r.Until-f.Fuel, r.Until-f.ChainEnd
		if exit != NeedAnswer {
			return exit
		}
		e := &s.errands[f.Errand]
		start = e.Failed
		if r.Ask(e.Step, h) {
			start = e.Passed
		}
	}
}

func addressOf[T any](slice []T) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(slice))) }
