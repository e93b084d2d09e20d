package linker

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"path/filepath"
	"strings"

	"glpc/frontend"
)

const sourceExtension = ".glp"

// discover takes the modules of a program, and returns the one that has its
// entry points, or nil if that cannot be read.
func (l *linker) discover(src Source) *module {
	shown := filepath.Join(src.Dir, filepath.FromSlash(src.Path))
	data, err := readSource(src.FS, src.Path, shown)
	if err != nil {
		l.report(&frontend.Diagnostic{Code: "module/unreadable", Path: shown, Message: err.Error()})
		return nil
	}
	return l.take(shown, data, singleFilePath, rootLibrary())
}

// take parses a module, and adds it to those that will be checked.
func (l *linker) take(shown string, data []byte, modulePath string, outer *module) *module {
	file, diagnostics := frontend.Parse(shown, data)
	l.report(diagnostics...)
	m := l.newModule(file, modulePath, outer)
	l.modules = append(l.modules, m)
	return m
}

func readSource(fsys fs.FS, name, shown string) ([]byte, error) {
	unreadable := func(err error) error {
		if pathError, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathError.Err // its path is not the one that the user typed
		}
		return fmt.Errorf("cannot read %s: %w", shown, err)
	}
	info, err := fs.Stat(fsys, name)
	if err != nil {
		return nil, unreadable(err)
	}
	if info.IsDir() {
		return nil, fmt.Errorf("%s is a directory, and a program must be a single %s file", shown, sourceExtension)
	}
	file, err := fsys.Open(name)
	if err != nil {
		return nil, unreadable(err)
	}
	defer func() { _ = file.Close() }()
	// One byte past the limit is enough for the parser to report it.
	data, err := io.ReadAll(io.LimitReader(file, frontend.MaxFileSize+1))
	switch {
	case err != nil:
		return nil, unreadable(err)
	case looksCompiled(data):
		return nil, fmt.Errorf("%s is a compiled artefact, and source is needed here", shown)
	case !strings.EqualFold(path.Ext(name), sourceExtension):
		return nil, fmt.Errorf("%s is not GLP source: its name does not end in %s", shown, sourceExtension)
	}
	return data, nil
}

// looksCompiled reports whether data opens with an artefact's magic and a
// version byte, which no text holds.
func looksCompiled(data []byte) bool {
	return len(data) > 4 && string(data[:4]) == "GLPW" && data[4] < '\t'
}

// programName is the file's name without its extension. An artefact holds only
// UTF-8, whatever the file system allows.
func programName(file string) string {
	return strings.ToValidUTF8(strings.TrimSuffix(path.Base(file), path.Ext(file)), "\uFFFD")
}

// isFileEntry says which procedures of a single file are entry points.
// A colon would make the name look like a flat name.
func isFileEntry(key frontend.Key) bool { return !strings.Contains(key.Name, ":") }
