package mesh

import (
	"bufio"
	"bytes"
	"net"
	"runtime"
	"testing"
	"time"

	"github.com/libp2p/go-libp2p/core/network"
	"github.com/libp2p/go-libp2p/core/protocol"
	ma "github.com/multiformats/go-multiaddr"
	manet "github.com/multiformats/go-multiaddr/net"

	"glpc/runtime/internal/seam"
)

// rawStream opens a stream on which the test writes the bytes.
func (a *testAgent) rawStream(to *testAgent) (network.Stream, error) {
	_, address, err := parseAddress(to.address())
	must(a.t, err)
	return a.host.openStream(a.t.Context(), to.self, []ma.Multiaddr{address}, []protocol.ID{firstProtocolID})
}

func honestPeerGetsThrough(t *testing.T, ann *testAgent) {
	t.Helper()
	bo := openAgent(t, "bo", onTCP, ann)
	bo.sendNumbers("ann", 0, 10)
	ann.expectNumbers("bo", 0, 10, bo)
}

func TestBadFramesAreRefused(t *testing.T) {
	hello := func() []byte { return greeting{1, 1}.bytes() }
	for want, sent := range map[string][]byte{
		"in place of a greeting":   []byte("GET / HTTP/1.1\r\n\r\n"),
		"has no incarnation":       greeting{}.bytes(),
		"no frame is of kind 27":   append(hello(), "\x1b[2J"...),
		"over 63 bits":             append(append(hello(), confirmFrame), bytes.Repeat([]byte{0xff}, 10)...),
		"oversized frame":          appendPayloadHeader(hello(), 1, seam.MaxPayload+1),
		"message 7 when 1 was due": appendPayloadHeader(hello(), 7, 0),
		"confirmed message 9":      appendConfirm(hello(), 9),
		"flood of empty frames":    append(hello(), bytes.Repeat(appendConfirm(nil, 0), 3*maxIdle)...),
		"flood of repeated":        append(hello(), bytes.Repeat(appendPayloadHeader(nil, 1, 0), 3)...),
	} {
		t.Run(want, func(t *testing.T) {
			ann, eve := openAgent(t, "ann", onTCP), openAgent(t, "eve", onTCP)
			stream, err := eve.rawStream(ann)
			must(t, err)
			_, _ = stream.Write(sent) // it may be cut short
			await(t, "a log line", func() bool { return ann.logged(want) == 1 && stream.Conn().IsClosed() }, ann)
			honestPeerGetsThrough(t, ann)
		})
	}
}

func TestAStrangerCostsOneLine(t *testing.T) {
	onBoth(t, func(t *testing.T, listen string) {
		ann := newAgent(t, "ann", Config{Listen: []string{listen}}).start()
		must(t, ann.Declare(seam.Declaration{Subject: seam.KnownPeer, Peer: peerOf("bo")}))
		eve := openAgent(t, "eve", listen)
		for range 10 {
			if _, err := eve.rawStream(ann); err == nil {
				t.Fatal("a stranger got a stream")
			}
		}
		honestPeerGetsThrough(t, ann)
		if ann.logged("unknown peer") != 1 || len(ann.Ledger().Peers) != 1 {
			t.Errorf("logged %q, and remembers %d peers", ann.lines, len(ann.Ledger().Peers))
		}
	})
}

func TestGarbageAtThePortIsLogged(t *testing.T) {
	ann := openAgent(t, "ann", onTCP)
	_, address, _ := parseAddress(ann.address())
	_, target, _ := manet.DialArgs(address)
	conn, err := net.Dial("tcp", target)
	must(t, err)
	defer func() { _ = conn.Close() }()
	_, err = conn.Write([]byte("GET / HTTP/1.1\r\n\r\n"))
	must(t, err)
	await(t, "a log line", func() bool { return ann.logged("in place of a handshake") == 1 })
	honestPeerGetsThrough(t, ann)
}

func TestAFloodOfStreamsIsRefused(t *testing.T) {
	ann, eve := openAgent(t, "ann", onTCP), openAgent(t, "eve", onTCP)
	for range 20 {
		if stream, _ := eve.rawStream(ann); stream != nil {
			stream.Scope().(network.StreamManagementScope).Done() // escape eve's own limit
		}
	}
	await(t, "a log line", func() bool { return ann.logged("flood of streams") == 1 })
	honestPeerGetsThrough(t, ann)
}

func TestAFloodIsHeldToItsQuotaAndItsShare(t *testing.T) {
	ann, eve := openAgent(t, "ann", onTCP), openAgent(t, "eve", onTCP)
	stream, err := eve.rawStream(ann)
	must(t, err)
	frames := greeting{1, 1}.bytes()
	for i := range uint64(4 * window / overhead) {
		frames = appendPayloadHeader(frames, i+1, 0)
	}
	go func() { _, _ = stream.Write(frames) }()
	await(t, "a log line", func() bool { return ann.logged("slowed down") == 1 })

	bo := openAgent(t, "bo", onTCP, ann)
	bo.sendNumbers("ann", 0, 1)
	var kept int
	await(t, "an honest payload", func() bool {
		ann.mu.Lock()
		defer ann.mu.Unlock()
		kept = len(ann.peers[eve.self].inbox)
		return ann.remote(bo.self).heard.ID != 0
	}, bo)
	ann.take()
	if given := ann.count(seam.Message, "eve"); kept > window/overhead+1 || given > share/overhead+1 || ann.count(seam.Met, "bo") != 1 {
		t.Errorf("kept %d of the flood, and gave %d in a turn; met bo %d times", kept, given, ann.count(seam.Met, "bo"))
	}
	ann.expectNumbers("bo", 0, 1, bo)
}

func TestAClaimedLengthTakesNoMemory(t *testing.T) {
	r := frameReader{Reader: bufio.NewReader(bytes.NewReader(appendPayloadHeader(nil, 1, seam.MaxPayload)))}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := r.next()
	runtime.ReadMemStats(&after)
	if taken := after.TotalAlloc - before.TotalAlloc; err == nil || taken > seam.MaxPayload/16 {
		t.Errorf("took %d bytes, with the error %v", taken, err)
	}
}

func TestTheLogIsBoundedAndInert(t *testing.T) {
	var lines []string
	l := logger{line: func(line string) { lines = append(lines, line) }}
	for i := range 100 {
		l.printf(stranger, string(rune(i)), "%s", "\x1b[2J\n")
	}
	l.topics[stranger].since = time.Time{}
	l.printf(stranger, "", "later")
	if len(lines) != linesPerPeriod+1 || bytes.ContainsAny([]byte(lines[0]), "\x1b\n") || lines[linesPerPeriod] != "later (92 such lines were left out)" {
		t.Errorf("logged %q", lines)
	}
}
