package builtin

import "testing"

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
