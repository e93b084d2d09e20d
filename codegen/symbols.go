package codegen

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"glpc/artefact"
	"glpc/frontend"
	"glpc/internal/builtin"
	"glpc/internal/memory"
	"glpc/internal/wire"
)

// A symbolTable numbers what the code calls: the procedures in their order,
// then the kernels and guards by the bytes of name/arity.
type symbolTable struct {
	entries  []artefact.Symbol
	compiled map[frontend.Key]int
	codeless map[frontend.Key]int
}

func symbolOf(key frontend.Key) artefact.Symbol {
	return artefact.Symbol{Name: key.Name, Arity: key.Arity}
}

func newSymbolTable(procedures []*frontend.Procedure) (*symbolTable, error) {
	const usualCodeless = 64
	t := &symbolTable{
		entries:  memory.Make[artefact.Symbol](len(procedures) + usualCodeless),
		compiled: make(map[frontend.Key]int, len(procedures)),
		codeless: map[frontend.Key]int{},
	}
	for i, p := range procedures {
		s := symbolOf(p.Key)
		if kernel, isKernel := builtin.LookupKernel(s.Name, s.Arity); isKernel && !kernel.Added() {
			return nil, wire.Refuse(wire.RuleTables, "%s has clauses, but is the name of a kernel", s)
		}
		s.Compiled = true
		t.entries = append(t.entries, s)
		t.compiled[p.Key] = i
	}
	var regs registers
	for _, p := range procedures {
		for _, c := range p.Clauses {
			if err := t.noteCalls(p.Key, c, &regs); err != nil {
				return nil, err
			}
		}
	}
	spelt := func(k frontend.Key) string { return k.Name + "/" + strconv.Itoa(k.Arity) }
	bySpelling := func(a, b frontend.Key) int { return strings.Compare(spelt(a), spelt(b)) }
	for _, key := range slices.SortedFunc(maps.Keys(t.codeless), bySpelling) {
		t.codeless[key] = len(t.entries)
		t.entries = append(t.entries, symbolOf(key))
	}
	return t, nil
}

// noteCalls collects the codeless symbols that the code of c will name.
func (t *symbolTable) noteCalls(caller frontend.Key, c *frontend.Clause, regs *registers) error {
	if !fits(c) {
		return tooLarge(caller)
	}
	if len(c.Guards) > 0 {
		regs.numberHead(c.Head)
	}
	for _, g := range c.Guards {
		if _, ok := builtin.LookupGuard(g.Name.Text, len(g.Args)); !ok {
			return wire.Refuse(wire.RuleNames, "%s tests %s, which is not a builtin guard", symbolOf(caller), symbolOf(g.Key()))
		}
		if _, ok := regs.guardInstruction(g); !ok {
			t.codeless[g.Key()] = 0
		}
	}
	for _, g := range c.Body {
		if _, ok := t.compiled[g.Key()]; ok || g.IsTrue() {
			continue
		}
		if _, ok := builtin.LookupKernel(g.Name.Text, len(g.Args)); !ok {
			return wire.Refuse(wire.RuleNames, "%s calls %s, which is neither in the program nor a kernel", symbolOf(caller), symbolOf(g.Key()))
		}
		t.codeless[g.Key()] = 0
	}
	return nil
}

// fits reports whether c has few enough terms for an artefact. Unfolding shares
// terms, so a small tree may stand for more than could ever be written out.
func fits(c *frontend.Clause) bool {
	const smallestInstruction = 2
	room := artefact.MaxSize / smallestInstruction
	c.Walk(func(*frontend.Term) bool {
		room--
		return room >= 0
	})
	return room >= 0
}
