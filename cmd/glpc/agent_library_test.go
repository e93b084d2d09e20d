//go:build unix

package main

import (
	"os"
	"path/filepath"
	"testing"
)

func writeSource(t *testing.T, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAgentShowsPlainText(t *testing.T) {
	t.Parallel()
	program := writeSource(t, t.TempDir(), "menu.glp", `
		agent(ch(_, ['Tea\nor coffee', ask('Your choice', A)]), ch(_, [])) :- send_to_user([['Ann''s', A?]]).`)
	ann := newUser(t, "ann")
	ann.start(program, "--plain")
	ann.sees("Tea")
	ann.sees("or coffee")
	ann.sees(`ask\(Your choice, \?1\)`)
	ann.types("?1 = 'Earl Grey'")
	ann.sees(`\[Ann's, Earl Grey\]`)
}

func TestAgentKeepsRealTime(t *testing.T) {
	t.Parallel()
	ann := newUser(t, "ann")
	ann.start(writeSource(t, t.TempDir(), "clock.glp", "rewind :- set_clock(0)."), "-g", "rewind")
	ann.sees("stderr: aborted: .*set_clock.* keeps real time.*")
}
