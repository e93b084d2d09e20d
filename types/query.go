package types

import (
	"slices"

	"glpc/frontend"
	"glpc/types/internal/check"
)

// CheckQuery checks q against the declarations of the procedures that it calls:
// the exports of program or, failing that, of library, which is called only if
// it is needed. A query that calls no declared export of program is untyped, and
// has no faults.
//
// For either kind of query it also returns the variables whose readers may
// occur more than once, for [frontend.CheckQuery]. If that finds a fault, those
// found here may be only its effects.
func CheckQuery(q *frontend.Query, program *Interface, library func() *Interface) (repeatable map[string]bool, faults frontend.Diagnostics) {
	typed := slices.ContainsFunc(q.Goals, func(g *frontend.Goal) bool {
		_, declared := program.Declared(g.Name.Text, len(g.Args))
		return declared
	})
	if !typed && !repeatsReader(q) {
		return nil, nil
	}
	entries := map[frontend.Key]check.Entry{}
	for _, g := range q.Goals {
		home := program
		if program.exports[g.Key()] == nil && !g.IsTrue() {
			home = library()
		}
		if d, ok := home.Declared(g.Name.Text, len(g.Args)); ok {
			entries[g.Key()] = check.Entry{Declaration: d.declaration, Library: home != program}
		}
	}
	return check.Query(q, entries, typed)
}

func repeatsReader(q *frontend.Query) (repeats bool) {
	read := map[string]bool{}
	for _, g := range q.Goals {
		g.Walk(func(t *frontend.Term) bool {
			if t.Kind == frontend.Reader {
				repeats, read[t.Text] = repeats || read[t.Text], true
			}
			return true
		})
	}
	return repeats
}
