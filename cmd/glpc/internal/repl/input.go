package repl

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/peterh/liner"
	"golang.org/x/term"

	"glpc/cmd/glpc/internal/console"
	"glpc/frontend"
)

// errCleared is the error of a read that Ctrl-C gave up.
var errCleared = liner.ErrPromptAborted

// An input is where lines come from.
type input interface {
	// read returns a line without its end, or io.EOF after the last.
	read(prompt string) (string, error)
	// remember adds a line to the history.
	remember(line string)
	close()
}

// A pipe is an input that shows no prompt and keeps no history.
type pipe struct{ lines *bufio.Scanner }

func newPipe(r io.Reader) pipe {
	lines := bufio.NewScanner(frontend.PlainText(r))
	lines.Buffer(nil, frontend.MaxFileSize)
	return pipe{lines}
}

func (p pipe) read(string) (string, error) {
	if p.lines.Scan() {
		return p.lines.Text(), nil
	}
	switch err := p.lines.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return "", fmt.Errorf("a line of input is longer than %d MiB", frontend.MaxFileSize>>20)
	case err != nil:
		return "", err
	}
	return "", io.EOF
}

func (pipe) remember(string) {}
func (pipe) close()          {}

// canEdit reports whether there is a terminal both to type at and to draw on.
func canEdit() bool {
	_, _, err := term.GetSize(int(os.Stdout.Fd()))
	return err == nil && term.IsTerminal(int(os.Stdin.Fd()))
}

// An editor is an input with line editing, history and completion.
type editor struct {
	lines   *liner.State
	history historyFile
	console *console.Console
}

func newEditor(historyPath string, complete liner.WordCompleter, c *console.Console) *editor {
	e := &editor{lines: liner.NewLiner(), history: historyFile(historyPath), console: c}
	e.lines.SetCtrlCAborts(true)
	e.lines.SetMultiLineMode(true)
	e.lines.SetTabCompletionStyle(liner.TabPrints)
	e.lines.SetWordCompleter(complete)
	earlier, err := e.history.load()
	e.giveUpHistory(err)
	for _, line := range earlier {
		e.lines.AppendHistory(line)
	}
	return e
}

func (e *editor) read(prompt string) (string, error) {
	line, err := e.lines.Prompt(prompt)
	if errors.Is(err, io.EOF) {
		e.console.Print("\n")
	}
	return line, err
}

func (e *editor) remember(line string) {
	e.lines.AppendHistory(line)
	e.giveUpHistory(e.history.add(line))
}

// giveUpHistory stops using a history file that has failed, and says so once.
func (e *editor) giveUpHistory(err error) {
	if err != nil {
		e.console.Notef("the history will not be saved: %v", err)
		e.history = ""
	}
}

func (e *editor) close() { _ = e.lines.Close() } // it fails only if the terminal is gone
