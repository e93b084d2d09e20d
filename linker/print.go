package linker

import (
	"maps"
	"slices"
	"strings"

	"glpc/frontend"
)

// print writes the canonical print and the interface table. The print has
// three parts: the kept types, the entry points' declarations, and the kept
// clauses as written. Its bytes are hashed, so they must never change.
func (p *Program) print(entries, kept []symbol, names typeNames) {
	var text, interfaceTypes strings.Builder

	printedKey := func(def *typeDef) frontend.Key { return frontend.Key{Name: names[def], Arity: len(def.Params)} }
	inOrder := func(a, b *typeDef) int { return compareKeys(printedKey(a), printedKey(b)) }
	inInterface := typesReached(entries).has
	for _, def := range slices.SortedFunc(maps.Keys(names), inOrder) {
		line := def.Renamed(names.in(def.module)).String() + "\n"
		text.WriteString(line)
		if inInterface[def] {
			interfaceTypes.WriteString(line)
		}
	}

	for _, s := range entries {
		export := Export{Key: s.flatKey()}
		if s.Declaration != nil {
			d := s.Declaration.Renamed(names.in(s.module))
			d.Exported = true
			export.Declaration = d.String()
			text.WriteString(export.Declaration + "\n")
		}
		p.Exports = append(p.Exports, export)
	}

	for _, s := range kept {
		for _, c := range s.Clauses {
			text.WriteString(s.renamed(c).String() + "\n")
		}
	}
	p.Text, p.Types = text.String(), interfaceTypes.String()
}
