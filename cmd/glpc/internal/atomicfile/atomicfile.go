// Package atomicfile writes files so that no reader, and no crash, ever sees
// half of one.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Replace makes path hold data, or leaves it as it was. It writes through a
// symbolic link, and straight into a device or a pipe.
func Replace(path string, data []byte, perm fs.FileMode) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return describe(path, os.WriteFile(path, data, perm))
	}
	target, err := followLinks(path)
	if err == nil {
		err = publish(target, data, perm, os.Rename)
	}
	return describe(path, err)
}

// Probe returns the error that [Replace] would give if it could not make its draft.
func Probe(path string) error {
	target, err := followLinks(path)
	if err == nil {
		err = publish(target, nil, 0o600, func(_, _ string) error { return nil })
	}
	return describe(path, err)
}

// followLinks returns the file that path leads to, which need not exist.
func followLinks(path string) (string, error) {
	const maxLinks = 40
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			return path, nil //nolint:nilerr // it is no link, and writing will report any other fault
		}
		if !filepath.IsAbs(target) {
			dir, _ := filepath.Split(path)
			target = dir + target // Join would cancel a link against ..
		}
		path = target
	}
	return "", errors.New("its symbolic links go round in a loop")
}

// Create makes a new file. If path exists, the error wraps [fs.ErrExist].
func Create(path string, data []byte, perm fs.FileMode) error {
	return describe(path, publish(path, data, perm, func(draft, path string) error {
		err := os.Link(draft, path)
		if err != nil && !errors.Is(err, fs.ErrExist) {
			return writeNew(path, data, perm) // the file system has no hard links
		}
		return err
	}))
}

// publish writes a draft beside path, and has place give it that name.
func publish(path string, data []byte, perm fs.FileMode, place func(draft, path string) error) error {
	draft := draftBeside(path)
	if err := writeNew(draft, data, perm); err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft) }()
	return place(draft, path)
}

func draftBeside(path string) string {
	dir, _ := filepath.Split(path)
	return dir + ".glpc-" + rand.Text()
}

func writeNew(path string, data []byte, perm fs.FileMode) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return err
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		_ = os.Remove(path)
	}
	return err
}

// describe names the file that the caller asked for, and not the draft.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
