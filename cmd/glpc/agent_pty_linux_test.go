package main

import (
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// A sitting is a command at a pseudo-terminal of its own, which is its controlling one.
type sitting struct {
	t                  *testing.T
	cmd                *exec.Cmd
	keyboard, terminal *os.File
	usual              unix.Termios
	written            screen
}

func sitAt(t *testing.T, command ...string) *sitting {
	t.Helper()
	s := &sitting{t: t, cmd: exec.CommandContext(t.Context(), command[0], command[1:]...)}
	s.keyboard, s.terminal = openTerminal(t)
	s.resize(80)
	s.usual = s.modes()
	s.cmd.Env = append(os.Environ(), "TERM=xterm", "GLPC_HOME="+t.TempDir(), "PS1=$ ", "HISTFILE=")
	s.cmd.Stdin, s.cmd.Stdout, s.cmd.Stderr = s.terminal, s.terminal, s.terminal
	s.cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	s.must(s.cmd.Start())
	t.Cleanup(func() { _ = s.cmd.Wait() })                // the test's context has killed it
	go func() { _, _ = s.keyboard.WriteTo(&s.written) }() // until the terminal is closed
	return s
}

func (s *sitting) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s *sitting) resize(width uint16) {
	s.must(unix.IoctlSetWinsize(int(s.terminal.Fd()), unix.TIOCSWINSZ, &unix.Winsize{Row: 24, Col: width}))
}

func (s *sitting) modes() unix.Termios {
	modes, err := unix.IoctlGetTermios(int(s.terminal.Fd()), unix.TCGETS)
	s.must(err)
	return *modes
}

func (s *sitting) types(keys string) {
	s.t.Helper()
	_, err := s.keyboard.WriteString(keys)
	s.must(err)
}

func (s *sitting) pastes(text string) { s.types("\x1b[200~" + text + "\x1b[201~") }

var terminalCode = regexp.MustCompile(`\x1b\[([0-9;?]*)([A-Za-z])|[\r\n]|[^\x1b\r\n]+`)

// rows returns what a terminal would show, were it as wide and as high as need be.
func (s *sitting) rows() (rows []string) {
	var row []rune
	column := 0
	for _, code := range terminalCode.FindAllStringSubmatch(s.written.String(), -1) {
		switch {
		case code[0] == "\r":
			column = 0
		case code[0] == "\n":
			rows, row = append(rows, string(row)), nil
		case code[2] == "K":
			row = row[:min(column, len(row))]
		case code[2] == "G":
			column, _ = strconv.Atoi(code[1])
			column--
		case code[2] == "":
			text := []rune(code[0])
			row = slices.Replace(row, min(column, len(row)), min(column+len(text), len(row)), text...)
			column += len(text)
		}
	}
	return append(rows, string(row))
}

func (s *sitting) until(what string, holds func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.t.Fatalf("waited in vain for %.300s; the terminal shows:\n%.3000s", what, strings.Join(s.rows(), "\n"))
		}
	}
}

// endsWith waits until these are the last rows.
func (s *sitting) endsWith(want ...string) {
	s.t.Helper()
	s.until(strconv.Quote(strings.Join(want, "\n")), func() bool {
		rows := s.rows()
		return slices.Equal(rows[max(0, len(rows)-len(want)):], want)
	})
}

// shows waits for a whole row that matches.
func (s *sitting) shows(pattern string) (match []string) {
	s.t.Helper()
	want := regexp.MustCompile("(?m)^" + pattern + "$")
	s.until(pattern, func() bool {
		match = want.FindStringSubmatch(strings.Join(s.rows(), "\n"))
		return match != nil
	})
	return match
}

// isRestored waits for the usual modes, and for pastes to be unmarked again.
func (s *sitting) isRestored() {
	s.t.Helper()
	s.until("the terminal to be as it was", func() bool {
		written := s.written.String()
		return s.modes() == s.usual && strings.LastIndex(written, "\x1b[?2004l") > strings.LastIndex(written, "\x1b[?2004h")
	})
}
