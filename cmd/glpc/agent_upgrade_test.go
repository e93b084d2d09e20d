//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

func (u *user) kill() {
	_ = u.cmd.Process.Kill()
	for line := range u.lines {
		u.unread, u.history = append(u.unread, line), append(u.history, line)
	}
	_ = u.cmd.Wait() // it reports the signal
}

// glpcGives runs a command that ends by itself, and wants its status and some of its output.
func glpcGives(t *testing.T, status exitStatus, text string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "glpc", args...)
	cmd.Env = append(cmd.Environ(), "GLPC_HOME="+t.TempDir())
	output, err := cmd.CombinedOutput()
	if exitCode(err) != int(status) || !strings.Contains(string(output), text) {
		t.Fatalf("glpc %s: want status %d and %q, got %v and:\n%s", strings.Join(args, " "), status, text, err, output)
	}
	return string(output)
}

func TestARenamedSourceResumes(t *testing.T) {
	_, bo, _ := postmen(t)
	bo.stop(syscall.SIGTERM)
	bo.start(writeSource(t, t.TempDir(), "mail.glp", post+" % a remark"), "--state", bo.state(), "-g", "agent(X?, Y?)")
	bo.sees("stderr: resumed from .*")
	bo.sees("stderr: warning: -g is ignored, since the agent goes on from the default goal.*")
	bo.reaches(bo, "again")
	bo.stop(syscall.SIGTERM)
	glpcGives(t, statusRefused, "add --upgrade", "agent", writeSource(t, t.TempDir(), "post.glp", post+"\nmore."), "--state", bo.state())
}

func TestAFirstStartThatFailsLeavesNothing(t *testing.T) {
	ann, bo, program := postmen(t)
	taken, _, _ := strings.Cut(bo.address, "/p2p/")
	glpcGives(t, statusRefused, "cannot listen", "agent", program, "--key", ann.keyPath, "--state", ann.state(), "--listen", taken)
	glpcGives(t, statusRefused, "holds no agent", "agent", program, "--key", ann.keyPath, "--state", ann.state(), "--upgrade")
	glpcGives(t, statusRefused, "name a program", "agent", "--state", ann.state())
	glpcGives(t, statusRefused, "holds no agent", "state", "show", ann.state())
	if _, err := os.Stat(ann.state()); !os.IsNotExist(err) {
		t.Errorf("the directory is there: %v", err)
	}
}

func TestTheEndOfInput(t *testing.T) {
	program := writeSource(t, t.TempDir(), "post.glp", post)
	for name, c := range map[string]struct {
		flags  []string
		end    func(*user)
		closed bool
	}{
		"of a pipe":     {nil, func(u *user) { _ = u.stdin.Close(); u.sees("stderr: warning: .* --keep-input .*") }, true},
		"with a signal": {nil, func(u *user) { _ = u.stdin.Close() }, false},
		"when kept":     {[]string{"--keep-input"}, func(u *user) { _ = u.stdin.Close(); time.Sleep(2 * signalGrace) }, false},
		"by :close":     {[]string{"--keep-input"}, func(u *user) { u.types(":close\nx"); u.sees("stderr: .* has been closed") }, true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			ann := newUser(t, "ann")
			ann.start(program, append(c.flags, "--state", ann.state())...)
			ann.stop(syscall.SIGTERM)
			ann.start(program, "--state", ann.state())
			ann.reaches(ann, "hello")
			c.end(ann)
			ann.stop(os.Interrupt)
			glpcGives(t, statusDone, fmt.Sprintf(`"input_closed":%t`, c.closed), "state", "show", ann.state(), "--json")
		})
	}
}

func TestTheStateOfARunningAgentCanBeRead(t *testing.T) {
	ann, bo, program := postmen(t)
	bo.types("to('%s', 'a\x1b[2J')", ann.key)
	bo.reaches(bo, "stored")
	bo.types(":goals")
	bo.sees(`% +waits on _\d+\?, from the network`)
	var state struct {
		Goals []struct{ Text string }
		Peers []struct {
			Key         string
			Undelivered []string
		}
	}
	if err := json.Unmarshal([]byte(glpcGives(t, statusDone, "", "state", "show", bo.state(), "--json")), &state); err != nil {
		t.Fatal(err)
	}
	if len(state.Goals) != 3 || len(state.Peers) != 1 || state.Peers[0].Key != ann.key || len(state.Peers[0].Undelivered) != 1 {
		t.Errorf("the state is %+v", state)
	}

	bo.kill()
	before, _ := os.ReadFile(filepath.Join(bo.state(), "agent.db"))
	if text := glpcGives(t, statusDone, "undelivered: msg(", "state", "show", bo.state()); strings.Contains(text, "\x1b") {
		t.Error("a control character was printed")
	}
	glpcGives(t, statusDone, "every goal fits", "state", "check", bo.state(), writeSource(t, filepath.Dir(program), "next.glp", post+"\nmore."))
	if after, _ := os.ReadFile(filepath.Join(bo.state(), "agent.db")); len(after) == 0 || !bytes.Equal(before, after) {
		t.Error("reading the state has changed it")
	}
}

func TestAnAgentIsTraced(t *testing.T) {
	ann, _, program := postmen(t)
	ann.start(program, "--trace")
	ann.reaches(ann, "hello")
	ann.sees(`stderr: reduce +out\(\[to\(.* by clause 1 .*`)
}

// Each agent says 1, 2, 3… to the next on a stream, and each number asks for a receipt. A number
// that is lost, repeated or out of turn makes a goal fail. The versions differ in TALLY alone.
const chatter = `
	TYPE
	Said ::= said(Integer, Integer?).
	procedure hear(Stream(Said)?, Tally?, Stream(_)).
	hear([said(N, N?)|Said], OLD, Out?) :- N? =:= K? + 1 | hear(Said?, NEW, Out).
	hear([], OLD, [heard(VERSION, K?)]).

	agent(ch(In, Out?), ch(NetIn, Calls?)) :- call(In?, Calls), answer(NetIn?, Out).
	call([to(Peer)|In], [msg(Peer?, Said?)]) :- say(1, In?, Said).
	answer([msg(_, Said)|_], Out?) :- hear(Said?, FIRST, Out).
	say(N, In, [said(N?, Receipt)|Said?]) :- wait(2), integer(N?) | check(N?, Receipt?, In?, Said).
	check(N, Receipt, [stop|_], []) :- N? =:= Receipt? | send_to_user([sent(N?)]).
	check(N, Receipt, In, Said?) :- N? =:= Receipt?, unknown(In?) | M := N? + 1, say(M?, In?, Said).`

func TestChattingAgentsAreUpgradedInTurnAndKilled(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	version := func(name string, parts ...string) string {
		return writeSource(t, dir, name, strings.NewReplacer(parts...).Replace(chatter))
	}
	old := version("old.glp", "TYPE", "Tally ::= Integer.", "OLD", "K", "NEW", "N?", "FIRST", "0", "VERSION", "old")
	next := version("new.glp", "TYPE", "Tally ::= tally(Integer).", "OLD", "tally(K)", "NEW", "tally(N?)", "FIRST", "tally(0)", "VERSION", "new")
	bridge := writeSource(t, dir, "bridge.glp", "hear(Said, K, Out?) :- hear(Said?, tally(K?), Out).")

	users := []*user{newUser(t, "ann"), newUser(t, "bo"), newUser(t, "cy")}
	commands := map[*user][]string{}
	start := func(u *user) { u.start(commands[u][0], commands[u][1:]...) }
	var peers []string
	for _, u := range users {
		commands[u] = slices.Concat([]string{old, "--state", u.state(), "--trust", "open"}, peers)
		start(u)
		peers = append(peers, "--peer", u.address)
	}
	for i, u := range users {
		u.types("to('%s')", users[(i+1)%3].key)
	}
	for _, u := range users {
		for deadline := time.Now().Add(patience); !strings.Contains(glpcGives(t, statusDone, "", "state", "show", u.state()), "  hear("); {
			if time.Now().After(deadline) {
				t.Fatalf("%s hears nothing", u.name)
			}
		}
	}

	random := rand.New(rand.NewPCG(14, 14))
	pause := func() { time.Sleep(time.Duration(random.IntN(120)) * time.Millisecond) }
	for _, upgraded := range users {
		upgraded.kill()
		commands[upgraded] = append(commands[upgraded], "--upgrade", "--bridge", bridge)
		commands[upgraded][0] = next
		for range 4 { // these die before, during or after the upgrade
			doomed := exec.CommandContext(t.Context(), "glpc", slices.Concat([]string{"agent", "--listen", loopback, "--keep-input"}, commands[upgraded])...)
			if err := doomed.Start(); err != nil {
				t.Fatal(err)
			}
			pause()
			_ = doomed.Process.Kill()
			_ = doomed.Wait() // it reports the signal
		}
		start(upgraded)
		for range 2 {
			pause()
			victim := users[random.IntN(len(users))]
			victim.kill()
			start(victim)
		}
	}

	for i, u := range users {
		u.types("stop")
		sent := u.sees(`sent\((\d+)\)`)[1]
		users[(i+1)%3].seesTerm("heard(new, " + sent + ")")
	}
	for _, u := range users {
		u.neverSaw("failed:")
		u.neverSaw("dropped")
	}
}

func TestAnIllTypedMessageIsRefusedUnlessPeersAreUnchecked(t *testing.T) {
	ann, bo, _ := postmen(t)
	till := writeSource(t, t.TempDir(), "till.glp", `
		procedure till(Stream(NetMsg(Integer))?).
		till([msg(_, N)|In]) :- Twice := 2 * N?, send_to_user([Twice?]), till(In?).
		till([]).`)
	ann.start(till, "-g", "till(_)", "--peer", bo.address, "--state", ann.state())
	bo.types("to('%s', word)\nto('%[1]s', 4)", ann.key)
	ann.sees("stderr: .*" + bo.key + ".*word.*")
	ann.sees("8")
	ann.neverSaw("aborted")
	ann.stop(syscall.SIGTERM)

	ann.start(till, "--state", ann.state(), "--unchecked-peers")
	bo.types("to('%s', word)", ann.key)
	ann.sees("stderr: (failed|aborted): .*word.*")
}
