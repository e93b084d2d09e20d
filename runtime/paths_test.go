package runtime_test

import (
	"fmt"
	"strings"
	"testing"

	"glpc/runtime"
	"glpc/runtime/internal/testkit/enginetest"
)

const commonSteps = counting + `
before(A, B, yes) :- A? @< B? | true.
before(_, _, no) :- otherwise | true.
same(A, B, yes) :- A? =?= B? | true.
same(_, _, no) :- otherwise | true.
whole(X, yes) :- ground(X?) | true.
calculate(round, X, Y?) :- number(X?) | Y := round(X?) + floor(X?) * ceil(X?) - integer(X?).
calculate(wave, X, Y?) :- number(X?) | Y := floor(1000 * abs(sin(X?)) + ln(exp(X?))).
calculate(power, X, Y?) :- Y := pow(X?, 3).
level(0.0, none).
level(2.5, some).
level(4611686018427387904, vast).
level(3, three).
level(_, other) :- otherwise | true.
with(Xs, whole, R?) :- whole(Xs?, R).
with(Xs, same, R?) :- ground(Xs?) | same(f(Xs?, 1), f(Xs?, 1.0), R).
with(Xs, differ, R?) :- ground(Xs?) | same(f(Xs?, 1), f(Xs?, 2), R).
long(What, R?) :- down(5000, Xs), finished(Xs?, Copy, Done), then(Done?, Copy?, What?, R).
then([], Xs, What, R?) :- with(Xs?, What?, R).
finished([X|Xs], [X?|Ys?], Done?) :- finished(Xs?, Ys, Done).
finished([], [], []).
`

// Each goal must give its answer with no general try.
func TestCommonStepsStayInTheTrees(t *testing.T) {
	for goal, want := range map[string]string{
		"before(apple, pear, R)":                                "yes",
		"before(pear, apple, R)":                                "no",
		"before(pear, pear, R)":                                 "no",
		"before('sixteen letters, a', 'sixteen letters, b', R)": "yes",
		"before('sixteen letters, b', 'sixteen letters, a', R)": "no",
		"before('eight or a', 'eight or b', R)":                 "yes",
		"before(z, 'é', R)":                                     "yes",
		"before('', a, R)":                                      "yes",
		"before(2.5, 3, R)":                                     "yes",
		"before(7, a, R)":                                       "yes",
		"before(a, 7, R)":                                       "no",
		"before(f(a), b, R)":                                    "no",
		"same(f(a, [1, 2]), f(a, [1, 2.0]), R)":                 "yes",
		"same(f(a, [1, 2]), f(a, [1, 3]), R)":                   "no",
		"same(f(a), [a], R)":                                    "no",
		"same(1.0, 1, R)":                                       "yes",
		"long(whole, R)":                                        "yes",
		"long(same, R)":                                         "yes",
		"long(differ, R)":                                       "no",
		"calculate(round, 2.5, R)":                              "7",
		"calculate(round, 4, R)":                                "16",
		"calculate(wave, 4.5, R)":                               "982",
		"calculate(power, 2000000, R)":                          "8000000000000000000",
		"calculate(power, 1.5, R)":                              "3.375",
		"level(0, R)":                                           "none",
		"level(2.5, R)":                                         "some",
		"level(4611686018427387904, R)":                         "vast",
		"level(3.0, R)":                                         "three",
		"level(3.5, R)":                                         "other",
		"string_concat([a, ' ', b], R)":                         "'a b'",
		"term_to_string(f(1), R)":                               "'f(1)'",
		"string_to_term('f(1)', R)":                             "f(1)",
		"R ..= f(1)":                                            "[f, 1]",
		"mwm([merge([1, 2])], R)":                               "[1, 2]",
	} {
		for _, tier := range enginetest.Tiers() {
			r := run(t, commonSteps, goal, runtime.Options{Engine: tier.Engine})
			allowed := int64(0)
			if strings.HasPrefix(goal, "mwm") { // its guard tests a mutual reference
				allowed = 2
			}
			if got := answers(r); got != "R = "+want || r.Stats.General > allowed {
				t.Errorf("%s on %s: got %s with %d general tries, want %s", goal, tier.Name, got, r.Stats.General, want)
			}
		}
	}
}

func TestAKernelThatAbortsEndsItsBody(t *testing.T) {
	for _, way := range ways {
		for _, tier := range enginetest.Tiers() {
			var faults []runtime.Fault
			options := way.on(t, tier.Engine)
			options.Fault = func(f runtime.Fault) { faults = append(faults, f) }
			r := run(t, counting, "spin(9), string_concat([a, 1], T)", options)
			if len(faults) != 1 || faults[0].Goal != "string_concat([a, 1], T)" || answers(r) != "T = _" {
				t.Errorf("%s on %s: %s, with the faults %+v", way.name, tier.Name, answers(r), faults)
			}
		}
	}
}

func TestGeneralTriesMakeAProgramHot(t *testing.T) {
	const source = "tick(0).\ntick(N) :- N? > 0, wait(0) | M := N? - 1, tick(M?)."
	r := run(t, source, "tick(5000)", runtime.Options{})
	if want := enginetest.Tiers()[1].Runs; r.Stats.Engine != want || r.Stats.General < 5000 {
		t.Errorf("%d general tries ran on %s, want %s", r.Stats.General, r.Stats.Engine, want)
	}
}

func TestLargeTablesGiveTheFirstMatch(t *testing.T) {
	var source strings.Builder
	for i := range 300 {
		fmt.Fprintf(&source, "fare(leg(%d, stop(%d.5)), plain(%d)).\n", i/10, i%10, i)
		if i == 150 {
			source.WriteString("fare(leg(_, stop(7.5)), any_start).\nfare(leg(20, _), any_end).\n")
		}
	}
	source.WriteString("fare(_, none).")
	for goal, want := range map[string]string{
		"leg(3, stop(7.5))": "plain(37)", "leg(3.0, stop(7.5))": "plain(37)", "leg(29, stop(7.5))": "any_start",
		"leg(20, stop(1.5))": "any_end", "leg(29, stop(9.5))": "plain(299)", "leg(29, stop(9))": "none", "walk": "none",
	} {
		for _, tier := range enginetest.Tiers() {
			if got := answers(run(t, source.String(), "fare("+goal+", R)", runtime.Options{Engine: tier.Engine})); got != "R = "+want {
				t.Errorf("%s on %s: got %s, want %s", goal, tier.Name, got, want)
			}
		}
	}
}
