//go:build unix

package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"glpc/artefact"
	"glpc/cmd/glpc/internal/keyfile"
)

const (
	loopback = "/ip4/127.0.0.1/udp/0/quic-v1"
	patience = 30 * time.Second
)

// A user has a key, and runs glpc agent with it as a process of its own.
type user struct {
	t            *testing.T
	name         string
	key, keyPath string
	address      string
	binary       string   // if not this build
	stdout       *os.File // if the test is not to read it as lines

	cmd     *exec.Cmd
	stdin   io.WriteCloser
	lines   chan string // of stdout and stderr
	unread  []string
	history []string
}

func newUser(t *testing.T, name string) *user {
	t.Helper()
	path := filepath.Join(t.TempDir(), name+".pem")
	key, err := keyfile.Create(path)
	if err != nil {
		t.Fatal(err)
	}
	return &user{t: t, name: name, key: artefact.PublicKeyOf(key).String(), keyPath: path}
}

// start runs the agent on loopback, and waits until it listens.
func (u *user) start(program string, flags ...string) {
	u.t.Helper()
	u.cmd = exec.CommandContext(u.t.Context(), cmp.Or(u.binary, "glpc"), slices.Concat([]string{"agent", program, "--key", u.keyPath, "--listen", loopback}, flags)...)
	stdin, _ := u.cmd.StdinPipe() // these fail only on a second call
	var stdout io.Reader = strings.NewReader("")
	if u.stdout == nil {
		stdout, _ = u.cmd.StdoutPipe()
	} else {
		u.cmd.Stdout = u.stdout
	}
	stderr, _ := u.cmd.StderrPipe()
	if err := u.cmd.Start(); err != nil {
		u.t.Fatal(err)
	}
	cmd, lines := u.cmd, make(chan string, 1<<12)
	u.stdin, u.lines, u.unread = stdin, lines, nil
	var reading sync.WaitGroup
	for stream, prefix := range map[io.Reader]string{stdout: "", stderr: "stderr: "} {
		reading.Go(func() {
			for scanner := bufio.NewScanner(stream); scanner.Scan(); {
				lines <- prefix + scanner.Text()
			}
		})
	}
	go func() { reading.Wait(); close(lines) }()
	u.t.Cleanup(func() { _ = cmd.Wait() }) // the test's context has killed it
	u.address = u.sees(`stderr: listening (\S+)`)[1]
}

func (u *user) types(format string, args ...any) {
	u.t.Helper()
	if _, err := fmt.Fprintf(u.stdin, format+"\n", args...); err != nil {
		u.t.Fatal(err)
	}
}

// sees waits for a whole line that matches, and has not matched before.
func (u *user) sees(pattern string) []string {
	u.t.Helper()
	return u.seesWithin(patience, pattern)
}

func (u *user) seesWithin(wait time.Duration, pattern string) []string {
	u.t.Helper()
	want, timeout := regexp.MustCompile("^"+pattern+"$"), time.After(wait)
	for {
		if i := slices.IndexFunc(u.unread, want.MatchString); i >= 0 {
			match := want.FindStringSubmatch(u.unread[i])
			u.unread = slices.Delete(u.unread, i, i+1)
			return match
		}
		select {
		case line, open := <-u.lines:
			if open {
				u.unread, u.history = append(u.unread, line), append(u.history, line)
				continue
			}
		case <-timeout:
		}
		u.t.Fatalf("%s did not see %s in:\n%s", u.name, want, strings.Join(u.history, "\n"))
	}
}

// seesTerm waits for a term, in which each %s is a user's key.
func (u *user) seesTerm(format string, users ...*user) {
	u.t.Helper()
	pattern := regexp.QuoteMeta(format)
	for _, other := range users {
		pattern = strings.Replace(pattern, "%s", "'?"+other.key+"'?", 1)
	}
	u.sees(pattern)
}

// stop sends a signal, after which the status must be 0.
func (u *user) stop(signal os.Signal) {
	u.t.Helper()
	if err := u.cmd.Process.Signal(signal); err != nil {
		u.t.Fatal(err)
	}
	kill := time.AfterFunc(patience, func() { _ = u.cmd.Process.Signal(syscall.SIGKILL) })
	defer kill.Stop()
	for line := range u.lines {
		u.unread, u.history = append(u.unread, line), append(u.history, line)
	}
	if err := u.cmd.Wait(); err != nil {
		u.t.Fatalf("%s: %v after:\n%s", u.name, err, strings.Join(u.history, "\n"))
	}
}
