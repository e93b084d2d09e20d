// Package profile gives a person the costs of a run: as the costliest procedures, and
// as a file for go tool pprof.
package profile

import (
	"cmp"
	"slices"
	"strings"

	"glpc/internal/spelling"
	"glpc/runtime"
)

// A Procedure is the clauses that have done work under one name, and their sums.
type Procedure struct {
	// Name is one line, and is safe to print.
	Name                           string
	Reductions, Suspensions, Bytes int64

	clauses []runtime.Cost
}

// Procedures groups costs. Those with the most reductions come first, and
// then suspensions and bytes decide.
func Procedures(costs []runtime.Cost) []*Procedure {
	var all []*Procedure
	named, nameOf := map[string]*Procedure{}, namer(costs)
	for _, c := range costs {
		name := nameOf(c)
		p := named[name]
		if p == nil {
			p = &Procedure{Name: name}
			named[name], all = p, append(all, p)
		}
		p.Reductions += c.Reductions
		p.Suspensions += c.Suspensions
		p.Bytes += c.Bytes
		p.clauses = append(p.clauses, c)
	}
	slices.SortFunc(all, func(a, b *Procedure) int {
		return cmp.Or(cmp.Compare(b.Reductions, a.Reductions), cmp.Compare(b.Suspensions, a.Suspensions),
			cmp.Compare(b.Bytes, a.Bytes), cmp.Compare(a.Name, b.Name))
	})
	return all
}

// namer keeps apart what reports call by one name, since pprof adds up by name: a guest's
// procedure and its host's, or the root library's merge/3 and a program's own.
func namer(costs []runtime.Cost) func(runtime.Cost) string {
	inLibrary := func(c runtime.Cost) bool { return strings.HasPrefix(c.Name, ":") }
	own := map[[2]string]bool{}
	for _, c := range costs {
		if !inLibrary(c) {
			own[[2]string{c.Guest, c.Procedure}] = true
		}
	}
	return func(c runtime.Cost) string {
		name := c.Procedure
		if inLibrary(c) && own[[2]string{c.Guest, name}] {
			name += " of the library"
		}
		if c.Guest != "" {
			name += " in " + c.Guest
		}
		return oneLine(name)
	}
}

// oneLine makes text inert, since pprof prints what it is given.
func oneLine(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(spelling.Inert(text), "\n", `\n`), "\t", `\t`)
}
