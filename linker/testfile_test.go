package linker

import (
	"slices"
	"testing"
	"testing/fstest"
)

func TestTestFiles(t *testing.T) {
	fsys := fstest.MapFS{
		"p/self.glp":   {Data: []byte("exported procedure main. main.")},
		"p/a.glp":      {Data: []byte("secret.")},
		"p/a_test.glp": {Data: []byte("test_a :- secret, helper. helper :- main.")},
		"p/b_test.glp": {Data: []byte("test_a. test_b.")},
	}
	for _, c := range []struct {
		src  Source
		want []string
	}{
		{Source{FS: fsys, Path: "p"}, []string{"main"}},
		{Source{FS: fsys, Path: "p", Tests: true}, []string{"main", "test_a", "test_b"}},
		{Source{FS: fsys, Path: "p/a_test.glp"}, []string{"helper", "main", "secret", "test_a"}},
	} {
		program, faults := Link(c.src)
		if program == nil {
			t.Fatal(faults)
		}
		var got []string
		for _, e := range program.Exports {
			got = append(got, e.Key.Name)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s, Tests %v: the entry points are %v, want %v", c.src, c.src.Tests, got, c.want)
		}
	}
}
