package linker

import (
	"fmt"
	"io/fs"
	"path"
	"strings"

	"glpc/frontend"
)

const sourceExtension = ".glp"

// discover takes the modules of a program, and returns the one that has its
// entry points, or nil if that cannot be read.
func (l *linker) discover(src Source) *module {
	data, err := readSource(src)
	if err != nil {
		l.report(&frontend.Diagnostic{Code: "module/unreadable", Path: src.String(), Message: err.Error()})
		return nil
	}
	return l.take(src.String(), data, singleFilePath, rootLibrary())
}

// take parses a module, and adds it to those that will be checked.
func (l *linker) take(shown string, data []byte, modulePath string, outer *module) *module {
	file, diagnostics := frontend.Parse(shown, data)
	l.report(diagnostics...)
	m := l.newModule(file, modulePath, outer)
	l.modules = append(l.modules, m)
	return m
}

func readSource(src Source) ([]byte, error) {
	if info, err := fs.Stat(src.FS, src.Path); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a directory, and a program must be a single %s file", src, sourceExtension)
	}
	// One byte past the limit is enough for the parser to report it.
	data, err := src.Read(frontend.MaxFileSize + 1)
	switch {
	case err != nil:
		return nil, err
	case looksCompiled(data):
		return nil, fmt.Errorf("%s is a compiled artefact, and source is needed here", src)
	case !strings.EqualFold(path.Ext(src.Path), sourceExtension):
		return nil, fmt.Errorf("%s is not GLP source: its name does not end in %s", src, sourceExtension)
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
