package general

import (
	"testing"

	"glpc/internal/builtin"
)

func TestEveryGuardHasAMeaning(t *testing.T) {
	for _, g := range builtin.Guards() {
		if g != builtin.Otherwise && (int(g) >= len(tests) || tests[g] == nil) {
			t.Errorf("%s/%d has no row in tests", g.Name(), g.Arity())
		}
	}
}
