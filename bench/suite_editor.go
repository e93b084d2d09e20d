package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/textproto"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"go.lsp.dev/uri"

	"glpc/bench/internal/projectgen"
)

// typingGap is long enough for the server to begin on the whole project, so
// that each edit has to interrupt that.
const typingGap = 400 * time.Millisecond

// editorSuite times the diagnostics after an edit, beside a check of the whole project.
func editorSuite(ctx context.Context, l *lab) error {
	lines := 100_000
	if l.small {
		lines = 500
	}
	project, dir := projectgen.GLP(projectSeed, lines), filepath.Join(l.dir, "editor")
	if err := project.Write(dir); err != nil {
		return err
	}
	check, err := l.measure(ctx, l.runs, trial{command: []string{l.glpc, "check", dir}})
	if err != nil {
		return err
	}
	largest := slices.MaxFunc(slices.Sorted(maps.Keys(project.Files)), func(a, b string) int {
		return len(project.Files[a]) - len(project.Files[b])
	})
	waits, err := l.timeEdits(ctx, uri.File(filepath.Join(dir, largest)), project.Files[largest])
	if err != nil {
		return err
	}
	row := func(name string, wall time.Duration) []string {
		return []string{name, strconv.FormatInt(wall.Milliseconds(), 10), fmt.Sprintf("%.3f", wall.Seconds()/check[0].wall.Seconds())}
	}
	wall := func(c cost) time.Duration { return c.wall }
	return printTable(fmt.Sprintf("Diagnostics in a project of %d lines", project.Lines), [][]string{
		{"", "milliseconds", "of a check"},
		row("glpc check", check[0].wall),
		row("opening the first file", waits[0].wall),
		row("an edit, median", median(waits[1:], wall)),
		row("an edit, slowest", slices.MaxFunc(waits[1:], func(a, b cost) int { return int(a.wall - b.wall) }).wall),
	})
}

// timeEdits opens a file, and then adds and removes a faulty clause by turns.
// It returns the wait for the diagnostics of each version.
func (l *lab) timeEdits(ctx context.Context, file uri.URI, text string) (waits []cost, err error) {
	cmd := l.command(ctx, slices.Concat(l.pin, []string{l.glpc, "lsp"}))
	stdin, inErr := cmd.StdinPipe()
	stdout, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr, cmd.Start()); err != nil {
		return nil, err
	}
	send := func(format string, args ...any) {
		body := `{"jsonrpc":"2.0",` + fmt.Sprintf(format, args...) + "}"
		fmt.Fprintf(stdin, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	defer func() {
		send(`"id":2,"method":"shutdown"`)
		err = errors.Join(err, stdin.Close(), cmd.Wait())
	}()
	send(`"id":1,"method":"initialize","params":{"capabilities":{}}`)

	replies := bufio.NewReader(stdout)
	for version := range 4*l.runs + 1 {
		faults, start := version%2, time.Now()
		// The project is ASCII, which Go and JSON quote alike.
		if version == 0 {
			send(`"method":"textDocument/didOpen","params":{"textDocument":{"uri":%q,"languageId":"glp","version":0,"text":%q}}`, file, text)
		} else {
			send(`"method":"textDocument/didChange","params":{"textDocument":{"uri":%q,"version":%d},"contentChanges":[{"text":%q}]}`,
				file, version, text+[]string{"", "procedure wrong(Integer).\nwrong(one).\n"}[faults])
		}
		found, err := awaitDiagnostics(replies, version)
		if err != nil {
			return nil, err
		}
		if found != faults {
			return nil, fmt.Errorf("version %d has %d diagnostics, but should have %d", version, found, faults)
		}
		waits = append(waits, cost{wall: time.Since(start)})
		time.Sleep(typingGap)
	}
	return waits, nil
}

// awaitDiagnostics returns how many are published for a version of the open file.
func awaitDiagnostics(replies *bufio.Reader, version int) (int, error) {
	for {
		header, err := textproto.NewReader(replies).ReadMIMEHeader()
		if err != nil {
			return 0, err
		}
		length, _ := strconv.Atoi(header.Get("Content-Length")) // without one, there is no JSON
		body := make([]byte, length)
		var message struct {
			Params struct {
				Version     *int
				Diagnostics []json.RawMessage
			}
		}
		_, err = io.ReadFull(replies, body)
		if err := errors.Join(err, json.Unmarshal(body, &message)); err != nil {
			return 0, err
		}
		if p := message.Params; p.Version != nil && *p.Version == version {
			return len(p.Diagnostics), nil
		}
	}
}
