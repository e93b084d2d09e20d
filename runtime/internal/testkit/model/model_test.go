package model_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/testscript"

	"glpc"
	"glpc/frontend"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/query"
	"glpc/runtime/internal/testkit/generate"
	"glpc/runtime/internal/testkit/model"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"glpc": func() { os.Exit(command(os.Args[1:])) }})
}

// The model is only worth comparing with if it passes the engine's own cases.
func TestConformance(t *testing.T) {
	var files []string
	for _, pattern := range []string{
		"language/match-*", "language/run-[cfow]*", "language/cyclic-*", "language/paper-*",
		"language/guard-conjunction*", "language/guard-otherwise*",
		"library/arith_integers*", "library/arith_waits*", "library/univ*",
		"library/guard_comparison*", "library/guard_equality*", "library/guard_groundness*", "library/guard_standard*",
	} {
		matches, err := filepath.Glob("../../../../testdata/conformance/" + pattern)
		if len(matches) == 0 {
			t.Fatalf("no case matches %s (%v)", pattern, err)
		}
		files = append(files, matches...)
	}
	testscript.Run(t, testscript.Params{Files: files})
}

// command is as much of `glpc run` and `glpc check` as those cases use, with the
// model for an engine.
func command(args []string) (status int) {
	flags := flag.NewFlagSet("run", flag.ExitOnError)
	goal, limit, noInline := flags.String("g", "_ = 0", ""), flags.Int64("max-reductions", 0, ""), flags.Bool("no-inline", false, "")
	_ = flags.Parse(args[2:]) // it exits on an error
	source, err := os.ReadFile(args[1])
	var result model.Result
	if err == nil {
		result, err = run(args[1], string(source), *goal, model.Options{Inline: !*noInline, MaxReductions: *limit})
	}
	for _, line := range append(result.Output, result.Answers...) {
		fmt.Println(line)
	}
	switch {
	case err != nil:
		fmt.Fprintln(os.Stderr, err)
		return 1
	case result.Stopped:
		return 5
	case result.Faults > 0:
		return 3
	case result.Left > 0:
		return 4
	}
	return 0
}

func run(path, source, goal string, options model.Options) (model.Result, error) {
	program, err := glpc.Compile(glpc.Source{FS: fstest.MapFS{path: {Data: []byte(source)}}, Path: path})
	if err != nil {
		return model.Result{}, err
	}
	built, err := program.Build(nil)
	if err != nil {
		return model.Result{}, err
	}
	q, problems := frontend.ParseQuery("goal", goal)
	if len(problems) > 0 {
		return model.Result{}, problems
	}
	return model.Run((*module.Module)(built), query.Compile(q), options)
}

func TestInliningSavesReductions(t *testing.T) {
	const source = "go(X, Y?) :- Y := X? * 2 + 1."
	for _, c := range []struct {
		goal       string
		inline     bool
		reductions int64
		faults     int
	}{
		{"go(3, R)", false, 5, 0},
		{"go(3, R)", true, 1, 0},
		{"R := 3 * 2 + 1", true, 1, 0}, // the query's goal is ordinary, but its parts are not
		{"go(A?, R), A = 3", true, 5, 0},
		{"go(a, R)", true, 3, 1},
	} {
		got, err := run("main.glp", source, c.goal, model.Options{Inline: c.inline})
		if err != nil || got.Reductions != c.reductions || got.Faults != c.faults {
			t.Errorf("%+v: got %+v, %v", c, got, err)
		}
	}
}

// Programs that fail at once would agree on any engine.
func TestGeneratedProgramsDoRealWork(t *testing.T) {
	const cases = 200
	counts := map[string]int{}
	for seed := range uint64(cases) {
		c := generate.New(seed)
		if c != generate.New(seed) {
			t.Fatalf("seed %d gives two different cases", seed)
		}
		got, err := run("main.glp", c.Source, c.Query, model.Options{Inline: true, MaxReductions: 20000})
		if err != nil {
			t.Fatalf("seed %d: %v\n%s?- %s", seed, err, c.Source, c.Query)
		}
		for what, holds := range map[string]bool{
			"take 20 reductions":  got.Reductions >= 20,
			"take 200 reductions": got.Reductions >= 200,
			"wake 3 goals":        got.Suspensions-int64(got.Left) >= 3,
			"give output":         len(got.Output) > 0,
			"have a fault":        got.Faults > 0,
			"have no fault":       got.Faults == 0,
			"end by themselves":   !got.Stopped,
		} {
			if holds {
				counts[what]++
			}
		}
	}
	t.Log(counts)
	for what, percent := range map[string]int{
		"take 20 reductions": 80, "take 200 reductions": 20, "wake 3 goals": 70, "give output": 80,
		"have a fault": 20, "have no fault": 10, "end by themselves": 95,
	} {
		if counts[what]*100 < percent*cases {
			t.Errorf("only %d of %d runs %s; want %d%%", counts[what], cases, what, percent)
		}
	}
}
