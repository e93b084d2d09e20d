package lsp

import (
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing/fstest"

	"glpc/frontend"
	"glpc/linker"
)

// A snapshot is the open documents at one moment. It never changes, so the
// background may go on reading one while the editor moves on.
type snapshot struct {
	documents map[string]*document // by path
	parsed    *cache
	library   *libraryCopy
}

func newSnapshot() *snapshot {
	return &snapshot{documents: map[string]*document{}, parsed: newCache(), library: newLibraryCopy()}
}

// with returns s with d at path, or with nothing there if d is nil.
func (s *snapshot) with(path string, d *document) *snapshot {
	next := *s
	next.documents = maps.Clone(s.documents)
	next.documents[path] = d
	if d == nil {
		delete(next.documents, path)
	}
	return &next
}

// A program is what is checked as one: a project, or a file that stands alone.
type program struct {
	top   string // the top directory; empty for a text that is no source file
	alone string // the path of the one file; empty for a project
}

// detachedName returns what the linker calls a text that is no source file.
func detachedName(path string) string {
	if isVGLP(path) { // such as an old version, which has a URI of its own kind
		return "untitled.vglp"
	}
	return "untitled.glp"
}

func isSource(path string) bool {
	return filepath.IsAbs(path) && (strings.EqualFold(filepath.Ext(path), ".glp") || isVGLP(path))
}

func isVGLP(path string) bool { return strings.EqualFold(filepath.Ext(path), ".vglp") }

// isOverridden reports whether path is a vGLP file that no project takes, since a plain one stands beside it.
func (s *snapshot) isOverridden(path string) bool {
	stem := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	if !isVGLP(path) || stem == "self" {
		return false
	}
	_, err := fs.Stat(s.overlay(filepath.Dir(path)), stem+".glp")
	return err == nil
}

// programOf returns the program that path belongs to, and its name there.
func (s *snapshot) programOf(path string) (program, string) {
	switch {
	case s.library.nameAt(path) != "":
		return program{alone: path}, s.library.nameAt(path)
	case !isSource(path):
		return program{alone: path}, detachedName(path)
	}
	path = s.placeOf(path)
	top, isProject := s.topOf(path)
	p := program{top: top}
	name, _ := nameBelow(p.top, path)
	if slices.ContainsFunc(strings.Split(name, "/"), linker.IsSkipped) || !isProject || s.isOverridden(path) {
		p.alone = path
	}
	return p, name
}

// topOf returns the top directory of the file at path, and whether it has a self.glp.
func (s *snapshot) topOf(path string) (top string, isProject bool) {
	volume := filepath.VolumeName(path) + string(filepath.Separator)
	dir, _ := nameBelow(volume, filepath.Dir(path))
	top, isProject = linker.Top(s.overlay(volume), dir)
	return filepath.Join(volume, top), isProject
}

// pathIn returns the path of the file that has the given name in p.
func (s *snapshot) pathIn(p program, name string) string {
	switch {
	case s.library.has(name):
		return s.library.paths[name]
	case p.top == "":
		return p.alone
	}
	return s.openedAs(filepath.Join(p.top, name))
}

// reads reports whether a change at path may bear on p.
func (p program) reads(path string) bool {
	_, inside := nameBelow(p.top, path)
	_, above := nameBelow(path, p.top)
	return path == p.alone || p.top != "" && (inside || above)
}

// analyse discovers p, and parses only the files that have changed.
func (s *snapshot) analyse(p program) *linker.Analysis {
	src := linker.Source{Path: ".", Tests: true, Show: func(name string) string { return name }}
	switch {
	case s.library.nameAt(p.alone) == linker.LibraryName:
		return linker.AnalyseLibrary()
	case s.library.nameAt(p.alone) != "":
		return linker.AnalyseStd()
	case p.top == "":
		texts := fstest.MapFS{}
		if d := s.documents[p.alone]; d != nil {
			texts[detachedName(p.alone)] = &fstest.MapFile{Data: d.data}
		}
		src.FS, src.Path = texts, detachedName(p.alone)
	case p.alone != "":
		src.Path, _ = nameBelow(p.top, p.alone)
		fallthrough
	default:
		src.FS = s.overlay(p.top)
	}
	return linker.Analyse(src, func(name string, parse parser) (*frontend.File, frontend.Diagnostics) {
		path := s.pathIn(p, name)
		now := stamp{name: name, document: s.documents[path]}
		if now.document == nil {
			info, err := fs.Stat(src.FS, name)
			if err != nil {
				return parse()
			}
			now.size, now.modified, now.mode = info.Size(), info.ModTime().UnixNano(), info.Mode()
		}
		return s.parsed.get(path, now, parse)
	})
}
