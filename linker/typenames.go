package linker

import (
	"cmp"
	"slices"
	"strings"

	"glpc/frontend"
)

// A typeClosure collects the definitions that declarations name, directly or
// through other definitions, the nearest first.
type typeClosure struct {
	orderedSet[*typeDef]
	lookup func(*module, frontend.Key) *typeDef
}

func (c *typeClosure) addDeclaration(d *declaration) {
	next := len(c.items)
	c.follow(d.module, d.Args, d.Params)
	for ; next < len(c.items); next++ {
		def := c.items[next]
		c.follow(def.module, def.Alternatives, def.Params)
	}
}

func (c *typeClosure) follow(m *module, types []*frontend.Term, params []frontend.Name) {
	forEachTypeName(types, params, func(key frontend.Key, _ *frontend.Term) {
		if def := c.lookup(m, key); def != nil {
			c.add(def)
		}
	})
}

// byName returns the definitions that a name can mean, the nearest of each name.
func (c *typeClosure) byName() map[frontend.Key]*typeDef {
	types := map[frontend.Key]*typeDef{}
	for _, def := range slices.Backward(c.items) {
		if !def.isGoalType() {
			types[def.Key()] = def
		}
	}
	return types
}

// typesReached returns the definitions that declarations of resolved modules reach.
func typesReached(declarations []*declaration) orderedSet[*typeDef] {
	reached := typeClosure{lookup: (*module).usedType}
	for _, d := range declarations {
		reached.addDeclaration(d)
	}
	return reached.orderedSet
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

// inOrder returns the definitions in the order of the print.
func (names typeNames) inOrder() []*typeDef {
	type printed struct {
		def *typeDef
		key frontend.Key
	}
	all := make([]printed, 0, len(names))
	for def, name := range names {
		all = append(all, printed{def, frontend.Key{Name: name, Arity: len(def.Params)}})
	}
	slices.SortFunc(all, func(a, b printed) int { return compareKeys(a.key, b.key) })
	defs := make([]*typeDef, len(all))
	for i, p := range all {
		defs[i] = p.def
	}
	return defs
}

// nameTypes names the definitions of a text that also shows the given
// declarations. A type keeps its source name unless a built-in type or the entry
// module's has a better claim.
func nameTypes(entry *module, defs []*typeDef, shown []*declaration) typeNames {
	claims := make(map[frontend.Key]int, len(defs))
	printedBuiltins := map[frontend.Key]bool{}
	taken := make(map[string]bool, len(defs))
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
		if !def.isGenerated() {
			claims[def.Key()]++
		}
		taken[def.Name.Text] = true
		noteLine(def.module, def.Alternatives, def.Params)
	}
	for _, d := range shown {
		noteLine(d.module, d.Args, d.Params)
	}

	slices.SortFunc(defs, func(a, b *typeDef) int {
		return cmp.Or(strings.Compare(a.module.path, b.module.path), compareKeys(a.Key(), b.Key()))
	})
	names := make(typeNames, len(defs))
	for _, def := range defs {
		key := def.Key()
		name := key.Name
		if def.isGoalType() || def.isGenerated() || printedBuiltins[key] || claims[key] > 1 && entry.lookupType(key) != def {
			name = def.qualifiedName()
			for taken[name] {
				name += "_"
			}
			taken[name] = true
		}
		names[def] = name
	}
	return names
}

// qualifiedName is a name for t that has its module's path in it.
func (t *typeDef) qualifiedName() string {
	name := t.Name.Text
	if t.isGoalType() {
		name = goalTypeName
	}
	return name + "__" + alphanumeric(t.module.path)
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
