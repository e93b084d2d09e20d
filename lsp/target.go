package lsp

import (
	"slices"

	"glpc/frontend"
	"glpc/linker"
)

// A target is the name under the cursor: a procedure or a type, which has a
// definition, or else a variable pair or a type parameter, which has an item.
type target struct {
	span       frontend.Span // without any ?
	definition linker.Definition
	item       frontend.Item
	term       *frontend.Term // the variable, if it is one
}

func (t *target) isLocal() bool { return t.item != nil }

// A mention is a place where a target is named.
type mention struct {
	span    frontend.Span
	defines bool // for a variable, that it is the writer
}

// nameOf returns the span of a variable or a type without its ? and arguments.
func nameOf(t *frontend.Term) frontend.Span {
	return frontend.Span{Start: t.Span.Start, End: t.Span.Start + len(t.Text)}
}

// targetAt returns nil if no name is at offset.
func (v *view) targetAt(offset int) *target {
	item := v.itemAt(offset)
	var found *target
	if clause, ok := item.(*frontend.Clause); ok {
		clause.Walk(func(t *frontend.Term) bool {
			if t.IsVariable() && touches(t.Span, offset) {
				found = &target{span: nameOf(t), item: item, term: t}
			}
			return true
		})
	}
	for _, m := range locals(item) {
		if found == nil && touches(m.span, offset) {
			found = &target{span: m.span, item: item}
		}
	}
	if found != nil && offset < found.span.End {
		return found
	}
	for _, use := range v.analysis.Uses(v.name) {
		if touches(use.Span, offset) && (found == nil || offset == use.Span.Start) {
			found = &target{span: use.Span, definition: use.Definition}
		}
	}
	return found
}

// signatureOf returns the parameters and the types of a declaration, a type definition or a widget declaration.
func signatureOf(item frontend.Item) (params []frontend.Name, types []*frontend.Term) {
	switch item := item.(type) {
	case *frontend.Declaration:
		return item.Params, item.Args
	case *frontend.TypeDef:
		return item.Params, item.Alternatives
	case *frontend.WidgetDef:
		return nil, []*frontend.Term{item.Type}
	}
	return nil, nil
}

// locals lists the mentions of an item's variables or type parameters.
func locals(item frontend.Item) []mention {
	var mentions []mention
	if clause, ok := item.(*frontend.Clause); ok {
		clause.Walk(func(t *frontend.Term) bool {
			if t.IsVariable() {
				mentions = append(mentions, mention{nameOf(t), t.Kind == frontend.Writer})
			}
			return true
		})
	}
	params, types := signatureOf(item)
	isParam := map[string]bool{}
	for _, param := range params {
		isParam[param.Text] = true
		mentions = append(mentions, mention{param.Span, true})
	}
	walkTypeNames(types, func(t *frontend.Term) {
		if len(t.Args) == 0 && isParam[t.Text] {
			mentions = append(mentions, mention{span: nameOf(t)})
		}
	})
	return mentions
}

func walkTypeNames(types []*frontend.Term, visit func(*frontend.Term)) {
	for _, typ := range types {
		typ.Walk(func(t *frontend.Term) bool {
			if t.Kind == frontend.TypeName {
				visit(t)
			}
			return true
		})
	}
}

// mentions lists the places in v that name t.
func (v *view) mentions(t *target) []mention {
	if t.isLocal() {
		alone := t.term != nil && t.term.IsAnonymous()
		return slices.DeleteFunc(locals(t.item), func(m mention) bool {
			return v.Slice(m.span) != v.Slice(t.span) || alone && m.span != t.span
		})
	}
	var mentions []mention
	for _, use := range v.analysis.Uses(v.name) {
		if same(use.Definition, t.definition) {
			mentions = append(mentions, mention{use.Span, use.Defines})
		}
	}
	return mentions
}

// same compares definitions, which may be of two analyses under one top directory.
func same(a, b linker.Definition) bool {
	return a.Name == b.Name && a.Key == b.Key && (a.Type == nil) == (b.Type == nil)
}

// opening returns the item that introduces def, and the name in it. The item is
// nil if all that there is of def is broken.
func opening(def linker.Definition) (frontend.Item, frontend.Span) {
	switch p := def.Procedure; {
	case def.Type != nil:
		return def.Type, def.Type.Name.Span
	case p == nil:
		return nil, frontend.Span{}
	case p.Declaration != nil:
		return p.Declaration, p.Declaration.Name.Span
	case len(p.Clauses) > 0:
		return p.Clauses[0], p.Clauses[0].Head.Name.Span
	}
	for _, item := range def.File.Items {
		if bad, ok := item.(*frontend.Bad); ok && bad.Name.Text == def.Key.Name {
			return nil, bad.Name.Span
		}
	}
	return nil, frontend.Span{}
}
