package linker

import (
	"iter"
	"slices"
	"strings"

	"glpc/frontend"
)

// Module paths that name no file.
const (
	libraryPath    = ""
	singleFilePath = "."
)

// A module is one file, and the innermost link of its own chain of scopes.
type module struct {
	path   string
	file   *frontend.File
	outer  *module // the next scope out; nil for the root library
	system bool    // it may use reserved names

	// What the module defines.
	procedures   []*procedure // in source order
	byKey        map[frontend.Key]*procedure
	types        map[frontend.Key]*typeDef
	brokenByName map[string]bool // names that an item with a syntax error may define

	// What the names that it uses mean, once it is resolved. Builtins and
	// undefined names have no entry.
	callees  map[frontend.Key]*procedure
	typeUses map[frontend.Key]*typeDef
}

type procedure struct {
	*frontend.Procedure
	module *module
}

type typeDef struct {
	*frontend.TypeDef
	module *module
}

// newModule makes the scope of a file.
func (l *linker) newModule(file *frontend.File, path string, outer *module) *module {
	m := &module{
		path:         path,
		file:         file,
		outer:        outer,
		byKey:        map[frontend.Key]*procedure{},
		types:        map[frontend.Key]*typeDef{},
		brokenByName: map[string]bool{},
		callees:      map[frontend.Key]*procedure{},
		typeUses:     map[frontend.Key]*typeDef{},
	}
	for _, item := range file.Items {
		switch item := item.(type) {
		case *frontend.Directive:
			l.obey(m, item)
		case *frontend.TypeDef:
			l.defineType(m, item)
		case *frontend.Bad:
			m.brokenByName[item.Name.Text] = true
		}
	}
	for _, p := range file.Procedures {
		l.defineProcedure(m, p)
	}
	return m
}

func (l *linker) obey(m *module, d *frontend.Directive) {
	switch d.Kind {
	case frontend.ModeSystem:
		m.system = true // even if it is refused, so that the one fault gives one error
		if m.outer != nil {
			l.report(m.file.Source.Errorf(d.Span, "module/system", "only the root library may say -mode(system)").
				WithHelp("a program reaches the kernels through the library's procedures"))
		}
	case frontend.Expose:
		l.report(unsupported(m.file.Source, d.Span, "-expose"))
	}
}

func (l *linker) defineType(m *module, d *frontend.TypeDef) {
	if first, ok := m.types[d.Key()]; ok {
		src := m.file.Source
		l.report(src.Errorf(d.Name.Span, "type/duplicate", "the type %s is defined twice", d.Name.Text).
			WithRelated(src, first.Name.Span, "first defined here"))
		return
	}
	m.types[d.Key()] = &typeDef{d, m}
}

func (l *linker) defineProcedure(m *module, p *frontend.Procedure) {
	src := m.file.Source
	if m.path == singleFilePath && isBoot(p) {
		if len(p.Clauses) > 1 {
			l.report(src.Errorf(p.Clauses[1].Head.Span, "module/boot", "boot/0 starts agents, so it may have only one clause"))
		}
		return // it describes a simulation, and is no part of the program
	}
	if len(p.Clauses) == 0 && !p.Broken && !m.brokenByName[p.Key.Name] {
		if m.system && frontend.Builtins(p.Key).Kind != frontend.Undefined {
			return // it declares a builtin, which the outermost scope has
		}
		l.report(src.Errorf(nameSpan(p), "type/no-clauses", "%s is declared, but has no clauses", p.Key))
	}
	if isReserved(p.Key) && !m.system && !p.Broken {
		l.report(reserved(src, nameSpan(p), p.Key))
	}
	defined := &procedure{p, m}
	m.procedures = append(m.procedures, defined)
	m.byKey[p.Key] = defined
}

func isBoot(p *frontend.Procedure) bool {
	placed := func(g *frontend.Goal) bool { return g.Agent != nil }
	return p.Key == frontend.Key{Name: "boot"} &&
		slices.ContainsFunc(p.Clauses, func(c *frontend.Clause) bool { return slices.ContainsFunc(c.Body, placed) })
}

func isReserved(key frontend.Key) bool { return strings.HasPrefix(key.Name, "_") }

// nameSpan is where p is first named. It must have a declaration or a clause.
func nameSpan(p *frontend.Procedure) frontend.Span {
	if p.Declaration != nil {
		return p.Declaration.Name.Span
	}
	return p.Clauses[0].Head.Name.Span
}

// scopes yields m and the modules that enclose it, the innermost first.
func (m *module) scopes() iter.Seq[*module] {
	return func(yield func(*module) bool) {
		for scope := m; scope != nil; scope = scope.outer {
			if !yield(scope) {
				return
			}
		}
	}
}

// lookup returns the procedure that m sees under key, or nil.
func (m *module) lookup(key frontend.Key) *procedure {
	for scope := range m.scopes() {
		if p, ok := scope.byKey[key]; ok {
			return p
		}
	}
	return nil
}

// lookupType returns the definition that m sees under key, or nil.
func (m *module) lookupType(key frontend.Key) *typeDef {
	for scope := range m.scopes() {
		if t, ok := scope.types[key]; ok {
			return t
		}
	}
	return nil
}

// mayDefine reports whether a broken item in scope seems to define name.
func (m *module) mayDefine(name string) bool {
	for scope := range m.scopes() {
		if scope.brokenByName[name] {
			return true
		}
	}
	return false
}

// visibleProcedures yields what m may call in a body.
func (m *module) visibleProcedures(yield func(frontend.Key) bool) {
	for scope := range m.scopes() {
		for _, p := range scope.procedures {
			if (m.system || !isReserved(p.Key)) && !yield(p.Key) {
				return
			}
		}
	}
}

// visibleTypes yields the types that m may name.
func (m *module) visibleTypes(yield func(frontend.Key) bool) {
	for scope := range m.scopes() {
		for key := range scope.types {
			if !yield(key) {
				return
			}
		}
	}
	for _, name := range builtinTypes {
		if !yield(frontend.Key{Name: name}) {
			return
		}
	}
}
