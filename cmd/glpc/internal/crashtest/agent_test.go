//go:build unix

package crashtest

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

const patience = 30 * time.Second

var glpc string // the executable

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "glpc-crashtest-")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	glpc = filepath.Join(dir, "glpc")
	build := exec.Command("go", "build", "-o", glpc, "glpc/cmd/glpc")
	build.Env = append(os.Environ(), "CGO_ENABLED=0") // as it is released, even when this test needs cgo to find races
	if output, err := build.CombinedOutput(); err != nil {
		_ = os.RemoveAll(dir)
		panic(fmt.Sprintf("building glpc: %v\n%s", err, output))
	}
	m.Run()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// An agent is one side of the conversation, over all the processes that it has been.
type agent struct {
	t               *testing.T
	name, home, key string
	address         string
	args            []string

	process *exec.Cmd
	stdin   io.WriteCloser
	ended   chan struct{}

	mu     sync.Mutex
	got    int      // every number up to this has been shown
	done   string   // the line that ends the conversation
	faults []string // lines that should never be shown
	log    []string
}

// conversation starts two agents, on "tcp" or "quic".
func conversation(t *testing.T, transport string, durable bool, serverWrapper ...string) (client, server *agent) {
	client, server = newAgent(t, "client", transport), newAgent(t, "server", transport)
	client.args = []string{"-g", fmt.Sprintf("client(%q, UserIn?, UserOut)", server.key)}
	server.args = []string{"-g", "server(_)", "--allow", client.key}
	if durable {
		client.args = append(client.args, "--state", client.state())
		server.args = append(server.args, "--state", server.state())
	}
	server.start(serverWrapper...)
	client.args = append(client.args, "--peer", server.awaitLog("listening "))
	client.start()
	return client, server
}

func newAgent(t *testing.T, name, transport string) *agent {
	a := &agent{t: t, name: name, home: t.TempDir(), address: freeAddress(t, transport)}
	key, err := exec.Command(glpc, "key", "new", "-o", filepath.Join(a.home, "key.pem")).Output()
	must(t, err)
	a.key = strings.TrimSpace(string(key))
	t.Cleanup(func() {
		a.signal(syscall.SIGKILL)
		if t.Failed() {
			t.Logf("the %s got to %d, and its log ends:\n%s", name, a.got, strings.Join(a.log[max(0, len(a.log)-15):], "\n"))
		}
	})
	return a
}

func freeAddress(t *testing.T, transport string) string {
	if transport == "tcp" {
		l, err := net.ListenTCP("tcp4", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
		must(t, err)
		must(t, l.Close())
		return fmt.Sprintf("/ip4/127.0.0.1/tcp/%d", l.Addr().(*net.TCPAddr).Port)
	}
	c, err := net.ListenUDP("udp4", &net.UDPAddr{IP: net.IPv4(127, 0, 0, 1)})
	must(t, err)
	must(t, c.Close())
	return fmt.Sprintf("/ip4/127.0.0.1/udp/%d/quic-v1", c.LocalAddr().(*net.UDPAddr).Port)
}

func (a *agent) state() string { return filepath.Join(a.home, "state") }

// start runs the same command every time, after any words that are given.
func (a *agent) start(wrapper ...string) {
	words := slices.Concat(wrapper, []string{glpc, "agent", "testdata/tally.glp", "--listen", a.address}, a.args)
	cmd := exec.Command(words[0], words[1:]...)
	cmd.Env = append(os.Environ(), "GLPC_HOME="+a.home)
	stdin, err := cmd.StdinPipe() // held open, since its end would close UserIn for good
	must(a.t, err)
	stdout, err := cmd.StdoutPipe()
	must(a.t, err)
	stderr, err := cmd.StderrPipe()
	must(a.t, err)
	must(a.t, cmd.Start())

	ended := make(chan struct{})
	a.process, a.stdin, a.ended = cmd, stdin, ended
	go func() {
		var readers sync.WaitGroup
		readers.Go(func() { a.readLines(stdout, a.shown) })
		readers.Go(func() { a.readLines(stderr, func(line string) { a.log = append(a.log, line) }) })
		readers.Wait()
		_ = cmd.Wait() // the status is in ProcessState
		close(ended)
	}()
}

// readLines leaves out a last line that a kill cut short.
func (a *agent) readLines(r io.Reader, take func(string)) {
	lines := bufio.NewReader(r)
	for {
		line, err := lines.ReadString('\n')
		if err != nil {
			return
		}
		a.mu.Lock()
		take(strings.TrimSpace(line))
		a.mu.Unlock()
	}
}

// shown takes a line of output. After a crash a line may be shown again, but
// none may be skipped.
func (a *agent) shown(line string) {
	var n int
	if _, err := fmt.Sscanf(line, "got(%d)", &n); err == nil && n <= a.got+1 {
		a.got = max(a.got, n)
	} else if strings.HasPrefix(line, "done(") && a.done == "" {
		a.done = line
	} else {
		a.faults = append(a.faults, fmt.Sprintf("%s after got(%d)", line, a.got))
	}
}

// signal ends the process, if there is one, and waits for it.
func (a *agent) signal(s syscall.Signal) {
	if a.process == nil {
		return
	}
	_ = a.process.Process.Signal(s) // it may have ended already
	select {
	case <-a.ended:
	case <-time.After(patience):
		_ = a.process.Process.Kill()
		<-a.ended
		a.t.Errorf("the %s did not end on %v", a.name, s)
	}
}

func (a *agent) hasEnded() bool {
	select {
	case <-a.ended:
		return true
	default:
		return false
	}
}

// await waits for a condition on what the agent has shown.
func (a *agent) await(what string, holds func() bool) {
	a.t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(200 * time.Microsecond) {
		ended := a.hasEnded()
		a.mu.Lock()
		ok, faults := holds(), a.faults
		a.mu.Unlock()
		switch {
		case len(faults) > 0:
			a.t.Fatalf("the %s showed %s", a.name, faults[0])
		case ok:
			return
		case ended:
			a.t.Fatalf("the %s ended with %v before %s", a.name, a.process.ProcessState, what)
		case time.Now().After(deadline):
			a.t.Fatalf("the %s waited in vain for %s", a.name, what)
		}
	}
}

// advance waits for n numbers that have not been shown before.
func (a *agent) advance(n int) {
	a.t.Helper()
	a.mu.Lock()
	goal := a.got + n
	a.mu.Unlock()
	a.await(fmt.Sprintf("got(%d)", goal), func() bool { return a.got >= goal })
}

// awaitLog waits for text on stderr, and returns the rest of its line.
func (a *agent) awaitLog(text string) (rest string) {
	a.t.Helper()
	a.await(fmt.Sprintf("a line with %q", text), func() bool {
		return slices.ContainsFunc(a.log, func(line string) (found bool) {
			_, rest, found = strings.Cut(line, text)
			return found
		})
	})
	return rest
}

// conclude ends the conversation, checks both totals and stops both agents.
func conclude(t *testing.T, client, server *agent) {
	t.Helper()
	client.advance(1)
	_, err := io.WriteString(client.stdin, "stop\n")
	must(t, err)
	for _, a := range []*agent{client, server} {
		a.await("the total", func() bool { return a.done != "" })
	}
	for _, a := range []*agent{client, server} {
		a.signal(syscall.SIGTERM)
		n := client.got
		if want := fmt.Sprintf("done(%d, %d)", n, n*(n+1)/2); a.done != want || a.got != n || a.faults != nil {
			t.Errorf("the %s showed got(%d), %s and %q, want %s", a.name, a.got, a.done, a.faults, want)
		}
	}
	t.Logf("both sides showed %s", client.done)
}
