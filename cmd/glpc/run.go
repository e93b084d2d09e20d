package main

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"time"

	"github.com/spf13/cobra"

	"glpc"
	"glpc/cmd/glpc/internal/keyfile"
	"glpc/runtime"
	"glpc/runtime/loader"
)

type runFlags struct {
	goal, keyPath string
	engine        engineFlag
	profile       profileFlag
	goalGiven     bool
	stats, trace  bool
	options       runtime.Options
}

func (c *cli) runCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "run [PROGRAM] [-g GOAL] [-- ARGUMENT...]",
		Short: "Run a program or an artefact",
		Long: `Run main/0, or else a goal or several joined by commas, until no goal can move.
Print what the program outputs, and then the value of each named writer of the
goal. Through std#io the program has stdin, the words after --, and the files
that those name.

The exit status is 0 if no goal is left, 3 if a goal failed, 4 if goals are
still suspended, and 5 if a limit was reached. The program can choose its own.`,
		Example: `  glpc run primes.glp -g 'primes(30, Ps)'
  glpc run words.glp < book.txt
  glpc run sales.glp -- sales.csv`,
		Args:    programThenArguments(&f.options.IO.Arguments),
		PreRunE: func(cmd *cobra.Command, _ []string) error { return f.validateExecution(cmd.Flags().Changed) },
		RunE: func(cmd *cobra.Command, args []string) error {
			c.started, f.goalGiven = true, cmd.Flags().Changed("goal")
			return c.run(cmd.Context(), pathArgument(args[:len(args)-len(f.options.IO.Arguments)]), &f)
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&f.goal, "goal", "g", "", "the `GOAL` to run (default main)")
	flags.BoolVar(&f.stats, "stats", false, "print counts of the work done, and the costliest procedures, to stderr")
	f.profile.register(cmd)
	f.addExecution(cmd)
	c.strictFlag(cmd)
	return cmd
}

// addExecution gives cmd the flags that run and repl share.
func (f *runFlags) addExecution(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.keyPath, "key", "", "run with the key in `FILE` (default $GLPC_HOME/key.pem, or a throw-away key)")
	plainFlag(cmd, &f.options.Plain)
	flags.BoolVar(&f.trace, "trace", false, "print each reduction, suspension and failure to stderr")
	flags.Int64Var(&f.options.MaxReductions, "max-reductions", 0, "stop after `N` reductions")
	flags.Var((*sizeFlag)(&f.options.MaxMemory), "max-memory", "stop if the run needs more memory than this, such as 64MiB")
	flags.DurationVar(&f.options.Timeout, "timeout", 0, "stop after this `TIME`, such as 60s")
	flags.BoolVar(&f.options.NoInline, "no-inline", false, "make every := a goal, which gives dGLP's steps exactly")
	f.engine.register(cmd)
	orderFlag(cmd, &f.options.Order)
}

// programThenArguments accepts at most one PROGRAM, and keeps the words after -- in arguments.
// With no PROGRAM before it, -- only ends the flags.
func programThenArguments(arguments *[]string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		before := len(args)
		if dash := cmd.ArgsLenAtDash(); dash >= 0 {
			before = min(max(dash, 1), len(args))
		}
		if before > 1 {
			return fmt.Errorf("%s takes one PROGRAM; put -- before the program's own arguments, such as %q", cmd.Name(), args[1])
		}
		*arguments = args[before:]
		return nil
	}
}

// validateExecution checks the flags of addExecution, and completes the options.
func (f *runFlags) validateExecution(given func(flag string) bool) error {
	if err := validateLimits(given, f.options.MaxReductions, f.options.Timeout); err != nil {
		return err
	}
	return f.engine.configure(&f.options.Engine)
}

// validateLimits checks the limits that every command which runs goals has.
func validateLimits(given func(flag string) bool, maxReductions int64, timeout time.Duration) error {
	switch {
	case given("max-reductions") && maxReductions <= 0:
		return errors.New("--max-reductions must be above zero")
	case given("timeout") && timeout <= 0:
		return errors.New("--timeout must be above zero")
	}
	return nil
}

func (c *cli) run(ctx context.Context, path string, f *runFlags) error {
	key, err := keyfile.ForRun(f.keyPath)
	if err != nil {
		return err
	}
	if key == nil {
		if _, key, err = ed25519.GenerateKey(nil); err != nil {
			return err
		}
	}
	module, program, query, err := c.planRun(path, key, f)
	if err != nil {
		return err
	}
	profiler, err := c.newProfiler(f.profile, f.stats, path, program)
	if err != nil {
		return err
	}

	report := runReport{Console: c.Console}
	options := f.options
	options.Key, options.Profile = key, profiler.counts
	options.Files = programFiles(path)
	options.Output = report.line
	options.Fault = report.fault
	options.IO.Input, options.IO.Open = os.Stdin, openArgument
	options.IO.Print, options.IO.PrintError = report.text, c.PrintError
	if f.trace {
		options.Trace = func(line string) { c.Notef("%s", line) }
	}

	ctx, restore := untilInterrupt(ctx)
	defer restore()
	defer confineMemory(options.MaxMemory)()

	start, stopped := time.Now(), c.exitIfOverdue(ctx, options.Timeout)
	result, err := runtime.Run(ctx, module, query, options)
	stopped()
	if err != nil {
		return err
	}
	elapsed := time.Since(start)
	unwritten := profiler.write(elapsed)
	if c.Flush() != nil {
		return statusRefused // stdout refused a write, which stopped the run and is reported on exit
	}
	report.result(result)
	if f.stats {
		report.stats(result.Stats, elapsed)
		c.showCostliest("costliest", profiler)
	}
	return cmp.Or[error](unwritten, statusOf(result))
}

// planRun opens the program, and checks the goal against it. The program is nil for an artefact.
func (c *cli) planRun(path string, key ed25519.PrivateKey, f *runFlags) (*loader.Module, *glpc.Program, runtime.Query, error) {
	module, program, err := c.openSource(c.source(path), key)
	if err != nil {
		return nil, nil, runtime.Query{}, err
	}
	goal := f.goal
	if !f.goalGiven {
		goal = "main"
		if _, err := glpc.PlanQuery(module, goal); err != nil { // in vGLP, its export may have an ask stream
			c.started = false // it is a wrong use of the command
			return nil, nil, runtime.Query{}, fmt.Errorf("run needs a goal, as in -g 'main(Result)', since %s has no entry point main/0", path)
		}
	}
	module, query, err := planWithStd(module, goal, func() (wider *loader.Module, err error) {
		wider, program, err = c.openWithStd(path, key)
		return wider, err
	})
	return module, program, query, err
}

// untilInterrupt returns a context that the first Ctrl-C ends. After it, another
// ends the process.
func untilInterrupt(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, restore := signal.NotifyContext(ctx, os.Interrupt)
	context.AfterFunc(ctx, restore)
	return ctx, restore
}

func statusOf(result *runtime.Result) exitStatus {
	switch result.Status {
	case runtime.Done:
		return statusDone
	case runtime.Suspended:
		return statusSuspended
	case runtime.Failed:
		return statusFailed
	case runtime.Stopped:
		if exit, ok := errors.AsType[*runtime.ExitError](result.Cause); ok {
			return exitStatus(exit.Status)
		}
		if errors.Is(result.Cause, runtime.ErrLimit) {
			return statusLimit
		}
	}
	return statusInterrupted
}
