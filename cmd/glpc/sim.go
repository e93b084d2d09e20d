package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"glpc"
	"glpc/cmd/glpc/internal/atomicfile"
	"glpc/cmd/glpc/internal/keyfile"
	"glpc/internal/report"
	"glpc/runtime/sim"
	"glpc/web/chart"
)

func (c *cli) simCommand() *cobra.Command {
	var f simFlags
	cmd := &cobra.Command{
		Use:   "sim PROGRAM [-g 'G1@p, G2@q' | --boot FILE]",
		Short: "Run several agents on a simulated network",
		Long: `Run agents until nothing can move. They are those of the goal or, without -g,
of the program's boot clause. Each line of output starts with its agent's name.

A run depends only on the program, the goal, the flags and the seed. Time is
virtual, and passes only when no agent can reduce and no message can arrive.

The exit status is 0 even if goals are left waiting, 3 if a goal failed, and 5
if a limit was reached.`,
		Example: `  glpc sim count.glp -g 'count(3, L)@p, sum(L?, S)@q' --trace
  glpc sim play.glp --seeds 1-500
  glpc sim play.glp --partition 'ann,bo/cy from 1s to 5s' --place 'ann at 30,40 from 2s'`,
		Args:    cobra.MaximumNArgs(1),
		PreRunE: func(cmd *cobra.Command, _ []string) error { return f.validate(cmd.Flags().Changed) },
		RunE:    c.action(func(ctx context.Context, args []string) error { return c.sim(ctx, pathArgument(args), &f) }),
	}
	f.register(cmd)
	c.strictFlag(cmd)
	return cmd
}

func (c *cli) sim(ctx context.Context, path string, f *simFlags) error {
	plan, program, err := c.plan(path, f)
	if err != nil {
		return err
	}
	profiler, err := c.newProfiler(f.profile, f.stats, path, program)
	if err != nil {
		return err
	}
	f.options.Files, f.options.Profile = programFiles(path), profiler.counts

	ctx, restore := untilInterrupt(ctx)
	defer restore()
	defer confineMemory(f.options.MaxMemory)()

	if f.seeds.given {
		return c.explore(ctx, plan, f, profiler)
	}
	return c.simulate(ctx, path, plan, f, profiler)
}

// plan builds or loads the program, and checks the goals that are to run on it.
// The program is nil for an artefact.
func (c *cli) plan(path string, f *simFlags) (*sim.Plan, *glpc.Program, error) {
	key, err := keyfile.ForRun("")
	if err != nil {
		return nil, nil, err
	}
	if f.hasGoal {
		module, program, err := c.openSource(c.source(path), key)
		if err != nil {
			return nil, nil, err
		}
		plan, err := glpc.PlanGoals(module, f.goal)
		return plan, program, err
	}

	const needGoal = "place goals with -g 'G1@p, G2@q'"
	src := glpc.Paths{Program: path, Root: c.root, Boot: f.boot}.Source()
	src.Strict = c.strict
	module, program, err := c.openSource(src, key)
	if err != nil {
		return nil, nil, err
	}
	if program == nil {
		return nil, nil, fmt.Errorf("%s is an artefact, and a boot clause needs source: %s", path, needGoal)
	}
	plan, err := glpc.PlanBoot(module, program)
	if errors.Is(err, glpc.ErrNoBoot) {
		err = fmt.Errorf("%s has no clause such as boot :- start(_)@ann: %s, or give a directory a --boot FILE", path, needGoal)
	}
	return plan, program, err
}

func (c *cli) simulate(ctx context.Context, path string, plan *sim.Plan, f *simFlags, profiler *profiler) error {
	out := &simReport{runReport: runReport{Console: c.Console}}
	options := f.options
	options.Output, options.Fault = out.output, out.fault
	if !f.trace { // which has the log in it
		options.Log = out.log
	}
	var page *chart.Recorder
	if f.html != "" {
		page = chart.New(fmt.Sprintf("%s, seed %d", path, options.Seed), plan.Agents()...)
	}
	if f.trace || page != nil {
		trace := report.Trace(c.Console)
		options.Observe = func(e sim.Event) {
			if f.trace {
				trace(e)
			}
			if page != nil {
				page.Observe(e)
			}
		}
	}

	start, stopped := time.Now(), c.exitIfOverdue(ctx, options.Timeout)
	result, err := sim.Run(ctx, plan, options)
	stopped()
	if err != nil {
		return err
	}
	elapsed := time.Since(start)
	unwritten := profiler.write(elapsed)
	if c.Flush() != nil {
		return statusRefused // stdout refused a write, which stopped the run and is reported on exit
	}
	out.result(result)
	if f.stats {
		out.stats(result)
		c.Notef("time: %v", elapsed.Round(time.Microsecond))
		c.showCostliest("costliest", profiler)
	}
	if page != nil {
		if err := writeChart(f.html, page); err != nil {
			return err
		}
	}
	return cmp.Or[error](unwritten, statusOf(report.AsRun(result)))
}

func writeChart(path string, page *chart.Recorder) error {
	var html bytes.Buffer
	if err := page.Write(&html); err != nil {
		return err
	}
	return atomicfile.Replace(path, html.Bytes(), 0o666)
}

// explore runs a range of seeds. Its status is the worst of theirs.
func (c *cli) explore(ctx context.Context, plan *sim.Plan, f *simFlags, profiler *profiler) error {
	defer collectLessForSeeds(cmp.Or(f.options.MaxMemory, defaultMaxMemory))()
	start, stopped := time.Now(), c.exitIfOverdue(ctx, 0)
	outcomes, err := sim.Explore(ctx, plan, f.seeds.first, f.seeds.last, f.options)
	stopped()
	if err != nil && ctx.Err() == nil {
		return err
	}
	unwritten := profiler.write(time.Since(start))
	status, seeds := statusDone, 0
	for i, o := range outcomes {
		c.Printf("outcome %d: %s, such as --seed %d\n", i+1, report.Counted(o.Seeds, "seed"), o.Seed)
		out := &simReport{runReport: runReport{Console: c.Console}}
		for _, line := range o.Output {
			out.output(line.Agent, line.Text)
		}
		for _, fault := range o.Faults {
			out.fault(fault.Agent, fault.Fault)
		}
		out.result(o.Result)
		if f.stats {
			out.stats(o.Result)
		}
		status, seeds = max(status, statusOf(report.AsRun(o.Result))), seeds+o.Seeds
	}
	c.Printf("%s, %s\n", report.Counted(seeds, "seed"), report.Counted(len(outcomes), "outcome"))
	if f.stats {
		c.showCostliest("costliest, over all seeds", profiler)
	}
	if err != nil {
		c.Alertf("stopped", "interrupted")
		status = statusInterrupted
	}
	return cmp.Or[error](unwritten, status)
}
