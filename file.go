package glpc

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// File returns the Source for a path of the operating system: a source file, a
// program's directory or an artefact.
func File(path string) Source { return Paths{Program: path}.Source() }

// Paths names the parts of a [Source] by paths of the operating system.
type Paths struct {
	Program string
	Root    string // the top directory, if it is not to be found by climbing
	Boot    string // a boot file to link into a directory
}

// Source returns the Source for p. Its diagnostics give each file's path by way
// of p.Program, as the user would type it.
func (p Paths) Source() Source {
	program := absolute(p.Program)
	fsys := volume(filepath.VolumeName(program) + string(filepath.Separator))
	namer := &namer{fsys: fsys, typed: map[string]string{}, typedDir: p.Program, realDir: resolved(p.Program)}
	if info, err := os.Stat(p.Program); err != nil || !info.IsDir() {
		namer.typedDir = filepath.Dir(p.Program)
		namer.realDir = resolved(namer.typedDir)
	}
	name := func(typed string) string {
		name := fsys.name(absolute(typed))
		namer.typed[fsys.name(resolved(typed))], namer.typed[name] = filepath.Clean(typed), filepath.Clean(typed)
		return name
	}
	src := Source{FS: fsys, Show: namer.show}
	if p.Root != "" {
		src.Root = name(p.Root)
	}
	if p.Boot != "" {
		src.Boot = name(p.Boot)
	}
	src.Path = name(p.Program)
	return src
}

// resolved returns the absolute path, with no symbolic link, that means what path
// does. If there is no such file, it does what it can, and reading will fail.
func resolved(path string) string {
	if !filepath.IsAbs(path) {
		if dir, err := os.Getwd(); err == nil && filepath.VolumeName(path) == "" {
			path = dir + string(filepath.Separator) + path // Join would cancel a link against ..
		} else if whole, err := filepath.Abs(path); err == nil {
			path = whole
		}
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return filepath.Clean(path)
}

// absolute is like resolved, but keeps the last name, which names the program.
func absolute(path string) string {
	dir, name := filepath.Split(path)
	if name == "" || name == "." || name == ".." {
		return resolved(path)
	}
	return filepath.Join(resolved(dir), name)
}

// A namer turns names in a volume into paths that the user would type.
type namer struct {
	fsys              volume
	typed             map[string]string // the names that the user did type
	typedDir, realDir string            // the program's directory
}

func (n *namer) show(name string) string {
	if typed, ok := n.typed[name]; ok {
		return typed
	}
	path := n.fsys.path(name)
	way, err := filepath.Rel(n.realDir, path)
	if err != nil {
		return path
	}
	shown := filepath.Join(n.typedDir, way)
	// The way up from a symbolic link is not the way back.
	if strings.Contains(n.typedDir+way, "..") && absolute(shown) != path {
		if way, err := filepath.Rel(resolved("."), path); err == nil && !filepath.IsAbs(n.typedDir) {
			return way
		}
		return path
	}
	return shown
}

// A volume is the file system below a root directory, such as "/". Unlike
// [os.DirFS] it takes names that are not UTF-8, since a program may lie
// anywhere, and all its symbolic links are relative.
type volume string

func (v volume) path(name string) string { return filepath.Join(string(v), filepath.FromSlash(name)) }

func (v volume) name(path string) string {
	if name, err := filepath.Rel(string(v), path); err == nil {
		path = name
	}
	return filepath.ToSlash(path)
}

func (v volume) Open(name string) (fs.File, error) {
	file, err := os.Open(v.path(name))
	if err != nil {
		return nil, err
	}
	return file, nil
}

func (v volume) Stat(name string) (fs.FileInfo, error)      { return os.Stat(v.path(name)) }
func (v volume) Lstat(name string) (fs.FileInfo, error)     { return os.Lstat(v.path(name)) }
func (v volume) ReadDir(name string) ([]fs.DirEntry, error) { return os.ReadDir(v.path(name)) }

func (v volume) ReadLink(name string) (string, error) {
	target, err := filepath.EvalSymlinks(v.path(name))
	if err != nil {
		return "", err
	}
	target, err = filepath.Rel(filepath.Dir(v.path(name)), target)
	return filepath.ToSlash(target), err
}
