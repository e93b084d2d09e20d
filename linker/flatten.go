package linker

import (
	"cmp"
	"slices"
	"strings"

	"glpc/frontend"
)

// A symbol is a procedure under one flat name.
type symbol struct {
	*procedure
	name string
}

func (s symbol) flatKey() frontend.Key { return frontend.Key{Name: s.name, Arity: s.Key.Arity} }

func compareKeys(a, b frontend.Key) int {
	return cmp.Or(strings.Compare(a.Name, b.Name), cmp.Compare(a.Arity, b.Arity))
}

func compareSymbols(a, b symbol) int { return compareKeys(a.flatKey(), b.flatKey()) }

// symbol gives p the flat name by which a guard or a body calls it. A single
// file's procedures keep their names, except where a guard of that name would
// be read as the builtin one.
func (p *procedure) symbol(inGuard bool) symbol {
	hidesBuiltin := inGuard && frontend.Builtins(p.Key).Kind == frontend.BuiltinGuard
	if p.module.path == singleFilePath && !hidesBuiltin {
		return symbol{p, p.Key.Name}
	}
	return symbol{p, p.module.path + ":" + p.Key.Name}
}

// renamed returns c, a clause of s, with flat names throughout.
func (s symbol) renamed(c *frontend.Clause) *frontend.Clause {
	return c.Renamed(func(g *frontend.Goal, inGuard bool) string {
		if g == c.Head {
			return s.name
		}
		if callee := s.module.callees[g.Key()]; callee != nil {
			return callee.symbol(inGuard).name
		}
		return g.Name.Text
	})
}

// flatten makes the flat program. It returns nil if it reports an error.
func (l *linker) flatten(name string, entry *module, isEntry func(frontend.Key) bool) *Program {
	var entries []symbol
	for _, p := range entry.procedures {
		if isEntry(p.Key) {
			entries = append(entries, p.symbol(false))
		}
	}
	slices.SortFunc(entries, compareSymbols)
	kept := reachable(entries)
	if l.reportClashes(entry, kept); l.diagnostics.HasErrors() {
		return nil
	}

	program := &Program{Name: name}
	program.print(entries, kept, nameTypes(entry, entries, kept))
	for _, s := range kept {
		flat := &frontend.Procedure{Key: s.flatKey()}
		for _, c := range s.Clauses {
			flat.Clauses = append(flat.Clauses, s.renamed(l.unfold(s.module, c)))
		}
		program.Procedures = append(program.Procedures, flat)
	}
	return program
}

// reachable returns the entries and all that they call, in the order of the print.
func reachable(entries []symbol) []symbol {
	var kept orderedSet[symbol]
	for _, s := range entries {
		kept.add(s)
	}
	for i := 0; i < len(kept.items); i++ {
		caller := kept.items[i]
		keepCallees := func(goals []*frontend.Goal, inGuard bool) {
			for _, g := range goals {
				if callee := caller.module.callees[g.Key()]; callee != nil {
					kept.add(callee.symbol(inGuard))
				}
			}
		}
		for _, c := range caller.Clauses {
			keepCallees(c.Guards, true)
			keepCallees(c.Body, false)
		}
	}
	slices.SortStableFunc(kept.items, compareSymbols)
	return kept.items
}

// reportClashes refuses two procedures with one flat name. Only the entry
// module's names are free of a prefix, so one of the two is its own.
func (l *linker) reportClashes(entry *module, kept []symbol) {
	for i := 1; i < len(kept); i++ {
		own, other := kept[i-1], kept[i]
		if own.flatKey() != other.flatKey() {
			continue
		}
		if own.name != own.Key.Name {
			own, other = other, own
		}
		l.report(entry.file.Source.Errorf(nameSpan(own.Procedure), "module/name-clash",
			"%s is also the name that linking gives to %s", own.Key, other.Key).
			WithHelp("choose a name without a colon"))
	}
}

// An orderedSet keeps its items in the order they were first added, so it can
// serve as its own work list.
type orderedSet[T comparable] struct {
	items []T
	has   map[T]bool
}

func (s *orderedSet[T]) add(item T) {
	if s.has[item] {
		return
	}
	if s.has == nil {
		s.has = map[T]bool{}
	}
	s.has[item] = true
	s.items = append(s.items, item)
}
