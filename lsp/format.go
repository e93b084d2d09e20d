package lsp

import (
	"context"
	"unicode/utf8"

	"github.com/sergi/go-diff/diffmatchpatch"
	"go.lsp.dev/protocol"

	"glpc/frontend"
)

// format leaves a file with a syntax error as it is. The diagnostics say why.
func (s *server) format(_ context.Context, params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	v, err := s.view(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	if !utf8.ValidString(v.Text) {
		return nil, refuse("%s is not UTF-8: open it, or use glpc fmt", v.name)
	}
	formatted, faults := frontend.Format(v.name, []byte(v.Text))
	if faults.HasErrors() {
		return []protocol.TextEdit{}, nil
	}
	return v.edits(difference(v.Text, string(formatted))), nil
}

// difference returns small edits that turn before into after, so that the
// editor keeps its cursor and its marks.
func difference(before, after string) []frontend.Edit {
	var edits []frontend.Edit
	at := 0
	for _, diff := range diffmatchpatch.New().DiffMain(before, after, false) {
		if diff.Type == diffmatchpatch.DiffEqual {
			at += len(diff.Text)
			continue
		}
		if len(edits) == 0 || edits[len(edits)-1].Span.End != at {
			edits = append(edits, frontend.Edit{Span: frontend.Span{Start: at, End: at}})
		}
		if last := &edits[len(edits)-1]; diff.Type == diffmatchpatch.DiffInsert {
			last.Text += diff.Text
		} else {
			at += len(diff.Text)
			last.Span.End = at
		}
	}
	return edits
}
