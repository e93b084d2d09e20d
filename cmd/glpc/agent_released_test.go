//go:build unix

package main

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// released returns the path of the first release's binary.
func released(t *testing.T) string {
	path := os.Getenv("GLPC_RELEASED")
	if path == "" {
		t.Skip("make test-released builds the first release, and runs this")
	}
	t.Parallel()
	return path
}

// releasedPair returns Ann, who has the first release, and Bo, who has this one. Both are durable.
func releasedPair(t *testing.T) (ann, bo *user, program string) {
	ann, bo = newUser(t, "ann"), newUser(t, "bo")
	ann.binary = released(t)
	program = writeSource(t, t.TempDir(), "post.glp", post)
	bo.start(program, "--allow", ann.key, "--state", bo.state())
	ann.start(program, "--peer", bo.address, "--state", ann.state())
	ann.reaches(bo, "hello")
	bo.reaches(ann, "hello")
	return ann, bo, program
}

func TestReleasedAgentsShareLinksAndApps(t *testing.T) {
	ann, bo, cy := newUser(t, "ann"), newUser(t, "bo"), newUser(t, "cy")
	bo.binary = released(t) // so the names that he passes on lose their eras
	bo.start(socialGraph, "--allow", ann.key, "--allow", cy.key)
	ann.start(socialGraph, "--peer", bo.address)
	cy.start(socialGraph, "--peer", bo.address)
	befriend(ann, bo, "?1")
	befriend(cy, bo, "?2")
	bo.types("introduce('%s', '%s')", ann.key, cy.key)
	for _, u := range []*user{ann, cy} {
		u.sees(`meet\(.*, \?1\)`)
		u.types("?1 = yes")
	}
	cy.seesTerm("connected(%s)", ann)
	cy.types("tell('%s', hi)", ann.key)
	ann.seesTerm("said(%s, hi)", cy)

	ann.types(":offer %s %s", bo.key, chatApp)
	bo.sees(`% +answer \?3 = accept.*`)
	bo.types("?3 = accept")
	bo.sees(`% +answer \?4 = run.*`)
	bo.types("?4 = run")
	ann.seesTerm("#1 chatting_with(%s)", bo)
	ann.types("#1 ask('Tea?')")
	bo.seesTerm("#1 asked('Tea?', ?5)")
	bo.types("?5 = yes")
	ann.seesTerm("#1 answered('Tea?', yes)")
}

func TestReleasedAgentUpgradesInMidConversation(t *testing.T) {
	ann, bo, program := releasedPair(t)
	bo.stop(syscall.SIGTERM)
	ann.types("to('%s', waiting)", bo.key)
	ann.reaches(ann, "stored")
	if err := ann.cmd.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	_ = ann.cmd.Wait() // it reports the signal

	ann.binary = ""
	ann.start(program, "--state", ann.state())
	bo.start(program, "--state", bo.state(), "--peer", ann.address)
	bo.seesTerm("got(waiting)")
	bo.reaches(ann, "welcome")
	ann.neverSaw("dropped")
	bo.neverSaw("dropped")
}

func TestReleasedAgentTalksAgainAfterItsSlips(t *testing.T) {
	ann, bo, program := releasedPair(t)
	backup := filepath.Join(t.TempDir(), "backup")
	ann.stop(syscall.SIGTERM)
	ann.start(program, "--peer", bo.address)
	bo.sees("stderr: .* has restarted without its state.*")
	ann.stop(syscall.SIGTERM)
	ann.start(program, "--peer", bo.address, "--state", ann.state())
	ann.sees("stderr: .* has restarted without its state.*") // Bo has shown her a new face
	ann.reaches(bo, "again")
	bo.reaches(ann, "again")

	ann.stop(syscall.SIGTERM)
	copyState(t, backup, ann.state())
	ann.start(program, "--peer", bo.address, "--state", ann.state())
	bo.reaches(ann, "forgotten")
	ann.reaches(bo, "confirmed")
	ann.stop(syscall.SIGTERM)
	ann.start(program, "--peer", bo.address, "--state", backup)
	// Bo must hear her count twice, 10 s apart. She hangs up each time, and by then redials only every 15 s.
	ann.seesWithin(4*patience, "stderr: .* has restarted without its state.*")
	ann.reaches(bo, "restored")
	bo.reaches(ann, "restored")
}
