package heap

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"
)

// across runs a collection, and keeps some of the terms and writers that the world's steps
// draw on. The rest are garbage, unless a goal or a pin has them.
func (w *world) across(t *rapid.T, collect func(Room)) {
	pin := func(terms []Word) (pins []Pin) {
		for _, term := range terms {
			if rapid.IntRange(0, 3).Draw(t, "keep") < 3 {
				pins = append(pins, w.Pin(term))
			}
		}
		return pins
	}
	unpin := func(pins []Pin) (terms []Word) {
		for _, p := range pins {
			terms = append(terms, w.Pinned(p))
			w.Unpin(p)
		}
		return terms
	}
	terms, writers, before := pin(w.terms), pin(w.writers), w.pinned
	w.pinned = slices.Concat(before, terms, writers)
	want := w.describe()
	collect(Room{Nursery: 1 << 20, Most: 1 << 30, Scratch: new(Scratch), AlwaysPromote: true})
	if diff := cmp.Diff(want, w.describe()); diff != "" {
		t.Fatal(diff)
	}
	w.terms, w.writers, w.pinned = append(unpin(terms), Nil), unpin(writers), before
}

// agingSteps adds to a world's steps the other ways in which an old word comes to point to a young one.
func (w *world) agingSteps() map[string]func(*rapid.T) {
	steps := w.steps()
	steps["mutual reference"] = func(*rapid.T) {
		end := w.NewVar()
		w.terms = append(w.terms, end, w.Box(BoxMutualRef, end.Writer()))
	}
	steps["append"] = func(t *rapid.T) {
		for _, ref := range w.terms {
			if w.IsBox(ref, BoxMutualRef) {
				w.Set(ref+WordSize, w.Append(w.Content(ref), w.term(t)))
				w.wakeAll()
			}
		}
	}
	steps["shorten"] = func(*rapid.T) {
		for _, term := range w.terms {
			if term.IsVar() && w.At(term).Tag() == TagReader {
				w.Set(term, w.Deref(term))
			}
		}
	}
	steps["restack"] = func(*rapid.T) {
		for _, g := range w.TakeQueue() {
			w.Push(g)
		}
	}
	return steps
}

// forEachAge calls check between the collections of a world, most of which are minor.
func forEachAge(t *testing.T, check func(*rapid.T, *world)) {
	minors := 0
	rapid.Check(t, func(t *rapid.T) {
		w := &world{Heap: New(NewAtoms()), terms: []Word{Nil, Integer(7)}}
		for range 5 {
			t.Repeat(w.agingSteps())
			check(t, w)
			if w.CanCollectYoung() && rapid.IntRange(0, 7).Draw(t, "kind") < 7 {
				w.across(t, w.CollectYoung)
				minors++
			} else {
				w.across(t, w.Collect)
			}
		}
	})
	if minors == 0 {
		t.Error("no collection was minor")
	}
}

func TestMinorCollectionsChangeNothingThatAProgramCanSee(t *testing.T) {
	forEachAge(t, func(t *rapid.T, w *world) {
		if found := len(w.SuspendedGoals()); int64(found) != w.Waiting() {
			t.Fatalf("%d goals wait, and the heap has %d", w.Waiting(), found)
		}
	})
}

func TestMarksThatOutlastAMinorCollectionAreRight(t *testing.T) {
	forEachAge(t, func(t *rapid.T, w *world) {
		for _, term := range w.terms {
			if _, want := w.Leaves(w.IsConstant, term); w.IsGround(term) != want {
				t.Fatalf("IsGround(%s) is not %t", w.Brief(term), want)
			}
		}
	})
}

func roomyRoom() Room { return Room{Nursery: 16 << 10, Most: 1 << 30, Scratch: new(Scratch)} }

// numbers returns a new list of n integers.
func (h *Heap) numbers(n int) Word {
	list := Nil
	for i := range n {
		list = h.Cons(Integer(i), list)
	}
	return list
}

// withTable returns a heap that has an old generation, with a large list in it.
func withTable(room Room) (h *Heap, table Pin) {
	h = New(NewAtoms())
	table = h.Pin(h.numbers(2 * leastLive))
	for range 3 {
		h.Collect(room)
	}
	return h, table
}

// churn calls step until it has made the given words, and collects as a machine would.
func (h *Heap) churn(words int, room Room, step func()) (minor, full int) {
	for made := Word(0); made < Bytes(words); {
		before := h.Top
		step()
		made += h.Top - before
		switch {
		case h.Top <= h.Limit:
		case h.CanCollectYoung():
			h.CollectYoung(room)
			minor++
		default:
			h.Collect(room)
			full++
		}
	}
	return minor, full
}

func TestGarbageCostsNothingBesideALargeTable(t *testing.T) {
	room := roomyRoom()
	h, table := withTable(room)
	h.IsGround(h.Pinned(table))
	before := h.Work
	minor, full := h.churn(1<<20, room, func() { h.numbers(50) })
	if steps := h.Work - before; full > 0 || steps > 2*int64(minor) {
		t.Errorf("%d minor collections and %d full ones took %d steps", minor, full, steps)
	}
	if !h.KnownGround(h.Pinned(table)) {
		t.Error("the table is no longer known to be ground")
	}
}

func TestMinorCollectionsStopWhileMuchSurvivesThem(t *testing.T) {
	room := roomyRoom()
	h, _ := withTable(room)
	recent, next := make([]Pin, 100), 0
	minor, full := h.churn(1<<22, room, func() {
		h.Unpin(recent[next])
		recent[next], next = h.Pin(h.numbers(20)), (next+1)%len(recent)
	})
	if minor > full {
		t.Errorf("with all surviving, %d collections were minor and %d full", minor, full)
	}
	for _, p := range recent {
		h.Unpin(p)
	}
	if minor, full := h.churn(1<<22, room, func() { h.numbers(20) }); minor < 10*full {
		t.Errorf("with none surviving, %d collections were minor and %d full", minor, full)
	}
}

func TestManyOpenVariablesKeepTheCostLinear(t *testing.T) {
	const made = 1 << 22
	room := roomyRoom()
	h, _ := withTable(room)
	for range 1000 {
		h.Pin(h.NewVar())
	}
	h.churn(made, room, func() { h.numbers(50) })
	before := h.Work
	minor, _ := h.churn(made, room, func() { h.numbers(50) })
	if steps := h.Work - before; minor == 0 || steps > made/16 {
		t.Errorf("%d minor collections took %d steps for %d words", minor, steps, made)
	}
}

func TestOldDataThatDiesIsGivenBack(t *testing.T) {
	room := roomyRoom()
	h, table := withTable(room)
	h.Unpin(table)
	h.churn(2*overdue*h.freeWords(), room, func() { h.numbers(50) })
	if h.Top > Bytes(leastLive) {
		t.Errorf("%d bytes are still in use", h.Top)
	}
}

func TestARememberedWalkPutsOffTheCollection(t *testing.T) {
	room := roomyRoom()
	h, table := withTable(room)
	if !h.CanCollectYoung() {
		t.Fatal("the heap has no old generation")
	}
	h.Unfinished(nil, h.Cons(h.NewVar(), h.Pinned(table)))
	if minor, full := h.churn(h.freeWords()/2, room, func() { h.numbers(50) }); minor+full > 0 {
		t.Errorf("%d minor collections and %d full ones came early", minor, full)
	}
}

// A wide term is scanned in batches, at whose ends the halves of a box may part.
func TestAWideTermSurvivesAScanInBatches(t *testing.T) {
	random, room := rand.New(rand.NewPCG(1, 1)), roomyRoom()
	room.AlwaysPromote = true
	for range 20 {
		w := &world{Heap: New(NewAtoms())}
		w.pinned = []Pin{w.Pin(w.numbers(100))}
		w.Collect(room)
		parts := []Word{w.Pinned(w.pinned[0])}
		for len(parts) < 3*batch {
			earlier, v := parts[random.IntN(len(parts))], w.NewVar()
			w.Await(w.Suspend(GoalHeader(1, len(parts), 2), v, earlier), v)
			stream := w.Cons(earlier, w.Cons(v, Unassigned))
			kinds := []Word{
				w.Box(BoxInt, Word(random.Uint64()>>1|1<<62)), w.Struct(w.Atom("f"), earlier, v),
				v, stream, w.ArgAt(w.Arg(stream, 1), 1).Writer(),
			}
			parts = append(parts, kinds[random.IntN(len(kinds))], kinds[random.IntN(len(kinds))])
		}
		w.Repin(w.pinned[0], w.Struct(w.Atom("wide"), parts...))
		want := w.describe()
		w.CollectYoung(room)
		if diff := cmp.Diff(want, w.describe()); diff != "" {
			t.Fatal(diff)
		}
	}
}
