package program_test

import (
	"slices"
	"testing"

	"glpc/runtime/internal/program"
	"glpc/runtime/internal/testkit/sample"
)

func firstClause(t *testing.T, source, goal string) *program.Clause {
	p := sample.Load(t, source)
	proc, _ := p.Goal(goal)
	return &p.Procedure(proc).Clauses[0]
}

func TestVariablesAreClassified(t *testing.T) {
	for source, want := range map[string]program.Var{
		"p(X, X?).":                                   {},
		"p(X, f(X?, X?)) :- ground(X?) | true.":       {},
		"p(X, X) :- ground(X?) | true.":               {Repeated: true},
		"procedure p(Integer?, _).\np(X, f(X?, X?)).": {Shared: true},
	} {
		if got := firstClause(t, source, "p(1, Y)").Vars; len(got) != 1 || got[0] != want {
			t.Errorf("%s: got %+v, want %+v", source, got, want)
		}
	}
}

func TestOnlyTheLibrarysAssignmentIsMarked(t *testing.T) {
	kinds := func(source, goal string) (kinds []program.GoalKind) {
		for _, g := range firstClause(t, source, goal).Body {
			kinds = append(kinds, g.Kind)
		}
		return kinds
	}
	const caller = "p(X?) :- X := 1 + 2, q.\nq.\n"
	if got := kinds(caller, "p(X)"); !slices.Equal(got, []program.GoalKind{program.Assign, program.Call}) {
		t.Errorf("with the library's := the body has %v", got)
	}
	if got := kinds(caller+"mine := _.\n", "p(X)"); !slices.Equal(got, []program.GoalKind{program.Call, program.Call}) {
		t.Errorf("with its own := the body has %v", got)
	}
	if got := kinds(caller, "now(T)"); !slices.Equal(got, []program.GoalKind{program.Kernel}) {
		t.Errorf("now/1 has %v", got)
	}
}

func TestOtherwiseIsNoGuard(t *testing.T) {
	if c := firstClause(t, "p(X) :- otherwise, known(X?) | true.", "p(1)"); !c.Otherwise || len(c.Guards) != 1 {
		t.Errorf("got %+v", c)
	}
}
