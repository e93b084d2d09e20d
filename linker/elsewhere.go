package linker

import (
	"fmt"
	"path"
	"strings"

	"glpc/frontend"
	"glpc/internal/spelling"
)

// A survey is what the whole project defines, in scope or not. It serves only
// to explain errors, so it is made when the first one needs it.
type survey struct {
	*linker
	procedures map[frontend.Key][]*procedure
	types      map[frontend.Key][]*typeDef
}

func (l *linker) survey() *survey {
	if l.surveyed != nil {
		return l.surveyed
	}
	s := &survey{linker: l, procedures: map[frontend.Key][]*procedure{}, types: map[frontend.Key][]*typeDef{}}
	// A top with no self.glp is just some directory, and may hold anything.
	if top := l.directories[l.top]; !l.complete && top != nil && (top.self != nil || l.Root != "") {
		s.linker = newLinker(l.tree)
		s.takeAll(l.top)
		s.load()
		s.exposeTypes()
	}
	for _, m := range s.modules {
		for _, p := range m.procedures {
			s.procedures[p.Key] = append(s.procedures[p.Key], p)
		}
		for key, def := range m.types {
			s.types[key] = append(s.types[key], def)
		}
	}
	l.surveyed = s
	return s
}

// surveyedExport returns what a call of m would reach if its module were taken, or nil.
func (l *linker) surveyedExport(m *module, key remoteKey) *procedure {
	for _, p := range l.survey().procedures[key.Key] {
		if name, ok := p.module.nameFrom(m); ok && name == key.module && p.isExported() {
			return p
		}
	}
	return nil
}

// nameFrom returns the name by which caller reaches m with #, if it can.
func (m *module) nameFrom(caller *module) (string, bool) {
	stem := m.place()
	return path.Base(stem), path.Dir(stem) == caller.dir.name && stem != "."
}

// explainProcedure says where the procedure that g names is defined, out of the
// sight of m, and how to reach it. It returns false if it is defined nowhere.
func (l *linker) explainProcedure(fault *frontend.Diagnostic, m *module, g *frontend.Goal, inGuard bool) bool {
	var p *procedure
	best := -1
	for _, candidate := range l.survey().procedures[g.Key()] {
		merit := 0
		if _, ok := candidate.module.nameFrom(m); ok {
			merit++
		}
		if candidate.isExported() {
			merit += 2
		}
		if merit > best {
			p, best = candidate, merit
		}
	}
	if p == nil {
		return false
	}
	fault.Message = fmt.Sprintf("the procedure %s is not in scope: it is defined in %s", p.Key, p.module.source().Path)
	fault.WithRelated(p.module.source(), nameSpan(p.Procedure), "defined here")

	name, adjacent := p.module.nameFrom(m)
	adjacent = adjacent && !inGuard // a guard cannot have a #
	shared := commonDirectory(m.dir.name, p.module.dir.name)
	sharedSelf := l.show(path.Join(shared, selfName+sourceExtension))
	var way string
	switch {
	case !within(l.top, shared):
		return true
	case m.seesExposed(p.module):
		fault.WithHelp("only the exports of an exposed module come into scope: " + howToExport(p))
		return true
	case adjacent && p.isExported():
		var edits []frontend.Edit
		if m.lookupImport(remoteKey{name, p.Key}) == nil {
			edits = append(edits, m.importEdit(name, p))
		}
		call := spelling.String(name) + " # "
		fault.WithFix("call it with #", append(edits, frontend.Edit{Span: frontend.Span{Start: g.Span.Start, End: g.Span.Start}, Text: call})...)
		return true
	case adjacent:
		way = fmt.Sprintf("import it, and call it as %s # %s", spelling.String(name), spelling.Functor(p.Key.Name))
	default:
		way = fmt.Sprintf("say -expose(%s). in %s", exposePath(shared, p.module), sharedSelf)
	}
	if !p.isExported() {
		way = howToExport(p) + ", then " + way
	}
	fault.WithHelp(way + "; or move it to " + sharedSelf)
	return true
}

// explainType is explainProcedure for a type.
func (l *linker) explainType(fault *frontend.Diagnostic, m *module, key frontend.Key) bool {
	defs := l.survey().types[key]
	if len(defs) == 0 {
		return false
	}
	def := defs[0]
	fault.Message = fmt.Sprintf("the type %s is not in scope: it is defined in %s", key.Name, def.module.source().Path)
	fault.WithRelated(def.module.source(), def.Name.Span, "defined here")
	if shared := commonDirectory(m.dir.name, def.module.dir.name); within(l.top, shared) {
		fault.WithHelp("move it to " + l.show(path.Join(shared, selfName+sourceExtension)) + ", which both modules see")
	}
	return true
}

func (m *module) seesExposed(other *module) bool {
	for d := m.dir; d != nil; d = d.parent {
		for _, e := range d.exposures {
			if e.target.name == other.name {
				return true
			}
		}
	}
	return false
}

func commonDirectory(a, b string) string {
	for !within(a, b) {
		a = path.Dir(a)
	}
	return a
}

// exposePath returns what an -expose in dir calls m.
func exposePath(dir string, m *module) string {
	place, _ := below(dir, stemOf(m.name))
	steps := strings.Split(place, "/")
	for i, step := range steps {
		steps[i] = spelling.String(step)
	}
	return strings.Join(steps, "#")
}
