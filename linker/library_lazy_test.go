package linker

import (
	"maps"
	"slices"
	"testing"
	"testing/fstest"
)

func TestOnlyWhatIsReachedOfTheLibraryIsRead(t *testing.T) {
	l := newLinker(newTree(Source{FS: fstest.MapFS{"p.glp": {Data: []byte("p(X, Y?) :- Y = X?.")}}, Path: "p.glp"}))
	if _, faults := l.discoverAndLink(); faults.HasErrors() {
		t.Fatal(faults)
	}
	if read := slices.Collect(maps.Keys(l.embedded.byKey)); len(read) != 1 || read[0].Name != "=" {
		t.Errorf("read %v, want =/2 alone", read)
	}
}

func TestLazyLibraryEndsAsTheWholeOne(t *testing.T) {
	lazy, whole := newLazyLibrary(), wholeLibrary()
	reader := lazy.lazy
	lazy.readAll()
	if faults := reader.linker.diagnostics; len(faults) > 0 {
		t.Error(faults)
	}
	sizes := func(m *module) [6]int {
		return [...]int{len(m.procedures), len(m.byKey), len(m.types), len(m.callees), len(m.typeUses), len(m.unfolded)}
	}
	if sizes(lazy) != sizes(whole) {
		t.Fatalf("its tables have the sizes %v, want %v", sizes(lazy), sizes(whole))
	}
	for key, p := range whole.byKey {
		for i, c := range p.Clauses {
			if got, want := lazy.unfolded[lazy.byKey[key].Clauses[i]].String(), whole.unfolded[c].String(); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		}
	}
}
