package linker

import (
	"cmp"
	"io/fs"
	"maps"
	"path"
	"slices"

	"glpc/frontend"
	"glpc/internal/spelling"
)

// A remoteKey names the procedure of a call m # p.
type remoteKey struct {
	module string
	frontend.Key
}

func remoteKeyOf(g *frontend.Goal) remoteKey { return remoteKey{g.Module[0].Text, g.Key()} }

func (k remoteKey) String() string { return spelling.String(k.module) + "#" + k.Key.String() }

// A remote is what a call m # p means. Either part may be nil.
type remote struct {
	imported *declaration
	export   *procedure // nil also where the module is not taken
}

// A neighbour is what the m of a call m # p names in some directory.
type neighbour struct {
	files  []string // m/self.glp and m.glp, where they exist; a program that takes both is refused
	linked bool     // m is a symbolic link to a directory
}

func (l *linker) neighbour(dir *directory, name string) neighbour {
	if !isPlainName(name) || !within(l.top, dir.name) {
		return neighbour{}
	}
	stem := path.Join(dir.name, name)
	n, ok := l.neighbours[stem]
	if ok {
		return n
	}
	if info, err := fs.Lstat(l.FS, stem); err == nil && info.IsDir() {
		n.files = append(n.files, l.selfOf(stem))
	} else {
		n.linked = err == nil && l.isDirectory(stem, info.Mode())
	}
	n.files = slices.DeleteFunc(append(n.files, l.find(stem)), func(file string) bool { return file == "" })
	l.neighbours[stem] = n
	return n
}

// takeNeighbour takes and reads the module that m calls by name.
func (l *linker) takeNeighbour(m *module, name string) {
	for _, file := range l.neighbour(m.dir, name).files {
		l.take(file)
	}
	l.load()
}

// target returns the module that g, a call of one step in m, names, if it is taken.
func (l *linker) target(m *module, g *frontend.Goal) *module {
	return l.takenNeighbour(m, g.Module[0].Text)
}

func (l *linker) takenNeighbour(m *module, name string) *module {
	if files := l.neighbour(m.dir, name).files; len(files) > 0 {
		return l.byStem[stemOf(files[0])]
	}
	return nil
}

// checkStep returns an error unless m may name a file or a directory by step.
func (l *linker) checkStep(m *module, step frontend.Name) *frontend.Diagnostic {
	switch {
	case !isPlainName(step.Text):
		return m.source().Errorf(step.Span, "module/name", "%s cannot name a module", spelling.Quote(step.Text)).
			WithHelp("a module's name is that of one file or directory: it has no slash, and does not begin with a dot")
	case !within(l.top, m.dir.name):
		return m.source().Errorf(step.Span, "module/name", "this file lies outside the program's top directory, %s, so it cannot name a module", l.show(l.top))
	}
	return nil
}

// resolveRemote records what g, a call with #, means. A fault is reported at the
// first call of m that has it.
func (l *linker) resolveRemote(m *module, g *frontend.Goal, missing map[string]bool) {
	if len(g.Module) > 1 {
		l.report(m.source().Errorf(g.Span, "module/steps", "a call may have only one #").
			WithHelp("let the self.glp of " + spelling.String(g.Module[0].Text) + " import the procedure, and export one that calls it"))
		return
	}
	key := remoteKeyOf(g)
	if _, done := m.remotes[key]; done {
		return
	}
	r := remote{imported: m.lookupImport(key)}
	if len(l.neighbour(m.dir, key.module).files) == 0 {
		if !missing[key.module] {
			missing[key.module] = true
			l.report(l.missingModule(m, g.Module[0]))
		}
		m.remotes[key] = r
		return
	}
	target := l.target(m, g)
	if target != nil {
		r.export = target.export(m, key.Key)
	}
	m.remotes[key] = r

	switch {
	case isReserved(key.Key) && !m.system:
		l.report(reserved(m.source(), g.Name.Span, key.Key))
	case target != nil && r.export == nil:
		if !target.lost && !target.ambiguous && !target.brokenByName[key.Name] && !m.translation.maySupply(key.Name) {
			l.report(l.notExported(m, g, target))
		}
	case r.imported == nil && !m.mayDefine(key.Name):
		l.report(l.missingImport(m, g, r.export))
	}
}

func (l *linker) missingModule(m *module, name frontend.Name) *frontend.Diagnostic {
	if fault := l.checkStep(m, name); fault != nil {
		return fault
	}
	stem := path.Join(m.dir.name, name.Text)
	if l.neighbour(m.dir, name.Text).linked {
		return linkedDirectory(m.source(), name.Span, l.show(stem))
	}
	fault := m.source().Errorf(name.Span, "module/missing", "there is no module %s: neither %s nor %s exists",
		spelling.String(name.Text), l.show(stem+sourceExtension), l.show(path.Join(stem, selfName+sourceExtension)))
	l.suggestModule(fault, m.dir.name, name)
	if fault.Help == "" {
		fault.WithHelp("# reaches only a file or a directory in the caller's own directory")
	}
	return fault
}

func linkedDirectory(src *frontend.Source, span frontend.Span, shown string) *frontend.Diagnostic {
	return src.Errorf(span, "module/missing", "%s is a symbolic link, and links to directories are not followed", shown)
}

// suggestModule adds to fault the module in dir that name may be a misspelling of.
func (l *linker) suggestModule(fault *frontend.Diagnostic, dir string, name frontend.Name) {
	if !l.suggester.allow() {
		return
	}
	entries, _ := fs.ReadDir(l.FS, dir) // without them, there is no suggestion
	var names []string
	for _, entry := range entries {
		switch {
		case IsSkipped(entry.Name()):
		case entry.IsDir() && entry.Name() == name.Text:
			fault.WithHelp("a directory is entered through its self.glp, and this one has none")
			return
		case entry.IsDir():
			names = append(names, entry.Name())
		case isSourceName(entry.Name()):
			names = append(names, stemOf(entry.Name()))
		}
	}
	if near := spelling.Nearest(name.Text, slices.Values(names)); near != "" {
		fault.WithHelp("did you mean " + spelling.String(near) + "?")
	}
}

func (l *linker) notExported(m *module, g *frontend.Goal, target *module) *frontend.Diagnostic {
	key := g.Key()
	if fault := questionPassed(m, g, target.byKey[withoutAsks(key)]); fault != nil && m.isVGLP() {
		return fault
	}
	fault := m.source().Errorf(g.Name.Span, "module/not-exported", "%s does not export %s", target.source().Path, key)
	if own := cmp.Or(target.byKey[key], m.translatedCallee(key, target.ownProcedure)); own != nil && !own.isExported() {
		return fault.WithRelated(target.source(), nameSpan(own.Procedure), "it is private").WithHelp(howToExport(own))
	}
	if seen := target.lookup(key); seen != nil && !seen.module.library {
		return fault.WithHelp("it only sees the one in " + seen.module.source().Path + "; to pass that on, it must export a procedure that calls it")
	}
	found := l.suggester.suggest(key, func(yield func(frontend.Key) bool) {
		for _, p := range target.procedures {
			if p.isExported() && !yield(p.Key) {
				return
			}
		}
	})
	switch {
	case len(found.namesakes) > 0:
		fault.WithHelp("the number of arguments differs from that of " + joinKeys(found.namesakes))
	case found.name != "":
		fault.WithHelp("did you mean " + spelling.Functor(found.name) + "?")
	}
	return fault
}

func howToExport(p *procedure) string {
	if p.Declaration == nil {
		return "give it a declaration that begins with exported procedure"
	}
	return "put exported before its declaration"
}

// remoteKeys returns what m calls with #, in a fixed order.
func (m *module) remoteKeys() []remoteKey {
	return slices.SortedFunc(maps.Keys(m.remotes), func(a, b remoteKey) int {
		return cmp.Or(cmp.Compare(a.module, b.module), compareKeys(a.Key, b.Key))
	})
}
