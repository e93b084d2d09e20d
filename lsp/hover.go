package lsp

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"go.lsp.dev/protocol"

	"glpc/frontend"
	"glpc/linker"
)

func (s *server) hover(_ context.Context, params *protocol.HoverParams) (*protocol.Hover, error) {
	v, offset, err := s.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	t := v.targetAt(offset)
	if t == nil {
		return nil, nil
	}
	var code, prose string
	switch {
	case t.term != nil:
		code, prose = v.describeVariable(t.term)
	case t.isLocal():
		code, prose = v.Slice(t.span), "A type parameter."
	default:
		code, prose = describe(t.definition)
		if prose != "" {
			prose += "\n\n"
		}
		if t.definition.Name == linker.LibraryName {
			prose += "From the library."
		} else {
			prose += "From " + cmp.Or(stdModuleOf(t.definition.Name), t.definition.Name) + "."
		}
	}
	return &protocol.Hover{Contents: markdown(code, prose), Range: new(v.rangeOf(t.span))}, nil
}

func (v *view) describeVariable(t *frontend.Term) (code, prose string) {
	code, prose = t.String(), "A writer."
	if t.Kind == frontend.Reader {
		prose = "A reader."
	}
	_, info := v.analysis.CheckFile(v.name)
	if place, ok := info.Occurrences[t]; ok {
		direction := "produced"
		if place.Consumed {
			direction = "consumed"
		}
		return code + " : " + place.Type, fmt.Sprintf("%s Its value is %s here.", prose, direction)
	}
	return code, prose
}

// describe returns the declaration of def as it is written, and its comment.
func describe(def linker.Definition) (code, doc string) {
	if def.IsGoalType() {
		return def.Type.String(), "The goals that the module exports."
	}
	item, _ := opening(def)
	switch item := item.(type) {
	case nil:
		return def.Key.String(), ""
	case *frontend.Clause:
		return def.File.Source.Slice(item.Head.Span), def.File.Doc(item)
	}
	return def.File.Source.Slice(item.Extent()), def.File.Doc(item)
}

// markdown shows code and prose, neither of which can become markup.
func markdown(code, prose string) *protocol.MarkupContent {
	longest, run := 2, 0
	for _, c := range code {
		run++
		if c != '`' {
			run = 0
		}
		longest = max(longest, run)
	}
	fence := strings.Repeat("`", longest+1)
	var page strings.Builder
	fmt.Fprintf(&page, "%sglp\n%s\n%s\n\n", fence, shown(code), fence)
	afterText := false
	for line := range strings.Lines(shown(prose)) {
		isExample := strings.HasPrefix(line, "    ") && !afterText // a block of code, in which nothing is markup
		afterText = !isExample && strings.TrimSpace(line) != ""
		for _, c := range line {
			if !isExample && strings.ContainsRune("\\`*_[]<&#~", c) {
				page.WriteByte('\\')
			}
			page.WriteRune(c)
		}
	}
	return &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: page.String()}
}
