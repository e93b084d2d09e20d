package repl

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"

	"glpc/cmd/glpc/internal/console"
	"glpc/cmd/glpc/internal/prompt"
	"glpc/frontend"
)

// errCleared is the error of a read that Ctrl-C gave up.
var errCleared = prompt.ErrCleared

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

// A teletype is an input at a terminal that cannot draw a line again.
type teletype struct {
	pipe
	console *console.Console
}

func (t teletype) read(prompt string) (string, error) {
	t.console.Print(prompt)
	return t.pipe.read(prompt)
}

// An editor is an input with line editing, history and completion.
type editor struct{ *prompt.Editor }

func (e editor) read(prompt string) (string, error) {
	line, err := e.Read(prompt)
	e.Release() // Ctrl-C and Ctrl-Z are signals while a goal runs
	return line.Text, err
}

func (e editor) remember(line string) { e.Remember(line) }
func (e editor) close()               { e.Close() }

// atTerminal reports whether there is a terminal both to type at and to write on.
func atTerminal() bool {
	return term.IsTerminal(int(os.Stdin.Fd())) && term.IsTerminal(int(os.Stdout.Fd()))
}

func (r *repl) openInput() input {
	switch {
	case !r.terminal:
		return newPipe(os.Stdin)
	case prompt.CanEdit(r.Console):
		return editor{prompt.New(prompt.Config{Console: r.Console, History: r.History, Complete: r.complete})}
	}
	return teletype{newPipe(os.Stdin), r.Console}
}
