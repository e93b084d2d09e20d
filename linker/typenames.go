package linker

import (
	"cmp"
	"slices"
	"strings"

	"glpc/frontend"
)

// typesReached returns the definitions that the declarations of the given
// procedures name, directly or through other definitions.
func typesReached(procedures []symbol) orderedSet[*typeDef] {
	var reached orderedSet[*typeDef]
	follow := func(m *module, types []*frontend.Term, params []frontend.Name) {
		forEachTypeName(types, params, func(key frontend.Key, _ *frontend.Term) {
			if def := m.typeUses[key]; def != nil {
				reached.add(def)
			}
		})
	}
	for _, s := range procedures {
		if d := s.Declaration; d != nil {
			follow(s.module, d.Args, d.Params)
		}
	}
	for i := 0; i < len(reached.items); i++ {
		def := reached.items[i]
		follow(def.module, def.Alternatives, def.Params)
	}
	return reached
}

// typeNames gives each kept type its printed name.
type typeNames map[*typeDef]string

// in returns the renaming of the types that m names or defines.
func (names typeNames) in(m *module) func(frontend.Key) string {
	return func(key frontend.Key) string {
		if def := m.lookupType(key); def != nil {
			return names[def]
		}
		return key.Name
	}
}

// nameTypes names the types that the kept procedures reach. A type keeps its
// source name unless a built-in type or the entry module's has a better claim.
func nameTypes(entry *module, entries, kept []symbol) typeNames {
	defs := typesReached(kept).items
	claims := map[frontend.Key]int{}
	printedBuiltins := map[frontend.Key]bool{}
	taken := map[string]bool{}
	noteLine := func(m *module, types []*frontend.Term, params []frontend.Name) {
		for _, param := range params {
			taken[param.Text] = true
		}
		forEachTypeName(types, params, func(key frontend.Key, _ *frontend.Term) {
			if m.typeUses[key] == nil {
				printedBuiltins[key] = true
			}
		})
	}
	for _, def := range defs {
		claims[def.Key()]++
		taken[def.Name.Text] = true
		noteLine(def.module, def.Alternatives, def.Params)
	}
	for _, s := range entries {
		if d := s.Declaration; d != nil {
			noteLine(s.module, d.Args, d.Params)
		}
	}

	slices.SortFunc(defs, func(a, b *typeDef) int {
		return cmp.Or(strings.Compare(a.module.path, b.module.path), compareKeys(a.Key(), b.Key()))
	})
	names := typeNames{}
	for _, def := range defs {
		key := def.Key()
		name := key.Name
		if printedBuiltins[key] || claims[key] > 1 && entry.lookupType(key) != def {
			name += "__" + alphanumeric(def.module.path)
			for taken[name] {
				name += "_"
			}
			taken[name] = true
		}
		names[def] = name
	}
	return names
}

// alphanumeric puts _ for each byte of s that is not an ASCII letter or digit.
func alphanumeric(s string) string {
	out := []byte(s)
	for i, c := range out {
		if (c < '0' || c > '9') && (c < 'a' || c > 'z') && (c < 'A' || c > 'Z') {
			out[i] = '_'
		}
	}
	return string(out)
}
