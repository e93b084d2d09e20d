package linker

import (
	"slices"

	"glpc/frontend"
	"glpc/internal/builtin"
	"glpc/types"
)

// describe returns m as the type checker sees it.
func (m *module) describe() *types.Module {
	return &types.Module{
		File:    m.file,
		Library: m.library,
		Type: func(key frontend.Key) (*frontend.TypeDef, *types.Module) {
			if def := m.lookupType(key); def != nil {
				return def.TypeDef, def.module.typed
			}
			return nil, nil
		},
		Callee: func(g *frontend.Goal) types.Callee {
			callee := types.Callee{Target: m.callee(g).forTypes()}
			if len(g.Module) == 1 {
				callee.Import = m.remotes[remoteKeyOf(g)].imported.forTypes()
			}
			return callee
		},
		Unfolded: func(c *frontend.Clause) *frontend.Clause { return m.unfolded[c] },
	}
}

func (p *procedure) forTypes() types.Procedure {
	if p == nil {
		return types.Procedure{}
	}
	return types.Procedure{Syntax: p.Procedure, Module: p.module.typed}
}

func (d *declaration) forTypes() types.Declaration {
	if d == nil {
		return types.Declaration{}
	}
	return types.Declaration{Syntax: d.Declaration, Module: d.module.typed}
}

// checkClauses applies the guard rules and SRSW to each clause of m, and keeps
// its unfolded form.
func (l *linker) checkClauses(m *module) {
	scope := l.scope(m)
	m.unfolded = make(map[*frontend.Clause]*frontend.Clause, len(m.file.Items))
	for _, p := range m.ownProcedures() {
		for _, c := range p.Clauses {
			if l.hasGivenUp() {
				return
			}
			unfolded, faults := frontend.CheckClause(m.source(), c, scope, l.checker.Repeatable(p.forTypes(), c))
			l.adviseOnAnonymousReaders(p, c, faults)
			l.report(faults...)
			m.unfolded[c] = unfolded
		}
	}
}

// adviseOnAnonymousReaders withdraws the fix that turns _? into _ where that
// would only trade the error for one of mode.
func (l *linker) adviseOnAnonymousReaders(p *procedure, c *frontend.Clause, faults frontend.Diagnostics) {
	i := slices.IndexFunc(faults, func(d *frontend.Diagnostic) bool { return d.Code == "srsw/anonymous-reader" })
	if i < 0 {
		return
	}
	needed := l.checker.NeededReader(p.forTypes(), c)
	if needed == nil {
		return
	}
	help := "the goal takes an input here: write a value, or the reader of a named variable that something assigns"
	if needed.Span.Start < c.Head.Span.End {
		help = "the clause owes an output here: write a value, or a named reader whose writer the clause receives or assigns"
	}
	fault := faults[i]
	fault.Fix, fault.Help = nil, help
	if needed.Span != fault.Span {
		fault.WithRelated(p.module.source(), needed.Span, "here the ? cannot be left out")
	}
}

// checkTypes checks m against its own declarations, and each import that it
// calls through against the export.
func (l *linker) checkTypes(m *module) {
	if l.hasGivenUp() {
		return
	}
	own := m.ownProcedures()
	procedures := make([]*frontend.Procedure, len(own))
	for i, p := range own {
		procedures[i] = p.Procedure
	}
	l.report(l.checker.CheckModule(m.typed, procedures)...)

	for _, key := range m.remoteKeys() {
		r := m.remotes[key]
		if r.imported == nil || r.export == nil || l.compared[r] {
			continue
		}
		l.compared[r] = true // modules may share the import of a self.glp
		if fault := l.checker.CheckImport(r.imported.forTypes(), r.export.declaration().forTypes()); fault != nil {
			l.report(fault)
		}
	}
}

// checkProgram settles what depends on the calls between modules.
func (l *linker) checkProgram(kept []symbol) {
	var procedures orderedSet[types.Procedure]
	for _, s := range kept {
		procedures.add(s.forTypes())
	}
	l.report(l.checker.CheckProgram(procedures.items)...)
}

// scope tells the frontend what the names in m mean.
func (l *linker) scope(m *module) frontend.Scope {
	visibleGuards := func(yield func(frontend.Key) bool) {
		for _, guard := range builtin.Guards() {
			if !yield(frontend.Key{Name: guard.Name(), Arity: guard.Arity()}) {
				return
			}
		}
		m.visibleProcedures(yield)
	}
	return func(key frontend.Key) frontend.Meaning {
		p := m.callees[key]
		if p == nil {
			p = m.lookup(key)
		}
		if p != nil && !p.builtin {
			meaning := frontend.Meaning{Kind: frontend.Defined, Procedure: p.Procedure}
			if p.module.name != libraryFile {
				meaning.Source = p.module.source()
			}
			return meaning
		}
		if meaning := frontend.Builtins(key); meaning.Kind != frontend.Undefined {
			return meaning
		}
		if m.unseen[key] || m.mayDefine(key.Name) {
			return frontend.Meaning{Kind: frontend.Defined, Procedure: &frontend.Procedure{Key: key, Broken: true}}
		}
		if key == (frontend.Key{Name: "true"}) {
			return frontend.Meaning{}
		}
		return frontend.Meaning{Suggestion: l.suggester.suggest(key, visibleGuards).name}
	}
}
