package linker

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"glpc/frontend"
	"glpc/internal/spelling"
)

func undefinedProcedure(src *frontend.Source, g *frontend.Goal, s *suggester, visible iter.Seq[frontend.Key]) *frontend.Diagnostic {
	key := g.Key()
	d := src.Errorf(g.Name.Span, "module/undefined", "the procedure %s is not defined", key)
	found := s.suggest(key, visible)
	switch advice := prologAdvice[key.Name]; {
	case len(found.namesakes) > 0:
		d.WithHelp("the number of arguments differs from that of " + joinKeys(found.namesakes))
	case advice != "":
		d.WithHelp(advice)
	case found.name != "":
		d.WithFix(fmt.Sprintf("%s has a similar name", frontend.Key{Name: found.name, Arity: key.Arity}),
			frontend.Edit{Span: g.Name.Span, Text: spelling.Functor(found.name)})
	}
	return d
}

func undefinedType(src *frontend.Source, use *frontend.Term, s *suggester, visible iter.Seq[frontend.Key]) *frontend.Diagnostic {
	d := src.Errorf(use.Span, "type/undefined", "the type %s is not defined", use.Text)
	switch found := s.suggest(frontend.Key{Name: use.Text, Arity: len(use.Args)}, visible); {
	case len(found.namesakes) > 0:
		d.WithHelp("the number of parameters differs from that of " + joinKeys(found.namesakes))
	case found.name != "":
		name := frontend.Span{Start: use.Span.Start, End: use.Span.Start + len(use.Text)}
		d.WithFix(found.name+" has a similar name", frontend.Edit{Span: name, Text: found.name})
	case len(use.Text) == 1:
		d.WithHelp(fmt.Sprintf("a type parameter must be listed, as in procedure(%[1]s) or Box(%[1]s) ::=", use.Text))
	}
	return d
}

func reserved(src *frontend.Source, span frontend.Span, key frontend.Key) *frontend.Diagnostic {
	return src.Errorf(span, "module/reserved", "%s is reserved: only the root library's procedures start with _", key)
}

func misplacedAgent(src *frontend.Source, g *frontend.Goal) *frontend.Diagnostic {
	return src.Errorf(g.Agent.Span, "module/placement", "only a goal of the clause boot/0 may be placed at an agent with @")
}

func unsupported(src *frontend.Source, span frontend.Span, feature string) *frontend.Diagnostic {
	return src.Errorf(span, "module/unsupported", "%s needs another module, and a program must be a single file", feature)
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
	maxSuggestions = 100
	maxNamesakes   = 4
)

// A suggester finds what an undefined name was meant to be.
type suggester struct{ searches int }

type suggestion struct {
	namesakes []frontend.Key // the same name with other arities
	name      string         // the nearest name with the same arity
}

func (s *suggester) suggest(key frontend.Key, visible iter.Seq[frontend.Key]) suggestion {
	var found suggestion
	if s.searches++; s.searches > maxSuggestions {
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
	found.name = frontend.Nearest(key.Name, slices.Values(names))
	return found
}
