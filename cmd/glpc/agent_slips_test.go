//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// Each line to(KEY, T) is a cold call, and each cold call that comes is shown.
const post = `
	agent(ch(In, Out?), ch(NetIn, Calls?)) :- out(In?, Calls), in(NetIn?, Out).
	out([to(K, T)|In], [msg(K?, T?)|Calls?]) :- out(In?, Calls).
	out([], []).
	in([msg(_, T)|In], [got(T?)|Out?]) :- in(In?, Out).`

// postmen returns two people who run post. Bo has started, and is durable.
func postmen(t *testing.T) (ann, bo *user, program string) {
	t.Parallel()
	ann, bo = newUser(t, "ann"), newUser(t, "bo")
	program = writeSource(t, t.TempDir(), "post.glp", post)
	bo.start(program, "--allow", ann.key, "--state", bo.state())
	return ann, bo, program
}

func (u *user) state() string { return filepath.Join(filepath.Dir(u.keyPath), "state") }

func (u *user) reaches(other *user, word string) {
	u.t.Helper()
	u.types("to('%s', %s)", other.key, word)
	other.seesTerm("got(" + word + ")")
}

func (u *user) neverSaw(text string) {
	u.t.Helper()
	if i := slices.IndexFunc(u.history, func(line string) bool { return strings.Contains(line, text) }); i >= 0 {
		u.t.Errorf("%s saw: %s", u.name, u.history[i])
	}
}

func copyState(t *testing.T, to, from string) {
	t.Helper()
	if err := os.RemoveAll(to); err != nil {
		t.Fatal(err)
	}
	if err := os.CopyFS(to, os.DirFS(from)); err != nil {
		t.Fatal(err)
	}
}

func TestAMessageForALostStateIsReported(t *testing.T) {
	ann, bo, program := postmen(t)
	ann.start(program, "--peer", bo.address)
	ann.reaches(bo, "one")
	ann.stop(syscall.SIGTERM)
	bo.types("to('%s', two)", ann.key)
	bo.reaches(bo, "stored")

	ann.start(program, "--peer", bo.address)
	bo.sees("stderr: " + ann.key + " has restarted without its state; links dropped: 0")
	bo.sees("stderr: a message to " + ann.key + ` may not have arrived, and is dropped: msg\(.*, two\)`)
	ann.sees("stderr: " + bo.key + " remembers more of this key .*")
	bo.reaches(ann, "three")
}

func TestARestoredBackupIsNoticedByBoth(t *testing.T) {
	ann, bo, program := postmen(t)
	backup, flags := filepath.Join(t.TempDir(), "backup"), []string{"--state", ann.state(), "--peer", bo.address}
	ann.start(program, flags...)
	ann.reaches(bo, "first")
	ann.stop(syscall.SIGTERM)
	copyState(t, backup, ann.state())
	ann.start(program, flags...)
	ann.reaches(bo, "old")
	ann.stop(syscall.SIGTERM)
	bo.stop(syscall.SIGTERM)

	copyState(t, ann.state(), backup)
	ann.start(program, flags...)
	for i := range 3 { // which takes her count past his
		ann.types("to('%s', new(%d))", bo.key, i)
	}
	ann.reaches(ann, "stored")
	bo.start(program, "--state", bo.state(), "--peer", ann.address)
	for _, u := range []*user{ann, bo} {
		u.sees("stderr: .* remember different pasts, .* old copy of its state; links dropped: 0")
	}
	for i := range 3 {
		ann.sees(fmt.Sprintf(`stderr: a message to .* is dropped: msg\(.*, new\(%d\)\)`, i))
	}
	ann.reaches(bo, "again")
	bo.reaches(ann, "again")
	bo.neverSaw("new(")
}

func TestOneRunWithoutStateBlocksNobody(t *testing.T) {
	ann, bo, program := postmen(t)
	ann.start(program, "--state", ann.state(), "--peer", bo.address)
	ann.reaches(bo, "early")
	bo.reaches(ann, "early")
	ann.stop(syscall.SIGTERM)
	ann.start(program, "--peer", bo.address)
	bo.sees("stderr: .* has restarted without its state.*")
	ann.stop(syscall.SIGTERM)

	ann.start(program, "--state", ann.state(), "--peer", bo.address)
	ann.sees("stderr: .* has since met this agent's key running without this state.*")
	bo.sees("stderr: .* has restarted without its state.*")
	ann.reaches(bo, "again")
	bo.reaches(ann, "again")
}

func TestASecondProcessWithOneKeyIsRefused(t *testing.T) {
	ann, bo, program := postmen(t)
	twin := *ann
	ann.start(program, "--peer", bo.address)
	ann.reaches(bo, "one")
	twin.start(program, "--peer", bo.address)
	twin.sees("stderr: .* has refused this agent: .* another running process that has this agent's key.*")
	bo.sees("stderr: refused a second process with the key " + ann.key + ".*")
	ann.reaches(bo, "two")
	bo.neverSaw("restarted")

	ann.stop(syscall.SIGTERM)
	twin.reaches(bo, "three")
}
