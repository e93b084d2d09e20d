package lsp

import (
	"context"
	"io/fs"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"glpc/frontend"
	"glpc/linker"
)

// A view is one file, in its program.
type view struct {
	*text
	snapshot *snapshot
	program  program
	analysis *linker.Analysis
	name     string
	file     *frontend.File
}

func (s *server) analysis(p program) *linker.Analysis {
	if s.analyses[p] == nil {
		s.analyses[p] = s.snapshot.analyse(p)
	}
	return s.analyses[p]
}

func (s *server) view(u uri.URI) (*view, error) {
	p, name := s.snapshot.programOf(pathOf(u))
	if s.analysis(p).File(name) == nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%q is neither open nor a source file that can be read", u)
	}
	return s.viewIn(p, name), nil
}

func (s *server) viewIn(p program, name string) *view {
	a := s.analysis(p)
	return &view{s.snapshot.text(p, a.File(name).Source), s.snapshot, p, a, name, a.File(name)}
}

// cursor returns the file and the offset that a request is about.
func (s *server) cursor(at protocol.TextDocumentPositionParams) (*view, int, error) {
	v, err := s.view(at.TextDocument.URI)
	if err != nil {
		return nil, 0, err
	}
	return v, v.offset(at.Position), nil
}

// viewsOf returns the files of some programs, each once.
func (s *server) viewsOf(ctx context.Context, programs []program) ([]*view, error) {
	var views []*view
	seen := map[string]bool{}
	for _, p := range programs {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, name := range s.analysis(p).Names() {
			if path := s.snapshot.pathIn(p, name); !seen[path] {
				seen[path] = true
				views = append(views, s.viewIn(p, name))
			}
		}
	}
	return views, nil
}

// viewsAround returns the files that may name def as v does, read from the disk
// as it is now. Files that stand alone may still call their siblings' exports,
// and a test file sees all of its subject.
func (s *server) viewsAround(ctx context.Context, v *view, def linker.Definition) ([]*view, error) {
	clear(s.analyses)
	programs := []program{v.program}
	if top := v.program.top; top != "" && v.program.alone != "" {
		shared := def.Type != nil || isExported(def.Procedure)
		entries, _ := fs.ReadDir(s.snapshot.overlay(top), ".") // without them, there are no siblings
		for _, entry := range entries {
			path := s.snapshot.pathIn(v.program, entry.Name())
			if isSource(path) && !linker.IsSkipped(entry.Name()) && (shared || linker.IsTestFile(entry.Name())) {
				programs = append(programs, program{top, path})
			}
		}
	}
	return s.viewsOf(ctx, programs)
}

func isExported(p *frontend.Procedure) bool {
	return p != nil && p.Declaration != nil && p.Declaration.Exported
}

// itemAt returns the last item that begins at or before offset, or nil.
func (v *view) itemAt(offset int) frontend.Item {
	i, _ := slices.BinarySearchFunc(v.file.Items, offset+1, func(item frontend.Item, at int) int { return item.Extent().Start - at })
	if i == 0 {
		return nil
	}
	return v.file.Items[i-1]
}
