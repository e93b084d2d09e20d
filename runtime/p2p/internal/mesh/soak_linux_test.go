package mesh

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"runtime/debug"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"glpc/runtime/internal/seam"
)

const soakPeers = 5000

// The server has a process to itself, so that its memory and time can be measured.
func TestSoakThousandsOfInboundPeers(t *testing.T) {
	if os.Getenv("GLPC_SOAK") == "" {
		t.Skip("set GLPC_SOAK to run it")
	}
	if openFileLimit() < 2*soakPeers+1000 {
		t.Skip("the callers need more open files than ulimit -n allows")
	}
	onBoth(t, func(t *testing.T, listen string) {
		if os.Getenv(roleVariable) != "" {
			serveThousands(t, listen)
			return
		}
		binary, err := os.Executable()
		must(t, err)
		server := exec.CommandContext(t.Context(), binary, "-test.run=^"+t.Name()+"$")
		server.Env, server.Stderr = append(os.Environ(), roleVariable+"=server"), os.Stderr
		output, err := server.StdoutPipe()
		must(t, err)
		must(t, server.Start())
		lines := bufio.NewScanner(output)
		lines.Scan()
		defer debug.SetGCPercent(debug.SetGCPercent(300)) // the callers must leave the server some time
		var all []*testAgent
		defer func() { // together, since each may wait a second for the server
			var closing sync.WaitGroup
			for _, caller := range all {
				closing.Go(func() { _ = caller.Close() })
			}
			closing.Wait()
		}()
		const wave = 100
		for first := 0; first < soakPeers; first += wave {
			var callers []*testAgent
			for i := range wave {
				caller := newAgent(t, fmt.Sprint("caller", first+i), Config{Listen: []string{listen}, Peers: []string{lines.Text()}})
				caller.timing.lastRetry = 15 * time.Second // as outside tests
				caller.start().Send(peerOf("server"), nil)
				callers = append(callers, caller)
			}
			all = append(all, callers...)
			for _, caller := range callers {
				await(t, fmt.Sprint("the callers from ", first), func() bool { return caller.unconfirmed() == 0 }, callers...)
			}
		}
		for lines.Scan() {
			t.Log(lines.Text())
		}
		must(t, server.Wait())
	})
}

func serveThousands(t *testing.T, listen string) {
	server := openAgent(t, "server", listen)
	must(t, server.Declare(seam.Declaration{Subject: seam.Reachable, Stream: 1}))
	empty, _ := usage(t)
	fmt.Println(server.address())
	counts := map[seam.EventKind]int{}
	serve := func(limit time.Duration, done func() bool) {
		for end := time.After(limit); !done(); server.Release() {
			select {
			case <-server.Ready():
			case <-end:
				return
			}
			for _, e := range server.Events(nil) {
				server.Take(e)
				counts[e.Kind]++
			}
		}
	}
	serve(4*time.Minute, func() bool { return counts[seam.Message] == soakPeers })
	const idle = 40 * time.Second // longer than any of the timeouts
	_, before := usage(t)
	serve(idle, func() bool { return false })
	full, after := usage(t)
	fmt.Printf("%d peers: a peak of %d KiB each, and %.1f%% of a core when idle\n",
		counts[seam.Message], (full-empty)/soakPeers, 100*float64(after-before)/float64(idle))
	if counts[seam.Message] != soakPeers || counts[seam.Lost] > 0 {
		t.Errorf("heard %d, lost %d, and logged %q", counts[seam.Message], counts[seam.Lost], server.lines)
	}
}

// usage gives this process's peak memory, in KiB, and its processor time.
func usage(t *testing.T) (peak int64, used time.Duration) {
	var r syscall.Rusage
	must(t, syscall.Getrusage(syscall.RUSAGE_SELF, &r))
	// Getrusage's own peak is inherited from the parent.
	status, err := os.ReadFile("/proc/self/status")
	must(t, err)
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	_, err = fmt.Sscan(rest, &peak)
	must(t, err)
	return peak, time.Duration(r.Utime.Nano() + r.Stime.Nano())
}
