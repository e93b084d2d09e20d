package linker

import (
	"path"
	"slices"

	"glpc/frontend"
)

// isBoot reports whether p describes a simulation, and so is no part of a program.
func isBoot(p *frontend.Procedure) bool {
	return p.Key == frontend.Key{Name: "boot"} &&
		slices.ContainsFunc(p.Clauses, func(c *frontend.Clause) bool { return firstPlaced(c.Body) != nil })
}

// firstPlaced returns the first goal that has an @, or nil.
func firstPlaced(goals []*frontend.Goal) *frontend.Goal {
	for _, g := range goals {
		if g.Agent != nil {
			return g
		}
	}
	return nil
}

func (l *linker) setBootAside(m *module, p *frontend.Procedure) {
	src, c := m.source(), p.Clauses[0]
	m.boot = &frontend.Query{Source: src, Goals: c.Body}
	switch {
	case m.path != singleFilePath && !m.underTest && !l.editing:
		l.report(src.Errorf(c.Head.Span, "module/placement", "a boot clause cannot stand in a module of another program").
			WithHelp("keep a boot file outside the program's directory"))
	case len(p.Clauses) > 1:
		l.report(src.Errorf(p.Clauses[1].Head.Span, "module/boot", "boot/0 starts agents, so it may have only one clause"))
	case len(c.Guards) > 0:
		l.report(src.Errorf(c.Guards[0].Span, "module/boot", "boot/0 starts agents, so it may have no guard"))
	}
}

// takeBootFile links a boot file into the directory program.
func (l *linker) takeBootFile(program string, isDirectory bool) {
	name, bootIsDirectory, fault := l.locate(l.Boot)
	switch {
	case fault != nil:
	case bootIsDirectory:
		fault = l.fileError(l.Boot, "module/boot", "%s is a directory, and a boot file is needed here", l.show(l.Boot))
	case !isDirectory:
		fault = l.fileError(l.Boot, "module/boot", "a boot file can be linked only into a directory, and %s is a file", l.Source)
	case l.byStem[stemOf(name)] != nil && l.byStem[stemOf(name)].boot != nil:
		return // its boot clause has been refused where it stands
	case l.byStem[stemOf(name)] != nil || within(program, name):
		fault = l.fileError(l.Boot, "module/boot", "a boot file must lie outside the program, and %s is part of it", l.show(l.Boot))
	}
	if fault != nil {
		l.report(fault)
		return
	}

	entryPoints := &directory{parent: l.scopeAbove(program, path.Dir(name)), procedures: map[frontend.Key]*procedure{}}
	for _, p := range l.entries {
		entryPoints.procedures[p.Key] = p
	}
	entryPoints.incomplete, entryPoints.broken = l.entry.lost, l.entry.brokenByName
	m := &module{name: name, path: singleFilePath, dir: &directory{name: path.Dir(name), parent: entryPoints}}
	l.bootFile, l.byStem[stemOf(name)] = m, m
	l.modules = append(l.modules, m)
	l.load()
	if m.boot == nil && !m.lost && !m.brokenByName["boot"] {
		l.report(noBootClause(m))
	}
	replaced := func(p *procedure) bool { return m.byKey[p.Key] != nil }
	l.entries = append(slices.DeleteFunc(l.entries, replaced), m.plainProcedures()...)
}

// scopeAbove returns the innermost scope that encloses both the program's
// directory and the other one, or else the root library's.
func (l *linker) scopeAbove(program, other string) *directory {
	d := l.directory(program)
	for d.parent != nil && !within(d.name, other) {
		d = d.parent
	}
	return d
}

func noBootClause(m *module) *frontend.Diagnostic {
	return m.source().Errorf(frontend.Span{}, "module/boot", "%s is not a boot file: it has no clause such as boot :- start(_)@ann", m.source().Path)
}
