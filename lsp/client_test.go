package lsp_test

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
	"unicode/utf16"
)

// The client here shares no code with the server, not even the protocol's types.

var executable string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "glpc-lsp-")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	executable = filepath.Join(dir, "glpc.exe")
	build := exec.Command("go", "build", "-o", executable, "glpc/cmd/glpc")
	build.Env = append(os.Environ(), "CGO_ENABLED=0") // as it is released, even when this test needs cgo to find races
	if output, err := build.CombinedOutput(); err != nil {
		panic(fmt.Sprintf("%v\n%s", err, output))
	}
	m.Run()
}

type (
	object   = map[string]any
	files    = map[string]string
	position struct {
		Line      int `json:"line"`
		Character int `json:"character"`
	}
	span struct {
		Start position `json:"start"`
		End   position `json:"end"`
	}
	location struct {
		URI   string
		Range span
	}
	edit struct {
		Range   span
		NewText string
	}
	workspaceEdit struct{ Changes map[string][]edit }
	diagnostic    struct {
		Range         span
		Code, Message string
	}
	publication struct {
		URI         string
		Version     int
		Diagnostics []diagnostic
	}
	failure struct {
		Code    int
		Message string
	}
	message struct {
		ID, Params, Result json.RawMessage
		Method             string
		Error              *failure
	}
)

type client struct {
	*testing.T
	dir       string
	cmd       *exec.Cmd
	stdin     io.WriteCloser
	messages  chan message
	serial    int
	texts     files          // by name
	versions  map[string]int // of the open files
	published map[string]publication
	asked     []string // the methods of the server's own messages, but for diagnostics
}

// launch starts a server on a directory whose name needs escapes.
func launch(t *testing.T, saved files) *client {
	c := &client{
		T: t, dir: filepath.Join(t.TempDir(), "my 100% é"), cmd: exec.Command(executable, "lsp"), messages: make(chan message, 1<<14),
		texts: files{}, versions: map[string]int{}, published: map[string]publication{},
	}
	for name, text := range saved {
		c.save(name, text)
	}
	home := t.TempDir()
	c.cmd.Env = append(os.Environ(), "HOME="+home, "XDG_CACHE_HOME="+home, "LocalAppData="+home)
	c.stdin, _ = c.cmd.StdinPipe()
	stdout, _ := c.cmd.StdoutPipe()
	c.must(c.cmd.Start())
	t.Cleanup(func() { _, _ = c.cmd.Process.Kill(), c.cmd.Wait() })
	go c.listen(bufio.NewReader(stdout))
	return c
}

func start(t *testing.T, saved files) *client {
	c := launch(t, saved)
	ask[object](c, "initialize", object{
		"processId": nil, "rootUri": c.uri(""),
		"capabilities": object{"workspace": object{"didChangeWatchedFiles": object{"dynamicRegistration": true}}},
	})
	c.notify("initialized", object{})
	return c
}

// listen stops at the first byte that is not the protocol.
func (c *client) listen(stdout *bufio.Reader) {
	defer close(c.messages)
	for {
		header, err := textproto.NewReader(stdout).ReadMIMEHeader()
		length, _ := strconv.Atoi(header.Get("Content-Length"))
		body := make([]byte, length)
		var m message
		if _, short := io.ReadFull(stdout, body); err != nil || short != nil || json.Unmarshal(body, &m) != nil {
			return
		}
		c.messages <- m
	}
}

func (c *client) must(err error) {
	c.Helper()
	if err != nil {
		c.Fatal(err)
	}
}

func (c *client) uri(name string) string {
	if strings.Contains(name, ":") {
		return name
	}
	return (&url.URL{Scheme: "file", Path: filepath.ToSlash(filepath.Join(c.dir, name))}).String()
}

func (c *client) name(uri string) string {
	if u, err := url.Parse(uri); err == nil && strings.HasPrefix(u.Path, c.dir+"/") {
		return u.Path[len(c.dir)+1:]
	}
	return uri
}

func (c *client) save(name, text string) {
	c.texts[name] = text
	c.must(os.MkdirAll(filepath.Dir(filepath.Join(c.dir, name)), 0o755))
	c.must(os.WriteFile(filepath.Join(c.dir, name), []byte(text), 0o644))
}

func (c *client) frame(body string) {
	fmt.Fprintf(c.stdin, "Content-Length: %d\r\n\r\n%s", len(body), body)
}

func (c *client) send(m object) {
	m["jsonrpc"] = "2.0"
	body, err := json.Marshal(m)
	c.must(err)
	c.frame(string(body))
}

func (c *client) notify(method string, params object) {
	c.send(object{"method": method, "params": params})
}

func (c *client) next() message {
	c.Helper()
	select {
	case m, ok := <-c.messages:
		switch {
		case !ok:
			c.Fatal("the server stopped, or wrote what is not the protocol")
		case m.Method == "textDocument/publishDiagnostics":
			var p publication
			c.must(json.Unmarshal(m.Params, &p))
			c.published[c.name(p.URI)] = p
		case strings.Contains(string(m.Params), "a bug in glpc") || m.Error != nil && m.Error.Code == -32603:
			c.Fatalf("%s %v, with %q", m.Params, m.Error, c.texts)
		case m.Method != "":
			c.asked = append(c.asked, m.Method)
		}
		return m
	case <-time.After(30 * time.Second):
		c.Fatalf("the server is silent; it has published %v", c.published)
		return message{}
	}
}

func (c *client) response() message {
	c.Helper()
	for {
		if m := c.next(); m.Method == "" {
			return m
		}
	}
}

func (c *client) call(method string, params object) message {
	c.Helper()
	c.serial++
	c.send(object{"id": c.serial, "method": method, "params": params})
	return c.response()
}

func ask[Result any](c *client, method string, params object) (result Result) {
	c.Helper()
	m := c.call(method, params)
	if m.Error != nil {
		c.Fatalf("%s: %v", method, m.Error)
	}
	c.must(json.Unmarshal(m.Result, &result))
	return result
}

func (c *client) open(name, text string) {
	c.texts[name], c.versions[name] = text, 1
	c.notify("textDocument/didOpen", object{"textDocument": object{"uri": c.uri(name), "languageId": "glp", "version": 1, "text": text}})
}

// apply makes edits, and tells the server of each in turn.
func (c *client) apply(name string, edits ...edit) {
	if c.versions[name] == 0 {
		c.open(name, c.texts[name])
	}
	slices.SortStableFunc(edits, func(a, b edit) int {
		return cmp.Or(a.Range.Start.Line-b.Range.Start.Line, a.Range.Start.Character-b.Range.Start.Character)
	})
	var changes []object
	for _, e := range slices.Backward(edits) {
		text := c.texts[name]
		c.texts[name] = text[:offsetOf(text, e.Range.Start)] + e.NewText + text[offsetOf(text, e.Range.End):]
		changes = append(changes, object{"range": e.Range, "text": e.NewText})
	}
	c.versions[name]++
	c.notify("textDocument/didChange", object{"textDocument": object{"uri": c.uri(name), "version": c.versions[name]}, "contentChanges": changes})
}

func (c *client) applyAll(w workspaceEdit) {
	for uri, edits := range w.Changes {
		c.apply(c.name(uri), edits...)
	}
}

func (c *client) replace(name, old, text string) {
	c.apply(name, edit{span{c.find(name, "^"+old), c.find(name, old+"^")}, text})
}

func positionOf(text string, offset int) position {
	line := text[strings.LastIndex(text[:offset], "\n")+1 : offset]
	return position{strings.Count(text[:offset], "\n"), len(utf16.Encode([]rune(line)))}
}

func offsetOf(text string, p position) int {
	lines := strings.SplitAfter(text, "\n")
	before := utf16.Encode([]rune(lines[p.Line]))[:p.Character]
	return len(strings.Join(lines[:p.Line], "")) + len(string(utf16.Decode(before)))
}

// find returns the position of the ^ in an excerpt of a file.
func (c *client) find(name, excerpt string) position {
	c.Helper()
	before, after, _ := strings.Cut(excerpt, "^")
	i := strings.Index(c.texts[name], before+after)
	if i < 0 {
		c.Fatalf("%s has no %q", name, excerpt)
	}
	return positionOf(c.texts[name], i+len(before))
}

func (c *client) whole(name string) object { return object{"textDocument": object{"uri": c.uri(name)}} }

func (c *client) at(name, excerpt string) object {
	return with(c.whole(name), "position", c.find(name, excerpt))
}

func with(params object, key string, value any) object {
	params[key] = value
	return params
}

// show gives a location as name:line:text.
func (c *client) show(l location) string {
	text := c.texts[c.name(l.URI)]
	return fmt.Sprintf("%s:%d:%s", c.name(l.URI), l.Range.Start.Line+1, text[offsetOf(text, l.Range.Start):offsetOf(text, l.Range.End)])
}

// fresh waits for the diagnostics of the latest version of a file.
func (c *client) fresh(name string) []diagnostic {
	c.Helper()
	for c.published[name].Version != c.versions[name] {
		c.next()
	}
	return c.published[name].Diagnostics
}

// await waits until a file has n diagnostics.
func (c *client) await(name string, n int) []diagnostic {
	c.Helper()
	for len(c.fresh(name)) != n {
		c.next()
	}
	return c.fresh(name)
}

func (c *client) equal(got any, want string) {
	c.Helper()
	if text := fmt.Sprint(got); text != want {
		c.Errorf("got  %s\nwant %s", text, want)
	}
}

func (c *client) contains(got any, wanted ...string) {
	c.Helper()
	for _, want := range wanted {
		if text := fmt.Sprint(got); !strings.Contains(text, want) {
			c.Errorf("there is no %q in %s", want, text)
		}
	}
}
