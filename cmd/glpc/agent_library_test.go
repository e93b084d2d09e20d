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

// After a crash, the first state comes from the journal, and only changes follow it.
func TestAgentWatchesItsPublicAddress(t *testing.T) {
	t.Parallel()
	root, state := t.TempDir(), filepath.Join(t.TempDir(), "state")
	writeSource(t, root, "self.glp", "-mode(system).\nwatch(Seen?) :- '_declare'(public_address(Seen)).\nuse(Relay) :- '_declare'(Relay?).\n")
	program := writeSource(t, root, "where.glp", `
		agent(ch(In, Seen?), ch(_, [])) :- watch(Seen), obey(In?).
		obey([Relay|_]) :- use(Relay?).`)
	relay, ann := newUser(t, "relay"), newUser(t, "ann")
	relay.start(writeSource(t, t.TempDir(), "idle.glp", "idle."), "-g", "idle", "--serve-relay", "--trust", "open")
	ann.start(program, "--root", root, "--state", state)
	ann.sees("none")
	ann.types("rendezvous('%s', '%s')", relay.key, relay.address)
	ann.sees(`address\('/ip4/127\.0\.0\.1/.*/p2p/.*'\)`)
	if err := ann.cmd.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	_ = ann.cmd.Wait() // it reports the signal

	ann.start(program, "--root", root, "--state", state)
	ann.sees("stderr: resumed from .*")
	ann.sees(`address\('/ip4/127\.0\.0\.1/.*/p2p/.*'\)`)
}
