package sim_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"slices"
	"testing"
	"testing/fstest"
	"time"

	"github.com/google/go-cmp/cmp"

	"glpc"
	"glpc/runtime"
	"glpc/runtime/internal/debug"
	"glpc/runtime/internal/testkit/enginetest"
	"glpc/runtime/internal/testkit/scatter"
	"glpc/runtime/loader"
	"glpc/runtime/sim"
)

var (
	theoremPrograms = flag.Uint64("theorem.programs", 40, "how many generated programs to split among agents")
	theoremFirst    = flag.Uint64("theorem.first", 0, "the seed of the first generated program")
	theoremSeeds    = flag.Uint64("theorem.seeds", 10, "how many schedules to run each program under")
	theoremMoves    = flag.Int("theorem.moves", 60, "how long each program is")
)

// Splitting a program's goals among agents changes none of its answers, and
// leaves no link open, in whatever order the agents run and messages arrive.
func TestAgentsGiveTheAnswersOfOne(t *testing.T) {
	var wrongRuns int
	var wrongPrograms []uint64
	for program := *theoremFirst; program < *theoremFirst+*theoremPrograms; program++ {
		if wrong := wrongSchedules(t, scatter.New(program, *theoremMoves)); wrong != nil {
			wrongRuns += len(wrong)
			wrongPrograms = append(wrongPrograms, program)
		}
	}
	if wrongPrograms == nil {
		return
	}
	t.Errorf("%d of %d runs went wrong, in %d of %d programs",
		wrongRuns, *theoremPrograms**theoremSeeds, len(wrongPrograms), *theoremPrograms)

	// Show the shortest start of a program that still goes wrong.
	for moves := range *theoremMoves + 1 {
		for _, program := range wrongPrograms {
			c := scatter.New(program, moves)
			if wrong := wrongSchedules(t, c); wrong != nil {
				t.Fatalf("-theorem.first %d -theorem.programs 1 -theorem.moves %d\n%s?- %s\n%v",
					program, moves, c.Source, c.Apart, wrong[0])
			}
		}
	}
}

// wrongSchedules gives an error for each seed under which the case's agents
// differ from a single one. The engines and the orders take the seeds in turn.
func wrongSchedules(t *testing.T, c scatter.Case) []error {
	t.Helper()
	t.Setenv(debug.Variable, "")
	module, want, err := runTogether(t.Context(), c)
	if err != nil {
		t.Fatalf("%v\n%s?- %s", err, c.Source, c.Together)
	}
	plan, err := glpc.PlanGoals(module, c.Apart)
	if err != nil {
		t.Fatalf("%v\n%s?- %s", err, c.Source, c.Apart)
	}
	var wrong []error
	tiers := enginetest.Tiers()
	for seed := range *theoremSeeds {
		tier := tiers[seed%uint64(len(tiers))]
		t.Setenv(debug.Variable, debug.DepthEarly)
		if seed%10 >= 8 { // once on each engine
			t.Setenv(debug.Variable, debug.DepthEarly+","+debug.CollectOften)
		}
		if err := runApart(t.Context(), plan, seed, tier, want); err != nil {
			wrong = append(wrong, fmt.Errorf("GLPC_DEBUG=depth=early --authorise-links --seed %d --engine %s --order %s: %w",
				seed, tier.Name, [...]string{"auto", "tail", "fifo"}[seed%3], err))
		}
	}
	return wrong
}

func runTogether(ctx context.Context, c scatter.Case) (*loader.Module, []string, error) {
	program, err := glpc.Compile(glpc.Source{FS: fstest.MapFS{"main.glp": {Data: []byte(c.Source)}}, Path: "main.glp"})
	if err != nil {
		return nil, nil, err
	}
	module, err := program.Build(nil)
	if err != nil {
		return nil, nil, err
	}
	result, err := glpc.Run(ctx, module, c.Together, runtime.Options{Engine: runtime.Interpreter, Timeout: time.Minute})
	if err != nil {
		return nil, nil, err
	}
	if result.Status != runtime.Done {
		return nil, nil, fmt.Errorf("one agent did not finish: %+v", result)
	}
	var answers []string
	for _, a := range result.Answers {
		// The rest are the pairs that connect the goals.
		if slices.Contains(c.Answers, a.Name) {
			answers = append(answers, a.Name+" = "+a.Text)
		}
	}
	slices.Sort(answers)
	return module, answers, nil
}

func runApart(ctx context.Context, plan *sim.Plan, seed uint64, tier enginetest.Tier, want []string) error {
	var problems []error
	order := []runtime.Order{runtime.AutoOrder, runtime.TailOrder, runtime.FIFOOrder}[seed%3]
	result, err := sim.Run(ctx, plan, sim.Options{
		Order: order, Seed: seed, AuthoriseLinks: true, Timeout: time.Minute, Engine: tier.Engine,
		Fault: func(agent string, f runtime.Fault) { problems = append(problems, fmt.Errorf("%s: %+v", agent, f)) },
		Log:   func(agent, line string) { problems = append(problems, fmt.Errorf("%s: %s", agent, line)) },
	})
	if err != nil {
		return err
	}
	var answers []string
	for _, a := range result.Answers {
		answers = append(answers, a.Name+" = "+a.Text)
	}
	slices.Sort(answers)
	if !slices.Equal(want, answers) {
		problems = append(problems, fmt.Errorf("answers (-one agent +several):\n%s", cmp.Diff(want, answers)))
	}
	if result.Status != runtime.Done || result.OpenLinks != 0 || result.Undelivered != 0 {
		problems = append(problems, result.Cause, fmt.Errorf("status %v, %d open links, %d messages undelivered",
			result.Status, result.OpenLinks, result.Undelivered))
	}
	if result.Engine != tier.Runs {
		problems = append(problems, fmt.Errorf("the engine was %s", result.Engine))
	}
	return errors.Join(problems...)
}
