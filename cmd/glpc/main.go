// Glpc compiles, signs, verifies and runs Grassroots Logic Programs.
// Run "glpc help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"glpc/cmd/glpc/internal/console"
)

// An exitStatus, as an error, ends a command that has said all it has to say.
type exitStatus int

const (
	statusDone        exitStatus = 0
	statusRefused     exitStatus = 1
	statusUsage       exitStatus = 2
	statusFailed      exitStatus = 3
	statusSuspended   exitStatus = 4
	statusLimit       exitStatus = 5
	statusInterrupted exitStatus = 130 // as a shell reports SIGINT
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// A cli is one invocation of the command.
type cli struct {
	*console.Console
	started bool // the command line was accepted, so no later error is one of usage

	root   string // --root
	strict bool   // --strict

	profiling bool // a profile is to be written, which takes a run that has stopped by itself
}

func main() { os.Exit(int(execute())) }

func execute() exitStatus {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	c := &cli{Console: console.New(os.Stdout, os.Stderr, cancel)}
	cmd, err := c.rootCommand(os.Args[1:]).ExecuteContextC(ctx)
	status := c.conclude(cmd, err)
	if unwritten := c.Flush(); unwritten != nil && !errors.Is(err, unwritten) {
		c.Alertf("glpc", "%v", unwritten)
		_ = c.Flush()
		return statusRefused
	}
	return status
}

// rootCommand has only the command that args name, if they begin with one. Making
// the others would take a twentieth of a small program's run.
func (c *cli) rootCommand(args []string) *cobra.Command {
	root := &cobra.Command{
		Use:           "glpc",
		Short:         "Compile, sign, verify and run Grassroots Logic Programs",
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	commands := c.commands()
	if len(args) > 0 && commands[args[0]] != nil {
		root.CompletionOptions.DisableDefaultCmd = true
		root.AddCommand(commands[args[0]]())
		return root
	}
	root.Version = version()
	root.SetVersionTemplate("{{.Version}}\n")
	for _, command := range commands {
		root.AddCommand(command())
	}
	addCompletions(root)
	c.addManpages(root)
	return root
}

// commands has what makes each command, by its name.
func (c *cli) commands() map[string]func() *cobra.Command {
	reading := func(command func() *cobra.Command) func() *cobra.Command {
		return func() *cobra.Command { return c.readsSource(command()) }
	}
	return map[string]func() *cobra.Command{
		"check":   reading(c.checkCommand),
		"build":   reading(c.buildCommand),
		"run":     reading(c.runCommand),
		"verify":  reading(c.verifyCommand),
		"flatten": reading(c.flattenCommand),
		"diff":    reading(c.diffCommand),
		"sim":     reading(c.simCommand),
		"agent":   reading(c.agentCommand),
		"web":     reading(c.webCommand),
		"repl":    reading(c.replCommand),
		"test":    reading(c.testCommand),
		"doc":     reading(c.docCommand),
		"fmt":     c.fmtCommand,
		"inspect": c.inspectCommand,
		"key":     c.keyCommand,
		"lsp":     c.lspCommand,
		"version": c.versionCommand,
		"new":     c.newCommand,
		"explain": c.explainCommand,
		"state":   c.stateCommand,
	}
}

// action makes the body of a command out of do.
func (c *cli) action(do func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		c.started = true
		return do(cmd.Context(), args)
	}
}

// conclude reports the error of a command, and chooses the exit status.
func (c *cli) conclude(cmd *cobra.Command, err error) exitStatus {
	if err == nil {
		return statusDone
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return status
	}
	c.Complain("glpc", err)
	if c.started {
		return statusRefused
	}
	c.Notef("Run '%s --help' for usage.", cmd.CommandPath())
	return statusUsage
}
