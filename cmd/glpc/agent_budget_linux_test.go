package main

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// startInto runs an agent whose stdout goes to a file.
func (u *user) startInto(stdout *os.File, program string, flags ...string) {
	u.t.Helper()
	u.stdout = stdout
	u.start(program, flags...)
	u.stdout = nil
}

// unread returns the two ends of a pipe, which the test reads as slowly as it likes.
func unread(t *testing.T) (r, w *os.File) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = r.Close(), w.Close() })
	return r, w
}

func (u *user) exits(want exitStatus) {
	u.t.Helper()
	kill := time.AfterFunc(patience, func() { _ = u.cmd.Process.Kill() })
	defer kill.Stop()
	for line := range u.lines {
		u.unread, u.history = append(u.unread, line), append(u.history, line)
	}
	if got := exitCode(u.cmd.Wait()); got != int(want) {
		u.t.Fatalf("%s exited with %d, want %d, after:\n%s", u.name, got, want, strings.Join(u.history, "\n"))
	}
}

// staysWithin checks the peak of a running agent against what limits.md promises for a limit.
func (u *user) staysWithin(limitMiB int) {
	u.t.Helper()
	status, err := os.ReadFile("/proc/" + strconv.Itoa(u.cmd.Process.Pid) + "/status")
	peak := regexp.MustCompile(`VmHWM:\s+(\d+)`).FindSubmatch(status)
	if peak == nil {
		u.t.Fatalf("%s is not running (%v), after:\n%s", u.name, err, strings.Join(u.history, "\n"))
	}
	if kiB, _ := strconv.Atoi(string(peak[1])); kiB>>10 > limitMiB*5/4+64 {
		u.t.Errorf("%s peaked at %d MiB under a limit of %d", u.name, kiB>>10, limitMiB)
	}
}

func TestOutputThatWasNotWrittenIsShownAgain(t *testing.T) {
	ann, bo, program := postmen(t)
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip(err)
	}
	defer func() { _ = full.Close() }()
	ann.startInto(full, program, "--state", ann.state(), "--peer", bo.address, "--trust", "open")
	bo.types("to('%s', important)", ann.key)
	ann.exits(statusRefused)
	ann.sees("stderr: glpc: .* output could not be written: .* no space left on device")

	ann.start(program, "--state", ann.state(), "--peer", bo.address)
	ann.seesTerm("got(important)")
}

func TestASignalStopsAnAgentThatNobodyReads(t *testing.T) {
	t.Parallel()
	const last = 200_000
	program := writeSource(t, t.TempDir(), "loud.glp", `
		agent(ch(_, Out?), ch(_, [])) :- loud(0, Out).
		loud(N, [N?|Out?]) :- N? =< `+strconv.Itoa(last)+` | N1 := N? + 1, loud(N1?, Out).
		loud(_, []) :- otherwise | true.`)
	ann := newUser(t, "ann")
	r, w := unread(t)
	ann.startInto(w, program, "--state", ann.state())
	first := make([]byte, 1)
	if _, err := r.Read(first); err != nil {
		t.Fatal(err)
	}
	time.Sleep(time.Second) // for the pipe to fill; if it has not, the agent stops all the same
	_ = ann.cmd.Process.Signal(syscall.SIGTERM)
	kill := time.AfterFunc(patience, func() { _ = ann.cmd.Process.Kill() })
	defer kill.Stop()
	if status := exitCode(ann.cmd.Wait()); status < 0 {
		t.Fatal("the agent did not stop")
	}

	_ = w.Close()
	written, _ := io.ReadAll(r)
	shown := bytes.Count(written, []byte("\n"))
	ann.start(program, "--state", ann.state())
	if resumedAt, _ := strconv.Atoi(ann.sees(`\d+`)[0]); resumedAt > shown {
		t.Errorf("%d lines were written, and the agent goes on from %d", shown, resumedAt)
	}
}

// Each line flood(KEY) starts an endless run of large cold calls. Otherwise it is post.
var flooding = strings.Replace(post, "out([], []).", `
	out([flood(K)|In], Calls?) :- flood(K?, 0, Flood), send_to_net(Flood?), out(In?, Calls).
	out([], []).`, 1) + `
	flood(K, N, [msg(K?, reading(N?, '` + strings.Repeat("x", 1000) + `'))|Calls?]) :-
		ground(K?), N? mod 100 > 0 | N1 := N? + 1, flood(K?, N1?, Calls).
	flood(K, N, Calls?) :- N? mod 100 =:= 0, when_idle | N1 := N? + 1, flood(K?, N1?, Calls).`

func TestMessagesForAPeerWhoIsAwayAreWithinTheLimit(t *testing.T) {
	for name, durable := range map[string]bool{"in memory": false, "durable": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			ann, bo := newUser(t, "ann"), newUser(t, "bo")
			flags := []string{"--max-memory", "32MiB"}
			if durable {
				flags = append(flags, "--state", ann.state())
			}
			ann.start(writeSource(t, t.TempDir(), "flood.glp", flooding), flags...)
			ann.types("flood('%s')", bo.key)
			ann.sees(`stderr: \d+ MiB of messages wait for peers.*`)
			ann.reaches(ann, "alive")
			ann.staysWithin(32)
			ann.stop(syscall.SIGTERM)
		})
	}
}

func TestASlowPeerHoldsUpNobodyElse(t *testing.T) {
	t.Parallel()
	ann, bo, cy := newUser(t, "ann"), newUser(t, "bo"), newUser(t, "cy")
	program := writeSource(t, t.TempDir(), "flood.glp", flooding)
	r, w := unread(t)
	bo.startInto(w, program, "--allow", ann.key)
	ann.start(program, "--peer", bo.address, "--allow", cy.key, "--max-memory", "256MiB")
	cy.start(program, "--peer", ann.address)
	ann.types("flood('%s')", bo.key)

	begun := make(chan struct{})
	go func() {
		for lines, n := bufio.NewScanner(r), 0; lines.Scan(); n++ {
			if n == 200 {
				close(begun)
			}
			time.Sleep(2 * time.Millisecond)
		}
	}()
	<-begun
	for _, word := range []string{"urgent", "pressing"} { // the flood has no end, so these cannot wait for it
		cy.reaches(ann, word)
		ann.reaches(cy, word)
	}
	ann.staysWithin(256)
}

func TestEndlessOutputIsWithinTheLimit(t *testing.T) {
	t.Parallel()
	ann := newUser(t, "ann")
	r, w := unread(t)
	ann.startInto(w, writeSource(t, t.TempDir(), "say.glp", `
		agent(ch(_, Out?), ch(_, [])) :- double(22, a, S), say(S?, Out).
		say(S, [S?|Out?]) :- string(S?) | say(S?, Out).
		double(0, S, S?).
		double(N, S, R?) :- N? > 0, ground(S?) | M := N? - 1, string_concat([S?, S?], T), double(M?, T?, R).`), "--max-memory", "64MiB")
	_ = r.SetReadDeadline(time.Now().Add(patience))
	if _, err := io.CopyN(io.Discard, r, 200<<20); err != nil {
		t.Fatal(err)
	}
	ann.staysWithin(64)
}
