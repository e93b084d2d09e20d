package engine_test

import (
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/testkit/sample"
)

// A goal that finds itself widowed drops the readers that it holds, or hands them on.
const widowSource = `
	drops(X?, _, _) :- widowed(X) | true.
	keeps(X?, Held, box(Never, none)) :- widowed(X) | keep(Never?, Held?).
	gives(X?, Held, box(_, Held?)) :- widowed(X) | true.
	keep(done, _).
`

// TestRollAgreesWithCensus runs the same widows as of a snapshot of the first format, where
// each takes a census, and as of a later one.
func TestRollAgreesWithCensus(t *testing.T) {
	program := sample.Load(t, widowSource)
	for seed := range uint64(40) {
		m := newMachine(t, engine.Tuning{Order: schedule.Tail}, engine.Config{})
		m.Root(program.Module)
		spawnWidows(program, m.Heap(), rand.New(rand.NewPCG(seed, 0)))
		saved, graph := m.Save()
		data := graph.Finish()
		m.Close()

		replay := func(saved engine.Saved) (trace []string) {
			m := newMachine(t, engine.Tuning{}, engine.Config{Trace: func(line string) { trace = append(trace, line) }})
			defer m.Close()
			if _, _, err := m.Restore(&saved, data); err != nil {
				t.Fatal(err)
			}
			runToEnd(t, m)
			if m.Stats().Reductions < 20 {
				t.Fatalf("seed %d: few goals were widowed", seed)
			}
			return trace
		}
		first := *saved
		first.Schedule = nil
		if diff := cmp.Diff(replay(first), replay(*saved)); diff != "" {
			t.Fatalf("seed %d (-census +roll):\n%s", seed, diff)
		}
	}
}

// spawnWidows gives each reader to nobody, to another widow, or to a goal that waits for ever.
func spawnWidows(program *sample.Program, h *heap.Heap, random *rand.Rand) {
	const n = 100
	spawn := func(name string, args ...heap.Word) {
		proc, _ := program.Entry(name, len(args))
		h.Spawn(heap.GoalHeader(1, proc, len(args)), args...)
	}
	var (
		writers [n]heap.Word
		held    [n + n/10][]heap.Word
	)
	for i := range writers {
		reader, holder := h.NewVar(), random.IntN(len(held))
		writers[i] = reader.Writer()
		if random.IntN(3) > 0 {
			held[holder] = append(held[holder], reader)
		}
	}
	for i, readers := range held {
		if i >= n {
			spawn("keep", h.NewVar(), h.List(readers...))
			continue
		}
		gift := h.NewVar()
		spawn("keep", h.NewVar(), gift)
		name := []string{"drops", "drops", "drops", "keeps", "gives"}[random.IntN(5)]
		spawn(name, writers[i], h.List(readers...), h.Struct(h.Atom("box"), h.NewVar(), gift.Writer()))
	}
}
