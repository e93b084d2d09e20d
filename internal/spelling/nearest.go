package spelling

import (
	"iter"
	"strings"
)

// maxComparedName bounds the quadratic cost of comparing two names.
const maxComparedName = 64

// Nearest returns the candidate that name is most likely a misspelling of, or
// "" if none is close. The order of the candidates does not matter.
func Nearest(name string, candidates iter.Seq[string]) string {
	if len(name) > maxComparedName {
		return ""
	}
	folded := strings.ToLower(name)
	best, least := "", min(len(name)/3, 3)
	for candidate := range candidates {
		if gap := len(candidate) - len(name); candidate == name || gap > least || -gap > least {
			continue
		}
		d := editDistance(folded, strings.ToLower(candidate), least)
		if d < least || d == least && (best == "" || candidate < best) {
			best, least = candidate, d
		}
	}
	return best
}

// editDistance counts the bytes to insert, delete, change or swap with a
// neighbour to turn a into b. It gives up once that must exceed limit.
func editDistance(a, b string, limit int) int {
	var rows [3][2 * maxComparedName]int16
	if len(b) >= len(rows[0]) {
		return limit + 1
	}
	older, old, row := &rows[0], &rows[1], &rows[2]
	for j := range len(b) + 1 {
		row[j] = int16(j)
	}
	for i := range len(a) {
		older, old, row = old, row, older
		row[0] = old[0] + 1
		least := row[0]
		for j := range len(b) {
			d := min(old[j], old[j+1], row[j]) + 1
			if a[i] == b[j] {
				d = old[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				d = min(d, older[j-1]+1)
			}
			row[j+1], least = d, min(least, d)
		}
		if int(least) > limit {
			return limit + 1
		}
	}
	return int(row[len(b)])
}
