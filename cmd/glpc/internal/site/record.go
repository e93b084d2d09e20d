package site

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
)

// recordFile lists the files that are the site's own, as sha256sum would.
const recordFile = "glpc-site.sum"

type (
	record []entry
	entry  struct{ sum, name string }
)

func entryOf(name string, data []byte) entry {
	return entry{fmt.Sprintf("%x", sha256.Sum256(data)), name}
}

func recordOf(files Files) (r record) {
	for _, name := range slices.Sorted(maps.Keys(files)) {
		r = append(r, entryOf(name, files[name]))
	}
	return r
}

func (r record) text() (text []byte) {
	for _, e := range r {
		text = fmt.Appendf(text, "%s  %s\n", e.sum, e.name)
	}
	return text
}

// readRecord gives an empty record if there is none.
func readRecord(root *os.Root) (r record, err error) {
	text, err := readRegular(root, recordFile)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", recordFile, cause(err))
	}
	recordLine := regexp.MustCompile(`^([0-9a-f]{64})  ([^\r\n]+)\r?\n$`)
	for line := range strings.Lines(string(text)) {
		match := recordLine.FindStringSubmatch(line)
		if match == nil || !fs.ValidPath(match[2]) {
			return nil, fmt.Errorf("line %d of its %s is damaged, so the site's files cannot be told from others", len(r)+1, recordFile)
		}
		r = append(r, entry{match[1], match[2]})
	}
	return r, nil
}

func readRegular(root *os.Root, name string) ([]byte, error) {
	info, err := root.Lstat(name)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, errors.New("it is not an ordinary file")
	}
	return root.ReadFile(name)
}

func (r record) lists(name string) bool {
	return slices.ContainsFunc(r, func(e entry) bool { return e.name == name })
}

// owns reports whether a file is there, and is the site's. One that has been changed is
// somebody's work, unless its name holds its hash: then it is only damaged.
func (r record) owns(root *os.Root, name string) bool {
	if !r.lists(name) {
		return false
	}
	data, err := readRegular(root, name)
	return err == nil && (holdsHash(name) || slices.Contains(r, entryOf(name, data)))
}

// checkFree says why a name cannot be written to, if it cannot.
func (r record) checkFree(root *os.Root, name string) error {
	switch _, err := root.Lstat(name); {
	case errors.Is(err, fs.ErrNotExist), r.owns(root, name):
		return nil
	case err != nil:
		return fmt.Errorf("%s: %w", name, cause(err))
	case r.lists(name):
		return fmt.Errorf("its %s has been changed since glpc wrote it; move that away, or choose another directory", name)
	}
	return fmt.Errorf("it has a %s that glpc did not write; move that away, or choose another directory", name)
}
