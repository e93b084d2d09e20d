package linker

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"glpc/frontend"
	"glpc/internal/spelling"
)

func (l *linker) undefinedProcedure(m *module, g *frontend.Goal) *frontend.Diagnostic {
	if fault := questionPassed(m, g, m.lookup(withoutAsks(g.Key()))); fault != nil {
		return fault
	}
	fault := notDefined(m.source(), g)
	explained := l.suggester.allow() && l.explainProcedure(fault, m, g, false)
	if !explained && !l.offerStdProcedure(fault, m, g.Key()) {
		l.suggester.suggestProcedure(fault, g, m.visibleProcedures)
	}
	return fault
}

// reportUnseenGuard reports the undefined guard g if some other module defines it.
func (l *linker) reportUnseenGuard(m *module, g *frontend.Goal) {
	if fault := notDefined(m.source(), g); l.suggester.allow() && l.explainProcedure(fault, m, g, true) {
		m.unseen[g.Key()] = true
		l.report(fault)
	}
}

func notDefined(src *frontend.Source, g *frontend.Goal) *frontend.Diagnostic {
	return src.Errorf(g.Name.Span, "module/undefined", "the procedure %s is not defined", g.Key())
}

func (l *linker) undefinedType(m *module, use *frontend.Term) *frontend.Diagnostic {
	key := frontend.Key{Name: use.Text, Arity: len(use.Args)}
	fault := m.source().Errorf(use.Span, "type/undefined", "the type %s is not defined", use.Text)
	if strings.Contains(use.Text, "#") {
		return fault.WithHelp("# does not reach types; define a shared type in a self.glp above both modules")
	}
	if l.suggester.allow() && l.explainType(fault, m, key) || l.offerStdType(fault, m, key) {
		return fault
	}
	switch found := l.suggester.suggest(key, m.visibleTypes); {
	case len(found.namesakes) > 0:
		fault.WithHelp("the number of parameters differs from that of " + joinKeys(found.namesakes))
	case found.name != "":
		name := frontend.Span{Start: use.Span.Start, End: use.Span.Start + len(use.Text)}
		fault.WithFix(found.name+" has a similar name", frontend.Edit{Span: name, Text: found.name})
	case len(use.Text) == 1:
		fault.WithHelp(fmt.Sprintf("a type parameter must be listed, as in procedure(%[1]s) or Box(%[1]s) ::=", use.Text))
	}
	return fault
}

func reserved(src *frontend.Source, span frontend.Span, key frontend.Key) *frontend.Diagnostic {
	return src.Errorf(span, "module/reserved", "%s is reserved: only the root library's procedures start with _", key)
}

func misplacedAgent(src *frontend.Source, g *frontend.Goal) *frontend.Diagnostic {
	return src.Errorf(g.Agent.Span, "module/placement", "only a goal of the clause boot/0 may be placed at an agent with @")
}

func joinKeys(keys []frontend.Key) string {
	names := make([]string, len(keys))
	for i, key := range keys {
		names[i] = key.String()
	}
	return strings.Join(names, " and ")
}

const (
	// maxSuggestions bounds the searches of one run, each of which reads the
	// whole scope.
	maxSuggestions = 200
	maxNamesakes   = 4
)

// A suggester finds what an undefined name was meant to be.
type suggester struct{ searches int }

type suggestion struct {
	namesakes []frontend.Key // the same name with other arities
	name      string         // the nearest name with the same arity
}

// allow reports whether one more search may be made, and counts it.
func (s *suggester) allow() bool {
	s.searches++
	return s.searches <= maxSuggestions
}

// suggestProcedure adds to fault what the undefined goal g may have meant.
func (s *suggester) suggestProcedure(fault *frontend.Diagnostic, g *frontend.Goal, visible iter.Seq[frontend.Key]) {
	key := g.Key()
	found := s.suggest(key, visible)
	switch advice := prologAdvice[key.Name]; {
	case len(found.namesakes) > 0:
		fault.WithHelp("the number of arguments differs from that of " + joinKeys(found.namesakes))
	case advice != "":
		fault.WithHelp(advice)
	case found.name != "":
		fault.WithFix(fmt.Sprintf("%s has a similar name", frontend.Key{Name: found.name, Arity: key.Arity}),
			frontend.Edit{Span: g.Name.Span, Text: spelling.Functor(found.name)})
	}
}

func (s *suggester) suggest(key frontend.Key, visible iter.Seq[frontend.Key]) suggestion {
	var found suggestion
	if !s.allow() {
		return found
	}
	var names []string
	for other := range visible {
		switch {
		case other.Arity == key.Arity:
			names = append(names, other.Name)
		case other.Name == key.Name:
			found.namesakes = append(found.namesakes, other)
		}
	}
	slices.SortFunc(found.namesakes, compareKeys)
	found.namesakes = slices.Compact(found.namesakes)
	found.namesakes = found.namesakes[:min(len(found.namesakes), maxNamesakes)]
	found.name = spelling.Nearest(key.Name, slices.Values(names))
	return found
}
