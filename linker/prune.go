package linker

import (
	"cmp"
	"strings"

	"glpc/frontend"
	"glpc/internal/builtin"
	"glpc/internal/memory"
)

// A symbol is a procedure under one flat name.
type symbol struct {
	*procedure
	form form
}

// A form is a way of naming a procedure in the flat program.
type form uint8

const (
	qualified form = iota // its module's path, a colon and its name
	plain                 // its name alone
	alias                 // its name alone, for one clause that calls the qualified form
)

// symbol returns the symbol by which a guard or a body calls p. A single file's
// procedures keep their names, except where a guard of that name would be read
// as the builtin one. A guard that was added later makes no such exception, which
// would change the identity of a program that already had the name.
func (p *procedure) symbol(inGuard bool) symbol {
	if p.module.path == singleFilePath && (!inGuard || !namesFirstGuard(p.Key)) {
		return symbol{p, plain}
	}
	return symbol{p, qualified}
}

func namesFirstGuard(key frontend.Key) bool {
	guard, ok := builtin.LookupGuard(key.Name, key.Arity)
	return ok && !guard.Added()
}

// entrySymbol returns the symbol by which a query calls p. An alias needs modes,
// so an undeclared procedure that a test file sees is copied instead.
func (p *procedure) entrySymbol() symbol {
	if p.module.path == singleFilePath || p.Declaration == nil {
		return symbol{p, plain}
	}
	return symbol{p, alias}
}

func (s symbol) flatKey() frontend.Key {
	if s.form != qualified {
		return s.Key
	}
	return frontend.Key{Name: s.module.path + ":" + s.Key.Name, Arity: s.Key.Arity}
}

func compareKeys(a, b frontend.Key) int {
	return cmp.Or(strings.Compare(a.Name, b.Name), cmp.Compare(a.Arity, b.Arity))
}

// reachable returns the entries, and all that they call but builtins.
func reachable(entries []*procedure, callee func(*module, *frontend.Goal) *procedure) []symbol {
	var kept orderedSet[symbol]
	for _, p := range entries {
		kept.add(p.symbol(false))
	}
	for i := 0; i < len(kept.items); i++ {
		caller := kept.items[i]
		keepCallees := func(goals []*frontend.Goal, inGuard bool) {
			for _, g := range goals {
				if g.IsTrue() {
					continue
				}
				if p := callee(caller.module, g); p != nil && !p.builtin {
					kept.add(p.symbol(inGuard))
				}
			}
		}
		for _, c := range caller.Clauses {
			keepCallees(c.Guards, true)
			keepCallees(c.Body, false)
		}
	}
	return kept.items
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
	s.items = append(memory.Doubled(s.items), item)
}
