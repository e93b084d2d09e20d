package native

import (
	"cmp"
	"math"
	"runtime"
	"slices"

	"glpc/runtime/internal/direct"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

// A Zeal says when goals are called directly. It changes nothing but the speed.
type Zeal uint8

// The zeals. All but the first are for tests.
const (
	// WhenHot compiles functions once that is likely to pay, and uses them while it does.
	WhenHot Zeal = iota
	// Always compiles them anew whenever a tree grows, and always uses them.
	Always
	Never
)

// Time is counted here in reductions.
const (
	// workTime is about how long a unit of [direct.Program.Work] takes, and stepWork how many
	// units a step of a tree comes to.
	workTime, stepWork = 150, 16
	// leastPatience is the time that any compilation takes, for its memory and its system calls.
	leastPatience = 500_000
	// interruptionTime is taken off the regret for each suspension and each return to the machine. A
	// program that has many would gain nothing from functions, and so gets none.
	interruptionTime = 6
	// mostWork keeps a compilation to some tens of milliseconds.
	mostWork = 70_000
	// A unit costs workSteps on the work meter, and leaves about workBytes behind.
	workSteps, workBytes = 48, 32

	// callersWanted is how many of the stack's goals say which procedures call the hot ones.
	callersWanted = 64
)

// functions is the part of a depth-first section that calls goals directly.
//
// Functions are compiled from the trees as they are at some time, and give up on any later path. So
// they are all compiled anew when what that has cost comes to more than compiling did. No
// frame outlasts [Section.Run], so the old code can simply be overwritten.
type functions struct {
	section *Section
	zeal    Zeal
	trees   []*tree.Tree // by procedure

	Calls
	siteIndex []int32
	stack     []heap.Word
	unwinder  direct.Unwinder
	gates
	// size is about the bytes of all this.
	size int64

	now int64
	// By procedure: how long its paths have run, as sampled, and whether it has a root.
	heat   []int64
	rooted []bool
	// regret is how long it has run since the last compilation, which backOff is the least for.
	regret, backOff int64
	// work is a guess at that of the next compilation.
	work int
	// outdated is set if compiling again would give other code.
	outdated        bool
	endedInFunction bool
}

func newFunctions(s *Section, zeal Zeal) *functions {
	// OpenBSD ends a process whose stack was not mapped as one.
	if runtime.GOOS == "openbsd" {
		return nil
	}
	n := s.code.procedures
	return &functions{section: s, zeal: zeal, trees: make([]*tree.Tree, n), heat: make([]int64, n), rooted: make([]bool, n)}
}

func (fs *functions) noteGrowth(grown []tree.Growth) {
	for _, g := range grown {
		fs.trees[g.Tree.Proc], fs.outdated = g.Tree, true
		fs.work = min(fs.work+stepWork*g.Path.Size(), mostWork)
	}
}

// run is [Section.runFrom], with all that decides on functions around it.
func (fs *functions) run(start int, f *Frame, r *tree.Registers, h *heap.Heap) tree.Exit {
	if fs.outdated && (fs.regret >= fs.patience() || fs.zeal == Always) {
		fs.compile(r, h)
	}
	fs.review()
	if fs.section.code.err != nil {
		return tree.NeedGeneral
	}
	f.StackLimit, f.StackTop, f.Scores = addressOf(fs.stack)+frameRoom, addressOf(fs.stack)+stackSize, addressOf(fs.scores)
	before, suspensions := r.Reductions, r.Suspensions
	fs.endedInFunction = false
	exit := fs.section.runFrom(start, f, r, h)
	fs.now += r.Reductions - before
	if !fs.endedInFunction {
		fs.blame(int(r.Proc), r.Reductions-before-interruptionTime*(1+r.Suspensions-suspensions))
	}
	return exit
}

// patience is the regret that is worth a compilation.
func (fs *functions) patience() int64 { return max(fs.backOff, leastPatience+workTime*int64(fs.work)) }

// blame takes the procedure in which a run has ended as a sample of where its time went.
func (fs *functions) blame(proc int, time int64) {
	fs.regret = max(fs.regret+time, 0)
	if proc != tree.NoTail && fs.trees[proc] != nil {
		fs.heat[proc] += max(time, 1)
		fs.outdated = fs.outdated || !fs.rooted[proc]
	}
}

// wanted lists the hot procedures, and then those of the goals that are to run next.
func (fs *functions) wanted(r *tree.Registers, h *heap.Heap) []int {
	var procs []int
	for proc, heat := range fs.heat {
		if heat > 0 || fs.zeal == Always {
			procs = append(procs, proc)
		}
	}
	slices.SortStableFunc(procs, func(a, b int) int { return cmp.Compare(fs.heat[b], fs.heat[a]) })
	for g, n := heap.Goal(r.Slots[tree.Stack]), 0; g != 0 && n < callersWanted; g, n = h.Below(g), n+1 {
		if header := h.Header(g); heap.Word(header&heap.InstanceMask) == r.Slots[tree.Instance] {
			procs = append(procs, header.Proc())
		}
	}
	return procs
}

func (fs *functions) compile(r *tree.Registers, h *heap.Heap) {
	p := direct.Compile(fs.trees, fs.wanted(r, h), mostWork)
	h.Charge(p.Work * workSteps)
	fs.regret, fs.work, fs.outdated = 0, p.Work, false
	fs.backOff = min(4*fs.patience(), math.MaxInt64/8)
	clear(fs.rooted)
	for _, root := range p.Roots {
		fs.rooted[root.Proc] = true
	}
	if calls := fs.section.compiler.CompileCalls(callsOrigin, p); len(calls.Code) <= callsSize {
		fs.section.code.fail(fs.install(calls, p))
	}
}

func (fs *functions) install(calls Calls, p *direct.Program) error {
	arena, stack := fs.section.code.arena, fs.section.code.stack
	if err := stack.prepare(); err != nil {
		return err
	}
	fs.stack = stack.words
	var patches []Patch
	for _, g := range fs.Gates {
		patches = append(patches, g.Shut)
	}
	for _, g := range calls.Gates {
		patches = append(patches, g.Open)
	}
	if err := arena.patch(Patch{callsOrigin, calls.Code}); err != nil {
		return err
	}

	fs.Calls, fs.gates = calls, newGates(len(calls.Gates))
	fs.siteIndex = make([]int32, len(calls.Code)/siteSpacing+1)
	for i, site := range calls.Sites {
		fs.siteIndex[(site.Offset-callsOrigin)/siteSpacing] = int32(i)
	}
	temps := direct.Zero
	for _, f := range p.Functions {
		temps = max(temps, f.Temps)
	}
	fs.unwinder.Values = make([]heap.Word, temps)
	fs.size = int64(p.Work) * workBytes
	return arena.patch(patches...)
}
