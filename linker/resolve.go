package linker

import (
	"slices"

	"glpc/frontend"
)

var builtinTypes = []string{"Integer", "Real", "String", "Module", "MutualRef", "Term", "Opaque"}

func isBuiltinType(key frontend.Key) bool {
	return key.Arity == 0 && slices.Contains(builtinTypes, key.Name)
}

// resolve fills in the side tables of m, and reports each name that means nothing.
func (l *linker) resolve(m *module) {
	for _, item := range m.file.Items {
		switch item := item.(type) {
		case *frontend.TypeDef:
			l.resolveTypes(m, item.Alternatives, item.Params)
		case *frontend.Declaration:
			l.resolveTypes(m, item.Args, item.Params)
		}
	}
	for _, p := range m.procedures {
		for _, c := range p.Clauses {
			for _, g := range c.Guards {
				l.resolveCall(m, g) // whatever else is wrong with a guard is a guard error
			}
			for _, g := range c.Body {
				if !l.resolveCall(m, g) {
					l.report(undefinedProcedure(m.file.Source, g, &l.suggester, m.visibleProcedures))
				}
			}
		}
	}
}

// resolveCall records what g calls. It returns false if the name is undefined
// and nothing has been said about that yet.
func (l *linker) resolveCall(m *module, g *frontend.Goal) bool {
	src, key := m.file.Source, g.Key()
	if g.Agent != nil {
		l.report(misplacedAgent(src, g))
	}
	if len(g.Module) > 0 {
		l.report(unsupported(src, g.Span, "a call with #"))
		return true
	}
	if g.IsTrue() {
		return true
	}
	callee := m.lookup(key)
	if callee != nil {
		m.callees[key] = callee
	}
	// A module's own reserved name has been reported at its definition.
	if isReserved(key) && !m.system && (callee == nil || callee.module != m) {
		l.report(reserved(src, g.Name.Span, key))
		return true
	}
	return callee != nil || frontend.Builtins(key).Kind != frontend.Undefined || m.mayDefine(key.Name)
}

func (l *linker) resolveTypes(m *module, types []*frontend.Term, params []frontend.Name) {
	forEachTypeName(types, params, func(key frontend.Key, use *frontend.Term) {
		if def := m.lookupType(key); def != nil {
			m.typeUses[key] = def
		} else if !isBuiltinType(key) && !m.mayDefine(key.Name) {
			l.report(undefinedType(m.file.Source, use, &l.suggester, m.visibleTypes))
		}
	})
}

// forEachTypeName visits the names in types, other than params and _.
func forEachTypeName(types []*frontend.Term, params []frontend.Name, visit func(frontend.Key, *frontend.Term)) {
	bound := map[frontend.Key]bool{{Name: "_"}: true}
	for _, param := range params {
		bound[frontend.Key{Name: param.Text}] = true
	}
	for _, t := range types {
		t.Walk(func(use *frontend.Term) bool {
			if key := (frontend.Key{Name: use.Text, Arity: len(use.Args)}); use.Kind == frontend.TypeName && !bound[key] {
				visit(key, use)
			}
			return true
		})
	}
}
