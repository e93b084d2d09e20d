package engine_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/testkit/sample"
)

var stories = flag.Uint64("stories", 600, "how many random stories to tell with and without progress")

// Each procedure but set takes a number to know the goal by, two terms and a writer.
const storySource = `
	set(X, X?).
	whole(_, S, _, yes) :- ground(S?) | true.
	whole(_, _, T, no) :- ~ground(f(T?)) | true.
	read(_, S, T, yes) :- no_readers(f(S?, T?)) | true.
	equal(_, S, T, yes) :- S? =?= T? | true.
	equal(_, _, _, no) :- otherwise | true.
	inside(_, S, T, yes) :- 1 + S? =?= T? | true.
	inside(_, S, T, no) :- f(S?) =?\= f(T?) | true.
	same(_, T, T, yes) :- ground(T?) | true.
	same(_, _, _, no) :- otherwise | true.
	less(_, S, T, yes) :- S? < T? + 1 | true.
	less(_, _, _, no) :- otherwise | true.
	sum(_, S, _, R?) :- known(S?) | R := S?.
	table(_, 0, 1, a).
	table(_, 1, _ + 1, b).
	table(_, 2, T, c) :- ground(T?) | true.
	table(_, 3, T, d) :- integer(T?) | true.
	table(_, 1 + _, 2, e).
	table(_, _ + 2, _, 1).
	table(_, S, 3, f) :- S? > 2 | true.
	table(_, 4, X?, g(X)).
	table(_, 5, _, h) :- when_idle | true.
	table(_, _, _, none) :- otherwise | true.
	procedure share(Constant?, Constant?, Constant?, Constant).
	share(N, S, T, R?) :- pair(N?, S?, T?, _), pair(N?, T?, S?, R).
	procedure pair(Constant?, Constant?, Constant?, Constant).
	pair(_, S, T, yes) :- known(S?), known(T?) | true.
`

var storyProcedures = []string{"whole", "read", "equal", "equal", "inside", "same", "same", "less", "less", "sum", "table", "share"}

// TestProgressChangesOnlyTheCost has goals wait on terms that grow at random. Whatever is remembered,
// collected or restored, the same goals must wake in the same order, and give the same answers.
func TestProgressChangesOnlyTheCost(t *testing.T) {
	program := sample.Load(t, storySource)
	all := setups()
	for seed := range *stories {
		plain := story{T: t, program: program, tuning: all[seed%uint64(len(all))].tuning, longWalk: math.MaxInt}
		plain.tuning.Hurry = true
		aided := plain
		aided.longWalk, aided.upset = []int{0, 0, 40, 80}[seed/6%4], seed%5 == 0
		if diff := cmp.Diff(plain.tell(seed), aided.tell(seed)); diff != "" {
			t.Fatalf("story %d differs (-plain +aided):\n%s", seed, diff)
		}
	}
}

// A story is a seeded run of goals and assignments. Its terms share readers more freely than a program could.
type story struct {
	*testing.T
	program  *sample.Program
	tuning   engine.Tuning
	longWalk int
	// upset has the machine restored from a snapshot now and then.
	upset bool

	machine *engine.Machine
	heap    *heap.Heap
	random  *rand.Rand
	// holes are the variables that the story has yet to assign, and answers those of its goals.
	holes, answers []heap.Pin
	// oddness is how many in a hundred of the parts of a term are likely to spoil it.
	oddness int
	log     []string
}

func (s *story) newMachine() {
	s.machine = newMachine(s.T, s.tuning, engine.Config{
		Fault:         func(f engine.Fault) { s.log = append(s.log, f.Kernel+" "+f.Reason) },
		MaxReductions: 2000, // since := never ends on a cyclic term
	})
	s.heap = s.machine.Heap()
	s.heap.RememberFrom(s.longWalk)
}

func (s *story) tell(seed uint64) []string {
	s.random = rand.New(rand.NewPCG(seed, 0))
	s.oddness = []int{0, 0, 2, 8}[s.random.IntN(4)]
	s.newMachine()
	defer func() { s.machine.Close() }()
	s.machine.Root(s.program.Module)
	for step := 0; step < 60 && s.machine.Err() == nil; step++ {
		for range 1 + s.random.IntN(3) {
			if len(s.holes) == 0 || s.random.IntN(step+2) < 2 {
				s.startGoal()
			} else {
				s.fillHole(step < 30)
			}
		}
		for s.machine.Runnable() && s.machine.Err() == nil {
			s.machine.Run(100)
		}
		s.note()
		if s.upset && step%16 == 15 && s.machine.Err() == nil {
			s.restore()
		}
	}
	return s.log
}

func (s *story) spawn(name string, args ...heap.Word) {
	proc, _ := s.program.Entry(name, len(args))
	s.heap.Spawn(heap.GoalHeader(1, proc, len(args)), args...)
}

func (s *story) startGoal() {
	answer := s.heap.NewVar()
	s.answers = append(s.answers, s.heap.Pin(answer))
	name, shape := storyProcedures[s.random.IntN(len(storyProcedures))], s.random.Uint64()
	depth := s.random.IntN(6)
	a, b := s.term(shape, depth), s.term(shape, depth)
	if s.random.IntN(100) < 2*s.oddness { // the goal holds both ends of a pair
		a = s.heap.Struct(s.heap.Atom("+"), a, answer)
	}
	s.spawn(name, heap.Integer(len(s.answers)), a, b, answer.Writer())
	if s.oddness > 0 && s.random.IntN(2) == 0 {
		s.watch(s.someHole())
	}
}

// watch has one more goal wait on a variable, so that the order of its waiters matters.
func (s *story) watch(v heap.Word) {
	s.spawn("read", heap.Integer(1000+s.random.IntN(1000)), v, s.someHole(), s.heap.NewVar().Writer())
}

func (s *story) fillHole(grow bool) {
	i := s.random.IntN(len(s.holes))
	hole := s.holes[i]
	s.holes = slices.Delete(s.holes, i, i+1)
	value := heap.Integer(1)
	switch choice := s.random.IntN(100); {
	case choice < 10:
		value = s.newHole()
	case choice < 10+3*s.oddness:
		value = s.someHole()
	case choice < 40 && grow:
		value = s.term(s.random.Uint64(), s.random.IntN(3))
	}
	s.spawn("set", value, s.heap.Pinned(hole).Writer())
	s.heap.Unpin(hole)
}

func (s *story) newHole() heap.Word {
	v := s.heap.NewVar()
	s.holes = append(s.holes, s.heap.Pin(v))
	return v
}

func (s *story) someHole() heap.Word {
	if len(s.holes) == 0 {
		return s.newHole()
	}
	return s.heap.Pinned(s.holes[s.random.IntN(len(s.holes))])
}

// term makes a sum. Two of one shape can become equal, unless they are odd.
func (s *story) term(shape uint64, depth int) heap.Word {
	h := s.heap
	if s.random.IntN(100) < s.oddness {
		return s.oddTerm()
	}
	switch isLeaf := depth == 0 || shape%5 == 0; {
	case isLeaf && s.random.IntN(3) == 0:
		return heap.Integer(1)
	case isLeaf || s.random.IntN(30) == 0:
		return s.newHole()
	}
	return h.Struct(h.Atom("+"), s.term(shape/5, depth-1), s.term(shape/7, depth-1))
}

func (s *story) oddTerm() heap.Word {
	h := s.heap
	switch s.random.IntN(12) {
	case 0:
		return h.NewVar().Writer()
	case 1:
		return h.Real(math.NaN())
	case 2:
		return h.Struct(h.Atom("/"), s.newHole(), s.newHole())
	case 3:
		return h.Cons(s.newHole(), heap.Nil)
	case 4:
		return heap.Integer(s.random.IntN(6))
	case 5:
		shared := s.term(1, 1)
		return h.Struct(h.Atom("+"), shared, shared)
	}
	return s.someHole()
}

// note logs the counts, the suspended goals from the oldest, and the answers.
func (s *story) note() {
	var line strings.Builder
	stats := s.machine.Stats()
	fmt.Fprint(&line, stats.Reductions, " reductions, ", stats.Suspensions, " suspensions:")
	for _, g := range s.heap.SuspendedGoals() {
		if args := s.heap.GoalArgs(g); len(args) == 4 {
			fmt.Fprint(&line, " ", s.heap.Brief(args[0]))
		}
	}
	for _, answer := range s.answers {
		fmt.Fprint(&line, ", ", s.heap.Brief(s.heap.Pinned(answer)))
	}
	s.log = append(s.log, line.String())
}

func (s *story) restore() {
	saved, graph := s.machine.Save()
	var refs []heap.Ref
	for _, pin := range slices.Concat(s.holes, s.answers) {
		refs = append(refs, graph.Pin(pin))
	}
	data, suspensions, waiting := graph.Finish(), s.heap.Suspensions, s.heap.Waiting()
	s.machine.Close()
	s.newMachine()
	_, restorer, err := s.machine.Restore(saved, data)
	if err != nil {
		s.Fatal(err)
	}
	s.heap.Suspensions, s.heap.Wakes = suspensions, suspensions-waiting // a snapshot keeps only their ages
	var pins []heap.Pin
	for _, ref := range refs {
		pins = append(pins, restorer.Pin(ref))
	}
	s.holes, s.answers = slices.Clone(pins[:len(s.holes)]), pins[len(s.holes):]
}
