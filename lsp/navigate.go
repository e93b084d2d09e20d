package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

// definition leads from a reader to its writer, and from a name to its declaration.
func (s *server) definition(_ context.Context, params *protocol.DefinitionParams) ([]protocol.Location, error) {
	v, offset, err := s.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	locations := []protocol.Location{}
	switch t := v.targetAt(offset); {
	case t == nil:
	case t.isLocal():
		for _, m := range v.mentions(t) {
			if m.defines {
				locations = append(locations, v.location(m.span))
			}
		}
	default:
		if s.snapshot.library.has(t.definition.Name) {
			if err := s.snapshot.library.save(); err != nil {
				return nil, refuse("cannot write a copy of the library: %v", err)
			}
		}
		_, name := opening(t.definition)
		locations = append(locations, s.snapshot.text(v.program, t.definition.File.Source).location(name))
	}
	return locations, nil
}

func (s *server) references(ctx context.Context, params *protocol.ReferenceParams) ([]protocol.Location, error) {
	v, offset, err := s.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	locations := []protocol.Location{}
	t := v.targetAt(offset)
	if t == nil {
		return locations, nil
	}
	views := []*view{v}
	if !t.isLocal() {
		if views, err = s.viewsAround(ctx, v, t.definition); err != nil {
			return nil, err
		}
	}
	for _, other := range views {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, m := range other.mentions(t) {
			if !m.defines || params.Context.IncludeDeclaration {
				locations = append(locations, other.location(m.span))
			}
		}
	}
	return locations, nil
}

func (s *server) highlights(_ context.Context, params *protocol.DocumentHighlightParams) ([]protocol.DocumentHighlight, error) {
	v, offset, err := s.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	highlights := []protocol.DocumentHighlight{}
	if t := v.targetAt(offset); t != nil {
		for _, m := range v.mentions(t) {
			kind := protocol.DocumentHighlightKindRead
			if m.defines {
				kind = protocol.DocumentHighlightKindWrite
			}
			highlights = append(highlights, protocol.DocumentHighlight{Range: v.rangeOf(m.span), Kind: kind})
		}
	}
	return highlights, nil
}
