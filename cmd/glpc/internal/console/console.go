// Package console writes a command's standard output and standard error:
// buffered, yet promptly and in order, and never so that a program's text can
// steer a terminal.
package console

import (
	"fmt"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"glpc/internal/spelling"
)

const (
	bufferSize = 64 << 10
	// maxDelay is the longest that text waits for more to join it.
	maxDelay = 10 * time.Millisecond
)

// A Console is safe for concurrent use.
type Console struct {
	stdout, stderr *os.File
	stdoutIsTerm   bool
	colour         bool

	// The two streams share one buffer, which keeps them in order when they
	// go to the same place.
	mu      sync.Mutex
	pending []byte
	dest    *os.File // of pending
	armed   bool
	err     error // the first failure to write to stdout
	broken  func()
	writer
}

// New returns a console that writes to the given files. It calls broken if
// stdout refuses a write, so that work whose result is lost can stop.
func New(stdout, stderr *os.File, broken func()) *Console {
	return &Console{
		stdout:       stdout,
		stderr:       stderr,
		stdoutIsTerm: term.IsTerminal(int(stdout.Fd())),
		colour:       term.IsTerminal(int(stderr.Fd())) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb",
		broken:       broken,
		writer:       writer{hurried: make(chan struct{})},
	}
}

// Print writes texts to stdout: exactly as they are, unless that is a terminal.
func (c *Console) Print(texts ...string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, text := range texts {
		if c.stdoutIsTerm {
			text = spelling.Inert(text)
		}
		c.put(c.stdout, text)
	}
}

// IsTerminal reports whether stdout is one.
func (c *Console) IsTerminal() bool { return c.stdoutIsTerm }

// PrintError writes a program's text to stderr, with its control characters as escapes.
func (c *Console) PrintError(text string) { c.note(spelling.Inert(text)) }

// Printf formats text for [Console.Print].
func (c *Console) Printf(format string, args ...any) { c.Print(fmt.Sprintf(format, args...)) }

// Notef writes a line to stderr.
func (c *Console) Notef(format string, args ...any) {
	c.note(spelling.Inert(fmt.Sprintf(format, args...)) + "\n")
}

// Alertf writes a line to stderr, after a heading that stands out.
func (c *Console) Alertf(heading, format string, args ...any) {
	if c.colour {
		heading = "\x1b[1;31m" + heading + "\x1b[0m"
	}
	c.note(heading + ": " + spelling.Inert(fmt.Sprintf(format, args...)) + "\n")
}

// Flush writes what is buffered. It returns the first error that stdout gave.
func (c *Console) Flush() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.armed = false
	c.flush()
	return c.err
}

func (c *Console) note(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.put(c.stderr, text)
}

func (c *Console) put(dest *os.File, text string) {
	if dest != c.dest || len(c.pending) >= bufferSize {
		c.flush()
		c.dest = dest
	}
	c.pending = append(c.pending, text...)
	if !c.armed {
		c.armed = true
		time.AfterFunc(maxDelay, func() { _ = c.Flush() }) // the error is kept for the last Flush
	}
}

// flush needs no case for a closed pipe: Go ends the process, quietly, when a
// standard stream meets one.
func (c *Console) flush() {
	if len(c.pending) == 0 {
		return
	}
	err := c.write(c.dest, c.pending)
	c.pending = c.pending[:0]
	if err != nil || cap(c.pending) > 4*bufferSize { // a write that was given up still has the buffer
		c.pending = nil
	}
	if err != nil && c.dest == c.stdout && c.err == nil {
		c.err = err
		c.broken()
	}
}
