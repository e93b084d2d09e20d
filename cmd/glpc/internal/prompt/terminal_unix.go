//go:build unix

package prompt

import (
	"bytes"
	"os"
	"os/signal"
	"time"

	"golang.org/x/sys/unix"
)

// A terminal is standard input's modes.
type terminal struct {
	keepsInterrupt bool // Ctrl-C stays a signal
	usual, editing unix.Termios
	// typedAhead is set while the next read has what was typed in the usual modes.
	typedAhead bool
}

func takesCodes(*os.File) bool { return true }

// take has each key given to us unechoed. Output is left as it is, for whatever else writes there.
func (t *terminal) take() error {
	modes, err := unix.IoctlGetTermios(unix.Stdin, getModes)
	if err != nil {
		return err
	}
	t.usual = *modes
	modes.Lflag &^= unix.ICANON | unix.ECHO | unix.IEXTEN
	modes.Iflag &^= unix.ICRNL | unix.INLCR | unix.IGNCR
	modes.Cc[unix.VMIN], modes.Cc[unix.VTIME] = 1, 0
	modes.Cc[unix.VSUSP] = noKey // the modes must be put back before the job stops
	if !t.keepsInterrupt {
		modes.Cc[unix.VINTR] = noKey
	}
	t.editing = *modes
	if err := unix.IoctlSetTermios(unix.Stdin, setModes, modes); err != nil {
		return err
	}
	waiting, _ := unix.Poll([]unix.PollFd{{Fd: int32(unix.Stdin), Events: unix.POLLIN}}, 0) // an error counts as none
	t.typedAhead = waiting > 0
	return nil
}

func (t *terminal) takeAgain() { t.set(&t.editing) }
func (t *terminal) giveBack()  { t.set(&t.usual) }

func (t *terminal) allowSignals() {
	modes := t.editing
	modes.Cc[unix.VINTR], modes.Cc[unix.VSUSP] = t.usual.Cc[unix.VINTR], t.usual.Cc[unix.VSUSP]
	t.set(&modes)
}

// set leaves the terminal alone while it is another job's.
func (t *terminal) set(modes *unix.Termios) {
	if inForeground() {
		_ = unix.IoctlSetTermios(unix.Stdin, setModes, modes) // it fails only if the terminal is gone
	}
}

func (t *terminal) read(into []byte) (int, error) {
	n, err := os.Stdin.Read(into)
	if t.typedAhead { // Linux has kept each Ctrl-D as a zero
		copy(into, bytes.ReplaceAll(into[:n], []byte{0}, []byte{'\x04'}))
	}
	t.typedAhead = false
	return n, err
}

// jobControl reports whether the terminal has jobs of which this is one, and whether this one has it.
func jobControl() (applies, foreground bool) {
	owner, err := unix.IoctlGetInt(unix.Stdin, unix.TIOCGPGRP)
	own, _ := unix.Getpgid(0) // it cannot fail for the process itself
	return err == nil, owner == own
}

func inForeground() bool {
	applies, foreground := jobControl()
	return foreground || !applies
}

// glance is the pause between looks at the job's state: no signal says that it has come to the foreground.
const glance = 100 * time.Millisecond

// awaitForeground lets a job run on in the background, where a read would stop it.
func awaitForeground() {
	for !inForeground() {
		time.Sleep(glance)
	}
}

// stopJob does what Ctrl-Z does in the usual modes.
func stopJob() {
	if applies, _ := jobControl(); applies {
		_ = unix.Kill(0, unix.SIGTSTP) // a process may always signal its own group
		time.Sleep(glance)             // another thread may be the one that takes the signal
	}
}

// watchSignals closes the editor before a signal ends the process, and takes the
// terminal again after a stop that was not our own.
func (e *Editor) watchSignals() (stop func()) {
	watched := []os.Signal{unix.SIGCONT, unix.SIGHUP, unix.SIGQUIT, unix.SIGABRT}
	if !e.config.StopsOnSignal {
		watched = append(watched, unix.SIGTERM)
	}
	signals := make(chan os.Signal, len(watched))
	for _, s := range watched {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	go func() {
		for s := range signals {
			if s == unix.SIGCONT {
				e.resume()
				continue
			}
			e.config.Console.Hurry()
			e.Close()
			_ = unix.Kill(os.Getpid(), s.(unix.Signal)) // now that nothing catches it
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
	}
}

func (e *Editor) resume() {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.holding && inForeground() {
		e.terminal.takeAgain()
		e.steer(markPastes)
		e.redraw()
	}
}
