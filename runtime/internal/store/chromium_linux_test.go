package store

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// suiteWorker runs this package's tests, and posts what they print.
const suiteWorker = `
importScripts("wasm_exec.js");
let printed = "";
console.log = (line) => { printed += line + "\n" };
self.clearSiteData = () => fetch("clear");
const go = new Go();
go.argv = ["store.test", "-test.v", "-test.timeout=2m"];
WebAssembly.instantiateStreaming(fetch("store.wasm"), go.importObject)
	.then(({ instance }) => go.run(instance))
	.catch(console.log)
	.then(() => fetch("printed", { method: "POST", body: printed }));`

// TestInChromium runs the suite on a real IndexedDB, in a worker.
func TestInChromium(t *testing.T) {
	chromium, err := exec.LookPath(cmp.Or(os.Getenv("CHROMIUM"), "chromium"))
	if err != nil {
		t.Skip("this needs chromium on PATH, or CHROMIUM set to it")
	}
	t.Parallel()
	browser, printed := startBrowser(t, chromium), make(chan string, 1)
	routes := routesOfSuite(t)
	routes.HandleFunc("/printed", func(_ http.ResponseWriter, r *http.Request) {
		text, _ := io.ReadAll(r.Body) // a part would fail the test
		printed <- string(text)
	})
	routes.HandleFunc("/clear", func(_ http.ResponseWriter, r *http.Request) {
		browser.call("Storage.clearDataForOrigin", fmt.Sprintf(`{"origin":"http://%s","storageTypes":"indexeddb"}`, r.Host))
	})
	server := httptest.NewServer(routes)
	defer server.Close()
	browser.visit(server.URL)
	select {
	case text := <-printed:
		if !strings.HasSuffix(text, "\nPASS\n") || strings.Contains(text, "--- SKIP") {
			t.Fail()
		}
		t.Log(text)
	case <-time.After(3 * time.Minute):
		t.Error("the browser has not finished")
	}
}

func routesOfSuite(t *testing.T) *http.ServeMux {
	wasm := filepath.Join(t.TempDir(), "store.wasm")
	build := exec.Command("go", "test", "-c", "-trimpath", "-vet=off", "-o", wasm)
	build.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if said, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, said)
	}
	root, err := exec.Command("go", "env", "GOROOT").Output()
	must(t, err)
	routes := http.NewServeMux()
	for name, path := range map[string]string{"/store.wasm": wasm, "/wasm_exec.js": strings.TrimSpace(string(root)) + "/lib/wasm/wasm_exec.js"} {
		routes.HandleFunc(name, func(w http.ResponseWriter, r *http.Request) { http.ServeFile(w, r, path) })
	}
	for name, text := range map[string]string{"index.html": `<script>new Worker("worker.js")</script>`, "worker.js": suiteWorker} {
		routes.HandleFunc("/"+name, func(w http.ResponseWriter, r *http.Request) {
			http.ServeContent(w, r, name, time.Time{}, strings.NewReader(text))
		})
	}
	return routes
}

// A browser is Chromium at the end of its DevTools pipe, where each message is JSON and a zero byte.
type browser struct {
	t       *testing.T
	calls   io.Writer
	answers *bufio.Reader
	session string
}

// startBrowser gives a browser that can reach only this machine.
func startBrowser(t *testing.T, path string) *browser {
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
		"--remote-debugging-pipe", "--user-data-dir=" + t.TempDir(),
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // it does not start as root otherwise
	}
	itsCalls, calls, err := os.Pipe()
	must(t, err)
	answers, itsAnswers, err := os.Pipe()
	must(t, err)
	ctx, kill := context.WithTimeout(context.Background(), 8*time.Minute)
	process := exec.CommandContext(ctx, path, append(args, "about:blank")...)
	process.ExtraFiles = []*os.File{itsCalls, itsAnswers}
	process.Stderr, process.WaitDelay = io.Discard, time.Minute // so Wait is for its helpers too, which write in the profile
	must(t, process.Start())
	must(t, itsCalls.Close())
	must(t, itsAnswers.Close())
	t.Cleanup(func() {
		defer kill()
		must(t, calls.Close()) // which ends it
		_ = process.Wait()
		must(t, answers.Close())
	})
	return &browser{t: t, calls: calls, answers: bufio.NewReader(answers)}
}

func (b *browser) visit(site string) {
	target := b.call("Target.createTarget", `{"url":"about:blank"}`).TargetID
	b.session = b.call("Target.attachToTarget", fmt.Sprintf(`{"targetId":%q,"flatten":true}`, target)).SessionID
	b.call("Storage.overrideQuotaForOrigin", fmt.Sprintf(`{"origin":%q,"quotaSize":%d}`, site, quota))
	b.call("Page.navigate", fmt.Sprintf(`{"url":%q}`, site+"/index.html"))
}

type callResult struct{ TargetID, SessionID string }

func (b *browser) call(method, params string) callResult {
	_, err := fmt.Fprintf(b.calls, `{"id":1,"sessionId":%q,"method":%q,"params":%s}`+"\x00", b.session, method, params)
	for err == nil {
		var text []byte
		if text, err = b.answers.ReadBytes(0); err != nil {
			break
		}
		var answer struct {
			ID     int
			Result *callResult
		}
		err = json.Unmarshal(text[:len(text)-1], &answer)
		if answer.Result != nil {
			return *answer.Result
		} else if answer.ID != 0 {
			err = fmt.Errorf("%s", text)
		}
	}
	b.t.Errorf("%s: %v", method, err)
	return callResult{}
}
