//go:build unix

package crashtest

import (
	"flag"
	"math/rand/v2"
	"os"
	"syscall"
	"testing"
	"time"
)

var (
	kills = flag.Int("kills", 12, "kill an agent this many times")
	seed  = flag.Uint64("seed", 1, "choose the points of the kills with this seed")
)

func TestKilledAgentsLoseNothing(t *testing.T) {
	for i, transport := range []string{"tcp", "quic"} {
		t.Run(transport, func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(*seed, uint64(i)))
			pause := func(most time.Duration) { time.Sleep(time.Duration(random.Int64N(int64(most)))) }
			client, server := conversation(t, transport, true)
			for range *kills {
				victim := []*agent{client, server}[random.IntN(2)]
				switch random.IntN(8) {
				case 0: // while one of them starts, replays or dials
					pause(60 * time.Millisecond)
				case 1: // while it takes the snapshot of a clean stop
					victim.advance(1)
					must(t, victim.process.Process.Signal(syscall.SIGTERM))
					pause(4 * time.Millisecond)
				default:
					victim.advance(1 + random.IntN(100))
					pause(time.Millisecond)
				}
				victim.signal(syscall.SIGKILL)
				if victim.process.ProcessState.ExitCode() > 0 {
					t.Fatalf("the %s ended by itself with %v", victim.name, victim.process.ProcessState)
				}
				victim.start()
			}
			conclude(t, client, server)
		})
	}
}

func TestFullDiskStopsTheAgentAndLosesNothing(t *testing.T) {
	t.Parallel()
	client, server := conversation(t, "tcp", true, "sh", "-c", `ulimit -f 256 && exec "$@"`, "sh")
	server.await("the first request", func() bool { return server.got > 0 })
	server.awaitLog("cannot write the state in " + server.state())
	server.awaitLog(syscall.EFBIG.Error())
	server.await("its end", server.hasEnded)
	if status := server.process.ProcessState.ExitCode(); status != 1 {
		t.Errorf("the exit status is %d, want 1", status)
	}
	server.start()
	server.advance(20)
	conclude(t, client, server)
}

func TestRestartWithoutStateIsReported(t *testing.T) {
	t.Parallel()
	client, server := conversation(t, "tcp", false)
	client.advance(20)
	server.signal(syscall.SIGKILL)
	server.start()
	client.awaitLog("has restarted without its state")
}

func TestStoreDoesNotGrowWithTheRun(t *testing.T) {
	t.Parallel()
	client, server := conversation(t, "tcp", true)
	sizeAfter := func(requests int) (size int64) {
		client.advance(requests)
		for _, a := range []*agent{client, server} {
			a.signal(syscall.SIGTERM)
			files, err := os.ReadDir(a.state())
			must(t, err)
			for _, file := range files {
				info, err := file.Info()
				must(t, err)
				size += info.Size()
			}
		}
		return size
	}
	short := sizeAfter(20)
	server.start()
	client.start()
	if long := sizeAfter(3000); long > short+short/4 {
		t.Errorf("the stores take %d bytes after a short run, and %d after a long one", short, long)
	}
}
