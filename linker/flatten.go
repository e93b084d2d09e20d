package linker

import (
	"slices"
	"strconv"

	"glpc/frontend"
	"glpc/internal/memory"
)

// A flattener makes the flat program out of modules that have passed their checks.
type flattener struct {
	*linker
	kept  []symbol // in the order of the print
	keys  map[symbol]frontend.Key
	found map[*procedure]string // the texts that find_type is given
}

// flatten returns the flat program of the kept procedures, or nil if it reports an error.
func (l *linker) flatten(kept []symbol) *Program {
	for _, p := range l.entries {
		if s := p.entrySymbol(); s != p.symbol(false) {
			kept = append(kept, s)
		}
	}
	f := &flattener{linker: l, kept: kept, keys: make(map[symbol]frontend.Key, len(kept)), found: map[*procedure]string{}}
	f.sort()
	f.reportClashes()
	f.reportHiddenKernels()
	if l.diagnostics.HasErrors() {
		return nil
	}

	program := &Program{Procedures: make([]*frontend.Procedure, 0, len(f.kept)), Sources: memory.Make[*frontend.Source](len(f.kept))}
	text := f.printInterface(program)
	for _, s := range f.kept {
		flat := &frontend.Procedure{Key: f.keys[s]}
		add := func(written, unfolded *frontend.Clause) {
			line := written.String()
			text = append(append(memory.Grown(text, len(line)+1), line...), '\n')
			flat.Clauses = append(memory.Doubled(flat.Clauses), unfolded)
		}
		if s.form == alias {
			c := f.aliasClause(s)
			add(c, c)
		} else {
			for _, c := range s.Clauses {
				add(f.flatForms(s, c))
			}
		}
		program.Procedures, program.Sources = append(program.Procedures, flat), append(program.Sources, s.module.source())
	}
	memory.Expect(len(text))
	program.Text = string(text)
	if l.private {
		f.describeAll(program)
	}
	return program
}

func (f *flattener) sort() {
	type named struct {
		symbol
		key frontend.Key
	}
	all := memory.Make[named](len(f.kept))[:len(f.kept)]
	for i, s := range f.kept {
		all[i] = named{s, s.flatKey()}
	}
	slices.SortFunc(all, func(a, b named) int { return compareKeys(a.key, b.key) })
	for i, n := range all {
		f.kept[i], f.keys[n.symbol] = n.symbol, n.key
	}
}

// reportClashes refuses two procedures with one flat name, at the one that has
// more of that name in its own.
func (f *flattener) reportClashes() {
	for i := 1; i < len(f.kept); i++ {
		own, other := f.kept[i-1], f.kept[i]
		if f.keys[own] != f.keys[other] {
			continue
		}
		if len(own.Key.Name) < len(other.Key.Name) {
			own, other = other, own
		}
		f.report(own.module.source().Errorf(nameSpan(own.Procedure), "module/name-clash",
			"%s gets the same name in the flat program as %s of %s", own.Key, other.Key, other.module.source().Path).
			WithHelp("choose a name without a colon"))
	}
}

// reportHiddenKernels refuses a procedure whose flat name is a kernel's, if
// another module calls the kernel: that call would come to the procedure.
func (f *flattener) reportHiddenKernels() {
	for _, own := range f.kept {
		callsKernel := func(s symbol) bool { return s.callsBuiltin(own.Key) }
		if frontend.Builtins(f.keys[own]).Kind == frontend.Kernel && slices.ContainsFunc(f.kept, callsKernel) {
			f.report(own.module.source().Errorf(nameSpan(own.Procedure), "module/name-clash",
				"%s has the name of a kernel that the program also uses", own.Key).WithHelp("choose another name"))
		}
	}
}

func (p *procedure) callsBuiltin(key frontend.Key) bool {
	isCall := func(g *frontend.Goal) bool {
		callee := p.module.callee(g)
		return g.Key() == key && (callee == nil || callee.builtin)
	}
	return slices.ContainsFunc(p.Clauses, func(c *frontend.Clause) bool { return slices.ContainsFunc(c.Body, isCall) })
}

// flatForms returns c, a clause of s, with flat names: as written, and unfolded.
func (f *flattener) flatForms(s symbol, c *frontend.Clause) (written, unfolded *frontend.Clause) {
	written = f.renamed(s, c)
	unfolded = s.module.unfolded[c]
	if unfolded == c {
		return written, written
	}
	return written, f.renamed(s, unfolded)
}

// isFlatAlready reports whether c, a clause of s, needs no copy, as many of a single file do not.
func (f *flattener) isFlatAlready(s symbol, c *frontend.Clause) bool {
	changes := func(inGuard bool) func(*frontend.Goal) bool {
		return func(g *frontend.Goal) bool {
			return len(g.Module) > 0 || f.calledName(s.module, g, inGuard) != g.Name.Text || s.module.soughtBy(g) != nil
		}
	}
	return s.form == plain && !slices.ContainsFunc(c.Guards, changes(true)) && !slices.ContainsFunc(c.Body, changes(false))
}

// calledName returns the flat name of what g, a guard or a goal of m, calls.
func (f *flattener) calledName(m *module, g *frontend.Goal, inGuard bool) string {
	if callee := m.callee(g); callee != nil && !callee.builtin {
		return f.keys[callee.symbol(inGuard)].Name
	}
	return g.Name.Text
}

func (f *flattener) renamed(s symbol, c *frontend.Clause) *frontend.Clause {
	if f.isFlatAlready(s, c) {
		return c
	}
	flat := c.Renamed(func(g *frontend.Goal, inGuard bool) string {
		if g == c.Head {
			return f.keys[s].Name
		}
		return f.calledName(s.module, g, inGuard)
	})
	for i, g := range c.Body {
		if p := s.module.soughtBy(g); p != nil {
			text := &frontend.Term{Kind: frontend.String, Span: g.Args[0].Span, Text: f.declarationText(p)}
			flat.Body[i].Args = append([]*frontend.Term{text}, g.Args[1:]...)
		}
	}
	return flat
}

// aliasClause returns the one clause of an alias, such as
// p(V0, V1?) :- 'app:p'(V0?, V1).
func (f *flattener) aliasClause(s symbol) *frontend.Clause {
	head := &frontend.Goal{Name: frontend.Name{Text: s.Key.Name}}
	call := &frontend.Goal{Name: frontend.Name{Text: f.keys[s.symbol(false)].Name}}
	for i := range s.Key.Arity {
		name := "V" + strconv.Itoa(i)
		inHead, inCall := &frontend.Term{Kind: frontend.Reader, Text: name}, &frontend.Term{Kind: frontend.Writer, Text: name}
		if f.checker.Consumes(s.declaration().forTypes(), i) {
			inHead, inCall = inCall, inHead
		}
		head.Args, call.Args = append(head.Args, inHead), append(call.Args, inCall)
	}
	return &frontend.Clause{Span: nameSpan(s.Procedure), Head: head, Body: []*frontend.Goal{call}}
}
