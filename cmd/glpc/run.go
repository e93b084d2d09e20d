package main

import (
	"context"
	"crypto/ed25519"
	"errors"
	"os"
	"os/signal"
	"time"

	"github.com/spf13/cobra"

	"glpc"
	"glpc/cmd/glpc/internal/keyfile"
	"glpc/runtime"
)

type runFlags struct {
	goal, keyPath string
	engine        engineFlag
	stats, trace  bool
	options       runtime.Options
}

func (c *cli) runCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "run PROGRAM -g GOAL",
		Short: "Run a goal on a program or an artefact",
		Long: `Run a goal, or several joined by commas, until no goal can move. Print what
the program outputs, and then the value of each named writer of the goal.

The exit status is 0 if no goal is left, 3 if a goal failed, 4 if goals are
still suspended, and 5 if a limit was reached.`,
		Example: "  glpc run primes.glp -g 'primes(30, Ps)'",
		Args:    cobra.MaximumNArgs(1),
		PreRunE: func(cmd *cobra.Command, _ []string) error { return f.validate(cmd.Flags().Changed) },
		RunE:    c.action(func(ctx context.Context, args []string) error { return c.run(ctx, pathArgument(args), &f) }),
	}
	flags := cmd.Flags()
	flags.StringVarP(&f.goal, "goal", "g", "", "the `GOAL` to run")
	flags.BoolVar(&f.stats, "stats", false, "print counts of the work done to stderr")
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

func (f *runFlags) validate(given func(flag string) bool) error {
	if !given("goal") {
		return errors.New("run needs a goal, as in -g 'main(Result)'")
	}
	return f.validateExecution(given)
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
	module, err := c.open(path, key)
	if err != nil {
		return err
	}

	report := runReport{Console: c.Console}
	options := f.options
	options.Key = key
	options.Files = programFiles(path)
	options.Output = report.line
	options.Fault = report.fault
	if f.trace {
		options.Trace = func(line string) { c.Notef("%s", line) }
	}

	ctx, restore := untilInterrupt(ctx)
	defer restore()
	defer confineMemory(options.MaxMemory)()

	start, stopped := time.Now(), c.exitIfOverdue(ctx, options.Timeout)
	result, err := glpc.Run(ctx, module, f.goal, options)
	stopped()
	if err != nil {
		return err
	}
	elapsed := time.Since(start)
	if c.Flush() != nil {
		return statusRefused // stdout refused a write, which stopped the run and is reported on exit
	}
	report.result(result)
	if f.stats {
		report.stats(result.Stats, elapsed)
	}
	return statusOf(result)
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
		if errors.Is(result.Cause, runtime.ErrLimit) {
			return statusLimit
		}
	}
	return statusInterrupted
}
