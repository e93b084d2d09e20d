package linker

import (
	"io/fs"
	"maps"
	"slices"

	"glpc/frontend"
)

// A Definition is a procedure or a type, or neither if a name means nothing.
type Definition struct {
	Name      string         // of its file
	File      *frontend.File // nil for a built-in type
	Key       frontend.Key
	Procedure *frontend.Procedure
	Type      *frontend.TypeDef
}

// IsGoalType reports whether d is an m#Procedure, which is written nowhere.
func (d Definition) IsGoalType() bool { return d.Type != nil && namesGoalType(d.Key) }

// A Use is a place where a file names a procedure or a type that is defined in GLP.
type Use struct {
	Span       frontend.Span
	Defines    bool // it is in a head, or is what a declaration or a type definition is of
	Definition Definition
}

func (p *procedure) definition() Definition {
	if p == nil {
		return Definition{}
	}
	return Definition{Name: p.module.name, File: p.module.file, Key: p.Key, Procedure: p.Procedure}
}

func (t *typeDef) definition() Definition {
	if t == nil || t.module.name == dispatcherFile {
		return Definition{}
	}
	return Definition{Name: t.module.name, File: t.module.file, Key: t.Key(), Type: t.TypeDef}
}

// Uses lists the uses in a file, in the order of the text. It needs no check.
func (a *Analysis) Uses(name string) []Use {
	m := a.byName[name]
	if m == nil {
		return nil
	}
	var uses []Use
	add := func(span frontend.Span, defines bool, def Definition) {
		if def.File != nil {
			uses = append(uses, Use{span, defines, def})
		}
	}
	addTypes := func(types []*frontend.Term, params []frontend.Name) {
		forEachTypeName(types, params, func(key frontend.Key, t *frontend.Term) {
			add(frontend.Span{Start: t.Span.Start, End: min(t.Span.Start+len(t.Text), t.Span.End)}, false, m.lookupType(key).definition())
		})
	}
	for _, item := range m.file.Items {
		switch item := item.(type) {
		case *frontend.TypeDef:
			add(item.Name.Span, true, m.types[item.Key()].definition())
			addTypes(item.Alternatives, item.Params)
		case *frontend.Declaration:
			if !item.Imported || len(item.Module) > 0 {
				add(item.Name.Span, !item.Imported, a.named(m, item.Module, item.Key()).definition())
			}
			addTypes(item.Args, item.Params)
		case *frontend.WidgetDef:
			addTypes([]*frontend.Term{item.Type}, nil)
		case *frontend.Clause:
			add(item.Head.Name.Span, true, m.byKey[item.Head.Key()].definition())
			for _, g := range slices.Concat(item.Guards, item.Body) {
				callee := a.named(m, g.Module, g.Key())
				add(g.Name.Span, false, callee.definition())
				if sought := m.soughtThrough(callee, g); sought != nil {
					add(g.Args[0].Args[0].Span, false, sought.definition())
				}
			}
		}
	}
	slices.SortStableFunc(uses, func(a, b Use) int { return a.Span.Start - b.Span.Start })
	return uses
}

// named returns the procedure that m names by key after the given steps, or nil.
func (a *Analysis) named(m *module, steps []frontend.Name, key frontend.Key) *procedure {
	find := m.lookup
	if len(steps) > 0 {
		target := a.neighbour(m, steps[0].Text)
		if target == nil || len(steps) > 1 {
			return nil
		}
		find = target.ownProcedure
	}
	if p := find(key); p != nil || m.translation == nil {
		return p
	}
	return m.translation.written[m.translatedCallee(key, find)]
}

// neighbour returns the module that m reaches with #, or nil. A single file has
// not taken those that it does not call yet, so they are read apart from it.
func (a *Analysis) neighbour(m *module, step string) *module {
	l := a.linker
	files := l.neighbour(m.dir, step).files
	if len(files) == 0 {
		return nil
	}
	if taken := l.byStem[stemOf(files[0])]; taken != nil {
		return taken
	}
	apart := newLinker(l.tree)
	target := apart.take(files[0])
	apart.load()
	return target
}

// Scope lists the procedures and the types that a file may name without #, the
// builtin guards and built-in types included, in no order.
func (a *Analysis) Scope(name string) (procedures, types []Definition) {
	m := a.byName[name]
	if m == nil {
		return nil, nil
	}
	keys := map[frontend.Key]bool{}
	for key := range m.visibleProcedures {
		keys[key] = true
	}
	for scope := range m.enclosing() {
		for key, p := range scope.byKey {
			if p.builtin && (m.system || !isReserved(key)) {
				keys[key] = true
			}
		}
	}
	for key := range keys {
		procedures = append(procedures, m.lookup(key).definition())
	}
	clear(keys)
	for key := range m.visibleTypes {
		keys[key] = true
	}
	for key := range keys {
		def := m.lookupType(key).definition()
		def.Key = key
		types = append(types, def)
	}
	return procedures, types
}

// Lookup returns the procedure and the type that a file sees under key. A
// built-in type has only its Key.
func (a *Analysis) Lookup(name string, key frontend.Key) (procedure, typ Definition) {
	if m := a.byName[name]; m != nil {
		procedure, typ = m.lookup(key).definition(), m.lookupType(key).definition()
	}
	if isBuiltinType(key) {
		typ.Key = key
	}
	return procedure, typ
}

// Exports lists what a file may call after step and #.
func (a *Analysis) Exports(name, step string) []Definition {
	var exports []Definition
	if m := a.byName[name]; m != nil {
		if target := a.neighbour(m, step); target != nil {
			for _, p := range target.exports() {
				exports = append(exports, p.definition())
			}
		}
	}
	return exports
}

// Neighbours lists the modules that a file may name before #.
func (a *Analysis) Neighbours(name string) []string {
	m := a.byName[name]
	if m == nil || m.library {
		return nil
	}
	entries, _ := fs.ReadDir(a.linker.FS, m.dir.name) // without them, there are no neighbours
	steps := map[string]bool{}
	for _, entry := range entries {
		step := entry.Name()
		if isSourceName(step) {
			step = stemOf(step)
		}
		if files := a.linker.neighbour(m.dir, step).files; len(files) > 0 && files[0] != name && step != selfName {
			steps[step] = true
		}
	}
	return slices.Sorted(maps.Keys(steps))
}
