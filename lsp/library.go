package lsp

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"

	"go.lsp.dev/uri"

	"glpc/linker"
)

// A libraryCopy is the embedded library as a read-only file, for editors to open.
type libraryCopy struct {
	path string
	save func() error // it does the work once
}

func newLibraryCopy() *libraryCopy {
	text := linker.AnalyseLibrary().File(linker.LibraryName).Source.Text
	dir, err := os.UserCacheDir()
	if err != nil {
		dir = os.TempDir()
	}
	hash := sha256.Sum256([]byte(text))
	path := pathOf(uri.File(filepath.Join(dir, "glpc", fmt.Sprintf("library-%x", hash[:8]), "library.glp")))
	return &libraryCopy{path, sync.OnceValue(func() error { return writeReadOnly(path, text) })}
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
