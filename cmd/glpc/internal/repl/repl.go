// Package repl reads goals and commands from a terminal or a pipe, and runs
// them in one session.
package repl

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"strings"

	"glpc/cmd/glpc/internal/console"
	"glpc/runtime"
	"glpc/runtime/loader"
)

const (
	firstPrompt = "?- "
	laterPrompt = "|  "
)

// A Config is what the REPL takes from the command line.
type Config struct {
	Console *console.Console
	Path    string // the first program, or "" for the library alone
	History string // the file that keeps a terminal's history, or "" for none
	Options runtime.Options
	Trace   bool

	// Open loads an artefact, or builds one from source.
	Open func(path string) (*loader.Module, error)
	// Plan checks a goal against the program that was opened from path. It returns the
	// module to run it on, which has more in it if the goal calls the standard library.
	Plan func(m *loader.Module, path, goal string) (*loader.Module, runtime.Query, error)
	// Report shows the answers of a goal, and why it stopped.
	Report func(*runtime.Result)
	// ReportWaiting shows some of the count goals that are suspended.
	ReportWaiting func(described []runtime.Waiting, count int)
}

type repl struct {
	Config
	module     *loader.Module
	session    *runtime.Session
	input      input
	terminal   bool
	interrupts chan os.Signal
	done       bool
}

// Run serves standard input until it ends, :quit is given or ctx is done. The
// error is for a first program that does not load, or input that cannot be read.
func Run(ctx context.Context, config Config) error {
	r := &repl{Config: config, module: loader.Library(), interrupts: make(chan os.Signal, 1)}
	if r.Path != "" {
		var err error
		if r.module, err = r.Open(r.Path); err != nil {
			return err
		}
	}
	r.session = runtime.NewSession(r.Options)
	defer func() { r.session.Close() }() // :reset replaces it

	signal.Notify(r.interrupts, os.Interrupt)
	defer signal.Stop(r.interrupts)

	r.terminal = atTerminal()
	if r.terminal {
		r.Console.Notef("Type a goal, :help for the commands, or Ctrl-D to leave.")
	}
	r.input = r.openInput()
	defer r.input.close()
	return r.serve(ctx)
}

func (r *repl) serve(ctx context.Context) error {
	var goal entry
	// A failed write to stdout is reported on exit.
	for !r.done && r.Console.Flush() == nil && ctx.Err() == nil {
		prompt := laterPrompt
		if goal.empty() {
			prompt = firstPrompt
		}
		line, err := r.input.read(prompt)
		switch {
		case errors.Is(err, errCleared):
			goal = entry{}
		case errors.Is(err, io.EOF):
			r.submit(ctx, &goal)
			return nil
		case err != nil:
			return err
		case goal.outsideText() && isCommand(line):
			r.submit(ctx, &goal)
			r.input.remember(strings.TrimSpace(line))
			r.complain(r.command(line))
		default:
			if complete := goal.add(line); complete {
				r.submit(ctx, &goal)
			}
		}
	}
	return nil
}

// submit runs what has been typed, if it is more than comments, and clears it.
func (r *repl) submit(ctx context.Context, goal *entry) {
	if text := goal.oneLine(); text != "" {
		r.input.remember(text)
		r.complain(r.run(ctx, goal.String()))
	}
	*goal = entry{}
}

func (r *repl) run(ctx context.Context, goal string) error {
	ctx, stop := r.untilInterrupt(ctx)
	defer stop()
	r.session.SetTrace(nil)
	if r.Trace {
		r.session.SetTrace(func(line string) { r.Console.Notef("%s", line) })
	}
	module, query, err := r.Plan(r.module, r.Path, goal)
	if err != nil {
		return err
	}
	r.module = module
	result, err := r.session.Run(ctx, r.module, query)
	if err != nil {
		return err
	}
	suspended := result.Left
	result.Waiting, result.Left = nil, 0 // to list them after every line would bury the answers
	r.Report(result)
	switch {
	case suspended == 1:
		r.Console.Notef("1 goal is suspended; :goals shows it")
	case suspended > 1:
		r.Console.Notef("%d goals are suspended; :goals shows them", suspended)
	case r.terminal && result.Status == runtime.Done && len(result.Answers) == 0:
		r.Console.Notef("done")
	}
	return nil
}

// untilInterrupt returns a context that the next Ctrl-C ends.
func (r *repl) untilInterrupt(ctx context.Context) (_ context.Context, stop func()) {
	select {
	case <-r.interrupts: // it came while no goal ran
	default:
	}
	ctx, cancel := context.WithCancel(ctx)
	watched := make(chan struct{})
	go func() {
		defer close(watched)
		select {
		case <-r.interrupts:
			cancel()
		case <-ctx.Done():
		}
	}()
	return ctx, func() { cancel(); <-watched }
}

func (r *repl) complain(err error) {
	if err != nil {
		r.Console.Complain("error", err)
	}
}
