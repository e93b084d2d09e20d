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
	entries []Entry // likewise; those that are not compiled start at 0
	errands []Errand
	// functions is nil unless goals may be called directly.
	functions *functions
}

// Extend compiles what some trees have grown. After an error, which means that there
// is no room for more code, the program's code may only be closed.
func (s *Section) Extend(grown ...tree.Growth) error {
	err := s.add(s.compiler.Compile(s.code.arena.used, grown))
	if err == nil && s.functions != nil {
		err = s.functions.noteGrowth(grown)
	}
	return err
}

func (s *Section) add(a Assembled) error {
	if err := s.code.arena.add(a.Code, a.Patches); err != nil {
		return err
	}
	for _, e := range a.Entries {
		s.table[e.Proc], s.entries[e.Proc] = s.code.arena.address(e.Take), e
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
		if start = s.entries[r.Proc].Start; start == 0 {
			return tree.NeedPath
		}
	}
	f := (*Frame)(unsafe.Pointer(&r.Native))
	f.InstanceMask, f.Gates = heap.InstanceMask, 0
	f.Table, f.Prefixes, f.Counts = addressOf(s.table), addressOf(h.Prefixes()), addressOf(r.Counts)
	f.Epoch += epochStep
	if f.Epoch == 0 {
		clear(f.Remembered[:])
	}
	fs, reductions, suspensions := s.functions, r.Reductions, r.Suspensions
	if fs != nil && fs.stack != nil {
		f.StackLimit, f.StackTop, f.Scores = addressOf(fs.stack)+frameRoom, addressOf(fs.stack)+stackSize, addressOf(fs.scores)
	}
	exit := s.runFrom(start, f, r, h)
	if fs != nil {
		fs.now += r.Reductions - reductions
		fs.interruptions += 1 + r.Suspensions - suspensions - f.Gates
		if fs.now-fs.reviewedAt >= reviewPeriod {
			fs.review(r, h)
		}
	}
	if exit == tree.NeedBody {
		r.Delegated = s.errands[f.Errand].Leaf
	}
	runtime.KeepAlive(s)
	return exit
}

// runFrom runs the code, and gives it what help it can without the machine.
func (s *Section) runFrom(start int, f *Frame, r *tree.Registers, h *heap.Heap) tree.Exit {
	arena, enter := s.code.arena, s.routines.Enter
	for {
		marks := h.GroundMarks()
		f.GroundMarks, f.GroundWords = addressOf(marks), uint64(len(marks))
		f.Fuel, f.ChainEnd = r.Until-r.Reductions, r.Until-r.ChainEnd
		f.RootFuel = f.Fuel
		exit := s.code.processor.Call(arena.address(enter), arena.address(start), r, unsafe.SliceData(h.Words))
		r.Reductions, r.ChainEnd = r.Until-f.Fuel, r.Until-f.ChainEnd
		enter = s.routines.Enter
		switch exit {
		case NeedAnswer:
			start = s.errands[f.Errand].answer(r, h)
		case AtSite:
			switch s.functions.attend(f, r, h) {
			case resumed:
				enter = s.functions.Resume
			case handedOver:
				start = s.entries[r.Proc].Body
			case stopped:
				return tree.BetweenGoals
			}
		default:
			return exit
		}
	}
}

// answer has a step answered, and returns where the code goes on.
func (e *Errand) answer(r *tree.Registers, h *heap.Heap) int {
	if r.Ask(e.Step, h) {
		return e.Passed
	}
	return e.Failed
}

func addressOf[T any](slice []T) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(slice))) }
