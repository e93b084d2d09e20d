package linker

import (
	"context"
	"io/fs"
	"maps"
	"path"
	"slices"

	"glpc/frontend"
	"glpc/types"
)

// LibraryName stands for the embedded library among the files of an [Analysis].
const LibraryName = libraryFile

// A Memo returns what parse would, or what it did when the named file was last
// the same. It must be safe for concurrent use.
type Memo func(name string, parse func() (*frontend.File, frontend.Diagnostics)) (*frontend.File, frontend.Diagnostics)

// An Analysis is a program as an editor sees it: discovered, whatever its
// faults, and checked only as far as it is asked. Its files go by their names
// in the [Source]'s FS. It is not safe for concurrent use.
//
// A directory is taken as a project, which may hold several programs. So it
// needs no entry point, and may have boot files. A top self.glp that says
// -mode(system) is taken as the root library.
type Analysis struct {
	linker  *linker
	byName  map[string]*module
	checked map[*module]bool
	info    types.Info
}

// Top returns the top directory of the files in dir, and whether it has a self.glp.
func Top(fsys fs.FS, dir string) (top string, isProject bool) {
	t := tree{Source: Source{FS: fsys}}
	top = t.climb(dir)
	return top, t.selfOf(top) != ""
}

// Analyse discovers a program. The memo may be nil.
func Analyse(src Source, memo Memo) *Analysis {
	l := newLinker(tree{Source: src, memo: memo, embedded: wholeLibrary(), std: newStdLibrary(wholeLibrary(), readStdWithComments)})
	l.editing = true
	found := l.discover()
	if found && l.lacksRootFlag() { // an editor has no flag to pass
		src.Root = l.top
		return Analyse(src, memo)
	}
	if found && l.singleFile == "" {
		l.adoptInnerPrograms()
	}
	return newAnalysis(l)
}

// AnalyseLibrary returns the analysis of the embedded library alone.
func AnalyseLibrary() *Analysis {
	l := newLinker(tree{})
	l.takeLibrary(libraryPath)
	return newAnalysis(l)
}

func newAnalysis(l *linker) *Analysis {
	a := &Analysis{linker: l, byName: map[string]*module{}, checked: map[*module]bool{}}
	for _, m := range l.modules {
		a.byName[m.name] = m
	}
	return a
}

// adoptInnerPrograms lets each boot file of a project see the entry points of
// the directories beside it, since it may be run with any of them. A top that
// exports nothing takes the entry points of those below it.
func (l *linker) adoptInnerPrograms() {
	beside := map[string]map[frontend.Key]*procedure{}
	adopts := !slices.ContainsFunc(l.entry.procedures, (*procedure).isExported)
	for _, m := range l.modules {
		if m != m.dir.self || m == l.entry {
			continue
		}
		parent := path.Dir(m.dir.name)
		if beside[parent] == nil {
			beside[parent] = map[frontend.Key]*procedure{}
		}
		for _, p := range m.procedures {
			if !p.isExported() {
				continue
			}
			beside[parent][p.Key] = p
			if adopts {
				l.entries = append(l.entries, p)
			}
		}
	}
	for _, m := range l.modules {
		if m.boot != nil && m != m.dir.self {
			entries := slices.SortedFunc(maps.Values(beside[m.dir.name]), func(a, b *procedure) int { return compareKeys(a.Key, b.Key) })
			m.dir = &directory{name: m.dir.name, parent: m.dir, procedures: beside[m.dir.name], types: typesOfEntries(entries)}
		}
	}
}

// Names lists the files that the program takes, without the embedded library.
func (a *Analysis) Names() []string {
	names := make([]string, len(a.linker.modules))
	for i, m := range a.linker.modules {
		names[i] = m.name
	}
	return names
}

// File returns the tree of a file, or nil if the program does not take it.
func (a *Analysis) File(name string) *frontend.File {
	if m := a.byName[name]; m != nil {
		return m.file
	}
	return nil
}

// CheckFile checks one file, and as little else as it can. It returns the
// faults that are in that file, but for those that only the whole program
// shows, and the types of its variables.
func (a *Analysis) CheckFile(name string) (frontend.Diagnostics, *types.Info) {
	l, m := a.linker, a.byName[name]
	if m == nil {
		return nil, &a.info
	}
	if len(a.checked) == 0 {
		l.checker = types.NewChecker(types.Options{Strict: l.Strict, Info: &a.info})
	}
	if !a.checked[m] {
		a.checked[m] = true
		a.prepare(m)
		l.checkTypes(m)
		l.checkVolition(m)
	}
	faults := slices.DeleteFunc(slices.Clone(l.diagnostics), func(d *frontend.Diagnostic) bool {
		return d.Source != m.source() && d.Path != l.show(name)
	})
	faults.Sort()
	return faults, &a.info
}

// prepare runs the phases before the type check on m, and on the modules whose
// clauses that check reads: those where it calls a procedure with parameters.
func (a *Analysis) prepare(m *module) {
	if m.unfolded != nil {
		return
	}
	a.linker.resolve(m)
	a.linker.checkClauses(m)
	for _, p := range m.ownProcedures() {
		for _, c := range p.Clauses {
			for _, g := range slices.Concat(c.Guards, c.Body) {
				if callee := m.callee(g); callee != nil && callee.Declaration != nil && len(callee.Declaration.Params) > 0 {
					a.prepare(callee.module)
				}
			}
		}
	}
}

// CheckAll checks every file and then the whole program, unless ctx ends first.
// It must be the only check that is asked of a.
func (a *Analysis) CheckAll(ctx context.Context) (frontend.Diagnostics, error) {
	l := a.linker
	for _, phase := range l.phases() {
		for _, m := range l.modules {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			phase(m)
		}
	}
	if !l.diagnostics.HasErrors() {
		l.checkProgram(l.keptAsWritten())
	}
	l.diagnostics.Sort()
	return l.diagnostics, ctx.Err()
}
