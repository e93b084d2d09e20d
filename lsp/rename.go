package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"glpc/frontend"
	"glpc/internal/spelling"
	"glpc/linker"
)

type changes = map[uri.URI][]protocol.TextEdit

// renameable returns the target at a place, or says why it cannot be renamed.
func (s *server) renameable(at protocol.TextDocumentPositionParams) (*view, *target, error) {
	v, offset, err := s.cursor(at)
	if err != nil {
		return nil, nil, err
	}
	switch t := v.targetAt(offset); {
	case t == nil:
		return nil, nil, refuse("there is no procedure, type or variable here")
	case s.snapshot.library.has(v.name) || s.snapshot.library.has(t.definition.Name):
		return nil, nil, refuse("%s belongs to the library", v.Slice(t.span))
	case t.definition.IsGoalType():
		return nil, nil, refuse("%s is named after its module's file", v.Slice(t.span))
	case spelling.IsSymbol(t.definition.Key.Name):
		return nil, nil, refuse("%s is an operator, and no name can stand where it does", v.Slice(t.span))
	default:
		return v, t, nil
	}
}

func (s *server) prepareRename(_ context.Context, params *protocol.PrepareRenameParams) (*protocol.PrepareRenamePlaceholder, error) {
	v, t, err := s.renameable(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	return &protocol.PrepareRenamePlaceholder{Range: v.rangeOf(t.span), Placeholder: v.Slice(t.span)}, nil
}

func (s *server) rename(ctx context.Context, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	v, t, err := s.renameable(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	name, spelt, err := t.readName(params.NewName)
	if err != nil {
		return nil, err
	}
	views := []*view{v}
	if !t.isLocal() {
		if views, err = s.viewsAround(ctx, v, t.definition); err != nil {
			return nil, err
		}
	}
	edit := &protocol.WorkspaceEdit{Changes: changes{}}
	for _, other := range views {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		mentions := other.mentions(t)
		if err := other.objectToRenaming(t, mentions, name); err != nil {
			return nil, err
		}
		for _, m := range mentions {
			edit.Changes[other.uri] = append(edit.Changes[other.uri], protocol.TextEdit{Range: other.rangeOf(m.span), NewText: spelt})
		}
	}
	return edit, nil
}

// readName checks that the user typed a name of t's kind, and returns it and its spelling.
func (t *target) readName(typed string) (name, spelt string, err error) {
	term, _ := frontend.ParseTerm("", typed)
	if t.definition.Procedure == nil {
		switch {
		case term == nil || !term.IsVariable() || term.Kind == frontend.Reader && t.term == nil:
		case !term.IsAnonymous() || t.term != nil && t.term.IsAnonymous():
			return term.Text, term.Text, nil
		}
		return "", "", refuse("%q will not do: the name must begin with a capital letter, and hold only letters, digits and _", typed)
	}
	switch {
	case term == nil || term.Kind != frontend.String || spelling.IsSymbol(term.Text):
		return "", "", refuse("%q cannot name a procedure: a name begins with a lower-case letter, or is quoted", typed)
	case strings.HasPrefix(term.Text, "_") || strings.Contains(term.Text, ":") || term.Text == "true" && t.definition.Key.Arity == 0:
		return "", "", refuse("the name %s is reserved", typed)
	}
	return term.Text, spelling.String(term.Text), nil
}

// objectToRenaming returns an error if the new name would change what v means.
func (v *view) objectToRenaming(t *target, mentions []mention, name string) error {
	if t.isLocal() {
		return v.objectToLocal(t, name)
	}
	def := t.definition
	if name == def.Key.Name {
		return nil
	}
	lookup := func(key frontend.Key) linker.Definition {
		procedure, typ := v.analysis.Lookup(v.name, key)
		if def.Type != nil {
			return typ
		}
		return procedure
	}
	key := frontend.Key{Name: name, Arity: def.Key.Arity}
	if def.Type != nil && isVGLP(v.name) && same(lookup(def.Key), def) && (def.Key.Name == "Output" || name == "Output") {
		return refuse("in vGLP the name Output says which type the person is shown, so renaming would change %s", v.name)
	}
	sees := same(lookup(def.Key), def)
	if sees && lookup(key).Key == key {
		return refuse("%s is already in scope in %s", key, v.name)
	}
	for _, m := range mentions {
		params, _ := signatureOf(v.itemAt(m.span.Start))
		if def.Type != nil && slices.ContainsFunc(params, func(p frontend.Name) bool { return p.Text == name }) {
			return refuse("%s is a type parameter at %s:%d", name, v.name, v.Position(m.span.Start).Line)
		}
	}
	if !sees && !isExported(def.Procedure) {
		return nil
	}
	for _, item := range v.file.Items {
		if bad, ok := item.(*frontend.Bad); ok && slices.Contains(words(v.Slice(bad.Span)), def.Key.Name) {
			return refuse("mend the syntax error at %s:%d first, since it may hide a use of %s", v.name, v.Position(bad.Span.Start).Line, def.Key.Name)
		}
	}
	return nil
}

func (v *view) objectToLocal(t *target, name string) error {
	if name == v.Slice(t.span) || strings.HasPrefix(name, "_") {
		return nil
	}
	taken := slices.ContainsFunc(locals(t.item), func(m mention) bool { return v.Slice(m.span) == name })
	_, types := signatureOf(t.item)
	walkTypeNames(types, func(typ *frontend.Term) { taken = taken || typ.Text == name })
	if taken {
		return refuse("%s is already used here", name)
	}
	return nil
}
