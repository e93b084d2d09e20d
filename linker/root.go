package linker

import (
	"slices"

	"glpc/frontend"
)

// What is special about a project whose own self.glp is the root library.

// ownRoot returns the root library that --root names, or nil for the embedded one.
func (l *linker) ownRoot() *module {
	if top := l.directories[l.top]; l.Root != "" && top != nil {
		return top.self
	}
	return nil
}

// lacksRootFlag reports whether the top self.glp is a root library that has not
// been named as one. Everything below it is then read against the wrong library.
func (l *linker) lacksRootFlag() bool {
	top := l.directories[l.top]
	return l.Root == "" && top != nil && top.self != nil && top.self.system
}

// rootFlagFaults returns the errors that say to pass --root, without their echoes.
func (l *linker) rootFlagFaults() frontend.Diagnostics {
	root := l.directories[l.top].self.source()
	return slices.DeleteFunc(l.diagnostics, func(d *frontend.Diagnostic) bool { return d.Source != root || d.Code != "module/system" })
}

// namesHaveEpochs reports whether the root library's GlobalName has three
// arguments, and not two as well.
func (l *linker) namesHaveEpochs() bool {
	root := l.ownRoot()
	if root == nil {
		return false
	}
	var unions orderedSet[*typeDef]
	follow := func(m *module, key frontend.Key) {
		if def := m.lookupType(key); def != nil {
			unions.add(def)
		}
	}
	follow(root, frontend.Key{Name: "GlobalName"})
	arities := map[int]bool{}
	for i := 0; i < len(unions.items); i++ { // the list grows
		def := unions.items[i]
		for _, t := range def.Alternatives {
			if t.Kind == frontend.TypeName {
				follow(def.module, frontend.Key{Name: t.Text, Arity: len(t.Args)})
			} else if t.Text == "_r" || t.Text == "_w" {
				arities[len(t.Args)] = true
			}
		}
	}
	return arities[3] && !arities[2]
}

// offered returns the modules that are taken only because the root exposes them,
// or because those need them.
func (l *linker) offered() []*module {
	root := l.ownRoot()
	if root == nil {
		return nil
	}
	var brought orderedSet[*module]
	brought.add(root)
	for i := 0; i < len(brought.items); i++ { // the list grows
		m := brought.items[i]
		for scope := range m.enclosing() {
			brought.add(scope)
		}
		for _, e := range m.dir.exposures {
			if e.by == m {
				brought.add(e.target)
			}
		}
	}
	own := slices.Collect(l.entry.enclosing())
	return slices.DeleteFunc(brought.items, func(m *module) bool {
		return slices.Contains(own, m) || l.singleFile == "" && within(l.entry.dir.name, m.name)
	})
}

// dropUnreachedWarnings keeps a warning about an offered module only if the program
// reaches the procedure that it is about or, failing one, anything in that file.
// A root serves many programs, whose authors cannot mend what they do not use.
func (l *linker) dropUnreachedWarnings() {
	offered := map[*frontend.Source]*module{}
	for _, m := range l.offered() {
		offered[m.source()] = m
	}
	if len(offered) == 0 {
		return
	}
	kept, used := map[*procedure]bool{}, map[*module]bool{}
	var declarations []*declaration
	for _, s := range l.keptAsWritten() {
		kept[s.procedure], used[s.module] = true, true
		if s.Declaration != nil {
			declarations = append(declarations, s.declaration())
		}
	}
	for _, def := range typesReached(declarations).items {
		used[def.module] = true
	}
	l.diagnostics = slices.DeleteFunc(l.diagnostics, func(d *frontend.Diagnostic) bool {
		m := offered[d.Source]
		if m == nil || d.Severity == frontend.Error {
			return false
		}
		if i := slices.IndexFunc(m.procedures, func(p *procedure) bool { return nameSpan(p.Procedure) == d.Span }); i >= 0 {
			return !kept[m.procedures[i]]
		}
		return !used[m]
	})
}
