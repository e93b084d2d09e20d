package prompt

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"glpc/cmd/glpc/internal/atomicfile"
	"glpc/internal/spelling"
)

const historyLines = 1000

// A history is the lines typed so far, the latest last. Its file grows a line
// at a time, so REPLs side by side keep each other's.
type history struct {
	path  string // "" if the lines are not saved
	lines []string
}

func (h *history) Len() int        { return len(h.lines) }
func (h *history) At(i int) string { return toEditor.Replace(h.lines[i]) }

// load reads the latest lines, and cuts a file that has grown long down to them.
func (h *history) load(path string) error {
	h.path = path
	if path == "" {
		return nil
	}
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	all := strings.FieldsFunc(spelling.Inert(string(data)), func(r rune) bool { return r == '\n' })
	h.lines = latest(all)
	if len(all) > 2*historyLines {
		err = atomicfile.Replace(path, []byte(strings.Join(h.lines, "\n")+"\n"), 0o600)
	}
	return err
}

func latest(lines []string) []string { return lines[max(0, len(lines)-historyLines):] }

func (h *history) add(line string) error {
	if line == "" || len(h.lines) > 0 && h.lines[len(h.lines)-1] == line {
		return nil
	}
	h.lines = latest(append(h.lines, line))
	if h.path == "" {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(h.path), 0o700); err != nil {
		return err
	}
	file, err := os.OpenFile(h.path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	_, err = file.WriteString(line + "\n")
	return errors.Join(err, file.Close())
}
