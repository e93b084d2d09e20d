package node_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"glpc/runtime/internal/seam"
	"glpc/runtime/internal/testkit/enginetest"
	"glpc/runtime/node"
)

// racer's work spans several slices, and how its streams interleave shows in
// what it sends. It never reads the clock, which would differ between runs.
const racer = `
	main(In, Out?, Net) :- merge(In?, Net?, All), serve(All?, Out).
	serve([race(Q, N)|In], [got(A?)|Out?]) :-
		integer(N?) | count(N?, 1, Xs), count(N?, 3, Ys), merge(Xs?, Ys?, Zs), hash(Zs?, 1, H),
		send_to_net([msg(Q?, twice(H?, A))]), serve(In?, Out).
	serve([msg(_, twice(H, A?))|In], Out?) :- A := H? * 2, serve(In?, Out).
	count(N, Step, [N?|Ns?]) :- N? > 0, integer(Step?) | M := N? - Step?, count(M?, Step?, Ns).
	count(N, _, []) :- N? =< 0 | true.
	hash([X|Xs], A, H?) :- B := (A? * 31 + X?) mod 65521, hash(Xs?, B?, H).
	hash([], A, A?).`

func TestEnginesWriteTheSameJournal(t *testing.T) {
	tiers := enginetest.Tiers()
	want, got := journals(t, tiers[0]), journals(t, tiers[1])
	if len(want) < 10 {
		t.Fatalf("the journals hold only %q", want)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("the journals differ (-interp +native):\n%s", diff)
	}
}

// journals has two nodes take turns at a conversation, and returns what both wrote.
func journals(t *testing.T, tier enginetest.Tier) (operations []string) {
	ann, bo := pair(t, racer)
	people := []*person{ann, bo}
	for _, p := range people {
		p.config.State, p.config.Engine, p.config.Network = t.TempDir(), tier.Engine, seam.Seal(&p.link)
		p.outputs = make(chan node.Output, 10)
		var err error
		p.Node, err = node.Open(p.config)
		p.must(err)
	}
	ann.must(ann.Input(0, "race('"+bo.key.String()+"', 20000)"))
	bo.must(bo.Input(0, "race('"+ann.key.String()+"', 700)"))
	for range 6 {
		ann.must(ann.Settle())
		bo.must(bo.Settle())
	}
	for _, p := range people {
		answer := p.sees("got(").Text
		journal, engine, err := p.Abandon()
		if err != nil || engine != tier.Runs {
			t.Fatalf("on %s: %s ran, with the error %v", tier.Name, engine, err)
		}
		operations = append(append(operations, journal...), answer)
	}
	return operations
}
