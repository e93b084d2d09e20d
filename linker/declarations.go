package linker

import "glpc/frontend"

// checkDeclarations checks that each procedure of m has at most one
// declaration, and that it stands directly before the first clause.
func (l *linker) checkDeclarations(m *module) {
	src := m.source()
	for i, item := range m.file.Items {
		d, ok := item.(*frontend.Declaration)
		if !ok || d.Imported {
			continue
		}
		switch p := m.byKey[d.Key()]; {
		case p == nil: // it declares the boot clause
		case p.Declaration != nil && d.Volitional != p.Declaration.Volitional:
			l.report(src.Errorf(d.Name.Span, "vglp/prefix", "%s is declared both with a question and without one", p.Key).
				WithRelated(src, p.Declaration.Name.Span, "first declared here").
				WithHelp("give the two procedures different names"))
		case d != p.Declaration:
			l.report(src.Errorf(d.Name.Span, "type/duplicate", "%s is declared twice", p.Key).
				WithRelated(src, p.Declaration.Name.Span, "first declared here").
				WithHelp("a procedure has one declaration; to take several types, declare their union or a parameter"))
		case p.builtin || p.Broken || m.brokenByName[p.Key.Name] || isReserved(p.Key) && !m.system:
		case len(p.Clauses) == 0:
			l.report(noClauses(src, p, nextItem(m.file.Items[i+1:], p.Key)))
		case m.library && isUniv(p.Key):
		case nextItem(m.file.Items[i+1:], p.Key) != p.Clauses[0]:
			first := p.Clauses[0].Span.Start
			l.report(src.Errorf(d.Name.Span, "type/no-clauses", "the declaration of %s must stand directly before its clauses", p.Key).
				WithRelated(src, p.Clauses[0].Head.Span, "its first clause is here").
				WithFix("move it there", inOrder(
					frontend.Edit{Span: d.Span},
					frontend.Edit{Span: frontend.Span{Start: first, End: first}, Text: src.Slice(d.Span) + "\n"})...))
		}
	}
}

// isUniv reports whether key is =../2 or ..=/2, which a root library may declare
// among its builtins, away from their clauses.
func isUniv(key frontend.Key) bool {
	return key.Arity == 2 && (key.Name == "=.." || key.Name == "..=")
}

// nextItem returns the first of items, passing over those that have a fault of
// their own: what is broken or out of place, and more declarations of key.
func nextItem(items []frontend.Item, key frontend.Key) frontend.Item {
	for _, item := range items {
		switch item := item.(type) {
		case *frontend.Bad, *frontend.Directive:
		case *frontend.Declaration:
			if item.Imported || item.Key() != key {
				return item
			}
		default:
			return item
		}
	}
	return nil
}

func noClauses(src *frontend.Source, p *procedure, next frontend.Item) *frontend.Diagnostic {
	fault := src.Errorf(p.Declaration.Name.Span, "type/no-clauses", "%s is declared, but has no clauses", p.Key)
	if c, ok := next.(*frontend.Clause); ok && c.Head.Name.Text == p.Key.Name {
		fault.WithRelated(src, c.Head.Span, "this is "+c.Head.Key().String()+": the numbers of arguments differ")
	}
	return fault
}

func inOrder(a, b frontend.Edit) []frontend.Edit {
	if b.Span.Start < a.Span.Start {
		a, b = b, a
	}
	return []frontend.Edit{a, b}
}
