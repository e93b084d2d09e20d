package lsp

import (
	"slices"
	"strings"

	"glpc/frontend"
)

// A draft is the item that is being typed, up to the cursor. It seldom parses,
// so what is asked of it is told from its brackets and its last words.
type draft struct {
	text   string // with comments and the insides of quotes blanked
	source string // the same bytes as they are written
	whole  string // like text, but on to the end of the item
	inert  bool   // the cursor is in a comment or in quotes
}

func (v *view) draftAt(offset int) draft {
	span := frontend.Span{Start: offset, End: offset}
	if item := v.itemAt(offset); item != nil {
		if extent := item.Extent(); offset < extent.End || !strings.HasSuffix(v.Slice(extent), ".") {
			span = frontend.Span{Start: extent.Start, End: max(extent.End, offset)}
		}
	}
	var d draft
	blanked := []byte(v.Slice(span))
	for _, comment := range v.file.Comments {
		if comment.Start < offset && offset <= comment.End {
			text := v.Slice(comment)
			d.inert = offset < comment.End || text[0] == '%' || !strings.HasSuffix(text, "*/")
		}
		for i := max(comment.Start, span.Start); i < min(comment.End, span.End); i++ {
			blanked[i-span.Start] = ' '
		}
	}
	cursor := offset - span.Start
	d.inert = blankQuotes(blanked[:cursor]) || d.inert
	blankQuotes(blanked[cursor:])
	d.whole, d.text, d.source = string(blanked), string(blanked[:cursor]), v.Text[span.Start:offset]
	return d
}

// blankQuotes makes each quoted name a run of quotes, and reports whether the last is open.
func blankQuotes(text []byte) (open bool) {
	var quote byte
	escaped := false
	for i, c := range text {
		switch {
		case quote == 0 && c != '\'' && c != '"':
			continue
		case quote == 0:
			quote = c
		case c == quote && !escaped:
			quote = 0
		}
		escaped = c == '\\' && !escaped
		text[i] = '\''
	}
	return quote != 0
}

func isWordPart(r rune) bool {
	return r == '_' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9'
}

func words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !isWordPart(r) })
}

// nameBefore returns the name, bare or quoted, that ends at end, and where it starts.
func (d draft) nameBefore(end int) (name string, start int) {
	start = len(strings.TrimRight(d.text[:end], "'"))
	if start < end {
		if term, _ := frontend.ParseTerm("", d.source[start:end]); term != nil {
			return term.Text, start
		}
		return "", start
	}
	start = len(strings.TrimRightFunc(d.text[:end], isWordPart))
	return d.text[start:end], start
}

// moduleBefore returns m if the text up to end finishes with m and #.
func (d draft) moduleBefore(end int) string {
	rest, ok := strings.CutSuffix(strings.TrimRight(d.text[:end], " \t\n"), "#")
	if !ok {
		return ""
	}
	name, _ := d.nameBefore(len(strings.TrimRight(rest, " \t\n")))
	return name
}

// isAboutTypes reports whether d is a declaration or a type definition.
func (d draft) isAboutTypes() bool {
	first := d.text[:len(d.text)-len(strings.TrimLeftFunc(d.text, isWordPart))]
	isKeyword := slices.Contains([]string{"procedure", "exported", "imported"}, first)
	return strings.Contains(d.text, "::=") || isKeyword && first != d.text && !strings.Contains(d.text, ":-")
}

// A bracket is one that is open at the cursor.
type bracket struct {
	offset int
	commas int
}

// open returns the open brackets, outermost first, and whether the guard's bar has been passed.
func (d draft) open() (brackets []bracket, inBody bool) {
	for i, c := range d.text {
		switch last := len(brackets) - 1; {
		case c == '(' || c == '[':
			brackets = append(brackets, bracket{offset: i})
		case last < 0:
			inBody = inBody || c == '|'
		case c == ')' || c == ']':
			brackets = brackets[:last]
		case c == ',':
			brackets[last].commas++
		}
	}
	return brackets, inBody
}
