package lsp

import (
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"glpc/frontend"
	"glpc/internal/spelling"
)

// A text turns the compiler's spans into the editor's ranges, and back.
type text struct {
	*frontend.Source
	path string
	uri  uri.URI
	mark uint32 // 1 if the editor counts a byte-order mark, which the compiler drops
	wide []int  // where the editor counts a unit more: a surrogate pair, or a legacy byte that begins no character
}

// text returns the text of src, a file of p or the library.
func (s *snapshot) text(p program, src *frontend.Source) *text {
	t := &text{Source: src, path: s.pathIn(p, src.Path)}
	t.uri = s.uriOf(t.path)
	if s.documents[t.path] != nil && src.Form.BOM {
		t.mark = 1
	}
	for i, r := range src.Text {
		if utf16.RuneLen(r) == 2 || !utf8.RuneStart(src.Text[i]) {
			t.wide = append(t.wide, i)
		}
	}
	return t
}

func (s *snapshot) uriOf(path string) uri.URI {
	if d := s.documents[path]; d != nil {
		return d.uri
	}
	return uri.File(path)
}

func (t *text) position(offset int) protocol.Position {
	at := t.Position(offset)
	first, _ := slices.BinarySearch(t.wide, t.Line(at.Line).Start)
	last, _ := slices.BinarySearch(t.wide, offset)
	p := protocol.Position{Line: uint32(at.Line - 1), Character: uint32(at.Column - 1 + last - first)}
	if p.Line == 0 {
		p.Character += t.mark
	}
	return p
}

func (t *text) offset(p protocol.Position) int {
	if p.Line == 0 {
		p.Character -= min(t.mark, p.Character)
	}
	return offsetIn(t.Text, p)
}

func (t *text) rangeOf(span frontend.Span) protocol.Range {
	return protocol.Range{Start: t.position(span.Start), End: t.position(span.End)}
}

func (t *text) location(span frontend.Span) protocol.Location {
	return protocol.Location{URI: t.uri, Range: t.rangeOf(span)}
}

// edits converts changes, and gives new lines the file's own line end.
func (t *text) edits(changes []frontend.Edit) []protocol.TextEdit {
	edits := make([]protocol.TextEdit, len(changes))
	for i, change := range changes {
		edits[i] = protocol.TextEdit{Range: t.rangeOf(change.Span), NewText: change.Text}
		if t.Form.LineEnd != "" {
			edits[i].NewText = strings.ReplaceAll(change.Text, "\n", t.Form.LineEnd)
		}
	}
	return edits
}

// touches reports whether a cursor at offset is in span or at its end.
func touches(span frontend.Span, offset int) bool { return span.Start <= offset && offset <= span.End }

// shown makes a user's text safe for JSON, and for an editor in a terminal.
func shown(s string) string { return spelling.Inert(s) }
