package main

import (
	"context"
	"crypto/ed25519"
	"path/filepath"

	"github.com/spf13/cobra"

	"glpc/cmd/glpc/internal/keyfile"
	"glpc/cmd/glpc/internal/repl"
	"glpc/internal/report"
	"glpc/runtime"
	"glpc/runtime/loader"
)

func (c *cli) replCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "repl [PROGRAM]",
		Short: "Run goals one after another, at a prompt or from a pipe",
		Long: `Read goals and run each until nothing can move. A suspended goal stays, and
resumes when a later line assigns its writer. Type :help for the commands.

Without PROGRAM, load the current directory if it has a self.glp, and otherwise
only the library. The limits apply to each goal.`,
		Example: "  glpc repl primes.glp\n  echo 'X := 6 * 7' | glpc repl",
		Args:    cobra.MaximumNArgs(1),
		PreRunE: func(cmd *cobra.Command, _ []string) error { return f.validateExecution(cmd.Flags().Changed) },
		RunE:    c.action(func(ctx context.Context, args []string) error { return c.repl(ctx, args, &f) }),
	}
	f.addExecution(cmd)
	c.strictFlag(cmd)
	return cmd
}

func (c *cli) repl(ctx context.Context, args []string, f *runFlags) error {
	key, err := keyfile.ForRun(f.keyPath)
	if err == nil && key == nil {
		_, key, err = ed25519.GenerateKey(nil)
	}
	if err != nil {
		return err
	}
	out, files := &runReport{Console: c.Console}, programFiles(".")
	config := repl.Config{
		Console: c.Console,
		Options: f.options,
		Trace:   f.trace,
		Open: func(path string) (*loader.Module, error) {
			module, err := c.open(path, key)
			if err == nil {
				files = programFiles(path)
			}
			return module, err
		},
		Plan: func(m *loader.Module, path, goal string) (*loader.Module, runtime.Query, error) {
			return planWithStd(m, goal, func() (*loader.Module, error) {
				wider, _, err := c.openWithStd(path, key)
				return wider, err
			})
		},
		Report: func(result *runtime.Result) {
			out.result(result)
			out.faults = report.Faults{}
		},
		ReportWaiting: out.suspended,
	}
	config.Options.Key = key
	config.Options.Files = &files // it follows :load
	config.Options.Output = out.line
	config.Options.IO.Print, config.Options.IO.PrintError = out.text, c.PrintError
	config.Options.Fault = out.fault
	if inProgram() || len(args) > 0 {
		config.Path = pathArgument(args)
	}
	if keyPath, err := keyfile.DefaultPath(); err == nil {
		config.History = filepath.Join(filepath.Dir(keyPath), "history")
	}
	defer confineMemory(f.options.MaxMemory)()
	return repl.Run(ctx, config)
}
