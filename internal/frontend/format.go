package frontend

import (
	"fmt"
	"slices"

	"glpc/internal/frontend/internal/pretty"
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

	again, newFaults := Parse(path, formatted)
	if len(formatted) > MaxFileSize {
		return nil, append(faults, src.Errorf(Span{}, "limit/file-size", "formatted, this file would be larger than %d MiB", MaxFileSize>>20).
			WithHelp("split it into modules"))
	}
	if span, changed := firstChange(file, again); changed || newFaults.HasErrors() {
		return nil, append(faults, src.Errorf(span, "syntax/encoding", "this cannot be formatted and saved without changing it").
			WithHelp("save the file as UTF-8; if it already is, this is a fault in glpc"))
	}
	return formatted, faults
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
