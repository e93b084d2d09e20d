package linker

import (
	"path"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"glpc/frontend"
)

// topName is the top directory's part of a module path, unless it is a root.
const topName = "app"

// directory returns the scope of a directory in the tree, and takes every
// self.glp from the top down to it.
func (l *linker) directory(name string) *directory {
	if d, ok := l.directories[name]; ok {
		return d
	}
	self := l.selfOf(name)
	d := &directory{name: name}
	switch {
	case name != l.top:
		d.parent = l.directory(path.Dir(name))
	case l.Root == "" || self == "":
		d.parent = l.embedded.dir
	}
	l.directories[name] = d
	if self != "" {
		d.self = l.take(self)
		l.takeJoined(d.self)
	}
	return d
}

// take adds a file to the program, once. It is read by the next call of load.
func (l *linker) take(name string) *module { return l.takeAs(name, name == l.singleFile) }

// takeAs is take for a file that, if it is named as a test file, may be taken as one.
func (l *linker) takeAs(name string, mayTest bool) *module {
	dir := l.directory(path.Dir(name))
	stem := stemOf(name)
	if m, ok := l.byStem[stem]; ok {
		return m
	}
	if mayTest && IsTestFile(name) {
		dir = l.testScope(name, dir)
	}
	m := &module{name: name, path: l.modulePath(stem), dir: dir}
	if l.Root != "" {
		m.library = m.path == libraryPath
		m.trusted = m.library || within(path.Join(l.top, "system"), dir.name)
	}
	if stem == stemOf(l.singleFile) {
		m.path = singleFilePath
	}
	l.byStem[stem] = m
	l.modules = append(l.modules, m)

	if other, ok := l.byPath[m.path]; ok {
		l.reportSharedPath(other.name, name)
		m.ambiguous, other.ambiguous = true, true
	} else if !utf8.ValidString(m.path) {
		l.report(l.fileError(name, "module/path", "the path of a module must be UTF-8, and that of %s is not", l.show(name)))
	}
	l.byPath[m.path] = m
	return m
}

func (l *linker) reportSharedPath(first, second string) {
	l.report(l.fileError(second, "module/path", "%s and %s would be the same module", l.show(first), l.show(second)).
		WithHelp("rename one of them"))
}

func (l *linker) modulePath(stem string) string {
	if path.Base(stem) == selfName {
		stem = path.Dir(stem)
	}
	place, _ := below(l.top, stem)
	if l.Root == "" {
		return strings.TrimSuffix(topName+"/"+place, "/")
	}
	return place
}

// takeAll takes every source file in and below dir.
func (l *linker) takeAll(dir string) {
	seen := map[string]string{}
	l.walk(dir, func(name string, err error) {
		if err != nil {
			l.report(l.fileError(name, "module/unreadable", "%v", err))
			return
		}
		if IsTestFile(name) && !l.Tests {
			return
		}
		if twin, ok := seen[stemOf(name)]; ok { // the extensions differ in case
			l.reportSharedPath(twin, name)
			return
		}
		seen[stemOf(name)] = name
		l.takeAs(name, l.Tests)
	})
}

// load reads the modules that have been taken since it last ran, and those that they expose.
func (l *linker) load() {
	for l.loaded < len(l.modules) {
		batch := l.modules[l.loaded:]
		l.loaded = len(l.modules)
		faults := make([]frontend.Diagnostics, len(batch))
		inParallel(len(batch), func(i int) { batch[i].file, faults[i] = l.parse(batch[i].name) })
		for i, m := range batch {
			l.define(m, faults[i])
		}
		for _, m := range batch {
			l.join(m)
		}
	}
	for _, e := range l.pending {
		l.exposeProcedures(e)
	}
	l.pending = nil
}

// inParallel calls do for each index below n, on as many threads as may run at once.
func inParallel(n int, do func(i int)) {
	var next atomic.Int64
	work := func() {
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			do(i)
		}
	}
	var others sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) - 1 {
		others.Go(work)
	}
	work()
	others.Wait()
}
