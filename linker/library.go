package linker

import (
	_ "embed" // for the library's source
	"slices"
	"sync"

	"glpc/frontend"
)

//go:embed library.glp
var librarySource []byte

// libraryFile stands for the library's path in diagnostics.
const libraryFile = "<library>"

// The embedded library is not checked when it is used: its faults would be
// found by [Library], which a test calls.

// wholeLibrary returns the embedded library as an editor needs it, with all of
// its file. It is loaded on first use and never changed.
var wholeLibrary = sync.OnceValue(loadWholeLibrary)

func loadWholeLibrary() *module {
	l := newLinker(tree{})
	m := l.takeLibrary(libraryPath)
	l.resolve(m)
	m.unfolded = map[*frontend.Clause]*frontend.Clause{}
	for _, p := range m.procedures {
		l.unfoldUnchecked(p)
	}
	return m
}

func (l *linker) unfoldUnchecked(p *procedure) {
	m := p.module
	scope := l.scope(m)
	for _, c := range p.Clauses {
		m.unfolded[c], _ = frontend.Unfold(m.source(), c, scope)
	}
}

func (l *linker) takeLibrary(path string) *module {
	file, faults := frontend.Parse(libraryFile, librarySource)
	m := &module{name: libraryFile, path: path, file: file, library: true, trusted: true}
	m.dir = &directory{name: libraryFile, self: m}
	l.modules = append(l.modules, m)
	l.define(m, faults)
	return m
}

// Library checks the root library and links it as a program of its own, for
// goals and artefacts that call it by name. Its procedures keep their plain
// names, and all but those with reserved names are exported.
func Library() (*Program, frontend.Diagnostics) {
	l := newLinker(tree{Source: Source{Strict: true}})
	l.entry = l.takeLibrary(singleFilePath)
	l.entries = slices.DeleteFunc(slices.Clone(l.entry.procedures), func(p *procedure) bool { return isReserved(p.Key) })
	return l.link("library")
}
