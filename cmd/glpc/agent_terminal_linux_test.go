package main

import (
	"os"
	"os/exec"
	"strconv"
	"testing"

	"golang.org/x/sys/unix"
)

func openTerminal(t *testing.T) (keyboard, terminal *os.File) {
	keyboard, err := os.OpenFile("/dev/ptmx", os.O_RDWR, 0)
	if err != nil {
		t.Skip(err)
	}
	t.Cleanup(func() { _ = keyboard.Close() })
	number, err := unix.IoctlGetInt(int(keyboard.Fd()), unix.TIOCGPTN)
	if err == nil {
		err = unix.IoctlSetPointerInt(int(keyboard.Fd()), unix.TIOCSPTLCK, 0)
	}
	if err == nil {
		terminal, err = os.OpenFile("/dev/pts/"+strconv.Itoa(number), os.O_RDWR|unix.O_NOCTTY, 0)
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = terminal.Close() })
	return keyboard, terminal
}

func TestCtrlDStopsADurableAgentAndLeavesItsInputOpen(t *testing.T) {
	ann, _, program := postmen(t)
	keyboard, terminal := openTerminal(t)
	cmd := exec.CommandContext(t.Context(), "glpc", "agent", program, "--key", ann.keyPath, "--state", ann.state(), "--listen", loopback)
	cmd.Stdin = terminal
	if _, err := keyboard.WriteString("\x04"); err != nil {
		t.Fatal(err)
	}
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	glpcGives(t, statusDone, `"input_closed":false`, "state", "show", ann.state(), "--json")
}
