package linker

import (
	_ "embed" // for the library's source
	"sync"

	"glpc/frontend"
)

//go:embed library.glp
var librarySource []byte

// libraryFile stands for the library's path in diagnostics.
const libraryFile = "<library>"

// rootLibrary returns the outermost module, parsed and resolved on first use.
// Its faults would be found by [Library], which a test calls.
var rootLibrary = sync.OnceValue(loadLibrary)

func loadLibrary() *module {
	l := newLinker()
	m := l.take(libraryFile, librarySource, libraryPath, nil)
	l.resolve(m)
	return m
}

// Library checks the root library and links it as a program of its own, for
// goals and artefacts that call it by name. Its procedures keep their plain
// names, and all but those with reserved names are exported.
func Library() (*Program, frontend.Diagnostics) {
	l := newLinker()
	m := l.take(libraryFile, librarySource, singleFilePath, nil)
	return l.link("library", m, func(key frontend.Key) bool { return !isReserved(key) })
}
