package heap

import (
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "300", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// A world is a heap that random steps have filled with shared and cyclic terms, and with
// goals in every state.
type world struct {
	*Heap
	terms   []Word
	writers []Word
	pinned  []Pin
	goals   int
}

func (w *world) term(t *rapid.T) Word { return rapid.SampledFrom(w.terms).Draw(t, "term") }

func (w *world) goal(t *rapid.T) (Header, []Word) {
	w.goals++
	return GoalHeader(1, w.goals, 2), []Word{w.term(t), w.term(t)}
}

func (w *world) wakeAll() {
	for _, g := range w.TakeWoken(nil) {
		if w.Header(g).Suspended() {
			w.Wake(g)
		}
	}
}

func (w *world) steps() map[string]func(*rapid.T) {
	add := func(term Word) { w.terms = append(w.terms, term) }
	variable := func(writer Word) {
		add(writer.Reader())
		w.writers = append(w.writers, writer)
	}
	return map[string]func(*rapid.T){
		// The raw half of a box may look like any other word.
		"box":       func(t *rapid.T) { add(w.Box(BoxInt, Word(rapid.Uint64Range(0, 255).Draw(t, "bits"))|1<<62)) },
		"real":      func(t *rapid.T) { add(w.Real(math.Float64frombits(rapid.Uint64Range(1, 255).Draw(t, "bits") | 1<<62))) },
		"string":    func(t *rapid.T) { add(w.Atom(rapid.StringMatching("[a-c]{1,2}").Draw(t, "text"))) },
		"variable":  func(*rapid.T) { variable(w.NewVar().Writer()) },
		"cell":      func(t *rapid.T) { add(w.Cons(w.term(t), w.term(t))) },
		"structure": func(t *rapid.T) { add(w.Struct(w.Atom("f"), w.term(t), w.term(t), w.term(t))) },
		"stream": func(t *rapid.T) {
			cell := w.Cons(w.term(t), Unassigned)
			add(cell)
			variable(w.ArgAt(cell, 1).Writer())
		},
		"assign": func(t *rapid.T) {
			if len(w.writers) == 0 {
				return
			}
			i := rapid.IntRange(0, len(w.writers)-1).Draw(t, "writer")
			w.Bind(w.writers[i], w.term(t))
			w.writers = slices.Delete(w.writers, i, i+1)
			w.wakeAll()
		},
		"queue": func(t *rapid.T) {
			header, args := w.goal(t)
			w.Spawn(header, args...)
		},
		"dequeue": func(*rapid.T) {
			if w.Queued() {
				w.Dequeue()
			}
		},
		"push": func(t *rapid.T) {
			header, args := w.goal(t)
			w.Push(w.NewGoal(header, args...))
		},
		"park": func(*rapid.T) {
			if w.Stack != 0 {
				w.Park(w.Stack)
				w.Stack = 0
			}
		},
		"suspend": func(t *rapid.T) {
			header, args := w.goal(t)
			g := w.Suspend(header, args...)
			for _, arg := range args {
				if v := w.Deref(arg); v.IsVar() {
					w.Await(g, v)
				}
			}
		},
		"pin": func(t *rapid.T) { w.pinned = append(w.pinned, w.Pin(w.term(t))) },
	}
}

// describe gives all that a program could tell of a heap, and nothing of where things lie.
func (w *world) describe() (lines []string) {
	var met []Word
	name := func(term Word) string {
		term = w.Deref(term)
		if w.IsBox(term, BoxMutualRef) {
			term = w.Content(term)
		}
		if !term.IsVar() && !term.IsCompound() {
			return w.Brief(term)
		}
		if !slices.Contains(met, term) {
			met = append(met, term)
		}
		return fmt.Sprint("#", slices.Index(met, term))
	}
	goal := func(where string, g Goal) {
		args := w.GoalArgs(g)
		lines = append(lines, fmt.Sprint(where, " ", w.Header(g).Proc(), " ", name(args[0]), " ", name(args[1])))
	}
	for i, stack := range w.Stacks() {
		for g := stack; g != 0; g = w.Below(g) {
			goal(fmt.Sprint("stack ", i), g)
		}
	}
	for g := range w.Queue() {
		goal("queued", g)
	}
	for _, g := range w.SuspendedGoals() {
		goal("suspended", g)
	}
	for _, p := range w.pinned {
		lines = append(lines, "pinned "+name(w.Pinned(p)))
	}
	for i := 0; i < len(met); i++ {
		line := fmt.Sprint("#", i, " =")
		if term := met[i]; term.IsVar() {
			for _, g := range slices.Compact(w.AppendWaiters(nil, w.At(term))) {
				line += fmt.Sprint(" awaited by ", w.Header(g).Proc())
			}
		} else {
			for arg := range w.FunctorOf(term).Arity() {
				line += " " + name(w.Arg(term, arg))
			}
		}
		lines = append(lines, line)
	}
	return append(lines, fmt.Sprint(w.LeftInPass(), " left in the pass, and ", w.Waiting(), " waiting"))
}

func forEachWorld(t *testing.T, check func(*rapid.T, *world)) {
	rapid.Check(t, func(t *rapid.T) {
		w := &world{Heap: New(NewAtoms()), terms: []Word{Nil, Integer(7)}}
		for range 3 {
			t.Repeat(w.steps())
		}
		check(t, w)
	})
}

func (w *world) collect() { w.Collect(Room{Nursery: 4096, Most: 1 << 30, Scratch: new(Scratch)}) }

func TestACollectionChangesNothingThatAProgramCanSee(t *testing.T) {
	forEachWorld(t, func(t *rapid.T, w *world) {
		want := w.describe()
		for range 2 {
			w.collect()
			w.Sweep(func(int) {})
			if diff := cmp.Diff(want, w.describe()); diff != "" {
				t.Fatal(diff)
			}
		}
	})
}

func TestACollectionLeavesNoGarbage(t *testing.T) {
	forEachWorld(t, func(t *rapid.T, w *world) {
		w.collect()
		for _, p := range w.pinned {
			w.Unpin(p)
		}
		for _, g := range w.SuspendedGoals() {
			w.Release(g)
		}
		w.TakeQueue()
		w.Stack, w.parked = 0, nil
		w.collect()
		w.Sweep(func(int) {})
		if w.Top != origin || w.atoms.Len() != 1 {
			t.Fatalf("with no roots, %d bytes and %d strings are left", w.Top-origin, w.atoms.Len()-1)
		}
	})
}

func TestASnapshotKeepsWhatACollectionKeeps(t *testing.T) {
	forEachWorld(t, func(t *rapid.T, w *world) {
		w.pinned, w.Stack, w.parked, w.PassEnd = nil, 0, nil, w.Front // the scheduler saves those
		graph := w.Saver(func(h Header) int { return h.Proc() }).Finish()
		restored := &world{Heap: New(NewAtoms())}
		r := restored.Restore(graph, nil, func(procedure, arity int) (Header, bool) { return GoalHeader(1, procedure, arity), true })
		if diff := cmp.Diff(w.describe(), restored.describe()); diff != "" || r.Err != nil {
			t.Fatalf("%v\n%s", r.Err, diff)
		}
	})
}

func TestMarksNeverChangeWhetherATermIsGround(t *testing.T) {
	forEachWorld(t, func(t *rapid.T, w *world) {
		for _, term := range w.terms {
			_, want := w.Leaves(w.IsConstant, term)
			if w.IsGround(term) != want {
				t.Fatalf("IsGround(%s) is not %t", w.Brief(term), want)
			}
		}
	})
}

func TestSameAgreesWithZip(t *testing.T) {
	forEachWorld(t, func(t *rapid.T, w *world) {
		a, b := w.term(t), w.term(t)
		for _, b := range []Word{a, b} {
			wantSure := true
			want := w.Zip(a, b, func(Side, Side) bool {
				wantSure = false
				return false
			})
			if same, sure := w.Same(a, b); same != want || wantSure && !sure {
				t.Fatalf("%s and %s: got %t, %t, want %t, %t", w.Brief(a), w.Brief(b), same, sure, want, wantSure)
			}
		}
	})
}
