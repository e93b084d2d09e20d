package kernel

import (
	"slices"
	"testing"

	"glpc/internal/builtin"
	"glpc/runtime/internal/number"
)

func TestEveryKernelIsProvided(t *testing.T) {
	for _, k := range builtin.Kernels() {
		arithmetic := slices.ContainsFunc(number.Ops(), func(op number.Op) bool { return op.Kernel() == k.Name })
		if kernels[k.Name] == nil && !arithmetic && k.Authority != builtin.Network {
			t.Errorf("%s/%d has no implementation", k.Name, k.Arity)
		}
	}
}
