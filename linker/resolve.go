package linker

import (
	"slices"

	"glpc/frontend"
)

var builtinTypes = []string{"Integer", "Real", "String", "Module", "MutualRef", "Term", "Opaque"}

func isBuiltinType(key frontend.Key) bool {
	return key.Arity == 0 && slices.Contains(builtinTypes, key.Name)
}

// resolve fills in the side tables of m, and reports each name that means
// nothing. It reads what other modules define, and changes only m.
func (l *linker) resolve(m *module) {
	m.callees = map[frontend.Key]*procedure{}
	m.remotes = map[remoteKey]remote{}
	m.typeUses = map[frontend.Key]*typeDef{}
	m.unseen = map[frontend.Key]bool{}
	for _, item := range m.file.Items {
		switch item := item.(type) {
		case *frontend.TypeDef:
			l.resolveTypes(m, item.Alternatives, item.Params)
		case *frontend.Declaration:
			l.resolveTypes(m, item.Args, item.Params)
		case *frontend.WidgetDef:
			l.resolveTypes(m, []*frontend.Term{item.Type}, nil)
		}
	}
	missingModules := map[string]bool{}
	for _, p := range m.ownProcedures() {
		l.resolveCalls(p, missingModules)
	}
}

// resolveCalls resolves the guards and goals of p. Each module that is missing is reported once.
func (l *linker) resolveCalls(p *procedure, missingModules map[string]bool) {
	m := p.module
	for _, c := range p.Clauses {
		if g := firstPlaced(c.Body); g != nil {
			l.report(misplacedAgent(m.source(), g))
		}
		for _, g := range c.Guards {
			if !l.resolveCall(m, g) {
				l.reportUnseenGuard(m, g) // whatever else is wrong with a guard is a guard error
			}
		}
		for _, g := range c.Body {
			if len(g.Module) > 0 {
				l.resolveRemote(m, g, missingModules)
			} else if !l.resolveCall(m, g) {
				l.report(l.undefinedProcedure(m, g))
			}
		}
	}
}

// resolveCall records what g calls. It returns false if the name is undefined
// and nothing has been said about that yet.
func (l *linker) resolveCall(m *module, g *frontend.Goal) bool {
	if g.IsTrue() {
		return true
	}
	key := g.Key()
	callee := m.callees[key]
	if callee == nil {
		callee = m.lookup(key)
		if callee == nil && m.translation != nil && frontend.Builtins(key).Kind == frontend.Undefined {
			callee = m.translatedCallee(key, m.lookup)
		}
		if callee != nil {
			m.callees[key] = callee
		}
	}
	// A name that a module had no right to define has been reported there.
	if isReserved(key) && !m.system && (callee == nil || callee.module.system) {
		l.report(reserved(m.source(), g.Name.Span, key))
		return true
	}
	return callee != nil || frontend.Builtins(key).Kind != frontend.Undefined || m.mayDefine(key.Name)
}

// callee returns the procedure that a guard or a body goal of m calls, or nil.
func (m *module) callee(g *frontend.Goal) *procedure {
	if p := m.translation.boundCallee(g); p != nil {
		return p
	}
	switch len(g.Module) {
	case 0:
		return m.callees[g.Key()]
	case 1:
		return m.remotes[remoteKeyOf(g)].export
	}
	return nil
}

// usedType returns the definition that a name written in m means, or nil.
func (m *module) usedType(key frontend.Key) *typeDef { return m.typeUses[key] }

func (l *linker) resolveTypes(m *module, types []*frontend.Term, params []frontend.Name) {
	reported := map[frontend.Key]bool{} // once for each item
	forEachTypeName(types, params, func(key frontend.Key, use *frontend.Term) {
		switch def := m.lookupType(key); {
		case def != nil:
			m.typeUses[key] = def
		case reported[key]:
		case namesGoalType(key):
			reported[key] = true
			l.reportGoalType(m, use)
		case !isBuiltinType(key) && !m.mayDefine(key.Name):
			reported[key] = true
			l.report(l.undefinedType(m, use))
		}
	})
}

// forEachTypeName visits the names in types, other than params and _.
func forEachTypeName(types []*frontend.Term, params []frontend.Name, visit func(frontend.Key, *frontend.Term)) {
	bound := map[string]bool{"_": true}
	for _, param := range params {
		bound[param.Text] = true
	}
	for _, t := range types {
		t.Walk(func(use *frontend.Term) bool {
			if use.Kind == frontend.TypeName && (len(use.Args) > 0 || !bound[use.Text]) {
				visit(frontend.Key{Name: use.Text, Arity: len(use.Args)}, use)
			}
			return true
		})
	}
}
