// Package linker turns the modules of a program into one flat program, and
// names that program by the hash of its canonical print.
//
// A module sees itself, then the root library, which is embedded here, then
// the builtin guards, the kernels and the built-in types.
package linker

// Linking has four phases, and each reports all that it finds:
//
//  1. Discovery reads the modules and chains their scopes (discover.go, module.go).
//  2. Resolution finds what each name means, in side tables (resolve.go).
//  3. Checking applies the rules for clauses and unfolds guards (check.go).
//  4. Flattening keeps what the entry points reach, renames it and prints it
//     (flatten.go, typenames.go, print.go).
//
// No phase changes a tree, so all programs share the one parsed library.

import (
	"crypto/sha256"

	"glpc/frontend"
)

// A Program is a flat program: it has no modules, and calls nothing outside
// itself but builtin guards and kernels.
type Program struct {
	Name string
	// Procedures have their flat names and their defined guards unfolded.
	// They are in the order of the canonical print.
	Procedures []*frontend.Procedure
	// Exports are the entry points, by name and then by arity.
	Exports []Export
	// Types holds the definitions that the exports' declarations reach, each
	// on a line of its own.
	Types string
	// Text is the canonical print.
	Text string
}

// An Export is an entry point.
type Export struct {
	Key         frontend.Key
	Declaration string // its line of the canonical print; empty if it has none
}

// SourceID returns the source identity: the SHA-256 of the canonical print.
func (p *Program) SourceID() [sha256.Size]byte { return sha256.Sum256([]byte(p.Text)) }

// Link reads, checks and flattens a program. The program is nil if the
// diagnostics hold an error; otherwise they are warnings.
func Link(src Source) (*Program, frontend.Diagnostics) {
	l := newLinker()
	entry := l.discover(src)
	if entry == nil {
		return nil, l.diagnostics
	}
	return l.link(programName(src.Path), entry, isFileEntry)
}

// A linker holds the state of one call of [Link].
type linker struct {
	modules     []*module // to be checked: all but the embedded library
	unfolded    map[*frontend.Clause]*frontend.Clause
	suggester   suggester
	diagnostics frontend.Diagnostics
}

func newLinker() *linker {
	return &linker{unfolded: map[*frontend.Clause]*frontend.Clause{}}
}

func (l *linker) report(ds ...*frontend.Diagnostic) { l.diagnostics = append(l.diagnostics, ds...) }

// link runs the phases after discovery. The entry points are those procedures
// of entry that isEntry accepts.
func (l *linker) link(name string, entry *module, isEntry func(frontend.Key) bool) (*Program, frontend.Diagnostics) {
	for _, m := range l.modules {
		l.resolve(m)
	}
	for _, m := range l.modules {
		l.check(m)
	}
	var program *Program
	if !l.diagnostics.HasErrors() {
		program = l.flatten(name, entry, isEntry)
	}
	l.diagnostics.Sort()
	return program, l.diagnostics
}
