package direct_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"glpc/runtime/internal/direct"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/testkit/sample"
	"glpc/runtime/internal/tree"
)

var update = flag.Bool("update", false, "rewrite the functions in testdata")

// compile grows a path for each goal, and compiles from the procedure of the first.
func compile(t *testing.T, source, goals string, budget int) (*direct.Program, func(proc int) string) {
	p := sample.Load(t, source)
	trees, first := make([]*tree.Tree, p.Len()), -1
	for goal := range strings.Lines(goals) {
		proc, args := p.Goal(goal)
		if proc = linked(p, proc); trees[proc] == nil {
			trees[proc] = tree.New(p.Program, proc, schedule.DepthFirst)
		}
		trees[proc].Grow(p.Heap, args)
		if first < 0 {
			first = proc
		}
	}
	return direct.Compile(trees, []int{first}, budget), func(proc int) string { return p.Procedure(proc).Name }
}

// linked returns the program's own copy of a procedure of the library.
func linked(p *sample.Program, proc int) int {
	for own := range p.Module.Procedures() {
		if p.Procedure(own).Name == p.Procedure(proc).Name {
			return own
		}
	}
	return proc
}

// A file has a program, some goals, and the functions for the trees that those grow. Only the
// functions that take no writer are shown, since the others serve goals from the heap.
func TestGoldenFunctions(t *testing.T) {
	files, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(files) == 0 {
		t.Fatalf("found %d files: %v", len(files), err)
	}
	for _, name := range files {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			t.Fatal(err)
		}
		p, names := compile(t, string(archive.Files[0].Data), string(archive.Files[1].Data), 100_000)
		var got strings.Builder
		for _, f := range p.Functions {
			if signature := f.Signature(); !strings.Contains(signature, "any") && !strings.Contains(signature, "writer") {
				got.WriteString(f.Print(names))
			}
		}
		if *update {
			archive.Files[2].Data = []byte(got.String())
			if err := os.WriteFile(name, txtar.Format(archive), 0o644); err != nil {
				t.Fatal(err)
			}
		} else if diff := cmp.Diff(string(archive.Files[2].Data), got.String()); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

// tangle has procedures that each call the next in two ways.
func tangle(procedures int) (source, goals string) {
	for i := range procedures {
		next := fmt.Sprint("p", (i+1)%procedures)
		source += fmt.Sprintf("p%d(A, B, C, D, E, F) :- %s(B?, 1, C?, [], E?, 3), %s([], A?, 2, D?, 0.5, F?).\n", i, next, next)
		goals += fmt.Sprintf("p%d(1, 2, 3, 4, 5, 6)\n", i)
	}
	return source, goals
}

func TestAProcedureHasFewFunctions(t *testing.T) {
	const source = `
		q(0, _, _, _, _, _).
		q(A, B, C, D, E, F) :- otherwise, ground(B?), ground(C?), ground(D?), ground(E?), ground(F?), integer(A?) |
			q(A?, C?, D?, E?, F?, 1), q(A?, C?, D?, E?, F?, 0.5), q(A?, C?, D?, E?, F?, [B?]).`
	p, _ := compile(t, source, "q(0, 0, 0, 0, 0, 0)\nq(1, 1, 1, 1, 1, 1)\n", 1_000_000)
	if n := len(p.Functions); n < 10 || n > 25 {
		t.Errorf("q has %d functions, of some hundreds that it could", n)
	}
}

func TestWorkKeepsToItsBudget(t *testing.T) {
	source, goals := tangle(300)
	whole, _ := compile(t, source, goals, 10_000_000)
	const budget = 2000
	cut, _ := compile(t, source, goals, budget)
	if whole.Work < 10*budget || cut.Work > 4*budget || len(cut.Roots) == 0 {
		t.Errorf("with a budget of %d the work was %d, for %d roots; with none it was %d", budget, cut.Work, len(cut.Roots), whole.Work)
	}
}
