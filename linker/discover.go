package linker

import (
	"errors"
	"io/fs"
	"path"
	"strings"

	"glpc/frontend"
)

// discover takes the modules of the program and finds its entry points. It
// returns false if there is no program to check.
func (l *linker) discover() bool {
	program, isDirectory, fault := l.locateProgram()
	if fault != nil {
		l.report(fault)
		return false
	}
	if isDirectory {
		l.entry = l.directory(program).self
		l.takeAll(program)
		l.complete = program == l.top
	} else {
		l.singleFile = program
		l.entry = l.take(program)
	}
	l.load()
	switch {
	case isDirectory:
		l.takeNamedTestFiles()
		l.findExports()
		l.findTests()
	case IsTestFile(program):
		l.entries = l.entry.inSight()
	default:
		l.entries = l.entry.plainProcedures()
	}
	if l.Boot != "" {
		l.takeBootFile(program, isDirectory)
	}
	if l.Std {
		l.addStdEntries()
	}
	l.takeCalledModules()
	for l.takeGoalTypes() { // what a new module exposes may change what a call means
		l.takeCalledModules()
	}
	l.exposeTypes()
	l.showEntryTypes()
	l.declareTranslation()
	return true
}

// locateProgram returns the program's name with no link in it, and sets the top directory.
func (l *linker) locateProgram() (program string, isDirectory bool, fault *frontend.Diagnostic) {
	program, isDirectory, fault = l.locate(l.Path)
	if fault != nil {
		return "", false, fault
	}
	dir := program
	if !isDirectory {
		dir = path.Dir(program)
	} else if l.selfOf(dir) == "" {
		return "", false, l.noSelf(dir)
	}
	if l.Root == "" {
		l.top = l.climb(dir)
		return program, isDirectory, nil
	}
	root, err := withoutLinks(l.FS, l.Root)
	if err != nil {
		return "", false, l.fileError(l.Root, "module/root", "%v", l.unreadable(l.Root, err))
	}
	if !within(root, dir) {
		return "", false, l.fileError(l.Path, "module/root", "%s is not in or below the root directory, %s", l.Source, l.show(l.Root))
	}
	l.top = root
	return program, isDirectory, nil
}

// noSelf says why no self.glp was found in dir, the program's directory.
func (l *linker) noSelf(dir string) *frontend.Diagnostic {
	if _, err := fs.Lstat(l.FS, path.Join(dir, selfName+sourceExtension)); errors.Is(err, fs.ErrPermission) {
		return l.fileError(l.Path, "module/unreadable", "%v", l.unreadable(l.Path, err))
	}
	return l.fileError(l.Path, "module/no-self", "the directory %s is not a program: it has no self.glp", l.Source).
		WithHelp("name one .glp file, or add a self.glp that declares the entry points as exported")
}

// locate follows the links in a name that the user gave for a source file or a directory.
func (l *linker) locate(given string) (name string, isDirectory bool, fault *frontend.Diagnostic) {
	var info fs.FileInfo
	name, err := withoutLinks(l.FS, given)
	if err == nil {
		info, err = fs.Stat(l.FS, name)
	}
	if err != nil {
		fault = l.fileError(given, "module/unreadable", "%v", l.unreadable(given, err))
		if meant := l.find(given); meant != "" {
			fault.WithHelp("did you mean " + l.show(meant) + "?")
		}
		return "", false, fault
	}
	if info.IsDir() || isSourceName(given) {
		return name, info.IsDir(), nil
	}
	if _, err := l.read(name); err != nil {
		return "", false, l.fileError(given, "module/unreadable", "%v", err)
	}
	return "", false, l.fileError(given, "module/unreadable", "%s is not GLP source: its name does not end in %s or %s", l.show(given), sourceExtension, vglpExtension)
}

// programName is the name of the file without its extension, or of the
// directory. An artefact holds only UTF-8, whatever the file system allows.
func (l *linker) programName() string {
	name := path.Base(l.Path)
	switch {
	case l.singleFile != "":
		name = stemOf(name)
	case name == ".":
		name = topName
	}
	return strings.ToValidUTF8(name, "\uFFFD")
}

// findExports finds the entry points of a directory.
func (l *linker) findExports() {
	self := l.entry
	l.entries = self.exports()
	if len(l.entries) == 0 && !l.editing && !self.lost && len(self.brokenByName) == 0 {
		l.report(self.source().Errorf(frontend.Span{}, "module/no-entry", "the directory %s has no entry point: its self.glp exports nothing", l.Source).
			WithHelp("declare each procedure that a goal may call with exported, as in: exported procedure main(Integer)."))
	}
}

// plainProcedures returns the entry points of a single file. A colon would make
// a name look like a flat name.
func (m *module) plainProcedures() []*procedure {
	var entries []*procedure
	for _, p := range m.procedures {
		if !strings.Contains(p.Key.Name, ":") {
			entries = append(entries, p)
		}
	}
	return entries
}

// takeCalledModules takes the target of each # call that an entry point reaches.
// A module taken late may expose another, and so change what an earlier call
// means; then the search is made again.
func (l *linker) takeCalledModules() {
	if l.complete && l.Boot == "" {
		return
	}
	for exposures, roots := -1, 0; exposures != l.exposures || roots != len(l.searchRoots()); {
		exposures, roots = l.exposures, len(l.searchRoots())
		reachable(l.searchRoots(), func(m *module, g *frontend.Goal) *procedure {
			if len(g.Module) == 1 {
				l.takeNeighbour(m, g.Module[0].Text)
			}
			return l.writtenCallee(m, g)
		})
	}
}
