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
	reviewPeriod     = 10_000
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
	ramps
	// size is about the bytes of all this.
	size int64

	now, reviewedAt int64
	// interruptions counts the suspensions and the runs since then.
	interruptions int64
	// stoppedAt is the machine's count of reductions when a function last ran out of fuel or room.
	stoppedAt int64
	// By procedure: how long its paths have run, as sampled, and whether it has a root.
	heat   []int64
	rooted []bool
	// regret is how long paths have run since the last compilation. The next waits for at least backOff.
	regret, backOff int64
	// work is a guess at that of the next compilation.
	work int
	// outdated is set if compiling again would give other code.
	outdated bool
}

func newFunctions(s *Section, zeal Zeal) *functions {
	// OpenBSD ends a process whose stack was not mapped as one.
	if runtime.GOOS == "openbsd" {
		return nil
	}
	n := s.code.procedures
	return &functions{section: s, zeal: zeal, trees: make([]*tree.Tree, n), heat: make([]int64, n), rooted: make([]bool, n)}
}

func (fs *functions) noteGrowth(grown []tree.Growth) error {
	for _, g := range grown {
		fs.trees[g.Tree.Proc], fs.outdated = g.Tree, true
		fs.work = min(fs.work+stepWork*g.Path.Size(), mostWork)
	}
	if fs.zeal != Always {
		return nil
	}
	all := make([]int, len(fs.trees))
	for proc := range all {
		all[proc] = proc
	}
	return fs.compile(all)
}

// review is called between runs, about once in a reviewPeriod. It takes the run that has just ended as
// a sample of where the time since the last review went.
func (fs *functions) review(r *tree.Registers, h *heap.Heap) {
	time := fs.now - fs.reviewedAt - interruptionTime*fs.interruptions
	fs.reviewedAt, fs.interruptions = fs.now, 0
	if fs.stoppedAt != r.Reductions {
		fs.blame(int(r.Proc), time)
	}
	if fs.outdated && fs.regret >= fs.patience() {
		fs.section.code.fail(fs.compile(fs.wanted(r, h)))
		h.Charge(fs.work * workSteps)
	}
	fs.reviewRamps()
}

// patience is the regret that is worth a compilation.
func (fs *functions) patience() int64 { return max(fs.backOff, leastPatience+workTime*int64(fs.work)) }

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
		if heat > 0 {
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

func (fs *functions) compile(wanted []int) error {
	p := direct.Compile(fs.trees, wanted, mostWork)
	fs.regret, fs.work, fs.outdated = 0, p.Work, false
	fs.backOff = min(4*fs.patience(), math.MaxInt64/8)
	clear(fs.rooted)
	for _, root := range p.Roots {
		fs.rooted[root.Proc] = true
	}
	calls := fs.section.compiler.CompileCalls(callsOrigin, p)
	if len(calls.Code) > callsSize || len(p.Roots) == 0 {
		return nil // the old functions are as good as they were
	}
	return fs.install(calls, p)
}
