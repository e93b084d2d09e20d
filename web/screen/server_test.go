package screen

import (
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/coder/websocket"

	"glpc/web/page"
)

func serveShop(t *testing.T) *Server {
	t.Helper()
	s, err := Listen("")
	must(t, err)
	agent, stopped := startShop(t, nil), make(chan error, 1)
	go func() { stopped <- s.Serve(t.Context(), agent) }()
	t.Cleanup(func() { must(t, <-stopped) })
	return s
}

func TestOnlyThePageItselfIsServed(t *testing.T) {
	s := serveShop(t)
	own, secret := loopback+":"+s.port, "/"+s.secret
	for _, c := range []struct {
		path, host, origin string
		status             int
	}{
		{secret + "/", own, "", http.StatusOK},
		{secret + "/page.js", own, "http://" + own, http.StatusOK},
		{secret + "/", "localhost:" + s.port, "", http.StatusOK},
		{secret, own, "", http.StatusTemporaryRedirect},
		{secret + "/none", own, "", http.StatusNotFound},
		{"/", own, "", http.StatusForbidden},
		{"/page.js", own, "", http.StatusForbidden},
		{"/socket", own, "", http.StatusForbidden},
		{secret[:len(secret)-1] + "/", own, "", http.StatusForbidden},
		{secret + "A/", own, "", http.StatusForbidden},
		{secret + "/", "other.invalid:" + s.port, "", http.StatusForbidden},
		{secret + "/", loopback, "", http.StatusForbidden},
		{secret + "/", own, "null", http.StatusForbidden},
		{secret + "/socket", own, "http://other.invalid", http.StatusForbidden},
		{secret + "/socket", own, "http://" + loopback + ":1", http.StatusForbidden},
	} {
		// Whatever its headers say, the request goes to the test's own server.
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, "http://"+own+c.path, nil)
		must(t, err)
		request.Host = c.host
		if c.origin != "" {
			request.Header.Set("Origin", c.origin)
		}
		response, err := new(http.Transport).RoundTrip(request)
		must(t, err)
		body, err := io.ReadAll(response.Body)
		must(t, err)
		must(t, response.Body.Close())
		if response.StatusCode != c.status {
			t.Errorf("%+v got %s", c, response.Status)
		}
		if c.status == http.StatusForbidden && strings.Contains(string(body), s.secret) {
			t.Errorf("%+v was told the secret", c)
		}
		for name, want := range map[string]string{
			"Content-Security-Policy": page.Policy, "Referrer-Policy": "no-referrer",
			"X-Content-Type-Options": "nosniff", "X-Frame-Options": "DENY", "Cache-Control": "no-store",
		} {
			if got := response.Header.Get(name); got != want {
				t.Errorf("%+v has %s: %q", c, name, got)
			}
		}
	}
}

func TestTabsAndMessagesAreLimited(t *testing.T) {
	s := serveShop(t)
	dial := func() (*websocket.Conn, int) {
		conn, response, err := websocket.Dial(t.Context(), s.URL()+"socket", nil) //nolint:bodyclose // Dial does that
		if response == nil {
			t.Fatal(err)
		}
		return conn, response.StatusCode
	}
	var last *websocket.Conn
	for range maxTabs {
		conn, status := dial()
		if conn == nil {
			t.Fatalf("a tab got status %d", status)
		}
		t.Cleanup(func() { _ = conn.CloseNow() })
		last = conn
	}
	if _, status := dial(); status != http.StatusServiceUnavailable {
		t.Fatalf("one tab too many got status %d", status)
	}

	_ = last.Write(t.Context(), websocket.MessageText, make([]byte, maxRequest+2)) // the server may hang up first
	for deadline := time.Now().Add(patience); ; time.Sleep(5 * time.Millisecond) {
		if conn, _ := dial(); conn != nil {
			must(t, conn.CloseNow())
			return
		}
		if time.Now().After(deadline) {
			t.Fatal("a tab that sent too much has kept its place")
		}
	}
}

func TestAnAddressIsKeptOnlyWithItsPort(t *testing.T) {
	first, err := Listen("")
	must(t, err)
	moved, err := Listen(first.URL())
	must(t, err)
	must(t, moved.Close())
	if moved.port == first.port || moved.secret == first.secret {
		t.Errorf("with %s in use, the address is %s", first.URL(), moved.URL())
	}
	must(t, first.Close())

	for earlier, kept := range map[string]bool{first.URL(): true, "http://" + loopback + ":" + first.port + "//": false, "%": false} {
		again, err := Listen(earlier)
		must(t, err)
		must(t, again.Close())
		if (again.URL() == earlier) != kept {
			t.Errorf("after %s, the address is %s", earlier, again.URL())
		}
	}
}
