package lsp

import (
	"context"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"glpc/frontend"
	"glpc/linker"
)

// maxSymbols bounds the answer to a search that matches most of a large workspace.
const maxSymbols = 1000

// An entry is a type, or a procedure with its declaration and all its clauses.
type entry struct {
	title      string
	kind       protocol.SymbolKind
	span, name frontend.Span
}

func outline(file *frontend.File) []entry {
	var entries []entry
	add := func(title string, kind protocol.SymbolKind, item frontend.Item, name frontend.Name) {
		if last := len(entries) - 1; last >= 0 && entries[last].title == title && entries[last].kind == kind {
			entries[last].span.End = item.Extent().End
		} else {
			entries = append(entries, entry{title, kind, item.Extent(), name.Span})
		}
	}
	for _, item := range file.Items {
		switch item := item.(type) {
		case *frontend.TypeDef:
			add(item.Name.Text, protocol.SymbolKindClass, item, item.Name)
		case *frontend.WidgetDef:
			add(item.Type.String()+" =::=", protocol.SymbolKindProperty, item, frontend.Name{Span: item.Type.Span})
		case *frontend.Declaration:
			if !item.Imported {
				add(item.Key().String(), protocol.SymbolKindFunction, item, item.Name)
			}
		case *frontend.Clause:
			add(item.Head.Key().String(), protocol.SymbolKindFunction, item, item.Head.Name)
		}
	}
	return entries
}

func (s *server) documentSymbols(_ context.Context, params *protocol.DocumentSymbolParams) ([]protocol.DocumentSymbol, error) {
	v, err := s.view(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	symbols := []protocol.DocumentSymbol{}
	for _, e := range outline(v.file) {
		symbols = append(symbols, protocol.DocumentSymbol{
			Name: shown(e.title), Kind: e.kind, Range: v.rangeOf(e.span), SelectionRange: v.rangeOf(e.name),
		})
	}
	return symbols, nil
}

func (s *server) workspaceSymbols(ctx context.Context, params *protocol.WorkspaceSymbolParams) ([]protocol.SymbolInformation, error) {
	views, err := s.viewsOf(ctx, s.workspacePrograms(ctx))
	if err != nil {
		return nil, err
	}
	query := strings.ToLower(params.Query)
	symbols := []protocol.SymbolInformation{}
	for _, v := range views {
		for _, e := range outline(v.file) {
			if hasInOrder(strings.ToLower(e.title), query) {
				symbols = append(symbols, protocol.SymbolInformation{
					BaseSymbolInformation: protocol.BaseSymbolInformation{Name: shown(e.title), Kind: e.kind, ContainerName: new(shown(v.name))},
					Location:              v.location(e.name),
				})
			}
		}
	}
	// The shortest match is the closest.
	slices.SortStableFunc(symbols, func(a, b protocol.SymbolInformation) int { return len(a.Name) - len(b.Name) })
	return symbols[:min(len(symbols), maxSymbols)], ctx.Err()
}

// workspacePrograms returns the programs of the open files and of those in the workspace.
func (s *server) workspacePrograms(ctx context.Context) []program {
	paths := slices.Sorted(maps.Keys(s.snapshot.documents))
	for _, folder := range s.folders {
		// What cannot be read has no symbols.
		_ = fs.WalkDir(s.snapshot.overlay(folder), ".", func(name string, entry fs.DirEntry, err error) error {
			switch path := filepath.Join(folder, name); {
			case err != nil:
			case entry.IsDir() && name != "." && linker.IsSkipped(entry.Name()):
				return fs.SkipDir
			case isSource(path) && !linker.IsSkipped(entry.Name()):
				paths = append(paths, path)
			}
			return ctx.Err()
		})
	}
	var programs []program
	seen := map[program]bool{}
	for _, path := range paths {
		if p, _ := s.snapshot.programOf(path); !seen[p] {
			seen[p], programs = true, append(programs, p)
		}
	}
	return programs
}

// hasInOrder reports whether text has the characters of query, with any others between.
func hasInOrder(text, query string) bool {
	for _, c := range query {
		var found bool
		_, text, found = strings.Cut(text, string(c))
		if !found {
			return false
		}
	}
	return true
}

// foldingRanges folds procedures, items and runs of comments.
func (s *server) foldingRanges(_ context.Context, params *protocol.FoldingRangeParams) ([]protocol.FoldingRange, error) {
	v, err := s.view(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	folds := []protocol.FoldingRange{}
	begun := map[uint32]bool{} // a line can open only one fold
	add := func(span frontend.Span, kind protocol.FoldingRangeKind) {
		if r := v.rangeOf(span); r.End.Line > r.Start.Line && !begun[r.Start.Line] {
			begun[r.Start.Line] = true
			folds = append(folds, protocol.FoldingRange{StartLine: r.Start.Line, EndLine: r.End.Line, Kind: kind})
		}
	}
	for _, e := range outline(v.file) {
		add(e.span, "")
	}
	for _, item := range v.file.Items {
		add(item.Extent(), "")
	}
	var run frontend.Span
	for i, comment := range v.file.Comments {
		if gap := v.Text[run.End:comment.Start]; i == 0 || strings.Trim(gap, " \t") != "\n" {
			add(run, protocol.FoldingRangeKindComment)
			run = comment
		}
		run.End = comment.End
	}
	add(run, protocol.FoldingRangeKindComment)
	slices.SortFunc(folds, func(a, b protocol.FoldingRange) int { return int(a.StartLine) - int(b.StartLine) })
	return folds, nil
}
