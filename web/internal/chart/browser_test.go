package chart

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

// A browser is a headless Chromium, driven over its DevTools pipe.
type browser struct {
	*connection
	t *testing.T
}

type connection struct {
	requests *os.File
	replies  *bufio.Reader
	lastID   int
	session  string
	loaded   bool
	problems []string // exceptions, and what the page's policy refused
}

type params map[string]any

func startBrowser(t *testing.T) *connection {
	path, err := exec.LookPath("chromium")
	if err != nil || runtime.GOOS == "windows" {
		t.Skip("the page is not tested: it needs chromium on PATH, on a Unix system")
	}
	// Not t.TempDir: Chromium's children can outlive it briefly, and write there.
	profile, err := os.MkdirTemp("", "chart")
	must(t, err)
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
		"--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage",
		"--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server",
		"--remote-debugging-pipe", "--user-data-dir=" + profile,
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // it does not start as root otherwise
	}
	itsInput, requests, err := os.Pipe()
	must(t, err)
	replies, itsOutput, err := os.Pipe()
	must(t, err)
	const patience = 3 * time.Minute
	must(t, replies.SetReadDeadline(time.Now().Add(patience)))
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	cmd := exec.CommandContext(ctx, path, append(args, "about:blank")...)
	cmd.ExtraFiles = []*os.File{itsInput, itsOutput}
	t.Cleanup(func() {
		_ = requests.Close() // which ends the browser
		_ = cmd.Wait()
		cancel()
		_ = replies.Close()
		_ = os.RemoveAll(profile)
	})
	must(t, cmd.Start())
	must(t, itsInput.Close())
	must(t, itsOutput.Close())

	b := browser{&connection{requests: requests, replies: bufio.NewReader(replies)}, t}
	var target struct{ TargetID, SessionID string }
	must(t, json.Unmarshal(b.call("Target.createTarget", params{"url": "about:blank"}), &target))
	must(t, json.Unmarshal(b.call("Target.attachToTarget", params{"targetId": target.TargetID, "flatten": true}), &target))
	b.session = target.SessionID
	for _, domain := range []string{"Page", "Runtime", "Log"} {
		b.call(domain+".enable", params{})
	}
	b.call("Emulation.setDeviceMetricsOverride", params{"width": 1280, "height": 680, "deviceScaleFactor": 1, "mobile": false})
	return b.connection
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// open shows a recording from a file. The test fails if the page has any problem.
func (c *connection) open(t *testing.T, r *Recorder) browser {
	var page bytes.Buffer
	must(t, r.Write(&page))
	path := filepath.Join(t.TempDir(), "chart.html")
	must(t, os.WriteFile(path, page.Bytes(), 0o600))
	b := browser{c, t}
	c.loaded, c.problems = false, nil
	b.call("Page.navigate", params{"url": (&url.URL{Scheme: "file", Path: path}).String()})
	for !c.loaded {
		b.receive()
	}
	b.settle()
	t.Cleanup(func() {
		for _, problem := range c.problems {
			t.Error(problem)
		}
	})
	return b
}

type reply struct {
	ID                    int
	Method                string
	Result, Params, Error json.RawMessage
}

func (b browser) receive() reply {
	line, err := b.replies.ReadBytes(0)
	must(b.t, err)
	var r reply
	must(b.t, json.Unmarshal(line[:len(line)-1], &r))
	switch r.Method {
	case "Page.loadEventFired":
		b.loaded = true
	case "Runtime.exceptionThrown", "Log.entryAdded":
		b.problems = append(b.problems, string(r.Params))
	}
	return r
}

func (b browser) call(method string, p params) json.RawMessage {
	b.t.Helper()
	b.lastID++
	request, err := json.Marshal(struct {
		ID      int    `json:"id"`
		Session string `json:"sessionId,omitempty"`
		Method  string `json:"method"`
		Params  params `json:"params"`
	}{b.lastID, b.session, method, p})
	must(b.t, err)
	_, err = b.requests.Write(append(request, 0))
	must(b.t, err)
	for {
		if r := b.receive(); r.ID == b.lastID {
			if r.Error != nil {
				b.t.Fatalf("%s: %s", method, r.Error)
			}
			return r.Result
		}
	}
}

func eval[T any](b browser, expression string) T {
	b.t.Helper()
	var outcome struct {
		Result           struct{ Value T }
		ExceptionDetails json.RawMessage
	}
	result := b.call("Runtime.evaluate", params{"expression": expression, "returnByValue": true, "awaitPromise": true})
	must(b.t, json.Unmarshal(result, &outcome))
	if outcome.ExceptionDetails != nil {
		b.t.Fatalf("%s: %s\n%s", expression, outcome.ExceptionDetails, b.problems)
	}
	return outcome.Result.Value
}

// settle waits until the page has drawn the effects of scrolling.
func (b browser) settle() {
	eval[bool](b, `new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => done(true))))`)
}

// click presses the mouse on the first match of selector that contains text.
func (b browser) click(selector, text string) {
	b.t.Helper()
	box := eval[struct{ X, Y, Width, Height float64 }](b, fmt.Sprintf(
		`[...document.querySelectorAll(%q)].find(node => node.textContent.includes(%q)).getBoundingClientRect().toJSON()`, selector, text))
	for _, action := range []string{"mousePressed", "mouseReleased"} {
		b.call("Input.dispatchMouseEvent", params{"type": action, "x": box.X + box.Width/2, "y": box.Y + box.Height/2, "button": "left", "clickCount": 1})
	}
	b.settle()
}

func (b browser) press(keys ...string) {
	for _, key := range keys {
		b.call("Input.dispatchKeyEvent", params{"type": "keyDown", "key": key})
	}
	b.settle()
}

func (b browser) search(text string) {
	b.press("/")
	b.call("Input.insertText", params{"text": text})
	b.press("Enter")
}

// expect checks the text of every match of selector.
func (b browser) expect(selector string, want ...string) {
	b.t.Helper()
	got := eval[[]string](b, fmt.Sprintf(`[...document.querySelectorAll(%q)].map(node => node.textContent)`, selector))
	if diff := cmp.Diff(append([]string{}, want...), got); diff != "" {
		b.t.Errorf("%s (-want +got):\n%s", selector, diff)
	}
}

func (b browser) count(selector string) int {
	return eval[int](b, fmt.Sprintf(`document.querySelectorAll(%q).length`, selector))
}
