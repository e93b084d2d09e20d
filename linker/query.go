package linker

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"glpc/frontend"
	"glpc/types"
)

// A Compiled is what a query needs to know of an artefact.
type Compiled struct {
	Interface  func() *types.Interface // the library's is asked for only if it is needed
	Exports    []frontend.Key
	Procedures iter.Seq[frontend.Key] // by their flat names; read only to explain an error
}

// LinkQuery checks that each goal of q calls an export of program or, failing
// that, of the root library; that q obeys SRSW; and that it is well typed. It
// needs no source, so a program and its artefact accept the same queries.
//
// It returns q with the library's declarations in the goals that ask for them with
// find_type, or nil if the diagnostics hold an error.
func LinkQuery(q *frontend.Query, program, library Compiled) (*frontend.Query, frontend.Diagnostics) {
	faults := checkQuery(q, program, library)
	if faults.HasErrors() {
		return nil, faults
	}
	return withLibraryTypes(q, func(key frontend.Key) bool { return slices.Contains(program.Exports, key) }), faults
}

func checkQuery(q *frontend.Query, program, library Compiled) frontend.Diagnostics {
	callable := make(map[frontend.Key]bool, len(program.Exports)+len(library.Exports))
	for _, key := range slices.Concat(program.Exports, library.Exports) {
		callable[key] = true
	}
	scope := func(key frontend.Key) frontend.Meaning {
		if callable[key] {
			return frontend.Meaning{Kind: frontend.Defined}
		}
		return frontend.Builtins(key)
	}

	var (
		faults frontend.Diagnostics
		s      suggester
	)
	if g := firstPlaced(q.Goals); g != nil {
		faults = append(faults, misplacedAgent(q.Source, g))
	}
	for _, g := range q.Goals {
		switch key := g.Key(); {
		case len(g.Module) > 0:
			faults = append(faults, q.Source.Errorf(g.Span, "module/private", "a goal cannot use #: it may call only the program's entry points and the library"))
		case isReserved(key):
			faults = append(faults, reserved(q.Source, g.Name.Span, key))
		case g.IsTrue() || scope(key).Kind != frontend.Undefined:
		case s.allow() && program.hides(key):
			faults = append(faults, q.Source.Errorf(g.Name.Span, "module/private", "the procedure %s is not an entry point", key).
				WithHelp("a goal may call what a directory's self.glp exports, or any procedure of the one file that is run"))
		default:
			fault := notDefined(q.Source, g)
			s.suggestProcedure(fault, g, maps.Keys(callable))
			faults = append(faults, fault)
		}
	}
	repeatable, illTyped := types.CheckQuery(q, program.Interface(), library.Interface)
	if breaches := frontend.CheckQuery(q, scope, repeatable); len(breaches) > 0 {
		faults = append(faults, breaches...) // which the type errors may only echo
	} else {
		faults = append(faults, illTyped...)
	}
	faults.Sort()
	return faults
}

// hides reports whether some module of c has a procedure that key would name.
func (c Compiled) hides(key frontend.Key) bool {
	for flat := range c.Procedures {
		if flat.Arity == key.Arity && strings.HasSuffix(flat.Name, ":"+key.Name) {
			return true
		}
	}
	return false
}
