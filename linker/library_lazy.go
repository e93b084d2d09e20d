package linker

import (
	"sync"

	"glpc/frontend"
)

// Parsing all of the library would be a quarter of a small program's run. So
// each linker starts with an empty module, and a definition enters it, with all
// that it reaches, when its name is first looked up. The syntax is shared by all
// linkers; the module is not, since it changes.

var libraryOutline = sync.OnceValue(func() *frontend.Outline { return frontend.NewOutline(libraryFile, librarySource) })

// newLazyLibrary returns the embedded library with nothing read yet.
func newLazyLibrary() *module {
	m := &module{name: libraryFile, path: libraryPath, library: true, trusted: true}
	m.dir = &directory{name: libraryFile, self: m}
	m.readLazily(libraryOutline())
	return m
}

// readLazily has m, which is embedded here, read each definition when it is first looked up.
func (m *module) readLazily(outline *frontend.Outline) {
	m.file, m.system = &frontend.File{Source: outline.Source}, true
	m.unfolded = map[*frontend.Clause]*frontend.Clause{}
	l := newLinker(tree{})
	l.define(m, nil)
	l.resolve(m)
	m.lazy = &libraryReader{outline: outline, linker: l, module: m}
}

// A libraryReader brings definitions into a lazy library.
type libraryReader struct {
	outline *frontend.Outline
	linker  *linker // of the library alone, so it has nothing to report
	module  *module
}

// procedure reads the procedure under key, or returns nil if there is none.
func (r *libraryReader) procedure(key frontend.Key) *procedure {
	parse := r.outline.Procedures[key]
	if parse == nil {
		return nil
	}
	l, m := r.linker, r.module
	l.defineProcedure(m, parse()) // first, since its clauses may call it
	p := m.byKey[key]
	if d := p.Declaration; d != nil {
		l.resolveTypes(m, d.Args, d.Params)
	}
	l.resolveCalls(p, nil)
	l.unfoldUnchecked(p)
	return p
}

// typeDef reads the type under key, or returns nil if there is none.
func (r *libraryReader) typeDef(key frontend.Key) *typeDef {
	parse := r.outline.Types[key]
	if parse == nil {
		return nil
	}
	def := parse()
	r.linker.defineType(r.module, def)
	r.linker.resolveTypes(r.module, def.Alternatives, def.Params)
	return r.module.types[key]
}

// ownProcedure returns the procedure that m itself defines under key, or nil.
func (m *module) ownProcedure(key frontend.Key) *procedure {
	if p, ok := m.byKey[key]; ok || m.lazy == nil {
		return p
	}
	return m.lazy.procedure(key)
}

// ownType returns the type that m itself defines under key, or nil.
func (m *module) ownType(key frontend.Key) *typeDef {
	if def, ok := m.types[key]; ok || m.lazy == nil {
		return def
	}
	return m.lazy.typeDef(key)
}

// readAll completes the tables of m, for a caller that lists them.
func (m *module) readAll() {
	if m.lazy == nil {
		return
	}
	for key := range m.lazy.outline.Procedures {
		m.ownProcedure(key)
	}
	for key := range m.lazy.outline.Types {
		m.ownType(key)
	}
	m.lazy = nil
}
