// Package backendtest holds what every [tree.BackEnd] must do, as tests.
package backendtest

import (
	"strings"
	"testing"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/testkit/sample"
	"glpc/runtime/internal/tree"
)

const source = `
	count(N, [N?|Ns?]) :- N? > 0 | M := N? - 1, count(M?, Ns).
	count(0, []).
	three(X?) :- first(X), second, third.
	first(done).
	second.
	third.
	after(done).
	next(X, Y?) :- Y := X? + 1.
	both(X?) :- after(Y?), pass(Y, X).
	pass(done, X?) :- first(X).
`

// A New makes a back end for a mode, and a program with the given number of procedures.
type New func(t *testing.T, mode schedule.Mode, procedures int) tree.BackEnd

// A rig is as much of a machine as a back end needs.
type rig struct {
	*sample.Program
	t       *testing.T
	mode    schedule.Mode
	backEnd tree.BackEnd
	trees   map[int]*tree.Tree
	regs    tree.Registers
	args    []heap.Word
}

// run starts a goal, and grows paths until the back end returns for another reason.
func (r *rig) run(goal string, until int64) tree.Exit {
	proc, args := r.Goal(goal)
	r.args = args
	r.regs = tree.Registers{Proc: int64(proc), Until: until, ChainEnd: schedule.ChainLength}
	r.regs.Slots[tree.Instance] = heap.Word(heap.GoalHeader(1, 0, 0) & heap.InstanceMask)
	copy(r.regs.Slots[:], args)
	for {
		r.regs.Load(r.Heap)
		exit := r.backEnd.Run(&r.regs, r.Heap)
		r.regs.Store(r.Heap)
		if h := r.Heap; exit == tree.BetweenGoals && h.Runnable() && r.regs.Reductions < until && h.Top <= h.Limit {
			r.takeNext()
		} else if exit != tree.NeedPath || !r.grow(int(r.regs.Proc)) {
			return exit
		}
	}
}

func (r *rig) takeNext() {
	take := r.Heap.Dequeue
	if r.mode == schedule.DepthFirst {
		take = r.Heap.Pop
	}
	g := take()
	r.regs.Proc, r.regs.ChainEnd = int64(r.Heap.Header(g).Proc()), r.regs.Reductions+schedule.ChainLength
	copy(r.regs.Slots[:], r.Heap.GoalArgs(g))
}

func (r *rig) grow(proc int) bool {
	if r.trees[proc] == nil {
		r.trees[proc] = tree.New(r.Program.Program, proc, r.mode)
	}
	growth, isNew := r.trees[proc].Grow(r.Heap, r.regs.Slots[:r.Procedure(proc).Arity])
	if isNew {
		if err := r.backEnd.Extend(growth); err != nil {
			r.t.Fatal(err)
		}
	}
	return isNew
}

// runnable names the goal in the registers, if any, and then those of the stack or the queue.
func (r *rig) runnable() string {
	var names []string
	if r.regs.Proc != tree.NoTail {
		names = append(names, r.Procedure(int(r.regs.Proc)).Name+":")
	}
	for g := range r.Heap.RunnableGoals() {
		names = append(names, r.Procedure(r.Heap.Header(g).Proc()).Name)
	}
	return strings.Join(names, " ")
}

type outcome struct {
	exit                tree.Exit
	reductions, waiting int64
	runnable, last      string // the goal's last argument
}

var cases = []struct {
	name  string
	mode  schedule.Mode
	goal  string
	until int64
	want  outcome
}{
	{"a loop runs to its end", schedule.Chained, "count(3, Ns)", 100, outcome{tree.BetweenGoals, 4, 0, "", "[3, 2, 1]"}},
	{"a chain is not cut short, and ends at the tail bound", schedule.Chained, "count(99, Ns)", 1, outcome{tree.BetweenGoals, 27, 0, "count", ""}},
	{"the tail goal runs before the queue", schedule.Chained, "three(X)", 1, outcome{tree.BetweenGoals, 2, 0, "first second", "_"}},
	{"the plain queue takes the whole body", schedule.Plain, "three(X)", 1, outcome{tree.BetweenGoals, 1, 0, "first second third", "_"}},
	{"the plain queue has the woken first", schedule.Plain, "both(X)", 2, outcome{tree.BetweenGoals, 2, 0, "after first", "_"}},
	{"depth first, the first goal is next", schedule.DepthFirst, "three(X)", 1, outcome{tree.Paused, 1, 0, "first: second third", "_"}},
	{"depth first, the woken go under it", schedule.DepthFirst, "both(X)", 2, outcome{tree.Paused, 2, 0, "first: after", "_"}},
	{"depth first, a loop stops at once", schedule.DepthFirst, "count(99, Ns)", 2, outcome{tree.Paused, 2, 0, "count:", "[99, 98 | _?]"}},
	{"the stack runs until it is empty", schedule.DepthFirst, "three(X)", 100, outcome{tree.BetweenGoals, 4, 0, "", "done"}},
	{"a goal suspends", schedule.Chained, "after(X?)", 100, outcome{tree.BetweenGoals, 0, 1, "", "_?"}},
	{"a failure is left to the general try", schedule.Chained, "after(no)", 100, outcome{tree.NeedGeneral, 0, 0, "after:", "no"}},
	{"an overflow has had no effect", schedule.Chained, "next(1152921504606846975, Y)", 100, outcome{tree.NeedGeneral, 0, 0, "next:", "_"}},
	{"a kernel is left to the machine", schedule.Chained, "now(T)", 100, outcome{tree.NeedBody, 0, 0, "now:", "_"}},
}

// Run tests a back end.
func Run(t *testing.T, newBackEnd New) {
	newRig := func(t *testing.T, mode schedule.Mode) *rig {
		p := sample.Load(t, source)
		return &rig{Program: p, t: t, mode: mode, backEnd: newBackEnd(t, mode, p.Len()), trees: map[int]*tree.Tree{}}
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			r := newRig(t, c.mode)
			got := outcome{exit: r.run(c.goal, c.until)}
			got.reductions, got.waiting, got.runnable = r.regs.Reductions, r.Heap.Waiting(), r.runnable()
			if c.want.last != "" {
				got.last = r.Heap.Brief(r.args[len(r.args)-1])
			}
			if got != c.want {
				t.Errorf("got %+v, want %+v", got, c.want)
			}
		})
	}
	t.Run("it stops within the slack when the heap is full", func(t *testing.T) {
		for _, mode := range []schedule.Mode{schedule.Chained, schedule.DepthFirst} {
			r := newRig(t, mode)
			r.run("count(1000000, Ns)", 1<<40)
			if h := r.Heap; h.Top <= h.Limit || h.Top > heap.Bytes(len(h.Words)) {
				t.Errorf("mode %d stopped at %d, with the limit %d", mode, h.Top, h.Limit)
			}
		}
	})
	t.Run("it takes a tree that has grown already", func(t *testing.T) {
		r := newRig(t, schedule.Chained)
		r.run("count(3, Ns)", 100)
		r.backEnd = newBackEnd(t, r.mode, r.Len())
		for _, grown := range r.trees {
			if err := r.backEnd.Extend(tree.Growth{Tree: grown, Path: grown.Root}); err != nil {
				t.Fatal(err)
			}
		}
		if exit := r.run("count(2, Ns)", 100); exit != tree.BetweenGoals || r.Heap.Brief(r.args[1]) != "[2, 1]" {
			t.Errorf("it returned %d, with %s", exit, r.Heap.Brief(r.args[1]))
		}
	})
}
