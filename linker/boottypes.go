package linker

import (
	"slices"

	"glpc/frontend"
)

// A boot file sees the types that the entry points' declarations reach, just
// after its own. In the first release it saw only its outer scopes, and a file
// that was right then must keep its meaning and its identity. So where both have
// a name, as when the program defines its own Stream(X), the outer meaning is
// tried first, and the program's is taken if that gives an error.

// addedTypes are the library's that the first release lacks.
var addedTypes = []string{"Token", "ClockStep", "ProximityUnderlay"}

// showEntryTypes fills in the types of the scope that a boot file has its entry points from.
func (l *linker) showEntryTypes() {
	boot := l.bootFile
	if boot == nil {
		return
	}
	entryPoints, types := boot.dir.parent, typesOfEntries(l.entry.exports())
	if l.outerTypesFirst {
		for key, def := range types {
			if outer := boot.lookupType(key); outer != def && wasVisible(key, outer) {
				delete(types, key)
				l.hidesEntryType = true
			}
		}
	}
	entryPoints.types = types
}

// wasVisible reports whether key, which an outer scope defines as def or not at
// all, had that meaning in the first release.
func wasVisible(key frontend.Key, def *typeDef) bool {
	if def == nil {
		return isBuiltinType(key)
	}
	return def.module.name != libraryFile || !slices.Contains(addedTypes, key.Name)
}

// typesOfEntries returns the types that the declarations of entries reach. Of two
// with one name it has the one that an entry's own module sees, or else the nearer.
func typesOfEntries(entries []*procedure) map[frontend.Key]*typeDef {
	reached := typeClosure{lookup: (*module).lookupType}
	for _, p := range entries {
		reached.addDeclaration(p.declaration())
	}
	types := reached.byName()
	for key := range types {
		if i := slices.IndexFunc(entries, func(p *procedure) bool { return reached.has[p.module.lookupType(key)] }); i >= 0 {
			types[key] = entries[i].module.lookupType(key)
		}
	}
	return types
}
