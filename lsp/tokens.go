package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"glpc/frontend"
)

// A writer and a reader differ in type as well as in modifier, since many
// themes colour by type alone.
var legend = protocol.SemanticTokensLegend{
	TokenTypes:     []string{"variable", "parameter", "function", "type", "typeParameter", "namespace"},
	TokenModifiers: []string{"modification", "readonly", "declaration"},
}

// A style is an index into the legend's types, and a set of its modifiers.
type style struct{ kind, modifiers uint32 }

var (
	writerStyle        = style{0, 1 << 0}
	readerStyle        = style{1, 1 << 1}
	callStyle          = style{2, 0}
	headStyle          = style{2, 1 << 2}
	typeStyle          = style{3, 0}
	definedTypeStyle   = style{3, 1 << 2}
	typeParameterStyle = style{4, 0}
	moduleStyle        = style{5, 0}
)

type token struct {
	span frontend.Span
	style
}

func (s *server) semanticTokens(_ context.Context, params *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	v, err := s.view(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	var tokens []token
	for _, item := range v.file.Items {
		tokens = append(tokens, tokensOf(item)...)
	}
	slices.SortStableFunc(tokens, func(a, b token) int { return a.span.Start - b.span.Start })

	data := []uint32{}
	var previous protocol.Position
	end := 0
	for _, t := range tokens {
		r := v.rangeOf(t.span)
		if t.span.Start < end || r.Start.Line != r.End.Line || r.Start == r.End {
			continue
		}
		if r.Start.Line != previous.Line {
			previous.Character = 0
		}
		data = append(data, r.Start.Line-previous.Line, r.Start.Character-previous.Character, r.End.Character-r.Start.Character, t.kind, t.modifiers)
		previous, end = r.Start, t.span.End
	}
	return &protocol.SemanticTokens{Data: data}, nil
}

// tokensOf lists the tokens of an item. Of two at one place, the first counts.
func tokensOf(item frontend.Item) []token {
	var tokens []token
	add := func(s style, names ...frontend.Name) {
		for _, name := range names {
			tokens = append(tokens, token{name.Span, s})
		}
	}
	switch item := item.(type) {
	case *frontend.Clause:
		add(headStyle, item.Head.Name)
		for _, g := range slices.Concat(item.Guards, item.Body) {
			add(moduleStyle, g.Module...)
			if !g.IsTrue() && g.Name.Text != "" && isWordPart(rune(g.Name.Text[0])) {
				add(callStyle, g.Name)
			}
		}
		item.Walk(func(t *frontend.Term) bool {
			switch t.Kind {
			case frontend.Writer:
				tokens = append(tokens, token{t.Span, writerStyle})
			case frontend.Reader:
				tokens = append(tokens, token{t.Span, readerStyle})
			default: // the editor's own grammar colours constants and functors
			}
			return true
		})
		return tokens
	case *frontend.Directive:
		add(moduleStyle, item.Path...)
	case *frontend.Declaration:
		add(moduleStyle, item.Module...)
		add(headStyle, item.Name)
	case *frontend.TypeDef:
		add(definedTypeStyle, item.Name)
	}
	for _, m := range locals(item) {
		tokens = append(tokens, token{m.span, typeParameterStyle})
	}
	_, types := signatureOf(item)
	walkTypeNames(types, func(t *frontend.Term) { tokens = append(tokens, token{nameOf(t), typeStyle}) })
	return tokens
}
