package linker

import (
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"glpc/frontend"
	"glpc/types"
)

// m.vglp is the module m, unless there is an m.glp beside it. A self.vglp joins
// the self.glp beside it: they stay two modules, with one path and one scope.

const vglpExtension = ".vglp"

var vglpExtensions = []string{vglpExtension, ".VGLP"}

func isVGLPName(name string) bool { return strings.EqualFold(path.Ext(name), vglpExtension) }

// isOverridden reports whether name is a vGLP file that has a plain one beside it.
func (t *tree) isOverridden(name string) bool {
	return isVGLPName(name) && isPlainGLPName(t.find(stemOf(name)))
}

// takeJoined takes the self.vglp beside self, if self is a self.glp.
func (l *linker) takeJoined(self *module) {
	if self.isVGLP() {
		return
	}
	for _, extension := range vglpExtensions {
		name := stemOf(self.name) + extension
		if info, err := fs.Lstat(l.FS, name); err == nil && !l.isDirectory(name, info.Mode()) {
			self.joined = &module{name: name, path: self.path, dir: self.dir}
			l.modules = append(l.modules, self.joined)
			return
		}
	}
}

// join adds to a self.glp all that its self.vglp defines, once both are read.
func (l *linker) join(self *module) {
	other := self.joined
	if other == nil {
		return
	}
	twice := func(what string, here, there frontend.Span) {
		l.report(other.source().Errorf(here, "type/duplicate", "%s is defined in both self.glp and self.vglp, which are one module", what).
			WithRelated(self.source(), there, "the other"))
	}
	for _, p := range other.procedures {
		if first := self.byKey[p.Key]; first != nil {
			twice(p.Key.String(), nameSpan(p.Procedure), nameSpan(first.Procedure))
			continue
		}
		self.byKey[p.Key], self.procedures = p, append(self.procedures, p)
	}
	for _, key := range slices.SortedFunc(maps.Keys(other.types), compareKeys) {
		if first := self.types[key]; first != nil {
			twice("the type "+key.Name, other.types[key].Name.Span, first.Name.Span)
			continue
		}
		self.types[key] = other.types[key]
	}
	for key, d := range other.imports {
		if self.imports[key] == nil {
			self.imports[key] = d
		}
	}
	maps.Copy(self.brokenByName, other.brokenByName)
	self.lost = self.lost || other.lost
}

// ownProcedures returns the procedures that are written in m's own file.
func (m *module) ownProcedures() []*procedure {
	if m.joined == nil {
		return m.procedures
	}
	return slices.DeleteFunc(slices.Clone(m.procedures), func(p *procedure) bool { return p.module != m })
}

// styles returns the files whose widget declarations m sees, in the order in which it looks for a type.
func (m *module) styles() []*types.Module {
	var files orderedSet[*types.Module]
	add := func(file *module) {
		if file != nil && file.joined != nil {
			file = file.joined
		}
		if file != nil && file.isVGLP() {
			files.add(file.typed)
		}
	}
	add(m)
	for d := m.dir; d != nil; d = d.parent {
		add(d.self)
		for _, e := range slices.Backward(d.exposures) {
			add(e.target)
		}
	}
	return files.items
}

// searchRoots returns the procedures whose # calls are followed. Whether a procedure reaches
// a question depends on all that it calls, so that is every one of a vGLP file.
func (l *linker) searchRoots() []*procedure {
	roots := slices.Clip(l.entries)
	for _, m := range l.modules {
		if m.isVGLP() {
			roots = append(roots, m.procedures...)
		}
	}
	return roots
}
