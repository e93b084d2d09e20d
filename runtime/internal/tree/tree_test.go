package tree_test

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/testkit/sample"
	"glpc/runtime/internal/tree"
)

var update = flag.Bool("update", false, "rewrite the trees in testdata")

var modes = map[string]schedule.Mode{
	"tail": schedule.Chained, "no-inline": schedule.ChainedExactly, "fifo": schedule.Plain, "depth-first": schedule.DepthFirst,
}

// A file has a program, some goals of one procedure, and then the tree that those
// grow in each of some modes.
func TestGoldenTrees(t *testing.T) {
	files, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(files) == 0 {
		t.Fatalf("found %d files: %v", len(files), err)
	}
	for _, name := range files {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for i, want := range archive.Files[2:] {
			mode, ok := modes[want.Name]
			if !ok {
				t.Fatalf("%s: there is no mode %s", name, want.Name)
			}
			got := grow(t, string(archive.Files[0].Data), string(archive.Files[1].Data), mode)
			archive.Files[2+i].Data = []byte(got)
			if diff := cmp.Diff(string(want.Data), got); diff != "" && !*update {
				t.Errorf("%s, %s (-want +got):\n%s", name, want.Name, diff)
			}
		}
		if *update {
			if err := os.WriteFile(name, txtar.Format(archive), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func grow(t *testing.T, source, goals string, mode schedule.Mode) string {
	p := sample.Load(t, source)
	var grown *tree.Tree
	for goal := range strings.Lines(goals) {
		proc, args := p.Goal(goal)
		if grown == nil {
			grown = tree.New(p.Program, proc, mode)
		}
		if _, isNew := grown.Grow(p.Heap, args); !isNew {
			t.Errorf("%s has no path of its own", goal)
		}
		if _, isNew := grown.Grow(p.Heap, args); isNew {
			t.Errorf("%s grew a second path", goal)
		}
	}
	return grown.Print(p.Program, p.Heap)
}

func TestEveryOpHasANameAndAClass(t *testing.T) {
	var names []string
	for _, op := range tree.Ops() {
		if op.String() == "" || op.Class() == 0 || slices.Contains(names, op.String()) {
			t.Errorf("op %d is %q, of class %d", op, op, op.Class())
		}
		names = append(names, op.String())
	}
}

func TestATableGrowsOnlyItsFirstKeys(t *testing.T) {
	var source strings.Builder
	for i := range 100 {
		source.WriteString("size(k" + strings.Repeat("x", i) + ", big).\n")
	}
	p := sample.Load(t, source.String())
	proc, _ := p.Goal("size(k, S)")
	grown := tree.New(p.Program, proc, schedule.Chained)
	for line := range strings.Lines(source.String()) {
		_, args := p.Goal(strings.Replace(line, "big).", "S)", 1))
		grown.Grow(p.Heap, args)
	}
	text := grown.Print(p.Program, p.Heap)
	if paths, rest := strings.Count(text, "next goal"), strings.Count(text, "general try"); paths != 65 || rest != 1 {
		t.Errorf("the tree has %d paths, and %d for the general try", paths, rest)
	}
}
