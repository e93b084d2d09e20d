package linker

import (
	"slices"

	"glpc/frontend"
)

// CheckQuery checks that each goal of q calls one of the given procedures,
// and that q obeys SRSW. It needs no source: the procedures are the exports of
// an artefact and of the root library.
func CheckQuery(q *frontend.Query, callable []frontend.Key) frontend.Diagnostics {
	defined := make(map[frontend.Key]bool, len(callable))
	for _, key := range callable {
		defined[key] = true
	}
	scope := func(key frontend.Key) frontend.Meaning {
		if defined[key] {
			return frontend.Meaning{Kind: frontend.Defined}
		}
		return frontend.Builtins(key)
	}

	l := newLinker(tree{})
	for _, g := range q.Goals {
		switch key := g.Key(); {
		case g.Agent != nil:
			l.report(misplacedAgent(q.Source, g))
		case len(g.Module) > 0:
			l.report(q.Source.Errorf(g.Span, "module/private", "a goal cannot use #: it may call only the program's entry points and the library"))
		case isReserved(key):
			l.report(reserved(q.Source, g.Name.Span, key))
		case !g.IsTrue() && scope(key).Kind == frontend.Undefined:
			fault := notDefined(q.Source, g)
			l.suggester.suggestProcedure(fault, g, slices.Values(callable))
			l.report(fault)
		}
	}
	l.report(frontend.CheckQuery(q, scope, nil)...)
	l.diagnostics.Sort()
	return l.diagnostics
}
