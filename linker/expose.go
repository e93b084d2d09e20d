package linker

import (
	"cmp"
	"maps"
	"path"
	"slices"

	"glpc/frontend"
)

// An exposure is an -expose directive whose file was found.
type exposure struct {
	directive  *frontend.Directive
	by, target *module
}

// takeExposed takes the file that a directive of m names.
func (l *linker) takeExposed(m *module, d *frontend.Directive) {
	if l.namesStd(m, d) {
		l.exposeStd(m, d)
		return
	}
	name, fault := l.exposedFile(m, d)
	if fault != nil {
		l.report(fault)
		m.dir.incomplete = true
		return
	}
	l.pending = append(l.pending, &exposure{d, m, l.take(name)})
}

func (l *linker) exposedFile(m *module, d *frontend.Directive) (string, *frontend.Diagnostic) {
	stem := m.dir.name
	for i, step := range d.Path {
		if fault := l.checkStep(m, step); fault != nil {
			return "", fault
		}
		stem = path.Join(stem, step.Text)
		if i < len(d.Path)-1 && l.isLink(stem) {
			return "", linkedDirectory(m.source(), step.Span, l.show(stem))
		}
	}
	last := d.Path[len(d.Path)-1]
	if name := l.find(stem); name != "" {
		return name, nil
	}
	fault := m.source().Errorf(frontend.Span{Start: d.Path[0].Span.Start, End: last.Span.End},
		"module/missing", "there is no file %s to expose", l.show(stem+sourceExtension))
	if !l.isLink(stem) && l.selfOf(stem) != "" {
		return "", fault.WithFix("-expose names a file, so name the directory's self.glp",
			frontend.Edit{Span: frontend.Span{Start: last.Span.End, End: last.Span.End}, Text: "#" + selfName})
	}
	l.suggestModule(fault, path.Dir(stem), last)
	l.explainHiddenStd(fault, d)
	return "", fault
}

// exposeProcedures brings the exports of a loaded module into scope.
func (l *linker) exposeProcedures(e *exposure) {
	d := e.by.dir
	if d.procedures == nil {
		d.procedures, d.broken = map[frontend.Key]*procedure{}, map[string]bool{}
	}
	d.exposures = append(d.exposures, e)
	l.exposures++
	d.incomplete = d.incomplete || e.target.lost
	maps.Copy(d.broken, e.target.brokenByName)

	clashed := false
	for _, p := range e.target.procedures {
		if !p.isExported() {
			continue
		}
		if first, ok := d.procedures[p.Key]; !ok {
			d.procedures[p.Key] = p
		} else if first != p && !clashed {
			clashed = true
			l.report(e.by.source().Errorf(e.directive.Span, "module/expose-clash", "%s and %s both export %s, so they cannot both be exposed here",
				first.module.source().Path, p.module.source().Path, p.Key).
				WithRelated(first.module.source(), nameSpan(first.Procedure), "the one that is exposed first").
				WithRelated(p.module.source(), nameSpan(p.Procedure), "the other").
				WithHelp("rename one of them, or call one of the modules with #"))
		}
	}
}

// exposeTypes brings into scope the types that exposed declarations reach. An
// exposed module lies below the directory that exposes it and may itself see
// exposed types, so the deepest directories come first.
func (l *linker) exposeTypes() {
	var exposing orderedSet[*directory]
	for _, m := range l.modules {
		if len(m.dir.exposures) > 0 {
			exposing.add(m.dir)
		}
	}
	depth := func(d *directory) int {
		if d == l.directories[d.name] {
			return len(d.name)
		}
		return -1 // a boot file's, which nothing else sees
	}
	slices.SortStableFunc(exposing.items, func(a, b *directory) int { return cmp.Compare(depth(b), depth(a)) })
	for _, d := range exposing.items {
		d.exposeTypes()
	}
}

func (d *directory) exposeTypes() {
	// What a module finds at d or above it is in scope here already.
	reached := typeClosure{lookup: func(m *module, key frontend.Key) *typeDef {
		if def := m.lookupTypeBelow(d, key); def != nil {
			return def
		}
		if def := m.lookupType(key); def != nil && def.module.std { // which may be exposed only further down
			return def
		}
		return nil
	}}
	for _, e := range slices.Backward(d.exposures) { // of two types with one name, the later is visible
		for _, p := range e.target.procedures {
			if p.isExported() {
				reached.addDeclaration(p.declaration())
			}
		}
	}
	d.types = reached.byName()
}
