package codegen

import (
	"glpc/artefact"
	"glpc/frontend"
	"glpc/internal/memory"
	"glpc/internal/wire"
)

// A Program is a linked program, in which every procedure has its flat name.
type Program struct {
	Name    string
	Types   string            // the type definitions of the interface
	Exports []artefact.Export // by name, then by arity

	// Procedures are in the order of the canonical print, and have been checked.
	//
	// Their defined guards are already unfolded, so a call's place says what it
	// means: a guard is the builtin guard of its name, even if the program has a
	// procedure of that name too, and a body goal is a procedure of the program or
	// a kernel. Neither a declaration nor the name in a clause's head is read.
	Procedures []*frontend.Procedure

	// NamesHaveEpochs says that the root library's global names have three arguments.
	NamesHaveEpochs bool
}

// Generate compiles p to a body that is ready to sign. The error is an
// [*artefact.Error]: under the rule "limit" if p is too large for the code
// format, and otherwise because p is not linked as [Program] describes.
// What the loader checks of the result is not checked again here.
func Generate(p *Program) (*artefact.Body, error) {
	symbols, err := newSymbolTable(p.Procedures)
	if err != nil {
		return nil, err
	}
	const usualProcedureSize = 160 // bytes
	e := emitter{symbols: symbols, code: memory.Make[byte](min(usualProcedureSize*len(p.Procedures), artefact.MaxSize/4))}
	for i, procedure := range p.Procedures {
		start := len(e.code)
		e.procedure(procedure)
		if e.overflowed() {
			return nil, tooLarge(procedure.Key)
		}
		symbols.entries[i].Offset, symbols.entries[i].Length = start, len(e.code)-start
	}
	body := &artefact.Body{Name: p.Name, Types: p.Types, Exports: p.Exports, Symbols: symbols.entries, Code: e.code}
	if p.NamesHaveEpochs {
		body.Types += wire.EpochMark
	}
	return body, nil
}

func tooLarge(at frontend.Key) error {
	return wire.Refuse(wire.RuleLimit, "the program's code passes the limit of %d MiB in %s", artefact.MaxSize>>20, symbolOf(at))
}

// constantOf converts a term that is neither a variable nor a structure.
func constantOf(t *frontend.Term) wire.Constant {
	switch t.Kind {
	case frontend.Integer:
		return wire.Constant{Kind: wire.Integer, Int: t.Int}
	case frontend.Real:
		return wire.Constant{Kind: wire.Real, Real: t.Real}
	case frontend.String:
		return wire.Constant{Kind: wire.String, Text: t.Text}
	default:
		return wire.Constant{Kind: wire.Nil}
	}
}

// A list is a chain of cells '.'(Head, Tail).
const (
	cellFunctor = "."
	cellArity   = 2
)

var emptyList = &frontend.Term{Kind: frontend.Nil}

// unroll returns the elements of a list, however it was split by bars, and the
// term that ends it, which is not a list.
func unroll(list *frontend.Term) (elements []*frontend.Term, end *frontend.Term) {
	for end = list; end != nil && end.Kind == frontend.List; end = end.Tail {
		elements = append(memory.Grown(elements, len(end.Args)), end.Args...)
	}
	if end == nil {
		end = emptyList
	}
	return elements, end
}
