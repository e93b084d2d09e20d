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
	src := file.Source
	text := pretty.Apply(src.Text, mapped(file.Items, outline))
	formatted := src.Form.Encode(text)
	if slices.Equal(formatted, data) {
		return formatted, faults
	}

	if fault := damage(file, formatted); fault != nil {
		return nil, append(faults, fault)
	}
	return formatted, faults
}

// CodeInternal is the code of a fault that lies in glpc, and not in the source.
const CodeInternal = "internal"

// damage reads a formatted file back, and returns an error unless it keeps all
// that the file had.
func damage(file *File, formatted []byte) *Diagnostic {
	src := file.Source
	again, faults := Parse(src.Path, formatted)
	for _, fault := range faults {
		if fault.Severity == Error {
			return src.Errorf(Span{}, fault.Code, "formatted, this file would be refused: %s", fault.Message).WithHelp(fault.Help)
		}
	}
	switch span, changed := firstChange(file, again); {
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

func outline(item Item) pretty.Item {
	switch item := item.(type) {
	case *TypeDef:
		return pretty.Item{Kind: pretty.TypeDef}
	case *Declaration:
		return pretty.Item{Kind: pretty.Declaration, Params: len(item.Params)}
	case *Clause:
		return pretty.Item{Kind: pretty.Clause, Guards: len(item.Guards), Goals: len(item.Body)}
	}
	return pretty.Item{Kind: pretty.Directive}
}

// firstChange finds an item or a comment of before that after does not keep.
func firstChange(before, after *File) (Span, bool) {
	for i, item := range before.Items {
		if i >= len(after.Items) || meaning(item) != meaning(after.Items[i]) {
			return item.Extent(), true
		}
	}
	for i, span := range before.Comments {
		if i >= len(after.Comments) || pretty.Comment(before.Source.Slice(span)) != after.Source.Slice(after.Comments[i]) {
			return span, true
		}
	}
	return Span{}, len(before.Items) != len(after.Items) || len(before.Comments) != len(after.Comments)
}

// meaning is an item without its layout.
func meaning(item Item) string {
	if d, ok := item.(*Directive); ok {
		return fmt.Sprintf("-%d%q", d.Kind, mapped(d.Path, func(step Name) string { return step.Text }))
	}
	return fmt.Sprint(item)
}
