//go:build unix

package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestAnAgentKeepsWhatItGotFromOutside(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	program, note, state := filepath.Join(dir, "app.glp"), filepath.Join(t.TempDir(), "note.txt"), filepath.Join(dir, "state")
	for path, text := range map[string]string{note: "tea", program: `
-expose(std#io).
-expose(std#text).
main :- arguments(Words), entropy(N), start(Words?, N?).
start([Path], N) :- read_file(Path?, Note), read_lines(Lines), echo(Lines?, Note?, N?, Out), print_lines(Out?).
echo([Line|Lines], Note, N, [Text?|Out?]) :-
    ground(Note?), integer(N?) | text_build([Line?, ' ', Note?, ' ', N?], Text), echo(Lines?, Note?, N?, Out).
echo([], _, _, ['The End']).`} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	ann := newUser(t, "ann")
	ann.start(program, "-g", "main", "--state", state, "--keep-input", "--", note)
	ann.types("Hello, World")
	secret := ann.sees(`Hello, World ok\(tea\) (\d+)`)[1]
	if err := os.Remove(note); err != nil {
		t.Fatal(err)
	}

	_ = ann.cmd.Process.Kill() // so it is rebuilt from its journal
	_ = ann.cmd.Wait()
	ann.start(program, "--state", state)
	ann.types("after a crash")
	ann.sees(`after a crash ok\(tea\) ` + secret)

	ann.stop(os.Interrupt) // and now from a snapshot
	ann.start(program, "--state", state, "--keep-input=false")
	ann.types("after a stop")
	ann.sees(`after a stop ok\(tea\) ` + secret)
	_ = ann.stdin.Close()
	ann.sees("The End")
}
