package frontend

import "glpc/internal/memory"

// group fills in f.Procedures, and reports items that are out of place.
func (f *File) group() (faults Diagnostics) {
	procedures := map[Key]*Procedure{}
	procedure := func(key Key) *Procedure {
		p := procedures[key]
		if p == nil {
			p = &Procedure{Key: key}
			procedures[key] = p
			f.Procedures = append(f.Procedures, p)
		}
		return p
	}
	broken := map[string]bool{} // by name alone, since a fault may hide the arity

	var previous Item // the last that is neither a directive nor broken
	for _, item := range f.Items {
		switch item := item.(type) {
		case *Directive:
			if previous != nil && len(faults) <= MaxErrors {
				faults = append(faults, f.lateDirective(item))
			}
			continue
		case *Bad:
			if item.kind == badClause || item.kind == badDeclaration {
				broken[item.Name.Text] = true
				if item.Arity >= 0 {
					procedure(Key{item.Name.Text, item.Arity})
				}
			}
			continue
		case *Declaration:
			if !item.Imported && procedure(item.Key()).Declaration == nil {
				procedure(item.Key()).Declaration = item
			}
		case *Clause:
			p := procedure(item.Head.Key())
			if n := len(p.Clauses); n > 0 && previous != p.Clauses[n-1] && len(faults) <= MaxErrors {
				faults = append(faults, f.strayClause(item, p.Clauses[n-1], previous))
			}
			p.Clauses = append(memory.Doubled(p.Clauses), item)
		}
		previous = item
	}
	for _, p := range f.Procedures {
		p.Broken = broken[p.Key.Name]
		faults = append(faults, f.matchPrefixes(p)...)
	}
	return faults
}

func (f *File) lateDirective(d *Directive) *Diagnostic {
	return f.Source.Errorf(d.Span, "syntax/directive", "a directive must come before every clause, declaration and type").
		WithFix("move it to the top", Edit{Text: f.Source.Slice(d.Span) + "\n"}, Edit{Span: d.Span})
}

func (f *File) strayClause(c, earlier *Clause, between Item) *Diagnostic {
	key := c.Head.Key()
	d := f.Source.Errorf(c.Head.Span, "syntax/clauses-apart", "the clauses of %s must stand together", key).
		WithLabel("this clause is apart").
		WithRelated(f.Source, earlier.Head.Span, "the clause before it is here")
	if other, ok := between.(*Clause); ok && other.Head.Name.Text == key.Name {
		return d.WithRelated(f.Source, other.Head.Span, "this is "+other.Head.Key().String()).
			WithHelp("another number of arguments makes another procedure: check the arguments, or move the clause")
	}
	return d.WithFix("move it up",
		Edit{Span{earlier.Span.End, earlier.Span.End}, "\n" + f.Source.Slice(c.Span)}, Edit{Span: c.Span})
}
