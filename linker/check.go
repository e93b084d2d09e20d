package linker

import (
	"glpc/frontend"
	"glpc/internal/builtin"
)

// check applies the guard rules and SRSW to each clause of m, and keeps its
// unfolded form.
func (l *linker) check(m *module) {
	scope := l.scope(m)
	for _, p := range m.procedures {
		for _, c := range p.Clauses {
			unfolded, diagnostics := frontend.CheckClause(m.file.Source, c, scope, nil)
			l.report(diagnostics...)
			l.unfolded[c] = unfolded
		}
	}
}

// unfold returns a clause of m with its defined guards unfolded.
func (l *linker) unfold(m *module, c *frontend.Clause) *frontend.Clause {
	if unfolded, checked := l.unfolded[c]; checked {
		return unfolded
	}
	// The embedded library is known to be right, and is not checked on each run.
	unfolded, _ := frontend.Unfold(m.file.Source, c, l.scope(m))
	return unfolded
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
		if p := m.lookup(key); p != nil {
			meaning := frontend.Meaning{Kind: frontend.Defined, Procedure: p.Procedure}
			if p.module.path != libraryPath {
				meaning.Source = p.module.file.Source
			}
			return meaning
		}
		if meaning := frontend.Builtins(key); meaning.Kind != frontend.Undefined {
			return meaning
		}
		if m.mayDefine(key.Name) {
			return frontend.Meaning{Kind: frontend.Defined, Procedure: &frontend.Procedure{Key: key, Broken: true}}
		}
		if key == (frontend.Key{Name: "true"}) {
			return frontend.Meaning{}
		}
		return frontend.Meaning{Suggestion: l.suggester.suggest(key, visibleGuards).name}
	}
}
