// Package prompt reads lines at a terminal, with editing, history and completion,
// while output appears above the line that is being typed.
//
// The editing is go-readline-ny's. This package gives it the keys, and owns the
// terminal's modes, so that they are put back however the process stops.
package prompt

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"sync"

	readline "github.com/nyaosorg/go-readline-ny"
	"github.com/nyaosorg/go-readline-ny/moji"
	"golang.org/x/term"

	"glpc/cmd/glpc/internal/console"
	"glpc/internal/spelling"
)

const (
	eraseLine = "\r\x1b[K"
	// Between these two, a terminal marks what is pasted.
	markPastes, unmarkPastes = "\x1b[?2004h", "\x1b[?2004l"
)

// ErrCleared is the error of a line that Ctrl-C gave up.
var ErrCleared = errors.New("the line was cleared")

// A Config says how an [Editor] behaves.
type Config struct {
	Console *console.Console
	// History is the file that keeps earlier lines, or "" to keep them only in memory.
	History string
	// Complete, if set, returns what may replace the word before the cursor, which
	// counts characters, and the text on either side of that word.
	Complete func(line string, cursor int) (head string, words []string, tail string)
	// OtherPrompt, if set, is the prompt of a second kind of line. Ctrl-O changes
	// the line to that kind, and back.
	OtherPrompt string
	// StopsOnSignal says that the caller catches SIGINT and SIGTERM, and closes the
	// editor then. Otherwise Ctrl-C only clears the line.
	StopsOnSignal bool
}

// A Line is what was typed.
type Line struct {
	Text  string
	Other bool // it was typed at the OtherPrompt
}

// An Editor holds the terminal from its first Read until it is closed. One goroutine
// may read while others call Above and Close.
type Editor struct {
	config   Config
	keyboard keyboard
	history  history
	unwatch  func()

	// mu is held throughout a Read, except while that waits for the person.
	mu       sync.Mutex
	terminal terminal
	holding  bool // the terminal is in the editor's modes
	closed   bool
	core     readline.Editor
	buffer   *readline.Buffer // the line on the screen, or nil if none is
	prompt   string
	other    bool
	width    int
	// aside is what a key has left to do, after which the same line is edited again.
	aside  func()
	pasted string // the text that keyPasted stands for
}

// CanEdit reports whether there is a terminal to type at, on which c can draw a line again. There is
// none if stdout is a pipe, whose reader may write on the same terminal, or end the process unawares.
func CanEdit(c *console.Console) bool {
	stdout, err := os.Stdout.Stat()
	if err != nil || stdout.Mode()&(os.ModeNamedPipe|os.ModeSocket) != 0 || os.Getenv("TERM") == "dumb" {
		return false
	}
	return term.IsTerminal(int(os.Stdin.Fd())) && term.IsTerminal(int(c.Display().Fd())) && takesCodes(c.Display())
}

// New returns an editor for the process's terminal, of which [CanEdit] must hold.
func New(config Config) *Editor {
	moji.SurrogatePairOk = true          // or an emoji is drawn as its number
	moji.ZeroWidthJoinSequenceOk = false // or a joiner at the end of a paste is altered

	e := &Editor{config: config, keyboard: keyboard{completes: config.Complete != nil}}
	e.keyboard.read = e.readBytes
	e.terminal.keepsInterrupt = config.StopsOnSignal
	e.giveUpHistory(e.history.load(config.History))
	e.core.Tty = tty{e}
	e.core.Out = bufio.NewWriter(steering{config.Console})
	e.core.History = &e.history
	e.core.PromptWriter = func(w io.Writer) (int, error) { return io.WriteString(w, e.currentPrompt()) }
	e.core.AfterCommand = func(b *readline.Buffer) { e.buffer = b }
	e.core.LineFeedWriter = func(readline.Result, io.Writer) (int, error) { return 0, nil }
	e.bindKeys()
	e.unwatch = e.watchSignals()
	return e
}

// Read returns the next line. The error is [io.EOF] after Ctrl-D, or [ErrCleared].
func (e *Editor) Read(prompt string) (Line, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.prompt, e.other = prompt, false
	e.core.Default, e.core.Cursor = "", 0
	for {
		if err := e.take(); err != nil {
			return Line{}, err
		}
		text, err := e.core.ReadLine(context.Background())
		e.buffer = nil
		if e.aside == nil {
			return e.finish(fromEditor.Replace(text), err)
		}
		e.steer(eraseLine)
		e.aside()
		e.core.Default, e.aside = text, nil
	}
}

// finish leaves the whole line on the screen, of which the editor showed one row.
func (e *Editor) finish(text string, err error) (Line, error) {
	if e.closed {
		return Line{}, os.ErrClosed
	}
	shown := spelling.Inert(text)
	if errors.Is(err, readline.CtrlC) {
		shown, err = "^C", ErrCleared
	}
	e.steer(eraseLine + e.currentPrompt() + shown + "\n")
	return Line{text, e.other}, err
}

func (e *Editor) currentPrompt() string {
	if e.other {
		return e.config.OtherPrompt
	}
	return e.prompt
}

// Remember adds a line to the history.
func (e *Editor) Remember(line string) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.giveUpHistory(e.history.add(line))
}

// giveUpHistory stops using a history file that has failed, and says so once.
func (e *Editor) giveUpHistory(err error) {
	if err != nil {
		e.config.Console.Notef("the history will not be saved: %v", err)
		e.history.path = ""
	}
}

// Above calls write, which writes whole lines to the console, and keeps the
// line that is being typed below them.
func (e *Editor) Above(write func()) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.buffer == nil {
		write()
		return
	}
	e.steer(eraseLine)
	write()
	e.redraw()
}

func (e *Editor) redraw() {
	if e.buffer != nil {
		e.buffer.RepaintLastLine()
		_ = e.core.Out.Flush() // the console keeps the error
	}
}

// Release gives the terminal back until the next Read, for work that may be long.
// In the middle of a paste, which the terminal's own editing would cut, it gives
// back only the keys that send signals.
func (e *Editor) Release() {
	e.mu.Lock()
	defer e.mu.Unlock()
	if !e.keyboard.hasMore() {
		e.giveBack()
	} else if e.holding {
		e.terminal.allowSignals()
	}
}

// Close gives the terminal back for good. A Read that waits for a key is left waiting.
func (e *Editor) Close() {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.closed {
		return
	}
	if e.buffer != nil {
		e.steer(eraseLine)
	}
	e.closed, e.buffer = true, nil
	e.giveBack()
	e.unwatch()
}

// take puts the terminal in the editor's modes, once this is the job in the foreground.
func (e *Editor) take() error {
	if !e.holding {
		e.unlocked(awaitForeground)
	}
	if e.closed {
		return os.ErrClosed
	}
	if e.holding {
		e.terminal.takeAgain()
		return nil
	}
	if err := e.terminal.take(); err != nil {
		return err
	}
	e.holding = true
	e.steer(markPastes)
	return nil
}

func (e *Editor) giveBack() {
	if !e.holding {
		return
	}
	e.holding = false
	e.terminal.giveBack()
	e.steer(unmarkPastes)
	_ = e.config.Console.Flush() // it keeps the error
}

func (e *Editor) steer(codes string) { e.config.Console.Steer([]byte(codes)) }

// readBytes waits for what is typed, and lets others write meanwhile.
func (e *Editor) readBytes(into []byte) (n int, err error) {
	e.unlocked(func() {
		_ = e.config.Console.Flush() // it keeps the error
		n, err = e.terminal.read(into)
	})
	if e.closed {
		return 0, os.ErrClosed
	}
	return n, err
}

func (e *Editor) unlocked(wait func()) {
	e.mu.Unlock()
	defer e.mu.Lock()
	wait()
}

// steering is the console as the editor draws on it. Drawing and output share the
// console's buffer, which keeps them in order.
type steering struct{ console *console.Console }

func (s steering) Write(codes []byte) (int, error) {
	s.console.Steer(codes)
	return len(codes), nil
}

// The library cannot draw a tab far into a long line, so it is given the sign for one. A
// real such sign becomes a carriage return there, which no line can hold.
var (
	toEditor   = strings.NewReplacer("\t", "␉", "␉", "\r")
	fromEditor = strings.NewReplacer("␉", "\t", "\r", "␉")
)
