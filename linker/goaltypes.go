package linker

import (
	"path"
	"slices"
	"strings"

	"glpc/frontend"
	"glpc/internal/spelling"
)

// In a declaration, m#Procedure is the type of the goals that the module m
// exports. It becomes a definition of m like any other, so the checker and the
// artefact need know nothing of it:
//
//	exported procedure add(Integer?, Integer).
//	exported procedure rest.
//
// give m#Procedure ::= add(Integer, Integer?) ; rest. Each ? is turned, so that
// whoever consumes a goal meets its arguments as a head of that procedure does.
const (
	goalTypeName   = "Procedure"
	goalTypeSuffix = "#" + goalTypeName
)

func namesGoalType(key frontend.Key) bool {
	return key.Arity == 0 && strings.HasSuffix(key.Name, goalTypeSuffix)
}

func (t *typeDef) isGoalType() bool { return t == t.module.goalType }

// stepOf returns the m of m#Procedure. It reports false for a longer path.
func stepOf(use *frontend.Term) (frontend.Name, bool) {
	step, err := frontend.ParseValue(strings.TrimSuffix(use.Text, goalTypeSuffix), 1)
	if err != nil {
		return frontend.Name{}, false
	}
	return frontend.Name{Span: use.Span, Text: step.Text}, true
}

// takeGoalTypes takes each module whose goals a declaration names, and defines
// their type. It reports whether that has added to the program's modules.
func (l *linker) takeGoalTypes() bool {
	before := len(l.modules)
	for ; l.searched < len(l.modules); l.searched++ { // the list grows
		m := l.modules[l.searched]
		for _, item := range m.file.Items {
			if d, ok := item.(*frontend.Declaration); ok && strings.Contains(m.source().Slice(d.Span), goalTypeName) {
				forEachTypeName(d.Args, nil, func(key frontend.Key, use *frontend.Term) { l.takeGoalType(m, key, use) })
			}
		}
	}
	return len(l.modules) > before
}

func (l *linker) takeGoalType(m *module, key frontend.Key, use *frontend.Term) {
	if !namesGoalType(key) {
		return
	}
	step, ok := stepOf(use)
	if !ok {
		return
	}
	l.takeNeighbour(m, step.Text)
	if target := l.takenNeighbour(m, step.Text); target != nil {
		target.defineGoalType()
		m.goalTypes[key] = target.goalType
	}
}

// defineGoalType leaves m without one if it has no export, or one with parameters.
func (m *module) defineGoalType() {
	exports := m.exports()
	if m.goalType != nil || len(exports) == 0 || slices.ContainsFunc(exports, hasParameters) {
		return
	}
	name := spelling.String(path.Base(m.place())) + goalTypeSuffix
	def := &frontend.TypeDef{Name: frontend.Name{Span: exports[0].Declaration.Name.Span, Text: name}}
	// Sorted, since the order of procedures is no part of a source identity.
	slices.SortFunc(exports, func(a, b *procedure) int { return compareKeys(a.Key, b.Key) })
	for _, p := range exports {
		def.Alternatives = append(def.Alternatives, alternativeFor(p.Declaration))
	}
	m.goalType = &typeDef{def, m}
}

func hasParameters(p *procedure) bool { return len(p.Declaration.Params) > 0 }

func alternativeFor(d *frontend.Declaration) *frontend.Term {
	goal := &frontend.Term{Kind: frontend.Structure, Span: d.Name.Span, Text: d.Name.Text}
	for _, arg := range d.Args[:d.Key().Arity] {
		turned := *arg
		turned.Dual = !arg.Dual
		goal.Args = append(goal.Args, &turned)
	}
	switch {
	case len(goal.Args) == 0:
		goal.Kind = frontend.String
	case d.Key() == frontend.Key{Name: ".", Arity: 2}: // the functor of a list cell
		goal.Kind, goal.Args, goal.Tail = frontend.List, goal.Args[:1], goal.Args[1]
	}
	return goal
}

// reportGoalType says why use, an m#Procedure of m, means nothing, unless a fault
// of the module that it names has been reported already.
func (l *linker) reportGoalType(m *module, use *frontend.Term) {
	step, ok := stepOf(use)
	if !ok {
		l.report(m.source().Errorf(use.Span, "module/steps", "a type may have only one #").
			WithHelp("# reaches only a file or a directory in this module's own directory"))
		return
	}
	target := l.takenNeighbour(m, step.Text)
	if target == nil {
		l.report(l.missingModule(m, step))
		return
	}
	exports := target.exports()
	if i := slices.IndexFunc(exports, hasParameters); i >= 0 {
		l.report(m.source().Errorf(use.Span, "type/undefined", "there is no type %s, since the export %s has type parameters", use.Text, exports[i].Key).
			WithRelated(target.source(), exports[i].Declaration.Name.Span, "declared here").
			WithHelp("give that procedure fixed types, or stop exporting it"))
	} else if !target.lost && len(target.brokenByName) == 0 {
		l.report(m.source().Errorf(use.Span, "type/undefined", "there is no type %s, since %s exports nothing", use.Text, target.source().Path).
			WithHelp("put exported before the declaration of each procedure that a goal may name"))
	}
}
