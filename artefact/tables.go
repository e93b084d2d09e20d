package artefact

import (
	"glpc/internal/builtin"
	"glpc/internal/isa"
	"glpc/internal/wire"
)

// CheckTables checks the symbols and exports against each other: no name stands
// twice, and each export is a compiled symbol.
func (b *Body) CheckTables() error {
	type entry struct {
		name     string
		arity    int
		compiled bool
	}
	symbols := make(map[entry]bool)
	for _, s := range b.Symbols {
		// A program may define its own number/1 while the library code linked
		// into it tests with the builtin guard. Only then may a name stand twice.
		_, isGuard := builtin.LookupGuard(s.Name, s.Arity)
		if symbols[entry{s.Name, s.Arity, s.Compiled}] || !isGuard && symbols[entry{s.Name, s.Arity, !s.Compiled}] {
			return wire.Refuse(wire.RuleTables, "the symbol table has %s twice", s)
		}
		if s.Compiled && s.Arity > isa.MaxArity {
			return wire.Refuse(wire.RuleLimit, "%s has more than the limit of %d arguments", s, isa.MaxArity)
		}
		symbols[entry{s.Name, s.Arity, s.Compiled}] = true
	}
	exported := make(map[entry]bool)
	for _, e := range b.Exports {
		key := entry{e.Name, e.Arity, true}
		if exported[key] {
			return wire.Refuse(wire.RuleTables, "%s is exported twice", e)
		}
		if !symbols[key] {
			return wire.Refuse(wire.RuleTables, "%s is exported, but is not a compiled symbol", e)
		}
		exported[key] = true
	}
	return nil
}
