package projectgen

import (
	"maps"
	"math/rand/v2"
	"slices"
)

// modulus keeps the numbers small.
const modulus = 1_000_003

// A stage is a few types and procedures that compute one integer from another.
// Its ID is in all of their names, so no two stages have a type in common.
type stage struct {
	Kind    string // the name of its template
	ID      int
	A, B, C int // from 2 to 20
}

func randomStage(random *rand.Rand, id int) stage {
	kinds := [...]string{"server", "pipeline", "tree", "shapes"}
	constant := func() int { return 2 + random.IntN(19) }
	return stage{Kind: kinds[random.IntN(len(kinds))], ID: id, A: constant(), B: constant(), C: constant()}
}

// apply computes what the stage's code does. Each result has x as a term of its
// own, so that a fault in one stage is not lost in the next.
func (s stage) apply(x int) int {
	switch s.Kind {
	case "server":
		return s.server(x) % modulus
	case "pipeline":
		return s.pipeline(x) % modulus
	case "tree":
		return s.tree(x) % modulus
	}
	return s.shapes(x) % modulus
}

func (s stage) server(x int) int {
	first := (s.A + x) * s.B
	return x + first + first + s.C
}

func (s stage) pipeline(x int) int {
	total := x
	for n := 1; n <= s.A; n++ {
		switch {
		case n%s.B == 0:
			total += n * s.C
		case n > s.C:
			total += n - s.C
		default:
			total++
		}
	}
	for n := 1; n <= s.B; n++ {
		total += n
	}
	return total
}

func (s stage) tree(x int) int {
	values := map[int]int{}
	for _, n := range []int{s.A, x, s.B, s.C} {
		values[n%7] = n
	}
	total := 0
	for _, key := range slices.Sorted(maps.Keys(values)) {
		total = (2*total + values[key]) % modulus
	}
	return x + total
}

func (s stage) shapes(x int) int {
	area := func(width, height int) int {
		if width > height {
			return width * height
		}
		return width + height
	}
	return x + area(x, s.A) + s.B*s.B + area(s.B, s.C)
}
