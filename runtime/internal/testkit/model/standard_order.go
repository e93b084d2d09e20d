package model

import (
	"cmp"
	"math"
	"strings"

	"glpc/runtime/internal/number"
)

func inStandardOrder(a, b term) verdict {
	switch readers, hasWriter := unassigned(a, b); {
	case hasWriter:
		return fails
	case len(readers) > 0:
		return waits
	}
	return decided(order(a, b, map[[2]*structure]bool{}) < 0)
}

// order compares two ground terms. A pair that has been begun already counts as equal.
func order(a, b term, begun map[[2]*structure]bool) int {
	a, b = resolve(a), resolve(b)
	if rank(a) != rank(b) {
		return cmp.Compare(rank(a), rank(b))
	}
	if x, isNumber := asNumber(a); isNumber {
		y, _ := asNumber(b)
		if sign, ordered := number.Compare(x, y); ordered {
			return sign
		}
		return 0
	}
	s, isStructure := a.(*structure)
	if !isStructure {
		return cmp.Or(strings.Compare(sortKey(a), sortKey(b)), cmp.Compare(count(isNil(b)), count(isNil(a))))
	}
	t, _ := b.(*structure)
	sign := cmp.Or(cmp.Compare(len(s.args), len(t.args)), strings.Compare(s.functor, t.functor))
	if begun[[2]*structure{s, t}] {
		return sign
	}
	begun[[2]*structure{s, t}] = true
	for i := 0; sign == 0 && i < len(s.args); i++ {
		sign = order(s.args[i], t.args[i], begun)
	}
	return sign
}

// rank puts NaN first, then numbers, strings and structures.
func rank(t term) int {
	n, isNumber := asNumber(t)
	_, isStructure := t.(*structure)
	return count(!isNumber || !math.IsNaN(n.Real)) + count(!isNumber) + count(isStructure)
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
