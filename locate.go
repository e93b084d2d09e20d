package glpc

import (
	"cmp"
	"slices"
	"strings"

	"glpc/frontend"
	"glpc/internal/memory"
	"glpc/linker"
	"glpc/runtime"
)

// An origin says where the clauses of a flat procedure are written. An artefact has
// none of this, so that layout and comments do not change its bytes.
type origin struct {
	key     frontend.Key
	source  *frontend.Source
	offsets []int
}

func originsOf(flat *linker.Program) []origin {
	origins := memory.Make[origin](len(flat.Procedures))
	for i, p := range flat.Procedures {
		origins = append(origins, originOf(p, flat.Sources[i]))
	}
	return origins
}

func originOf(p *frontend.Procedure, source *frontend.Source) origin {
	offsets := memory.Make[int](len(p.Clauses))
	for _, c := range p.Clauses {
		offsets = append(offsets, c.Span.Start)
	}
	return origin{p.Key, source, offsets}
}

// Locate returns the file and the line of the clause that c is the cost of, in a run of p.
// The file is nil for a guest's clause, and for work that is no clause's. The path of one
// that is built in starts with <, as in <std>/lists.glp.
func (p *Program) Locate(c runtime.Cost) (file *frontend.Source, line int) {
	o := p.origin(frontend.Key{Name: c.Name, Arity: c.Arity})
	if c.Guest != "" || c.Clause < 1 || c.Clause > len(o.offsets) {
		return nil, 0
	}
	return o.source, o.source.Position(o.offsets[c.Clause-1]).Line
}

func (p *Program) origin(key frontend.Key) origin {
	at, found := slices.BinarySearchFunc(p.origins, key, func(o origin, key frontend.Key) int {
		return cmp.Or(strings.Compare(o.key.Name, key.Name), o.key.Arity-key.Arity)
	})
	if found {
		return p.origins[at]
	}
	// A goal may call any of the root library, though the program is linked with only a part.
	if name, inLibrary := strings.CutPrefix(key.Name, ":"); inLibrary {
		library := linker.LibraryFile()
		for _, procedure := range library.Procedures {
			if procedure.Key == (frontend.Key{Name: name, Arity: key.Arity}) {
				return originOf(procedure, library.Source)
			}
		}
	}
	return origin{}
}
