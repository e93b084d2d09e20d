package program

import (
	"slices"
	"strings"

	"glpc/runtime/internal/module"
)

// IsCompose reports whether proc is the library's =.., by its name and its code. That copies
// its list before it calls a kernel, so the machine must see to it that the list has an end.
func (p *Program) IsCompose(proc int) bool {
	source, base := p.source(proc)
	if source.Arity != 2 || !strings.HasSuffix(source.Name, "=..") || len(source.Clauses) == 0 || len(source.Clauses[0].Body) != 1 {
		return false
	}
	library := module.Library().Procedures()
	model, _ := module.Library().Export("=..", 2)
	c := codeComparison{self: source.Clauses[0].Body[0].Callee, model: library[model].Clauses[0].Body[0].Callee}
	if c.self < 0 || !slices.EqualFunc(source.Clauses, library[model].Clauses, c.clause) {
		return false
	}
	copier, _ := p.source(base + c.self)
	return slices.EqualFunc(copier.Clauses, library[c.model].Clauses, c.clause)
}
