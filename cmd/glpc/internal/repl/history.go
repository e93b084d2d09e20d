package repl

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"glpc/cmd/glpc/internal/atomicfile"
	"glpc/internal/spelling"
)

const historyLines = 1000

// A historyFile is the path of the lines typed so far, or "" if they are not
// saved. It grows a line at a time, so REPLs side by side keep each other's.
type historyFile string

// load returns the latest lines, and cuts a file that has grown long down to them.
func (h historyFile) load() ([]string, error) {
	if h == "" {
		return nil, nil
	}
	data, err := os.ReadFile(string(h))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	all := strings.FieldsFunc(spelling.Inert(string(data)), func(r rune) bool { return r == '\n' })
	latest := slices.Clone(all[max(0, len(all)-historyLines):])
	if len(all) > 2*historyLines {
		err = atomicfile.Replace(string(h), []byte(strings.Join(latest, "\n")+"\n"), 0o600)
	}
	return latest, err
}

func (h historyFile) add(line string) error {
	if h == "" {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(string(h)), 0o700); err != nil {
		return err
	}
	file, err := os.OpenFile(string(h), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	_, err = file.WriteString(line + "\n")
	return errors.Join(err, file.Close())
}
