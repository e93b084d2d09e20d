package linker

import (
	"embed"
	"io/fs"
	"iter"
	"path"
	"slices"
	"strings"
	"sync"

	"glpc/frontend"
)

// The standard library is embedded, and is read as lazily as the root library. Its names
// rank below all of a project's own, so a release can add to it and change no program.

//go:embed std/*.glp
var stdFiles embed.FS

const (
	// stdName is what an -expose calls the standard library.
	stdName = "std"
	// stdDirectory stands for its directory in diagnostics.
	stdDirectory = "<std>"
	// stdPrefix begins the paths of its modules. No file's path would have a # there.
	stdPrefix = stdName + "#"
)

// A stdSource is one file of the standard library, which all linkers share.
type stdSource struct {
	name    string // as an -expose gives it
	outline func() *frontend.Outline
	parsed  func() (*frontend.File, frontend.Diagnostics)
}

var stdSources = sync.OnceValue(func() (sources []stdSource) {
	entries, _ := stdFiles.ReadDir(stdName) // what is embedded can be read
	for _, entry := range entries {
		shown := path.Join(stdDirectory, entry.Name())
		read := func() []byte {
			text, _ := stdFiles.ReadFile(path.Join(stdName, entry.Name()))
			return text
		}
		sources = append(sources, stdSource{
			name:    stemOf(entry.Name()),
			outline: sync.OnceValue(func() *frontend.Outline { return frontend.NewOutline(shown, read()) }),
			parsed:  sync.OnceValues(func() (*frontend.File, frontend.Diagnostics) { return frontend.Parse(shown, read()) }),
		})
	}
	return sources
})

// stdNames yields the modules that may be exposed.
func stdNames(yield func(string) bool) {
	for _, source := range stdSources() {
		if source.name != selfName && !yield(source.name) {
			return
		}
	}
}

// A stdLibrary holds the modules of the standard library that one tree has asked for.
type stdLibrary struct {
	root    *module // they always see the embedded root library, whatever the program sees
	read    func(*module, stdSource)
	modules map[string]*module
}

func newStdLibrary(root *module, read func(*module, stdSource)) *stdLibrary {
	return &stdLibrary{root: root, read: read, modules: map[string]*module{}}
}

// module returns the named module, or nil. That named self has the types that they share.
func (s *stdLibrary) module(name string) *module {
	if m, ok := s.modules[name]; ok {
		return m
	}
	i := slices.IndexFunc(stdSources(), func(source stdSource) bool { return source.name == name })
	if i < 0 {
		return nil
	}
	m := &module{name: path.Join(stdDirectory, name+sourceExtension), path: stdPrefix + name, std: true, trusted: true}
	m.dir = &directory{name: stdDirectory, parent: s.root.dir}
	s.modules[name] = m
	source := stdSources()[i]
	for needed := range exposedIn(source.outline().Source.Text) {
		s.expose(m.dir, s.module(needed))
	}
	if name != selfName {
		s.expose(m.dir, s.module(selfName))
	}
	s.read(m, source)
	return m
}

// exposedIn yields the modules that a file of the standard library exposes.
func exposedIn(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for line := range strings.Lines(text) {
			name, ok := strings.CutPrefix(line, "-expose("+stdPrefix)
			if ok && !yield(strings.TrimSuffix(name, ").\n")) {
				return
			}
		}
	}
}

// expose brings m into scope in d, with the shared types.
func (s *stdLibrary) expose(d *directory, m *module) {
	for _, m := range []*module{m, s.module(selfName)} {
		if !slices.Contains(d.std, m) {
			d.std = append(d.std, m)
		}
	}
}

// readStdLazily is how a compiler reads a module: it is not checked, since a test does that.
func readStdLazily(m *module, source stdSource) { m.readLazily(source.outline()) }

// readStdWithComments is how an editor reads one.
func readStdWithComments(m *module, source stdSource) {
	readStdLazily(m, source)
	m.file, _ = source.parsed()
}

// namesStd reports whether a directive of m names a module of the standard library.
// A directory of that name beside m wins.
func (l *linker) namesStd(m *module, d *frontend.Directive) bool {
	return d.Path[0].Text == stdName && len(d.Path) > 1 && !l.hidesStd(m)
}

func (l *linker) hidesStd(m *module) bool {
	if m.std {
		return false
	}
	info, err := fs.Stat(l.FS, path.Join(m.dir.name, stdName))
	return err == nil && info.IsDir()
}

func (l *linker) exposeStd(m *module, d *frontend.Directive) {
	if name := d.Path[1].Text; len(d.Path) == 2 && name != selfName && l.std.module(name) != nil {
		l.std.expose(m.dir, l.std.module(name))
		l.exposures++
		return
	}
	l.report(missingStdModule(m.source(), d))
	m.dir.incomplete = true
}

// exposedStd yields the modules of the standard library that m sees.
func (m *module) exposedStd(yield func(*module) bool) {
	for d := m.dir; d != nil; d = d.parent {
		for _, exposed := range d.std {
			if !yield(exposed) {
				return
			}
		}
	}
}

// stdProcedure returns the export under key of the first of modules that has one, or nil.
func stdProcedure(modules iter.Seq[*module], key frontend.Key) *procedure {
	for m := range modules {
		if p := m.ownProcedure(key); p != nil && p.isExported() {
			return p
		}
	}
	return nil
}

// stdType is stdProcedure for a type.
func stdType(modules iter.Seq[*module], key frontend.Key) *typeDef {
	for m := range modules {
		if def := m.ownType(key); def != nil {
			return def
		}
	}
	return nil
}

// all yields every module that may be exposed.
func (s *stdLibrary) all(yield func(*module) bool) {
	for name := range stdNames {
		if !yield(s.module(name)) {
			return
		}
	}
}

// addStdEntries makes an entry point of each export of the standard library whose name is free.
func (l *linker) addStdEntries() {
	taken := map[frontend.Key]bool{}
	for _, p := range l.entries {
		taken[p.Key] = true
	}
	for m := range l.std.all {
		m.readAll()
		l.entries = append(l.entries, slices.DeleteFunc(m.exports(), func(p *procedure) bool { return taken[p.Key] })...)
	}
}

// StdFiles returns the syntax trees of the standard library, whose self.glp has the
// types that come with every module. They are shared, and must not be changed.
func StdFiles() []*frontend.File {
	var files []*frontend.File
	for _, source := range stdSources() {
		file, _ := source.parsed()
		files = append(files, file)
	}
	return files
}

// AnalyseStd returns the analysis of the standard library. There, and in any other
// analysis, each of its files is named by the path of its source in [StdFiles].
func AnalyseStd() *Analysis {
	l := newLinker(tree{Source: Source{Strict: true}, embedded: wholeLibrary()})
	l.std = newStdLibrary(l.embedded, func(m *module, source stdSource) {
		var faults frontend.Diagnostics
		m.file, faults = source.parsed()
		l.modules = append(l.modules, m)
		l.define(m, faults)
	})
	l.addStdEntries()
	return newAnalysis(l)
}
