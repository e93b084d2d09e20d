//go:build unix

package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

// A screen collects what a running command prints.
type screen struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (s *screen) Write(b []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.text.Write(b)
}

func (s *screen) String() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.text.String()
}

// followAgent runs an agent alone on loopback. It types each line that starts with "> ",
// and sends the "^C" that ends the transcript, once all above it has been printed.
func followAgent(t *testing.T, dir, command, shown string) {
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	var printed screen
	cmd := exec.CommandContext(ctx, "sh", "-c", "exec "+command+" --listen "+loopback)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &printed, &printed
	cmd.Env = append(cmd.Environ(), "GLPC_HOME="+filepath.Join(dir, ".glpc"), "GLPC_DEBUG=")
	stdin, _ := cmd.StdinPipe() // it fails only on a second call
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	want := ""
	for line := range strings.Lines(shown) {
		typed, isTyped := strings.CutPrefix(line, "> ")
		if !isTyped && line != "^C\n" {
			want += line
			continue
		}
		for ctx.Err() == nil && !showsOutput(want, printed.String()) {
			time.Sleep(5 * time.Millisecond)
		}
		if isTyped {
			fmt.Fprint(stdin, typed)
		} else {
			_ = cmd.Process.Signal(os.Interrupt) // if it has ended, Wait says how
		}
	}
	if err := cmd.Wait(); err != nil || !showsOutput(want, printed.String()) {
		t.Fatalf("$ %s\ngave %v and:\n%s\nbut the page has:\n%s", command, err, printed.String(), want)
	}
}
