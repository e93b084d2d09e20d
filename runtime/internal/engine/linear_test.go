package engine_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/testkit/sample"
)

func waitingProgram(t *testing.T) *module.Module {
	source, err := os.ReadFile("testdata/waiting.glp")
	if err != nil {
		t.Fatal(err)
	}
	return sample.Load(t, string(source)).Module
}

// waitingGoals returns goals of waiting.glp, each with a place for its size.
func waitingGoals() []string {
	sums := []string{"grows(back)", "grows(front)", "grows(middle)", "grows(tree)"}
	lists := []string{"grows(list)"}
	for _, order := range []string{"forward", "backward", "scattered"} {
		lists = append(lists, "filled(list, "+order+")")
		sums = append(sums, "filled(back, "+order+")", "filled(front, "+order+")", "filled(tree, "+order+")")
	}
	goals := []string{"several(%d, R)", "innermost(%d, R)", "widows(%d, R)"}
	for _, guard := range []string{"ground", "comparison", "identical"} {
		goals = append(goals, "accumulates("+guard+", %d, 1, 1, R)")
	}
	add := func(form string, guards, ways []string) {
		for _, guard := range guards {
			for _, way := range ways {
				goals = append(goals, strings.NewReplacer("Guard", guard, "Way", way).Replace(form))
			}
		}
	}
	add("one(Guard, Way, %d, R)", []string{"ground", "comparison", "assignment", "gate"}, sums)
	add("one(Guard, Way, %d, R)", []string{"ground", "wrapped", "no_readers", "output", "text", "polling"}, lists)
	add("two(Guard, Way, Way, %d, R)", []string{"identical", "repeated"}, sums)
	for _, form := range []string{"two(Guard, Way, Way, %d, R)", "two(Guard, Way, late(Way), %d, R)"} {
		add(form, []string{"identical", "wrapped", "distinct", "repeated"}, lists)
	}
	add("two(Guard, Way, filled(list, backward), %d, R)", []string{"identical", "repeated"}, lists[1:])
	return goals
}

// checkLinear fails if ten times the size takes over twelve times the steps.
func checkLinear(t *testing.T, n int, steps func(n int) int64) {
	t.Helper()
	small, large := steps(n), steps(10*n)
	if large > 12*small && large < 24*small { // compiling for depth first may fall between the two, but only once
		n *= 10
		small, large = large, steps(10*n)
	}
	if large > 12*small {
		t.Errorf("size %d took %d steps, and size %d took %d", n, small, 10*n, large)
	}
}

func checkWaitingIsLinear(t *testing.T, n int, pick func(goal int) []setup) {
	program := waitingProgram(t)
	for i, goal := range waitingGoals() {
		for _, s := range pick(i) {
			t.Run(goal+" in "+s.name, func(t *testing.T) {
				checkLinear(t, n, func(n int) int64 {
					m := newMachine(t, s.tuning, engine.Config{})
					defer m.Close()
					solve(t, m, program, fmt.Sprintf(goal, n))
					return m.Heap().Work
				})
			})
		}
	}
}

// The goals take the setups in turn.
func TestWaitingIsLinear(t *testing.T) {
	all := setups()
	checkWaitingIsLinear(t, 600, func(goal int) []setup { return all[goal%len(all):][:1] })
}

func TestSoakWaitingIsLinearInEverySetup(t *testing.T) {
	if os.Getenv("GLPC_SOAK") == "" {
		t.Skip("GLPC_SOAK is not set")
	}
	checkWaitingIsLinear(t, 800, func(int) []setup { return setups() })
}

func TestWaitingForAKeyIsLinear(t *testing.T) {
	tables := []struct{ name, row, last, call string }{
		{"facts", "entry(%d).", "", "entry(K?)"},
		{"with a result", "entry(%d, f(%[1]d)).", "entry(_, none) :- otherwise | true.", "entry(K?, _)"},
		{"two keys", "entry(%d, %[1]d).", "", "key(N?, J), entry(K?, J?)"},
		{"a deep key", "entry(at(place(%d)), S) :- known(S?) | true.", "", "entry(at(place(K?)), [_])"},
		{"another way out", "entry(%d, _).", "entry(never, stop).\nentry(never, _) :- when_idle | true.", "entry(K?, Stop?), drop(box(Stop))"},
	}
	for i, table := range tables {
		t.Run(table.name, func(t *testing.T) {
			checkLinear(t, 400, func(n int) int64 {
				var source strings.Builder
				for key := 1; key <= n; key++ {
					fmt.Fprintf(&source, table.row+"\n", key)
				}
				fmt.Fprintf(&source, `%s
					loop(0, done).
					loop(N, R?) :- N? > 0, when_idle | %s, key(N?, K), M := N? - 1, loop(M?, R).
					key(N, N?) :- known(N?) | true.
					drop(_).`, table.last, table.call)
				m := newMachine(t, setups()[i].tuning, engine.Config{})
				defer m.Close()
				solve(t, m, sample.Load(t, source.String()).Module, fmt.Sprintf("loop(%d, R)", n))
				return m.Heap().Work
			})
		})
	}
}

// One try of =?= gives many readers the same large, cyclic value.
func TestOneComparisonIsLinear(t *testing.T) {
	program := sample.Load(t, `equal(S, T) :- S? =?= T? | true.`)
	proc, _ := program.Entry("equal", 2)
	checkLinear(t, 1000, func(n int) int64 {
		m := newMachine(t, engine.Tuning{}, engine.Config{})
		defer m.Close()
		m.Root(program.Module)
		h := m.Heap()
		end := h.NewVar()
		cycle := end
		for range n {
			cycle = h.Cons(heap.Nil, cycle)
		}
		h.Bind(end, cycle)
		readers, values := heap.Nil, heap.Nil
		for range n {
			readers, values = h.Cons(h.NewVar(), readers), h.Cons(cycle, values)
		}
		h.Spawn(heap.GoalHeader(1, proc, 2), readers, values)
		runToEnd(t, m)
		if h.Waiting() != 1 {
			t.Fatal("the goal does not wait")
		}
		return h.Work
	})
}
