package builtin

import (
	"slices"
	"testing"
)

func TestEachGuardHasAWholeRow(t *testing.T) {
	for _, g := range Guards() {
		found, ok := LookupGuard(g.Name(), g.Arity())
		if g.Name() == "" || g.Class() == 0 || !ok || found != g {
			t.Errorf("guard %d has the row %+v", g, guards[g])
		}
	}
}

func TestEachKernelIsListedOnce(t *testing.T) {
	seen := map[Kernel]bool{}
	for _, k := range Kernels() {
		if found, ok := LookupKernel(k.Name, k.Arity); !ok || found != k || seen[k] {
			t.Errorf("%s/%d is found as %+v", k.Name, k.Arity, found)
		}
		seen[k] = true
	}
}

// A released program may have a procedure with the name of any later guard or kernel.
func TestWhatTheFirstReleaseLacksIsMarkedAsAdded(t *testing.T) {
	const releasedGuards, releasedKernels = 27, 58
	if n := len(slices.DeleteFunc(Guards(), Guard.Added)); n != releasedGuards {
		t.Errorf("%d guards are not marked as added, and the first release has %d", n, releasedGuards)
	}
	if n := len(slices.DeleteFunc(Kernels(), Kernel.Added)); n != releasedKernels {
		t.Errorf("%d kernels are not marked as added, and the first release has %d", n, releasedKernels)
	}
}
