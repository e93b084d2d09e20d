package prompt

import (
	"os"

	"golang.org/x/sys/windows"
)

// A terminal is the modes of the console's input.
type terminal struct {
	keepsInterrupt bool // Ctrl-C stays a signal
	usual, editing uint32
}

// takesCodes asks the console to obey escape sequences.
func takesCodes(display *os.File) bool {
	handle := windows.Handle(display.Fd())
	var modes uint32
	if err := windows.GetConsoleMode(handle, &modes); err != nil {
		return false
	}
	return windows.SetConsoleMode(handle, modes|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}

// take has each key given to us unechoed, as the bytes that a terminal would send.
func (t *terminal) take() error {
	if err := windows.GetConsoleMode(windows.Stdin, &t.usual); err != nil {
		return err
	}
	t.editing = t.usual&^(windows.ENABLE_ECHO_INPUT|windows.ENABLE_LINE_INPUT) | windows.ENABLE_VIRTUAL_TERMINAL_INPUT
	if !t.keepsInterrupt {
		t.editing &^= windows.ENABLE_PROCESSED_INPUT
	}
	return windows.SetConsoleMode(windows.Stdin, t.editing)
}

func (t *terminal) takeAgain()    { t.set(t.editing) }
func (t *terminal) giveBack()     { t.set(t.usual) }
func (t *terminal) allowSignals() { t.set(t.editing | windows.ENABLE_PROCESSED_INPUT) }

func (t *terminal) set(modes uint32) {
	_ = windows.SetConsoleMode(windows.Stdin, modes) // it fails only if the console is gone
}

func (t *terminal) read(into []byte) (int, error) { return os.Stdin.Read(into) }

// Windows has no job control, and no signal that leaves the console open.

func awaitForeground()                      {}
func stopJob()                              {}
func (*Editor) watchSignals() (stop func()) { return func() {} }
