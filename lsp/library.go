package lsp

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"go.lsp.dev/uri"

	"glpc/frontend"
	"glpc/linker"
)

// A libraryCopy is the embedded libraries as read-only files, for editors to open.
type libraryCopy struct {
	paths map[string]string // by the linker's names
	save  func() error      // it does the work once
}

func newLibraryCopy() *libraryCopy {
	files, hash := append(linker.StdFiles(), linker.LibraryFile()), sha256.New()
	for _, file := range files {
		hash.Write([]byte(file.Source.Text))
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = os.TempDir()
	}
	dir := filepath.Join(cache, "glpc", fmt.Sprintf("library-%x", hash.Sum(nil)[:8]))
	paths := map[string]string{}
	for _, file := range files {
		name := file.Source.Path
		paths[name] = pathOf(uri.File(filepath.Join(dir, "std", filepath.Base(name))))
	}
	paths[linker.LibraryName] = pathOf(uri.File(filepath.Join(dir, "library.glp")))
	return &libraryCopy{paths, sync.OnceValue(func() (err error) {
		for _, file := range files {
			err = errors.Join(err, writeReadOnly(paths[file.Source.Path], file.Source.Text))
		}
		return err
	})}
}

// has reports whether the linker's name is that of an embedded file.
func (c *libraryCopy) has(name string) bool { return c.paths[name] != "" }

// nameAt returns the name of the embedded file whose copy is at path, or "".
func (c *libraryCopy) nameAt(path string) string {
	for name, copied := range c.paths {
		if copied == path {
			return name
		}
	}
	return ""
}

// stdModuleOf returns what an -expose calls the file of the standard library that has the linker's name, or "".
func stdModuleOf(name string) string {
	if !slices.ContainsFunc(linker.StdFiles(), func(file *frontend.File) bool { return file.Source.Path == name }) {
		return ""
	}
	return strings.TrimSuffix("std#"+strings.TrimSuffix(filepath.Base(name), ".glp"), "#self")
}

func writeReadOnly(path, text string) error {
	if saved, err := os.ReadFile(path); err == nil && string(saved) == text {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), ".library-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }() // there is none left after the rename
	_, err = file.WriteString(text)
	if err := errors.Join(err, file.Chmod(0o444), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}
