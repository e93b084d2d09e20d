package main

import (
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"glpc/cmd/glpc/internal/keyfile"
	"glpc/cmd/glpc/internal/suite"
	"glpc/internal/report"
)

type testFlags struct {
	verbose bool
	pattern string
	run     *regexp.Regexp
	seed    uint64
	seeds   seedsFlag
	engine  engineFlag
	options suite.Options
}

func (c *cli) testCommand() *cobra.Command {
	f := testFlags{seeds: seedsFlag{last: 99}}
	cmd := &cobra.Command{
		Use:   "test [PATH...]",
		Short: "Run the tests in files named *_test.glp",
		Long: `Run the test files in and below a directory, or x_test.glp for the file x.glp.
A test file sees all of the module that it is named after. A test is a
procedure test_NAME with no arguments, or a goal in a comment:

  % Test: sum
  % ?- sum([1, 2, 3], Total).
  % Output:
  % Total = 6

It passes if no goal fails or is left suspended, and it prints that output.
Goals placed at agents with @ run under many seeds.

The exit status is 3 if a test failed, and 1 if one could not be compiled.`,
		Example: "  glpc test\n  glpc test -v --run sum\n  glpc test chat.glp --seeds 0-999",
		PreRunE: func(cmd *cobra.Command, _ []string) error { return f.validate(cmd.Flags().Changed) },
		RunE:    c.action(func(ctx context.Context, paths []string) error { return c.test(ctx, paths, &f) }),
	}
	flags, o := cmd.Flags(), &f.options
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "name each test as it runs")
	flags.StringVar(&f.pattern, "run", "", "run only the tests whose names match `REGEXP`")
	flags.Var(&f.seeds, "seeds", "run agents under each seed from A to B (default 0-99)")
	flags.Uint64Var(&f.seed, "seed", 0, "run agents under the seed `N` alone")
	flags.BoolVar(&o.AuthoriseLinks, "authorise-links", false, "authorise every held link, without a report")
	plainFlag(cmd, &o.Plain)
	flags.DurationVar(&o.Timeout, "timeout", 10*time.Second, "fail a test that runs for this `TIME`")
	flags.Int64Var(&o.MaxReductions, "max-reductions", 0, "fail a test after `N` reductions")
	flags.Var((*sizeFlag)(&o.MaxMemory), "max-memory", "fail a test that needs more memory than this (default 1GiB)")
	f.engine.register(cmd)
	orderFlag(cmd, &f.options.Order)
	c.strictFlag(cmd)
	return cmd
}

func (f *testFlags) validate(given func(flag string) bool) (err error) {
	if f.run, err = regexp.Compile(f.pattern); err != nil {
		return fmt.Errorf("--run: %w", err)
	}
	if given("seed") {
		if given("seeds") {
			return errors.New("--seed and --seeds both choose the seeds, so give only one")
		}
		f.seeds = seedsFlag{first: f.seed, last: f.seed}
	}
	if !given("max-memory") {
		f.options.MaxMemory = 1 << 30
	}
	f.options.FirstSeed, f.options.LastSeed = f.seeds.first, f.seeds.last
	if err := validateLimits(given, f.options.MaxReductions, f.options.Timeout); err != nil {
		return err
	}
	return f.engine.configure(&f.options.Engine)
}

func (c *cli) test(ctx context.Context, paths []string, f *testFlags) error {
	key, err := keyfile.ForRun("")
	if err != nil {
		return err
	}
	if len(paths) == 0 {
		paths = []string{"."}
	}
	ctx, restore := untilInterrupt(ctx)
	defer restore()
	defer confineMemory(f.options.MaxMemory)()
	defer collectLessForSeeds(f.options.MaxMemory)()
	defer c.exitIfOverdue(ctx, 0)()

	seen := map[exitStatus]bool{}
	for _, path := range paths {
		if dir, ok := strings.CutSuffix(path, "/..."); ok { // Go's habit; a directory means that anyway
			path = dir + "/"
		}
		files, err := suite.Files(path)
		if err != nil {
			c.Complain("glpc", err)
			seen[statusRefused] = true
		} else if len(files) == 0 {
			c.Printf("?   \t%s\t[no test files]\n", path)
		}
		for _, file := range files {
			seen[c.testFile(ctx, file, key, f)] = true
			if ctx.Err() != nil {
				c.Alertf("stopped", "interrupted")
				return statusInterrupted
			}
		}
	}
	switch {
	case seen[statusRefused]:
		return statusRefused
	case seen[statusFailed]:
		return statusFailed
	}
	return nil
}

func (c *cli) testFile(ctx context.Context, file string, key ed25519.PrivateKey, f *testFlags) exitStatus {
	start := time.Now()
	s, err := suite.Compile(c.source(file), key)
	if err != nil {
		c.Complain("glpc", err)
		c.Printf("FAIL\t%s\t[build failed]\n", file)
		return statusRefused
	}
	options := f.options
	options.Files = programFiles(file)
	var ran, failed, refused int
	for _, t := range s.Tests {
		if !f.run.MatchString(t.Name) {
			continue
		}
		ran++
		if f.verbose {
			c.Printf("=== RUN   %s\n", t.Name)
		}
		began := time.Now()
		outcome, err := s.Run(ctx, t, options)
		switch seconds := time.Since(began).Seconds(); {
		case ctx.Err() != nil:
			return statusInterrupted
		case err != nil:
			refused++
			c.Printf("--- FAIL: %s (the goal is refused)\n", t.Name)
			c.Complain("glpc", err)
		case !outcome.Passed():
			failed++
			c.Printf("--- FAIL: %s (%.2fs)\n%s", t.Name, seconds, indented(testFailure(file, t, outcome)))
		case f.verbose:
			c.Printf("--- PASS: %s (%.2fs)\n%s", t.Name, seconds, indented(strings.Join(outcome.Got, "\n")))
		}
	}
	switch seconds := time.Since(start).Seconds(); {
	case ran == 0:
		c.Printf("ok  \t%s\t%.3fs\t[no tests to run]\n", file, seconds)
	case failed+refused == 0:
		c.Printf("ok  \t%s\t%.3fs\t%s\n", file, seconds, report.Counted(ran, "test"))
	default:
		c.Printf("FAIL\t%s\t%.3fs\t%d of %s\n", file, seconds, failed+refused, report.Counted(ran, "test"))
		if refused > 0 {
			return statusRefused
		}
		return statusFailed
	}
	return statusDone
}
