//go:build unix

package main

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestInterruptStopsTheGoalAndNotTheREPL(t *testing.T) {
	dir := t.TempDir()
	program := filepath.Join(dir, "spin.glp")
	if err := os.WriteFile(program, []byte("spin :- spin.\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, "glpc", "repl", program)
	cmd.Env = append(os.Environ(), "GLPC_HOME="+dir)
	stdin, _ := cmd.StdinPipe() // these fail only on a second call
	stdout, _ := cmd.StdoutPipe()
	cmd.Stderr = cmd.Stdout
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	lines := bufio.NewScanner(stdout)
	sees := func(prefix string) {
		t.Helper()
		for lines.Scan() {
			if strings.HasPrefix(lines.Text(), prefix) {
				return
			}
		}
		t.Fatalf("the REPL ended (%v) before it printed %q", cmd.Wait(), prefix)
	}
	types := func(line string) {
		t.Helper()
		if _, err := fmt.Fprintln(stdin, line); err != nil {
			t.Fatal(err)
		}
	}

	types("Y := X? + 1")
	for range 2 {
		types("send_to_user([spinning]), spin")
		sees("spinning")
		if err := cmd.Process.Signal(os.Interrupt); err != nil {
			t.Fatal(err)
		}
		sees("stopped: interrupted")
	}
	types("X = 41")
	sees("Y = 42")
	types(":quit")
	if err := cmd.Wait(); err != nil {
		t.Fatal(err)
	}
}
