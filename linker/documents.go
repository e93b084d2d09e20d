package linker

import "glpc/frontend"

// LibraryFile returns the syntax tree of the embedded root library. It is
// shared, and must not be changed.
func LibraryFile() *frontend.File { return wholeLibrary().file }

// Files returns the syntax trees of the modules that the program at src takes,
// its own file or self.glp first. They have not been checked, and may be
// partial. The diagnostics are those of finding and parsing them.
func Files(src Source) ([]*frontend.File, frontend.Diagnostics) {
	l := newLinker(newTree(src))
	if !l.discover() {
		return nil, l.diagnostics
	}
	files := []*frontend.File{l.entry.file}
	for _, m := range l.modules {
		if m != l.entry {
			files = append(files, m.file)
		}
	}
	return files, l.diagnostics
}
