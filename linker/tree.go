package linker

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"

	"glpc/frontend"
)

const (
	sourceExtension = ".glp"
	selfName        = "self"
	maxLinks        = 40
)

// extensions are the spellings of the source extensions, in the order in which they win.
var extensions = append([]string{".glp", ".GLP", ".Glp", ".gLp", ".glP", ".GLp", ".GlP", ".gLP"}, vglpExtensions...)

// A tree is the files that a program may take: those in or below its top
// directory. All of the linker's reading goes through it.
type tree struct {
	Source
	top  string
	memo Memo // nil unless parsed files are kept

	// embedded is the root library that is built in. Every linker of one tree
	// has the same, so that they can compare its types.
	embedded *module
	std      *stdLibrary
}

func newTree(src Source) tree {
	embedded := newLazyLibrary()
	return tree{Source: src, embedded: embedded, std: newStdLibrary(embedded, readStdLazily)}
}

func isSourceName(name string) bool { return isPlainGLPName(name) || isVGLPName(name) }

func isPlainGLPName(name string) bool { return strings.EqualFold(path.Ext(name), sourceExtension) }

// stemOf returns a file's name without its extension.
func stemOf(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }

// below returns name relative to dir, if it is dir or lies under it.
func below(dir, name string) (string, bool) {
	switch {
	case name == dir:
		return "", true
	case dir == ".":
		return name, true
	}
	return strings.CutPrefix(name, dir+"/")
}

func within(dir, name string) bool {
	_, ok := below(dir, name)
	return ok
}

// isPlainName reports whether name, from an -expose or a #, is one step down
// the tree to something that is not hidden.
func isPlainName(name string) bool {
	return name != "" && name[0] != '.' && !strings.ContainsAny(name, "/\\\x00")
}

// IsSkipped reports whether a directory's entry is no part of any program: it is
// hidden, or is the lock file that an office editor keeps beside an open document.
func IsSkipped(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$")
}

// withoutLinks returns the name that has no symbolic link in it, and means what name does.
func withoutLinks(fsys fs.FS, name string) (string, error) {
	done, rest := ".", name
	for links := 0; rest != ""; {
		var step string
		step, rest, _ = strings.Cut(rest, "/")
		next := path.Join(done, step)
		if within("..", next) {
			return "", errLeavesFS
		}
		info, err := fs.Lstat(fsys, next)
		if err != nil {
			return "", err
		}
		if info.Mode()&fs.ModeSymlink == 0 {
			done = next
			continue
		}
		target, err := fs.ReadLink(fsys, next)
		switch links++; {
		case err != nil:
			return "", err
		case path.IsAbs(target):
			return "", errLeavesFS
		case links > maxLinks:
			return "", errors.New("its symbolic links go round in a loop")
		}
		rest = target + "/" + rest
	}
	return done, nil
}

var errLeavesFS = errors.New("it is a symbolic link that leads out of the tree")

// climb returns the top directory of a program in dir.
func (t *tree) climb(dir string) string {
	for dir != "." && t.selfOf(path.Dir(dir)) != "" {
		dir = path.Dir(dir)
	}
	return dir
}

// find returns the source file that has the given stem, or "".
func (t *tree) find(stem string) string {
	for _, extension := range extensions {
		name := stem + extension
		if info, err := fs.Lstat(t.FS, name); err == nil && !t.isDirectory(name, info.Mode()) {
			return name
		}
	}
	return ""
}

func (t *tree) selfOf(dir string) string { return t.find(path.Join(dir, selfName)) }

// isDirectory reports whether name, which has the given mode, is a directory or a link to one.
func (t *tree) isDirectory(name string, mode fs.FileMode) bool {
	if mode&fs.ModeSymlink == 0 {
		return mode.IsDir()
	}
	info, err := fs.Stat(t.FS, name)
	return err == nil && info.IsDir()
}

// isLink reports whether name is a symbolic link.
func (t *tree) isLink(name string) bool {
	info, err := fs.Lstat(t.FS, name)
	return err == nil && info.Mode()&fs.ModeSymlink != 0
}

// walk visits the source files in and below dir, in the order of their names,
// and each directory that cannot be listed.
func (t *tree) walk(dir string, visit func(name string, err error)) {
	entries, err := fs.ReadDir(t.FS, dir)
	if err != nil {
		visit(dir, t.unreadable(dir, err))
	}
	for _, entry := range entries {
		switch name := path.Join(dir, entry.Name()); {
		case IsSkipped(entry.Name()):
		case entry.IsDir():
			t.walk(name, visit)
		case isSourceName(name) && !t.isDirectory(name, entry.Type()) && !t.isOverridden(name):
			visit(name, nil)
		}
	}
}

// parse reads one file. The result depends on that file alone and is never
// changed, so it may be kept for as long as the file stays the same.
func (t *tree) parse(name string) (*frontend.File, frontend.Diagnostics) {
	if t.memo == nil {
		return t.parseAfresh(name)
	}
	return t.memo(name, func() (*frontend.File, frontend.Diagnostics) { return t.parseAfresh(name) })
}

func (t *tree) parseAfresh(name string) (*frontend.File, frontend.Diagnostics) {
	shown := t.show(name)
	data, err := t.read(name)
	if err != nil {
		empty, _ := frontend.Parse(shown, nil)
		return empty, frontend.Diagnostics{t.fileError(name, "module/unreadable", "%v", err)}
	}
	if isVGLPName(name) == isVGLPName(shown) {
		return frontend.Parse(shown, data)
	}
	file, faults := frontend.Parse(name, data) // its own name says which language it is in
	file.Source.Path = shown
	return file, faults
}

func (t *tree) read(name string) ([]byte, error) {
	target := name
	if t.isLink(name) {
		var err error
		if target, err = withoutLinks(t.FS, name); err == nil && !within(t.top, target) {
			err = fmt.Errorf("it is a symbolic link to a file outside the program's top directory, %s", t.show(t.top))
		}
		if err != nil {
			return nil, t.unreadable(name, err)
		}
	}
	// One byte past the limit is enough for the parser to report it.
	data, err := readFile(t.FS, target, frontend.MaxFileSize+1)
	switch {
	case err != nil:
		return nil, t.unreadable(name, err)
	case looksCompiled(data):
		return nil, fmt.Errorf("%s is a compiled artefact, and source is needed here", t.show(name))
	}
	return data, nil
}

// looksCompiled reports whether data opens with an artefact's magic and a
// version byte, which no text holds.
func looksCompiled(data []byte) bool {
	return len(data) > 4 && string(data[:4]) == "GLPW" && data[4] < '\t'
}

// fileError returns an error about a file or a directory as a whole.
func (t *tree) fileError(name, code, format string, args ...any) *frontend.Diagnostic {
	return &frontend.Diagnostic{Code: code, Path: t.show(name), Message: fmt.Sprintf(format, args...)}
}
