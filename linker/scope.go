package linker

import (
	"iter"

	"glpc/frontend"
)

// A directory is one link in the chain of scopes round a module. The embedded
// library has one of its own, above the top.
type directory struct {
	name   string     // in the tree
	parent *directory // nil at the root library
	self   *module    // nil if it has no self.glp

	// What is exposed here.
	exposures  []*exposure
	std        []*module
	procedures map[frontend.Key]*procedure
	types      map[frontend.Key]*typeDef
	broken     map[string]bool // names that an exposed item with a syntax error may define
	incomplete bool            // an -expose failed, so any name may be missing
}

// lookup returns the procedure that m sees under key, or nil.
func (m *module) lookup(key frontend.Key) *procedure {
	if p := m.ownProcedure(key); p != nil {
		return p
	}
	return m.shadowed(key)
}

// shadowed returns the procedure that m would see under key if it had none of its own.
func (m *module) shadowed(key frontend.Key) *procedure {
	for d := m.dir; d != nil; d = d.parent {
		if d.self != nil && d.self != m {
			if p := d.self.ownProcedure(key); p != nil {
				return p
			}
		}
		if p, ok := d.procedures[key]; ok && p.module != m {
			return p
		}
	}
	return stdProcedure(m.exposedStd, key)
}

// lookupType returns the definition that m sees under key, or nil.
func (m *module) lookupType(key frontend.Key) *typeDef {
	if t := m.lookupTypeBelow(nil, key); t != nil {
		return t
	}
	if t := stdType(m.exposedStd, key); t != nil {
		return t
	}
	return m.translation.suppliedType(key)
}

// lookupTypeBelow is lookupType without the scopes from limit outwards, and so without the standard library.
func (m *module) lookupTypeBelow(limit *directory, key frontend.Key) *typeDef {
	if t := m.ownType(key); t != nil {
		return t
	}
	if t, ok := m.goalTypes[key]; ok {
		return t
	}
	for d := m.dir; d != nil && d != limit; d = d.parent {
		if d.self != nil {
			if t := d.self.ownType(key); t != nil {
				return t
			}
		}
		if t, ok := d.types[key]; ok {
			return t
		}
	}
	return nil
}

// lookupImport returns the imported declaration that m sees under key, or nil.
func (m *module) lookupImport(key remoteKey) *declaration {
	for scope := range m.enclosing() {
		if d, ok := scope.imports[key]; ok {
			return d
		}
	}
	return nil
}

// enclosing yields m, then each self.glp that it sees, then the root library.
func (m *module) enclosing() iter.Seq[*module] {
	return func(yield func(*module) bool) {
		if !yield(m) {
			return
		}
		for d := m.dir; d != nil; d = d.parent {
			if d.self != nil && d.self != m && !yield(d.self) {
				return
			}
		}
	}
}

// mayDefine reports whether name might be in scope, but for a fault that has been reported.
func (m *module) mayDefine(name string) bool {
	for scope := range m.enclosing() {
		if scope.lost || scope.brokenByName[name] {
			return true
		}
	}
	for d := m.dir; d != nil; d = d.parent {
		if d.incomplete || d.broken[name] {
			return true
		}
	}
	return m.translation.maySupply(name)
}

// visibleProcedures yields what m may call in a body, in no order.
func (m *module) visibleProcedures(yield func(frontend.Key) bool) {
	callable := func(p *procedure) bool { return !p.builtin && (m.system || !isReserved(p.Key)) }
	for scope := range m.enclosing() {
		scope.readAll()
		for _, p := range scope.procedures {
			if callable(p) && !yield(p.Key) {
				return
			}
		}
	}
	for d := m.dir; d != nil; d = d.parent {
		for key, p := range d.procedures {
			if callable(p) && !yield(key) {
				return
			}
		}
	}
	for exposed := range m.exposedStd {
		exposed.readAll()
		for _, p := range exposed.exports() {
			if !yield(p.Key) {
				return
			}
		}
	}
}

// visibleTypes yields the types that m may name, in no order.
func (m *module) visibleTypes(yield func(frontend.Key) bool) {
	var tables []map[frontend.Key]*typeDef
	for scope := range m.enclosing() {
		scope.readAll()
		tables = append(tables, scope.types)
	}
	for d := m.dir; d != nil; d = d.parent {
		tables = append(tables, d.types)
	}
	for exposed := range m.exposedStd {
		exposed.readAll()
		tables = append(tables, exposed.types)
	}
	for _, table := range tables {
		for key := range table {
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
