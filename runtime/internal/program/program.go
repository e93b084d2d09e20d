// Package program turns a loaded module's clauses into the form that the
// engine matches: constants as heap words, calls as indices, and what is known
// about each variable. A procedure is translated when it is first called.
package program

import (
	"strings"

	"glpc/internal/isa"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/module"
)

// A Program is a module together with the library procedures that it or a
// query calls by name. Those are numbered after the module's own, so that a
// procedure's index always tells to which module a goal belongs.
type Program struct {
	Module *module.Module

	atoms   *heap.Lease
	own     int
	procs   []*Procedure
	assigns map[int]bool
}

// A Procedure is a name, an arity and clauses.
type Procedure struct {
	// Name is what reports call the procedure.
	Name    string
	Arity   int
	Clauses []Clause

	// These are nil until a goal needs them.
	index     *index
	interests *Interests
}

// New prepares m to run with the given atoms.
func New(m *module.Module, atoms *heap.Atoms) *Program {
	own := len(m.Procedures())
	return &Program{Module: m, atoms: atoms.Lease(), own: own, procs: make([]*Procedure, own)}
}

// Release gives up the program's atoms. It must not run afterwards.
func (p *Program) Release() { p.atoms.ReleaseAtoms() }

// Entry finds the procedure that a query calls as name/arity.
func (p *Program) Entry(name string, arity int) (proc int, ok bool) {
	if proc, ok = p.Module.Export(name, arity); ok {
		return proc, true
	}
	return p.fromLibrary(name, arity)
}

func (p *Program) fromLibrary(name string, arity int) (proc int, ok bool) {
	proc, ok = module.Library().Export(name, arity)
	return p.own + proc, ok
}

// Len returns the number of procedures, the library's included.
func (p *Program) Len() int { return p.own + len(module.Library().Procedures()) }

// Source returns proc as the loader read it, and whether that was from the library.
func (p *Program) Source(proc int) (source *isa.Procedure, inLibrary bool) {
	source, _ = p.source(proc)
	return source, proc >= p.own
}

// source returns the clauses of proc, and what to add to the callees in them.
func (p *Program) source(proc int) (source *isa.Procedure, base int) {
	if proc < p.own {
		return &p.Module.Procedures()[proc], 0
	}
	return &module.Library().Procedures()[proc-p.own], p.own
}

// Procedure returns the procedure with the given index.
func (p *Program) Procedure(proc int) *Procedure {
	if proc < len(p.procs) && p.procs[proc] != nil {
		return p.procs[proc]
	}
	source, base := p.source(proc)
	translated := &Procedure{Name: source.Name, Arity: source.Arity, Clauses: make([]Clause, len(source.Clauses))}
	if base == 0 {
		translated.Name = strings.TrimPrefix(source.Name, ":") // linked from the library
	}
	for i := range source.Clauses {
		t := translator{Program: p, base: base}
		translated.Clauses[i] = t.clause(&source.Clauses[i])
	}
	if proc >= len(p.procs) {
		p.procs = append(p.procs, make([]*Procedure, proc+1-len(p.procs))...)
	}
	p.procs[proc] = translated
	return translated
}
