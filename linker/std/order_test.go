package std_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"glpc/frontend"
	"glpc/internal/spelling"
	"glpc/runtime"
)

// A term is a number, a string or a structure, by its rank.
type term struct {
	rank   int
	number float64
	text   string // as it is printed
	name   string
	args   []term
}

func (t term) String() string { return t.text }

func compareTerms(a, b term) int {
	return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(a.number, b.number), cmp.Compare(len(a.args), len(b.args)),
		strings.Compare(a.name, b.name), slices.CompareFunc(a.args, b.args, compareTerms))
}

// Some names share more than the sixteen bytes that the engine compares first.
var names = rapid.SampledFrom([]string{"", "a", "b", "ab", "B", "é", "😀", "\uFB00", "a_long_common_start_1", "a_long_common_start_2"})

func terms(depth int) *rapid.Generator[term] {
	return rapid.Custom(func(t *rapid.T) term {
		switch rapid.IntRange(0, 3+min(depth, 1)).Draw(t, "kind") {
		case 0:
			n := rapid.IntRange(-20, 20).Draw(t, "integer")
			return term{number: float64(n), text: strconv.Itoa(n)}
		case 1:
			x := float64(rapid.IntRange(-9, 9).Draw(t, "halves")) / 2
			return term{number: x, text: spelling.Real(x)}
		case 2:
			n := int64(rapid.IntRange(-1, 1).Draw(t, "large")) << 62
			return term{number: float64(n), text: fmt.Sprint(n)}
		case 3:
			name := names.Draw(t, "string")
			return term{rank: 1, name: name, text: spelling.String(name)}
		}
		name, args := names.Draw(t, "functor"), rapid.SliceOfN(terms(depth-1), 1, 2).Draw(t, "args")
		inner := list(args, term.String)
		return term{rank: 2, name: name, args: args, text: spelling.Functor(name) + "(" + inner[1:len(inner)-1] + ")"}
	})
}

func TestSortAgreesWithGo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		items := rapid.SliceOfN(terms(2), 0, 60).Draw(t, "items")
		sorted := slices.SortedStableFunc(slices.Values(items), compareTerms)
		expect(t, list(sorted, term.String), "sort("+list(items, term.String)+", R)")
		unique := slices.CompactFunc(sorted, func(a, b term) bool { return compareTerms(a, b) == 0 })
		expect(t, list(unique, term.String), "sort_unique("+list(items, term.String)+", R)")

		places := make([]int, len(items))
		for i := range places {
			places[i] = i
		}
		pair := func(i int) string { return fmt.Sprintf("pair(%s, %d)", items[i], -i) }
		goal := "sort_by_key(" + list(places, pair) + ", R)"
		slices.SortStableFunc(places, func(i, j int) int { return compareTerms(items[i], items[j]) })
		expect(t, list(places, pair), goal)
	})
}

func TestTheOrderIsTotal(t *testing.T) {
	m := compile(`
		-expose(std#list).
		odd(R?) :-
			A := exp(1000) - exp(1000), B := exp(1000) - exp(1000), C := 0 - exp(1000),
			sort([f(a, b), '[]', A?, a, [], 1, [a], C?, B?], R).`)
	if got, want := run(t, m, "odd(R)", runtime.Options{}).Answers[0].Text, "[NaN, NaN, -Infinity, 1, [], '[]', a, [a], f(a, b)]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestOrderingWaitsForWholeTerms(t *testing.T) {
	if result := run(t, whole(), "compare(f(1, X?), f(2, a), R)", runtime.Options{}); result.Status != runtime.Suspended {
		t.Errorf("%+v", result)
	}
	expect(t, "greater", "compare(f(1, X?), f(1, a), R), sleep(1, X)")
}

func TestOrderingIsLinearOnSharedTerms(t *testing.T) {
	m := compile(`
		doubled(0, X, X?).
		doubled(N, X, Y?) :- N? > 0, ground(X?) | M := N? - 1, doubled(M?, f(X?, X?), Y).
		shared(R?) :- doubled(80, a, A), doubled(80, a, B), order(g(A?, 1), g(B?, 2), R).
		order(A, B, less) :- precedes(A?, B?) | true.
		order(_, _, not_less) :- otherwise | true.`)
	if got := run(t, m, "shared(R)", runtime.Options{}).Answers[0].Text; got != "less" {
		t.Error(got)
	}
}

const mapSteps = `
	-expose(std#map).
	steps([put(K, V)|Steps], M, Found?, End?) :- map_put(M?, K?, V?, M1), steps(Steps?, M1?, Found, End).
	steps([remove(K)|Steps], M, Found?, End?) :- map_remove(M?, K?, M1), steps(Steps?, M1?, Found, End).
	steps([get(K)|Steps], M, [V?|Found?], End?) :- map_get(M?, K?, V, M1), steps(Steps?, M1?, Found, End).
	steps([], M, [], M?).
	filled(0, M, M?).
	filled(N, M, End?) :- N? > 0 | map_put(M?, N?, x, M1), Left := N? - 1, filled(Left?, M1?, End).
	then(N, Steps) :- filled(N?, empty, M), steps(Steps?, M?, _, _).`

func TestMapAgreesWithGo(t *testing.T) {
	m := compile(mapSteps)
	rapid.Check(t, func(t *rapid.T) {
		keys := rapid.SliceOfN(terms(1), 1, 40).Draw(t, "keys")
		slices.SortFunc(keys, compareTerms)
		keys = slices.CompactFunc(keys, func(a, b term) bool { return compareTerms(a, b) == 0 })
		var steps, found []string
		values := map[int]int{}
		for value := range rapid.IntRange(0, 200).Draw(t, "steps") {
			key := rapid.IntRange(0, len(keys)-1).Draw(t, "key")
			switch old, has := values[key]; rapid.IntRange(0, 5).Draw(t, "step") {
			case 0:
				steps, found = append(steps, fmt.Sprintf("get(%s)", keys[key])), append(found, "none")
				if has {
					found[len(found)-1] = fmt.Sprintf("some(%d)", old)
				}
			case 1, 2:
				steps = append(steps, fmt.Sprintf("remove(%s)", keys[key]))
				delete(values, key)
			default:
				steps, values[key] = append(steps, fmt.Sprintf("put(%s, %d)", keys[key], value)), value
			}
		}
		same := func(text string) string { return text }
		answers := run(t, m, "steps("+list(steps, same)+", empty, Found, M), map_to_list(M?, Pairs)", runtime.Options{}).Answers
		pairs := list(slices.Sorted(maps.Keys(values)), func(key int) string { return fmt.Sprintf("pair(%s, %d)", keys[key], values[key]) })
		if answers[0].Text != list(found, same) || answers[2].Text != pairs {
			t.Fatalf("got %v, want %v and %s", answers, found, pairs)
		}
		tree, _ := frontend.ParseTerm("", answers[1].Text)
		height(t, tree)
	})
}

// height checks that each node's tilt is true.
func height(t failer, node *frontend.Term) int {
	if len(node.Args) == 0 {
		return 0
	}
	left, right := height(t, node.Args[3]), height(t, node.Args[4])
	if tilt := map[int]string{-1: "left", 0: "even", 1: "right"}[right-left]; tilt != node.Args[2].Text {
		t.Fatalf("the sides of %s have the heights %d and %d", node, left, right)
	}
	return 1 + max(left, right)
}

func TestAMapStepIsLogarithmic(t *testing.T) {
	m := compile(mapSteps)
	reductions := func(size int, steps string) int64 {
		return run(t, m, fmt.Sprintf("then(%d, [%s])", size, steps), runtime.Options{}).Stats.Reductions
	}
	for _, step := range []string{"get(1)", "put(0, y)", "remove(1)"} {
		if cost := reductions(1<<14, step) - reductions(1<<14, ""); cost > 5*14 {
			t.Errorf("%s takes %d reductions", step, cost)
		}
	}
}
