package linker

import (
	"strings"

	"glpc/internal/frontend"
)

// soughtBy returns the declared procedure that g, a goal of m, names as
// name/arity in a call of the library's find_type. Otherwise it returns nil.
func (m *module) soughtBy(g *frontend.Goal) *procedure { return m.soughtThrough(m.callee(g), g) }

// soughtThrough is soughtBy, given what g calls.
func (m *module) soughtThrough(callee *procedure, g *frontend.Goal) *procedure {
	if g.Name.Text != "find_type" || len(g.Args) != 2 && len(g.Args) != 3 {
		return nil
	}
	if callee == nil || !callee.module.library {
		return nil
	}
	t := g.Args[0]
	if t.Kind != frontend.Structure || t.Text != "/" || len(t.Args) != 2 {
		return nil
	}
	name, arity := t.Args[0], t.Args[1]
	if name.Kind != frontend.String || arity.Kind != frontend.Integer || arity.Int < 0 || arity.Int > frontend.MaxArity {
		return nil
	}
	key := frontend.Key{Name: name.Text, Arity: int(arity.Int)}
	p := m.lookup(key)
	if p == nil || p.Declaration == nil || isReserved(key) && !m.system {
		return nil
	}
	return p
}

// declarationText returns the declaration of p after the types that it reaches,
// on one line. The text stands alone, so the artefact needs no table of inner
// declarations.
func (f *flattener) declarationText(p *procedure) string {
	if text, ok := f.found[p]; ok {
		return text
	}
	shown := []*declaration{p.declaration()}
	names := nameTypes(f.entry, typesReached(shown).items, shown)
	var lines []string
	for _, def := range names.inOrder() {
		lines = append(lines, names.definition(def))
	}
	f.found[p] = strings.Join(append(lines, names.declaration(shown[0], false)), " ")
	return f.found[p]
}
