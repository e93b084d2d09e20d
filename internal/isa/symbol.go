package isa

import (
	"cmp"
	"slices"

	"glpc/internal/wire"
)

// A Symbol is something that code calls: a procedure compiled into the code
// section, or a codeless name that the loader binds.
type Symbol struct {
	Name           string
	Arity          int
	Compiled       bool
	Offset, Length int // of a compiled symbol's code
}

// String returns name/arity, safe to show on a terminal.
func (s Symbol) String() string { return wire.Label(s.Name, s.Arity) }

// checkCoverage checks that each byte of code belongs to exactly one procedure.
func checkCoverage(symbols []Symbol, code []byte) error {
	var compiled []Symbol
	for _, s := range symbols {
		if !s.Compiled {
			continue
		}
		if s.Offset < 0 || s.Length < 0 || s.Length > len(code)-s.Offset {
			return wire.Refuse(wire.RuleTables, "%s claims %s at offset %d, but the code section has only %d",
				s, wire.Counted(s.Length, "byte"), s.Offset, len(code))
		}
		compiled = append(compiled, s)
	}
	slices.SortStableFunc(compiled, func(s, t Symbol) int {
		return cmp.Or(cmp.Compare(s.Offset, t.Offset), cmp.Compare(s.Length, t.Length))
	})
	covered := 0
	for i, s := range compiled {
		if s.Offset < covered {
			return wire.Refuse(wire.RuleTables, "the code of %s overlaps that of %s", s, compiled[i-1])
		}
		if s.Offset > covered {
			break
		}
		covered += s.Length
	}
	if covered < len(code) {
		return wire.Refuse(wire.RuleTables, "the code at offset %d belongs to no procedure", covered)
	}
	return nil
}

// within returns the code of s, given the whole section.
func (s Symbol) within(code []byte) []byte { return code[s.Offset : s.Offset+s.Length] }
