package linker

import (
	"slices"
	"strings"

	"glpc/frontend"
)

// soughtBy returns the declared procedure that g, a goal of m, names as
// name/arity in a call of the library's find_type. Otherwise it returns nil.
func (m *module) soughtBy(g *frontend.Goal) *procedure { return m.soughtThrough(m.callee(g), g) }

// soughtThrough is soughtBy, given what g calls.
func (m *module) soughtThrough(callee *procedure, g *frontend.Goal) *procedure {
	key, ok := soughtKey(g)
	if !ok || callee == nil || !callee.module.library {
		return nil
	}
	p := m.lookup(key)
	if p == nil {
		p = m.translatedCallee(key, m.lookup)
	}
	if p == nil || p.Declaration == nil || isReserved(key) && !m.system {
		return nil
	}
	return p
}

// soughtKey returns the name/arity that is the first argument of g, if g is a call of find_type.
func soughtKey(g *frontend.Goal) (key frontend.Key, ok bool) {
	if g.Name.Text != "find_type" || len(g.Args) != 2 && len(g.Args) != 3 {
		return key, false
	}
	t := g.Args[0]
	if t.Kind != frontend.Structure || t.Text != "/" || len(t.Args) != 2 {
		return key, false
	}
	name, arity := t.Args[0], t.Args[1]
	if name.Kind != frontend.String || arity.Kind != frontend.Integer || arity.Int < 0 || arity.Int > frontend.MaxArity {
		return key, false
	}
	return frontend.Key{Name: name.Text, Arity: int(arity.Int)}, true
}

// withLibraryTypes returns q with the text of each library declaration that its
// calls of find_type name, as a clause would have it. The entry points come
// first, and the kernel finds those in the artefact.
func withLibraryTypes(q *frontend.Query, isEntryPoint func(frontend.Key) bool) *frontend.Query {
	resolved := &frontend.Query{Source: q.Source, Goals: slices.Clone(q.Goals)}
	for i, g := range q.Goals {
		key, ok := soughtKey(g)
		if !ok || isEntryPoint(g.Key()) || isEntryPoint(key) || isReserved(key) {
			continue
		}
		if p := newLazyLibrary().ownProcedure(key); p != nil {
			text := &frontend.Term{Kind: frontend.String, Span: g.Args[0].Span, Text: standaloneText(p.module, p)}
			resolved.Goals[i] = withArgument(g, 0, text)
		}
	}
	return resolved
}

func (f *flattener) declarationText(p *procedure) string {
	if _, ok := f.found[p]; !ok {
		f.found[p] = standaloneText(f.entry, f.translation.translated(p))
	}
	return f.found[p]
}

// standaloneText returns the declaration of p after the types that it reaches,
// on one line. The text stands alone, so the artefact needs no table of inner
// declarations.
func standaloneText(entry *module, p *procedure) string {
	shown := []*declaration{p.declaration()}
	names := nameTypes(entry, typesReached(shown).items, shown)
	var lines []string
	for _, def := range names.inOrder() {
		lines = append(lines, names.definition(def))
	}
	return strings.Join(append(lines, names.declaration(shown[0], false)), " ")
}

func withArgument(g *frontend.Goal, i int, arg *frontend.Term) *frontend.Goal {
	changed := *g
	changed.Args = slices.Clone(g.Args)
	changed.Args[i] = arg
	return &changed
}
