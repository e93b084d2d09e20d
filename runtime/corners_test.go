package runtime_test

import (
	"testing"

	"glpc/runtime"
	"glpc/runtime/internal/testkit/generate"
)

// A goal that holds both ends of a pair can leave a clause waiting for itself. Such a clause fails.
func TestAClauseWaitsOnlyForWhatCouldCome(t *testing.T) {
	const waits, fails = runtime.Suspended, runtime.Failed
	for _, c := range []struct {
		clause, goal string
		want         runtime.Status
	}{
		// The pattern put aside compares X with what it has met, and can assign that only if it is a writer.
		{"p(Y?, X, f(X)) :- ground(X?) | Y = 1.", "p(V, V?, _?)", fails},
		{"p(f(X), Y?, X) :- ground(X?) | Y = 1.", "p(_?, V, V?)", fails},
		{"p(g(Y?), g(X), f(X)) :- ground(X?) | Y = 1.", "p(V, V?, _?)", fails},
		{"p(Y?, X, f(X, Y)) :- ground(X?) | true.", "p(V, V?, _?)", waits},
		{"p(X, f(X)) :- ground(X?) | true.", "p(_, _?)", waits},
	} {
		source := c.clause + "\n"
		if err := compareWithModel(t, generate.Case{Source: source, Query: c.goal}, 0); err != nil {
			t.Errorf("%s ?- %s: %v", c.clause, c.goal, err)
		}
		if got := run(t, source, c.goal, runtime.Options{}).Status; got != c.want {
			t.Errorf("%s ?- %s: got %v, want %v", c.clause, c.goal, got, c.want)
		}
	}
}
