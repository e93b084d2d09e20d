package node_test

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"testing"
	"time"

	"glpc"
	"glpc/runtime/internal/seam"
	"glpc/runtime/node"
)

// lister draws construct 0 as vGLP does: whole, on new cells, for each element.
const lister = `
main(In, Out?, _) :- serve(In?, [], Out).
serve([fill(N)|In], Shown, Out?) :- fill(N?, Shown?, More), show(In?, More?, Out).
serve([count(N)|In], Shown, Out?) :- count(N?, Out, Rest?), serve(In?, Shown?, Rest).
serve([add|In], Shown, Out?) :- add(Shown?, More), show(In?, More?, Out).
show(In, Shown, [draw(0, thread, output(Shown?))|Out?]) :- ground(Shown?) | serve(In?, Shown?, Out).
fill(0, Shown, Shown?).
fill(N, Shown, More?) :- N? > 0 | M := N? - 1, fill(M?, [item(N?, 'some words of text', [a, b, c])|Shown?], More).
add([], [item(0, 'some words of text', [a, b, c])]).
add([X|Xs], [X?|Ys?]) :- add(Xs?, Ys).
count(0, Rest?, Rest).
count(N, [item(N?, 'some words of text', [a, b, c])|Out?], Rest) :- N? > 0 | M := N? - 1, count(M?, Out, Rest?).
`

// watched runs lister until it has done the first input. It returns a function that gives
// another, and returns the update that follows.
func watched(t testing.TB, first string, screen bool) (*node.Node, func(string) node.Pane) {
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	c := node.Config{Key: keyOf("ann"), Screen: screen, Network: seam.Seal(&end{in: &pipe{}, out: &pipe{}})}
	c.Module, _ = compile(t, lister)
	plan, err := glpc.PlanAgent(c.Module, "main(UserIn?, UserOut, NetIn?)")
	must(err)
	c.Goal = plan.Goal
	n, err := node.Open(c)
	must(err)
	must(n.Input(0, first))
	must(n.Settle())
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error)
	go func() { done <- n.Run(ctx) }()
	next, stop := iter.Pull(n.Watch(ctx))
	t.Cleanup(func() {
		cancel()
		stop()
		must(<-done)
	})
	next()
	return n, func(input string) node.Pane {
		must(n.InputTerm(0, termOf(t, input)))
		for {
			u, _ := next()
			if p := u.Panes[0]; len(p.Appended) > 0 || len(p.Entries) > 0 && !p.Entries[len(p.Entries)-1].Mine {
				return p
			}
		}
	}
}

const addOne, countOne = `"add"`, `{"functor":"count","args":[1]}`

func TestAFullFeedGivesOnlyWhatIsNew(t *testing.T) {
	_, give := watched(t, "count(10000)", true)
	if p := give(countOne); len(p.Entries) > 2 || p.Keep != 10_000 {
		t.Errorf("the update has %d entries of %d", len(p.Entries), p.Keep)
	}
}

func TestOldOutputIsNotSpeltAgain(t *testing.T) {
	const elements, spelling = 5000, 28 // the steps that printing takes for each
	n, give := watched(t, fmt.Sprintf("fill(%d)", elements), true)
	least := int64(1 << 60) // a collection costs more
	for range 5 {
		before := n.Work()
		if p := give(addOne); len(p.Appended) != 1 || len(p.Drawn) > 0 {
			t.Fatalf("the update has %d elements and %d constructs", len(p.Appended), len(p.Drawn))
		}
		least = min(least, n.Work()-before)
	}
	if least > elements*spelling/2 {
		t.Errorf("one more element took %d steps", least)
	}
}

func TestInputDoesNotWalkALargeHeapEachTime(t *testing.T) {
	const words, lines = 200_000, 100
	p, _ := pair(t, `
	main(In, [], Net) :- list(100000, L), later(Net?, L?, In?).
	later([_|_], _, _).
	list(0, []).
	list(N, [N?|Xs?]) :- N? > 0 | M := N? - 1, list(M?, Xs).`)
	p.config.State = t.TempDir()
	p.open()
	defer p.abandon()
	p.must(p.Settle())
	before := p.Work()
	for range lines {
		p.must(p.Input(0, "hello"))
	}
	if walks := (p.Work() - before) / words; walks < 1 || walks > lines/2 {
		t.Errorf("%d lines took %d walks", lines, walks)
	}
}

// BenchmarkScreen gives the median time from an input to its update at 10,000 entries, as a ratio to that at 1,000.
// For construct 0 it also gives the time without a screen, when each draw is printed.
func BenchmarkScreen(b *testing.B) {
	const rounds = 200
	for name, c := range map[string]struct{ fill, input string }{"feed": {"count", countOne}, "output": {"fill", addOne}} {
		b.Run(name, func(b *testing.B) {
			var times [3][]time.Duration
			for b.Loop() {
				_, small := watched(b, c.fill+"(1000)", true)
				_, large := watched(b, c.fill+"(10000)", true)
				agents := []func(string) node.Pane{small, large}
				if name == "output" {
					_, printed := watched(b, "fill(10000)", false)
					agents = append(agents, printed)
				}
				for range rounds {
					for i, give := range agents {
						began := time.Now()
						give(c.input)
						times[i] = append(times[i], time.Since(began))
					}
				}
			}
			median := func(i int) float64 { return float64(slices.Sorted(slices.Values(times[i]))[len(times[i])/2]) }
			b.ReportMetric(median(1)/1000, "µs/entry")
			b.ReportMetric(median(1)/median(0), "large/small")
			if name == "output" {
				b.ReportMetric(median(2)/median(1), "printed/large")
			}
		})
	}
}
