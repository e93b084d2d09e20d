package console

import (
	"os"
	"path/filepath"
	"testing"
)

func open(t *testing.T, path string, flag int) *os.File {
	t.Helper()
	file, err := os.OpenFile(path, flag|os.O_CREATE, 0o600)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = file.Close() })
	return file
}

func TestStreamsStayInOrderAndInert(t *testing.T) {
	for name, c := range map[string]struct {
		terminal bool
		want     string
	}{
		"file":     {false, "out\x1b\nerr\\u{1b}\nout\n"},
		"terminal": {true, "out\\u{1b}\nerr\\u{1b}\nout\n"},
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "both")
			console := New(open(t, path, os.O_WRONLY|os.O_APPEND), open(t, path, os.O_WRONLY|os.O_APPEND), t.Fail)
			console.stdoutIsTerm = c.terminal
			console.Print("out\x1b\n")
			console.Notef("err\x1b")
			console.Print("out\n")
			if err := console.Flush(); err != nil {
				t.Fatal(err)
			}
			if got, err := os.ReadFile(path); err != nil || string(got) != c.want {
				t.Errorf("wrote %q (%v), want %q", got, err, c.want)
			}
		})
	}
}

func TestRefusedOutputIsReported(t *testing.T) {
	readOnly := open(t, filepath.Join(t.TempDir(), "out"), os.O_RDONLY)
	told := false
	console := New(readOnly, os.Stderr, func() { told = true })
	console.Print("lost\n")
	if err := console.Flush(); err == nil || !told {
		t.Errorf("Flush gives %v, and broken was called: %v", err, told)
	}
}
