package lsp

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"glpc/frontend"
	"glpc/internal/spelling"
	"glpc/linker"
)

// completion offers all that may stand at the cursor. The editor filters it by what has been typed.
func (s *server) completion(_ context.Context, params *protocol.CompletionParams) (*protocol.CompletionList, error) {
	v, offset, err := s.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	items := append([]protocol.CompletionItem{}, v.completions(v.draftAt(offset))...)
	slices.SortFunc(items, func(a, b protocol.CompletionItem) int {
		detailA, _ := a.Detail.Get()
		detailB, _ := b.Detail.Get()
		return cmp.Or(strings.Compare(a.Label, b.Label), strings.Compare(detailA, detailB))
	})
	return &protocol.CompletionList{Items: items}, nil
}

func (v *view) completions(d draft) []protocol.CompletionItem {
	if d.inert {
		return nil
	}
	_, start := d.nameBefore(len(d.text))
	if strings.Join(strings.Fields(d.text[:start]), "") == "-expose(std#" {
		return offerStdModules("")
	}
	if module := d.moduleBefore(start); module != "" {
		if brackets, _ := d.open(); len(brackets) > 0 && d.isAboutTypes() {
			return offerWords(protocol.CompletionItemKindClass, "Procedure")
		}
		return offer(v.analysis.Exports(v.name, module))
	}
	procedures, types := v.analysis.Scope(v.name)
	brackets, inBody := d.open()
	before := strings.TrimSpace(d.text[:start])
	switch {
	case before == "":
		own := slices.DeleteFunc(procedures, func(def linker.Definition) bool { return def.Name != v.name })
		return append(offer(own), offerWords(protocol.CompletionItemKindKeyword, "procedure", "exported", "imported")...)
	case before == "exported" || before == "imported":
		return offerWords(protocol.CompletionItemKindKeyword, "procedure")
	case before == "imported procedure":
		return v.offerModules()
	case before == "-expose(":
		return append(v.offerModules(), offerStdModules("std#")...)
	case d.isAboutTypes():
		return append(offer(types), offerWords(protocol.CompletionItemKindTypeParameter, d.typeParameters()...)...)
	case len(brackets) > 0 || !strings.Contains(before, ":-"):
		return d.offerVariables(start)
	}
	if inBody {
		procedures = slices.DeleteFunc(procedures, func(def linker.Definition) bool {
			return def.Name == linker.LibraryName && frontend.Builtins(def.Key).Kind == frontend.BuiltinGuard
		})
	}
	return slices.Concat(offer(procedures), v.offerUnexposed(), v.offerModules(), d.offerVariables(start), offerWords(protocol.CompletionItemKindKeyword, "true"))
}

func offer(defs []linker.Definition) []protocol.CompletionItem {
	var items []protocol.CompletionItem
	for _, def := range defs {
		item := protocol.CompletionItem{Label: def.Key.Name, Kind: protocol.CompletionItemKindClass}
		if def.Procedure != nil {
			if spelling.IsSymbol(def.Key.Name) {
				continue
			}
			item.Label, item.Kind = shown(spelling.String(def.Key.Name)), protocol.CompletionItemKindFunction
		}
		if def.File != nil {
			code, doc := describe(def)
			item.Detail = protocol.NewOptional(shown(strings.Join(strings.Fields(code), " ")))
			if doc != "" {
				item.Documentation = protocol.String(shown(doc))
			}
		}
		items = append(items, item)
	}
	return items
}

func offerWords(kind protocol.CompletionItemKind, labels ...string) []protocol.CompletionItem {
	var items []protocol.CompletionItem
	for _, label := range slices.Compact(slices.Sorted(slices.Values(labels))) {
		items = append(items, protocol.CompletionItem{Label: shown(label), Kind: kind})
	}
	return items
}

func (v *view) offerModules() []protocol.CompletionItem {
	var names []string
	for _, name := range v.analysis.Neighbours(v.name) {
		names = append(names, spelling.String(name))
	}
	return offerWords(protocol.CompletionItemKindModule, names...)
}

func offerStdModules(prefix string) []protocol.CompletionItem {
	var names []string
	for _, file := range linker.StdFiles() {
		if name, ok := strings.CutPrefix(stdModuleOf(file.Source.Path), "std#"); ok {
			names = append(names, prefix+name)
		}
	}
	return offerWords(protocol.CompletionItemKindModule, names...)
}

// offerUnexposed offers the rest of the standard library, after what is in scope. Taking one adds its -expose.
func (v *view) offerUnexposed() (items []protocol.CompletionItem) {
	for def, expose := range v.analysis.Unexposed(v.name) {
		item := offer([]linker.Definition{def})[0]
		item.AdditionalTextEdits = v.edits([]frontend.Edit{expose})
		item.SortText = protocol.NewOptional("~" + item.Label)
		items = append(items, item)
	}
	return items
}

// offerVariables offers both halves of each pair in the clause, but for the word at start.
func (d draft) offerVariables(start int) []protocol.CompletionItem {
	var labels []string
	for _, word := range words(d.whole[:start] + strings.TrimLeftFunc(d.whole[start:], isWordPart)) {
		if isCapitalised(word) {
			labels = append(labels, word, word+"?")
		}
	}
	return offerWords(protocol.CompletionItemKindVariable, labels...)
}

func isCapitalised(word string) bool { return word != "" && 'A' <= word[0] && word[0] <= 'Z' }

// typeParameters returns those of procedure(X, Y) or of T(X, Y) ::=.
func (d draft) typeParameters() []string {
	before, rest, _ := strings.Cut(d.text, "(")
	list, _, closed := strings.Cut(rest, ")")
	before = strings.TrimSpace(before)
	if closed && (strings.HasSuffix(before, "procedure") || isCapitalised(before) && !strings.Contains(before, "::=")) {
		return words(list)
	}
	return nil
}
