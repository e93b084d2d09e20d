package main

import (
	"io/fs"
	"os"
	"path/filepath"
)

// programFiles is the directory that load_file reads: that of the program at
// this path. No name or symbolic link leads out of it, and it is not opened
// until a file is asked for.
type programFiles string

func (p programFiles) root() (*os.Root, error) {
	dir := string(p)
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		dir, _ = filepath.Split(dir)
		dir += "."
	}
	return os.OpenRoot(dir)
}

func (p programFiles) Open(name string) (fs.File, error) {
	root, err := p.root()
	if err != nil {
		return nil, err
	}
	defer func() { _ = root.Close() }()
	return root.FS().Open(name)
}

// Stat does not open the file, which for a pipe would wait.
func (p programFiles) Stat(name string) (fs.FileInfo, error) {
	root, err := p.root()
	if err != nil {
		return nil, err
	}
	defer func() { _ = root.Close() }()
	return fs.Stat(root.FS(), name)
}
