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
		{"p(f(Y), f(X), g(X), Y?) :- ground(X?) | true.", "p(V, V?, _?, _)", waits},
		{"p(X, X, f(X)) :- ground(X?) | true.", "p(V, V?, _?)", fails},
		{"p(X?, X, f(X)) :- ground(X?) | true.", "p(V, V?, _?)", fails},
		{"p([X | f(_)], [Y | X], f(Y)) :- ground(X?), ground(Y?) | true.", "p(V?, V, _?)", waits},
		// Only the pattern put aside could assign the reader that it lies under.
		{"p(X, f(X, Y), Y?) :- ground(X?) | true.", "p(_, V?, V)", fails},
		// The goal leads the head to a writer that it has met already.
		{"p(f(Y?, X), f(X, b)) :- ground(X?) | Y = a.", "p(V?, V)", fails},
		{"p([a | f(Y?, X)], f(X, b)) :- ground(X?) | Y = a.", "p([a | V?], V)", fails},
		{"p(X, X?, f(Y?)) :- no_readers(X?) | Y = a.", "p(f(_), V, V?)", fails},
		{"p(X, X?, f(Y), f(Y?)) :- no_readers(X?) | true.", "p(A?, B, A, B?)", fails},
		{`p(X, X?, f(Y), f(Y?)) :- X? =?\= X? | true.`, "p(A?, B, A, B?)", fails},
		{"p(X, X?, X?, f(Y?), f(Z?), Y, Z) :- ground(X?) | true.", "p(f(_), A, B, A?, B?, 1, 2)", fails},
		{"p(X, X?, f(Y?), g(Y)) :- ground(X?) | true.", "p(f(_), V, V?, _?)", waits},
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

func TestABodySeesWhatTheHeadAssignedInItsTerm(t *testing.T) {
	c := generate.Case{Query: "p(f(_), V, V?, R)", Source: `
		p(X, X?, f(1), R?) :- ground(X?) | q(X?, R).
		q(f(2), two).
		q(f(1), one).`}
	if err := compareWithModel(t, c, 0); err != nil {
		t.Error(err)
	}
	if got, want := answers(run(t, c.Source, c.Query, runtime.Options{})), "V = f(1), R = one"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
