package artefact

import (
	"cmp"
	"slices"

	"glpc/internal/builtin"
)

// checkTables checks the symbols and exports against each other and the code section.
func (b *Body) checkTables() error {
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
			return refuse(RuleTables, "the symbol table has %s twice", s)
		}
		if s.Compiled && s.Arity > MaxArity {
			return refuse(RuleLimit, "%s has more than the limit of %d arguments", s, MaxArity)
		}
		symbols[entry{s.Name, s.Arity, s.Compiled}] = true
	}
	exported := make(map[entry]bool)
	for _, e := range b.Exports {
		key := entry{e.Name, e.Arity, true}
		if exported[key] {
			return refuse(RuleTables, "%s is exported twice", e)
		}
		if !symbols[key] {
			return refuse(RuleTables, "%s is exported, but is not a compiled symbol", e)
		}
		exported[key] = true
	}
	return b.checkCoverage()
}

// checkCoverage checks that each byte of code belongs to exactly one procedure.
func (b *Body) checkCoverage() error {
	var compiled []Symbol
	for _, s := range b.Symbols {
		if !s.Compiled {
			continue
		}
		if s.Offset < 0 || s.Length < 0 || s.Length > len(b.Code)-s.Offset {
			return refuse(RuleTables, "%s claims %s at offset %d, but the code section has only %d",
				s, counted(s.Length, "byte"), s.Offset, len(b.Code))
		}
		compiled = append(compiled, s)
	}
	slices.SortStableFunc(compiled, func(s, t Symbol) int {
		return cmp.Or(cmp.Compare(s.Offset, t.Offset), cmp.Compare(s.Length, t.Length))
	})
	covered := 0
	for i, s := range compiled {
		if s.Offset < covered {
			return refuse(RuleTables, "the code of %s overlaps that of %s", s, compiled[i-1])
		}
		if s.Offset > covered {
			break
		}
		covered += s.Length
	}
	if covered < len(b.Code) {
		return refuse(RuleTables, "the code at offset %d belongs to no procedure", covered)
	}
	return nil
}

func (b *Body) codeOf(s Symbol) []byte { return b.Code[s.Offset : s.Offset+s.Length] }
