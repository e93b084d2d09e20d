package lsp

import (
	"context"
	"slices"
	"strings"
	"unicode/utf16"

	"go.lsp.dev/protocol"

	"glpc/frontend"
	"glpc/internal/spelling"
	"glpc/linker"
)

// signatureHelp shows the procedures that the goal round the cursor may call.
func (s *server) signatureHelp(_ context.Context, params *protocol.SignatureHelpParams) (*protocol.SignatureHelp, error) {
	v, offset, err := s.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	d := v.draftAt(offset)
	brackets, _ := d.open()
	// What is inside a goal is data, whatever its functor, so the outermost name counts.
	for _, b := range brackets {
		if name, start := d.nameBefore(b.offset); name != "" && !d.isAboutTypes() {
			return v.signatures(d.moduleBefore(start), name, b.commas), nil
		}
	}
	return nil, nil
}

func (v *view) signatures(module, name string, argument int) *protocol.SignatureHelp {
	defs, _ := v.analysis.Scope(v.name)
	if module != "" {
		defs = v.analysis.Exports(v.name, module)
	}
	defs = slices.DeleteFunc(defs, func(def linker.Definition) bool { return def.Key.Name != name })
	if len(defs) == 0 {
		return nil
	}
	slices.SortFunc(defs, func(a, b linker.Definition) int { return a.Key.Arity - b.Key.Arity })
	active := slices.IndexFunc(defs, func(def linker.Definition) bool { return def.Key.Arity > argument })
	help := &protocol.SignatureHelp{ActiveSignature: new(uint32(max(active, 0))), ActiveParameter: protocol.NewNullable(uint32(argument))}
	for _, def := range defs {
		help.Signatures = append(help.Signatures, signature(def))
	}
	return help
}

// signature shows the declared types of def or, failing that, its first head.
func signature(def linker.Definition) protocol.SignatureInformation {
	var args []*frontend.Term
	switch item, _ := opening(def); item := item.(type) {
	case *frontend.Declaration:
		args = item.Args
	case *frontend.Clause:
		args = item.Head.Args
	}
	var info protocol.SignatureInformation
	var label strings.Builder
	var units uint32
	write := func(s string) {
		s = shown(s)
		label.WriteString(s)
		units += uint32(len(utf16.Encode([]rune(s))))
	}
	write(spelling.Functor(def.Key.Name) + "(")
	for i, arg := range args[:min(len(args), def.Key.Arity)] { // a call leaves out the question
		if i > 0 {
			write(", ")
		}
		start := units
		write(arg.String())
		info.Parameters = append(info.Parameters, protocol.ParameterInformation{Label: protocol.ParameterInformationLabelTuple{start, units}})
	}
	info.Label = label.String() + ")"
	if _, doc := describe(def); doc != "" {
		info.Documentation = protocol.String(shown(doc))
	}
	return info
}
