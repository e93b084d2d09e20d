package lsp

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing/fstest"
)

// An overlay is a directory with the editor's texts laid over it. A text need
// not have been saved, nor need its directory exist.
type overlay struct {
	root  string
	disk  fs.FS
	texts fstest.MapFS
}

func (s *snapshot) overlay(root string) overlay {
	o := overlay{root, os.DirFS(root), fstest.MapFS{}}
	for path, d := range s.documents {
		if name, ok := nameBelow(root, s.placeOf(path)); ok && isSource(path) {
			o.texts[name] = &fstest.MapFile{Data: d.data}
		}
	}
	return o
}

// nameBelow returns the name of path in a file system whose root is dir.
func nameBelow(dir, path string) (string, bool) {
	name, err := filepath.Rel(dir, path)
	return filepath.ToSlash(name), err == nil && filepath.IsLocal(name)
}

// layered asks the texts about a file that is open, and about what the disk lacks.
func layered[T any](o overlay, name string, ask func(fs.FS, string) (T, error)) (T, error) {
	if o.texts[name] != nil {
		return ask(o.texts, name)
	}
	answer, err := ask(o.disk, name)
	if err != nil {
		if unsaved, err := ask(o.texts, name); err == nil {
			return unsaved, nil
		}
	}
	return answer, err
}

func (o overlay) Open(name string) (fs.File, error)      { return layered(o, name, fs.FS.Open) }
func (o overlay) Stat(name string) (fs.FileInfo, error)  { return layered(o, name, fs.Stat) }
func (o overlay) Lstat(name string) (fs.FileInfo, error) { return layered(o, name, fs.Lstat) }

// ReadLink makes each link relative, as the linker requires.
func (o overlay) ReadLink(name string) (string, error) {
	target, err := fs.ReadLink(o.disk, name)
	if err == nil && filepath.IsAbs(target) {
		// Either may be spelt by way of a link to a directory above them both.
		dir := filepath.Dir(filepath.Join(o.root, name))
		target, err = filepath.Rel(withoutLinks(dir), withoutLinks(target))
	}
	return filepath.ToSlash(target), err
}

func (o overlay) ReadDir(name string) ([]fs.DirEntry, error) {
	saved, err := fs.ReadDir(o.disk, name)
	unsaved, _ := fs.ReadDir(o.texts, name) // most directories have none
	if len(unsaved) == 0 {
		return saved, err
	}
	entries := slices.Concat(saved, unsaved)
	slices.SortStableFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	return slices.CompactFunc(entries, func(a, b fs.DirEntry) bool { return a.Name() == b.Name() }), nil
}
