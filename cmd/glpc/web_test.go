//go:build unix

package main

import (
	"archive/zip"
	"bufio"
	"bytes"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// These tests need only Go, so their runtime has no real code. web/page/test/site runs the real one.
func useWebRuntime(t *testing.T, build string) string {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, text := range map[string]string{"build": build, "wasm_exec.js": "// Go", "host.wasm.gz": "\x1f\x8bhost", "playground.wasm.gz": "\x1f\x8bplay"} {
		w, err := archive.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		_, _ = io.WriteString(w, text) // Close would fail too
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	path := writeSource(t, t.TempDir(), "glpc-web.zip", data.String())
	t.Setenv("GLPC_WEB", path)
	return path
}

const listExample = repository + "/examples/list"

func isThere(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func thisBuild() string { return releaseName() + " " + runtime.Version() }

func TestWebSaysHowToGetItsRuntime(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "site")
	t.Setenv("GLPC_WEB", "")
	glpcGives(t, statusRefused, "glpc-web.zip: no such file or directory; to get it, run make web", "web", listExample, "-o", dir)
	path := useWebRuntime(t, "v0.0.1 go1.26")
	glpcGives(t, statusRefused, `is of the build "v0.0.1 go1.26"`, "web", "--playground", "-o", dir)
	if err := os.Truncate(path, 100); err != nil {
		t.Fatal(err)
	}
	glpcGives(t, statusRefused, "not a valid zip file; to get it", "web", listExample, "-o", dir)
	if isThere(dir) {
		t.Error("a refusal has left a directory")
	}
}

func TestWebRefusesWhatWouldFailInABrowser(t *testing.T) {
	useWebRuntime(t, thisBuild())
	dir := t.TempDir()
	out, plain := filepath.Join(dir, "site"), writeSource(t, dir, "plain.glp", "p.")
	const relay = "/ip4/127.0.0.1/tcp/1/p2p/12D3KooWDpJ7As7BWAwRMfu1VU2WCqNjvq387JEYKDBj4kx6nXTN"
	glpcGives(t, statusUsage, "give a directory", "web", listExample)
	glpcGives(t, statusUsage, "takes no program", "web", "--playground", listExample, "-o", out)
	glpcGives(t, statusUsage, "--relay is for a program's site", "web", "--playground", "--relay", relay, "-o", out)
	glpcGives(t, statusRefused, "no entry point agent/2", "web", plain, "-o", out)
	glpcGives(t, statusRefused, "q/0", "web", plain, "-g", "q", "-o", out)
	glpcGives(t, statusRefused, "--relay", "web", listExample, "--relay", "example.org", "-o", out)
	glpcGives(t, statusRefused, "a browser cannot dial", "web", listExample, "--relay", relay, "-o", out)
	glpcGives(t, statusRefused, "has no clauses", "web", listExample, "--bridge", writeSource(t, dir, "bridge.glp", ""), "-o", out)
	glpcGives(t, statusRefused, "not a directory", "web", listExample, "-o", plain)
	if isThere(out) {
		t.Error("a refusal has left a directory")
	}
}

func TestWebWritesASignedArtefactOrThePlayground(t *testing.T) {
	useWebRuntime(t, thisBuild())
	dir, again := t.TempDir(), t.TempDir()
	glpcGives(t, statusDone, "12 files", "web", listExample, "-o", dir)
	artefacts, _ := filepath.Glob(filepath.Join(dir, "app-*.glpw")) // the pattern is well formed
	if len(artefacts) != 1 {
		t.Fatalf("the artefacts are %q", artefacts)
	}
	glpcGives(t, statusDone, "signer", "verify", artefacts[0])
	glpcGives(t, statusDone, "11 files", "web", artefacts[0], "-o", again)
	if !isThere(filepath.Join(again, filepath.Base(artefacts[0]))) {
		t.Error("an artefact is not published as it is")
	}
	glpcGives(t, statusDone, "files", "web", "--playground", "-o", dir)
	if isThere(artefacts[0]) || !isThere(filepath.Join(dir, "playground.js")) {
		t.Error("the playground has not taken the app's place")
	}
}

func TestWebPreviewsAndLeavesNothing(t *testing.T) {
	useWebRuntime(t, thisBuild())
	scratch := t.TempDir()
	cmd := exec.CommandContext(t.Context(), "glpc", "web", listExample, "--serve")
	cmd.Env = append(cmd.Environ(), "GLPC_HOME="+t.TempDir(), "TMPDIR="+scratch)
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	line, _ := bufio.NewReader(stdout).ReadString('\n')
	port, isLocal := strings.CutPrefix(strings.TrimSpace(line), "serving http://127.0.0.1:")
	if !isLocal {
		t.Fatalf("it prints %q", line)
	}
	answer, err := http.Get("http://127.0.0.1:" + port)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = answer.Body.Close() }()
	if page, _ := io.ReadAll(answer.Body); !bytes.Contains(page, []byte("<title>List</title>")) {
		t.Errorf("it serves\n%s", page)
	}
	_ = cmd.Process.Signal(os.Interrupt) // Wait tells of any fault
	if err := cmd.Wait(); err != nil {
		t.Error(err)
	}
	if left, _ := os.ReadDir(scratch); len(left) > 0 {
		t.Errorf("it has left %v", left)
	}
}
