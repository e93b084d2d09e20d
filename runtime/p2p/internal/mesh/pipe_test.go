package mesh

import (
	"bytes"
	"crypto/sha256"
	"crypto/x509"
	"fmt"
	"io"
	"net"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	ma "github.com/multiformats/go-multiaddr"
	manet "github.com/multiformats/go-multiaddr/net"

	"glpc/runtime/internal/seam"
)

const onWebSocket, onWebTransport = onTCP + "/ws", onQUIC + "/webtransport"

func onPipes(t *testing.T, test func(t *testing.T, listen string)) {
	t.Run("WebSocket", func(t *testing.T) { test(t, onWebSocket) })
	t.Run("WebTransport", func(t *testing.T) { test(t, onWebTransport) })
}

// browser is an agent that listens nowhere.
func browser(t *testing.T, name string, peers ...string) *testAgent {
	a := newAgent(t, name, Config{Peers: peers})
	a.portless = true
	return a
}

func (a *testAgent) carriageTo(name string) carriage {
	a.mu.Lock()
	defer a.mu.Unlock()
	return carriageOf(a.sessionWith(peerOf(name)).stream.Conn().RemoteMultiaddr())
}

func TestAPipeCarriesASession(t *testing.T) {
	onPipes(t, func(t *testing.T, listen string) {
		ann := openAgent(t, "ann", listen)
		bo := browser(t, "bo", ann.address()).start()
		bo.sendNumbers("ann", 0, 2000)
		ann.expectNumbers("bo", 0, 2000, bo)
		long := bytes.Repeat([]byte("long"), 1<<18)
		ann.Send(bo.self, long)
		await(t, "a long message", func() bool { return bo.count(seam.Message, "ann") == 1 }, ann, bo)
		if !slices.ContainsFunc(bo.events, func(e seam.Event) bool { return bytes.Equal(e.Payload, long) }) {
			t.Error("the long message has changed")
		}
		if got, want := ann.carriageTo("bo"), carriageOf(ma.StringCast(listen)); got != want {
			t.Errorf("it came by %d, not %d", got, want)
		}
		if address, ok := ann.Address(bo.self); ok {
			t.Errorf("Bo, who listens nowhere, is taken to be at %s", address)
		}
	})
}

func TestAPipeKeepsTrustClosed(t *testing.T) {
	onPipes(t, func(t *testing.T, listen string) {
		ann := newAgent(t, "ann", Config{Listen: []string{listen}}).start()
		eve := browser(t, "eve", ann.address()).start()
		eve.sendNumbers("ann", 0, 1)
		await(t, "a refusal", func() bool { return ann.logged("unknown peer") == 1 }, ann, eve)
		if len(ann.Ledger().Peers) > 0 || ann.count(seam.Message, "eve") > 0 {
			t.Errorf("a stranger has left %v", ann.Ledger().Peers)
		}
	})
}

func TestAPipeProvesTheKey(t *testing.T) {
	for listen, want := range map[string]string{onWebSocket: "another key", onWebTransport: "another agent"} {
		eve, bo := openAgent(t, "eve", listen), browser(t, "bo").start()
		if _, err := bo.host.connect(t.Context(), peerOf("ann"), eve.ports()); err == nil || !strings.Contains(explain(err), want) {
			t.Errorf("dialling Ann at Eve's %s gave %v", listen, err)
		}
	}
}

func TestAPipeCountsTowardsTheLimits(t *testing.T) {
	onPipes(t, func(t *testing.T, listen string) {
		ann := newAgent(t, "ann", Config{Listen: []string{listen}, OpenTrust: true})
		ann.limits.inbound = 1
		bo := browser(t, "bo", ann.start().address()).start()
		await(t, "a session", func() bool { return ann.InSession(bo.self) }, ann, bo)
		cy := browser(t, "cy", ann.address()).start()
		await(t, "a refusal", func() bool { return ann.logged("has 1 inbound connections") == 1 }, ann, bo, cy)
		must(t, bo.Close())
		await(t, "room", func() bool { return ann.InSession(cy.self) }, ann, cy)
	})
}

func TestAWebSocketPortDropsOtherRequests(t *testing.T) {
	for _, request := range []string{
		"GET / HTTP/1.1\r\nHost: ann\r\n\r\n", "\x13/multistream/1.0.0\n", "GET / HTTP/1.1\r\nCookie: " + strings.Repeat("a", maxRequest),
	} {
		ann := openAgent(t, "ann", onWebSocket)
		conn, err := manet.Dial(ann.ports()[0][:2])
		must(t, err)
		must(t, conn.SetDeadline(time.Now().Add(10*time.Second)))
		_, err = conn.Write([]byte(request))
		must(t, err)
		if _, err := io.Copy(io.Discard, conn); err != nil && err.(net.Error).Timeout() { //nolint:errorlint // a connection's own
			t.Errorf("after %.30q the connection stays open", request)
		}
		must(t, conn.Close())
		await(t, "a line in the log", func() bool { return ann.logged("garbage") == 1 }, ann)
	}
}

func TestNativeAgentsKeepToQUICAndTCP(t *testing.T) {
	ann := newAgent(t, "ann", Config{Listen: []string{onWebSocket, onWebTransport, onTCP}, OpenTrust: true}).start()
	bo := openAgent(t, "bo", onTCP)
	bo.Befriend(ann.self, ann.Whereabouts(knockRoom))
	await(t, "a session", func() bool { return bo.InSession(ann.self) }, ann, bo)
	if got := bo.carriageTo("ann"); got != byTCP {
		t.Errorf("it goes by %d", got)
	}
	cy := openAgent(t, "cy", onTCP)
	must(t, cy.Declare(seam.Declaration{Subject: seam.PeerAddress, Peer: ann.self, Address: ann.ports()[0].String()}))
	await(t, "a session", func() bool { return cy.InSession(ann.self) }, ann, cy)
	if !(guard{cy.Mesh}).InterceptAddrDial(idOf(ann.self), ann.ports()[0]) {
		t.Error("an address that the program has named is passed over")
	}
}

func TestPortsForBrowsersAreRemembered(t *testing.T) {
	c := Config{Listen: []string{onQUIC, onTCP, onWebTransport, onWebSocket}}
	before := newAgent(t, "ann", c).start()
	ports, ledger := before.ports(), before.Ledger()
	must(t, before.Close())
	if len(ports) != 4 || !ports[0].Equal(ports[2][:3]) {
		t.Fatalf("WebTransport is not on the port of QUIC: %v", ports)
	}
	after := newAgent(t, "ann", c)
	must(t, after.Restore(ledger))
	if again := after.start().ports(); !slices.EqualFunc(ports, again, ma.Multiaddr.Equal) {
		t.Errorf("it had %v, and now has %v", ports, again)
	}
}

func TestAWebTransportAddressOutlastsItsCertificates(t *testing.T) {
	const day = 24 * time.Hour
	var annsTime, bosTime atomic.Int64
	ann, bo := newAgent(t, "ann", Config{Listen: []string{onWebTransport}, OpenTrust: true}), browser(t, "bo")
	ann.now = func() time.Time { return time.Unix(annsTime.Load(), 0) }
	bo.now = func() time.Time { return time.Unix(bosTime.Load(), 0) }
	link := expandAddresses(ann.start().Whereabouts(knockRoom))
	bo.start()
	made := time.Date(2027, time.January, 1, 0, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		later, skew time.Duration
		connects    bool
	}{
		{0, 0, true}, {6 * day, -3 * day, true}, {6*day - time.Second, 3 * day, true}, {15 * day, 0, true},
		{30 * 365 * day, 0, true}, {0, 11 * day, false}, {0, -11 * day, false},
	} {
		annsTime.Store(made.Add(c.later).Unix())
		bosTime.Store(made.Add(c.later + c.skew).Unix())
		conn, err := bo.host.connect(t.Context(), ann.self, link)
		if err == nil {
			must(t, conn.Close())
		}
		if c.connects != (err == nil) || err != nil && !strings.Contains(explain(err), "clocks") {
			t.Errorf("%+v: %v", c, err)
		}
	}
}

func TestACertificateSuitsABrowser(t *testing.T) {
	for _, year := range []int{2027, 2049, 2050} {
		for hour := 0; hour < 8*24; hour += 7 {
			now := time.Date(year, time.December, 27, hour, 0, 0, 0, time.UTC)
			made, err := webCertificate(peerOf("ann"), weekOf(now))
			must(t, err)
			c, err := x509.ParseCertificate(made.Certificate[0])
			must(t, err)
			must(t, c.CheckSignature(x509.ECDSAWithSHA256, c.RawTBSCertificate, c.Signature))
			if c.NotAfter.Sub(c.NotBefore) >= 2*week || now.Sub(c.NotBefore) < clockLeeway || c.NotAfter.Sub(now) < clockLeeway || len(c.Extensions) == 0 {
				t.Errorf("at %v it is valid from %v to %v, with the extensions %v", now, c.NotBefore, c.NotAfter, c.Extensions)
			}
		}
	}
}

// A page of one release works out the hash of another's certificate.
func TestACertificateKeepsItsBytes(t *testing.T) {
	c, err := webCertificate(peerOf("ann"), 3000)
	must(t, err)
	if got := fmt.Sprintf("%x", sha256.Sum256(c.Certificate[0])); got != "1cee7712b7bb3aa0e721b3a1529e1392932d2471c33d9ab55169fa6937819f5b" {
		t.Errorf("its hash is now %s", got)
	}
}

func TestAnAddressGivesItsURL(t *testing.T) {
	for text, want := range map[string]string{
		"/ip4/192.0.2.1/tcp/1/ws":                     "ws://192.0.2.1:1/",
		"/dns4/example.org/tcp/443/tls/ws":            "wss://example.org:443/",
		"/dns/example.org/tcp/443/wss":                "wss://example.org:443/",
		"/ip6/2001:db8::1/udp/1/quic-v1/webtransport": "https://[2001:db8::1]:1/glpc/1",
		"/dns4/a@example.org/tcp/1/ws":                "",
		"/ip4/192.0.2.1/udp/1/ws":                     "",
	} {
		if _, address, err := parseAddress(text); (err != nil) != (want == "") || err == nil && urlOf(address) != want {
			t.Errorf("%s gave %v and %v", text, address, err)
		}
	}
}

func TestALinkHasRoomForABrowser(t *testing.T) {
	var native, circuits []ma.Multiaddr
	for _, port := range defaultPorts() {
		hosts := []string{"/ip4/127.0.0.1", "/ip4/192.168.1.2", "/ip4/172.17.0.1", "/ip4/10.0.0.2"}
		if port[hostPart].Code() == ma.P_IP6 {
			hosts = []string{"/ip6/::1", "/ip6/2a00::1", "/ip6/2a00::2"}
		}
		for _, host := range hosts {
			address := slices.Concat(ma.StringCast(host), port[portPart:])
			native = append(native, address)
			if isWeb(address) {
				circuits = append(circuits, circuitsAt(peerOf("hub"), []ma.Multiaddr{address})...)
			}
		}
	}
	const room = 200
	for _, all := range [][]ma.Multiaddr{native, circuits} {
		link := expandAddresses(compactAddresses(bestFirst(all), room))
		for _, want := range []way{
			{carriage: byWebTransport, reach: publicReach}, {carriage: byWebTransport, reach: privateReach}, {carriage: byWebSocket, reach: loopbackReach},
		} {
			want.relayed = isRelayed(all[0])
			if !slices.ContainsFunc(link, func(a ma.Multiaddr) bool { return wayOf(a) == want && ma.Contains(all, a) }) {
				t.Errorf("%v lacks %+v", link, want)
			}
		}
	}
}

func TestSilentAddressesLeaveABrowserItsAttempts(t *testing.T) {
	for silent, mostFailures := range map[int]int{1: 9, 4: 12} {
		var r ration
		now, attempts := time.Unix(0, 0), map[int]int{}
		for range 3600 {
			now = now.Add(time.Second)
			for i := range silent {
				if r.begin(fmt.Sprint(i), now) {
					attempts[i]++
					r.end(fmt.Sprint(i), now, io.EOF)
				}
			}
			if len(r.failures) > mostFailures || !r.begin("sound", now) {
				t.Fatalf("%d silent addresses have cost %d failures, or held up another", silent, len(r.failures))
			}
			r.end("sound", now, nil)
		}
		if attempts[silent-1] < 60/silent {
			t.Errorf("in an hour they were tried %v times", attempts)
		}
		r.relent()
		if !r.begin("0", now) || r.begin("0", now) {
			t.Error("going online does not allow just one attempt")
		}
	}
}
