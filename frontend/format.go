package frontend

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"glpc/frontend/internal/pretty"
)

// Format returns a module's file in the standard style, saved in the same
// [Form]. It keeps every comment and the source identity, and formatting the
// result changes nothing.
//
// The diagnostics are those of [Parse]. If one is an error, the result is nil.
func Format(path string, data []byte) ([]byte, Diagnostics) {
	file, faults := Parse(path, data)
	if faults.HasErrors() {
		return nil, faults
	}
	// Nothing keeps the tree, which is many times the size of the text.
	before, items := gistOf(file), mapped(file.Items, prettyItem)
	formatted := before.source.Form.Encode(pretty.Apply(before.source.Text, items))
	if slices.Equal(formatted, data) {
		return formatted, faults
	}

	if fault := damage(before, formatted); fault != nil {
		return nil, append(faults, fault)
	}
	return formatted, faults
}

// CodeInternal is the code of a fault that lies in glpc, and not in the source.
const CodeInternal = "internal"

// damage reads a formatted file back, and returns an error unless it keeps all
// that the file had.
func damage(before gist, formatted []byte) *Diagnostic {
	src := before.source
	again, faults := Parse(src.Path, formatted)
	for _, fault := range faults {
		if fault.Severity == Error {
			return src.Errorf(Span{}, fault.Code, "formatted, this file would be refused: %s", fault.Message).WithHelp(fault.Help)
		}
	}
	switch span, changed := firstChange(before, again); {
	case !changed:
		return nil
	case again.Source.Form.Encoding != src.Form.Encoding:
		return src.Errorf(span, "syntax/encoding", "formatted, this file would be read in another encoding, because it holds a NUL byte").
			WithHelp("remove the NUL")
	case src.Form.Encoding != UTF8 && !utf8.ValidString(src.Slice(span)):
		return src.Errorf(span, "syntax/encoding", "the file's UTF-16 encoding is damaged: this holds half a character, which formatting would lose").
			WithHelp("type the character again, or remove it")
	default:
		return src.Errorf(span, CodeInternal, "formatting would change this, so the file is left as it is").
			WithHelp("this is a bug in glpc")
	}
}

func prettyItem(item Item) pretty.Item {
	switch item := item.(type) {
	case *TypeDef:
		return pretty.Item{Kind: pretty.TypeDef}
	case *Declaration:
		return pretty.Item{Kind: pretty.Declaration, Params: len(item.Params), Volitional: item.Volitional}
	case *WidgetDef:
		return pretty.Item{Kind: pretty.WidgetDef}
	case *Clause:
		return pretty.Item{Kind: pretty.Clause, Guards: len(item.Guards), Goals: len(item.Body), Volitional: item.Head.Volitional}
	}
	return pretty.Item{Kind: pretty.Directive}
}

// A gist is what formatting must keep of a file.
type gist struct {
	source   *Source
	items    []Span
	meanings []string // of each item
	comments []Span
}

func gistOf(f *File) gist {
	return gist{f.Source, mapped(f.Items, Item.Extent), mapped(f.Items, meaning), f.Comments}
}

// firstChange finds an item or a comment of before that after does not keep.
func firstChange(before gist, after *File) (Span, bool) {
	for i, span := range before.items {
		if i >= len(after.Items) || before.meanings[i] != meaning(after.Items[i]) {
			return span, true
		}
	}
	for i, span := range before.comments {
		if i >= len(after.Comments) || pretty.Comment(before.source.Slice(span)) != after.Source.Slice(after.Comments[i]) {
			return span, true
		}
	}
	return Span{}, len(before.items) != len(after.Items) || len(before.comments) != len(after.Comments)
}

// meaning is an item without its layout.
func meaning(item Item) string {
	if d, ok := item.(*Directive); ok {
		return fmt.Sprintf("-%d%q", d.Kind, mapped(d.Path, func(step Name) string { return step.Text }))
	}
	return fmt.Sprint(item)
}
