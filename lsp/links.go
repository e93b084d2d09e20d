package lsp

import "path/filepath"

// The compiler finds a file's program from where its symbolic links lead, while
// the editor knows the file by the path that the user opened.

// realPath returns where the links in path lead, if the file has another program
// or another name there, and otherwise "". So a link to a whole project, or to a
// directory above it, leaves its files as the editor spells them.
func (s *snapshot) realPath(path string) string {
	target := withoutLinks(path)
	if target == path || !isSource(path) || !isSource(target) {
		return ""
	}
	top, isProject := s.topOf(path)
	realTop, _ := s.topOf(target)
	dir, _ := nameBelow(top, filepath.Dir(path))
	sameDir := filepath.Join(realTop, dir) == withoutLinks(filepath.Dir(path))
	// In a project, a link to another of its files is a module of its own.
	if withoutLinks(top) == realTop && sameDir && (isProject || filepath.Base(path) == filepath.Base(target)) {
		return ""
	}
	return target
}

// withoutLinks returns path itself if there is no such file.
func withoutLinks(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// placeOf returns the path that the file at path has in its program. A file that
// is open under both its paths is two texts, and each keeps its own.
func (s *snapshot) placeOf(path string) string {
	if d := s.documents[path]; d != nil && d.real != "" && s.openedAs(d.real) == path {
		return d.real
	}
	return path
}

// openedAs is the inverse of placeOf.
func (s *snapshot) openedAs(place string) string {
	if s.documents[place] != nil {
		return place
	}
	opened := place
	for path, d := range s.documents {
		if d.real == place && (opened == place || path < opened) {
			opened = path
		}
	}
	return opened
}
