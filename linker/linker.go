package linker

import (
	"cmp"
	"crypto/sha256"
	"fmt"

	"glpc/frontend"
	"glpc/types"
)

// A Program is a flat program: it has no modules, and calls nothing outside
// itself but builtin guards and kernels.
type Program struct {
	Name string
	// Procedures have their flat names and their defined guards unfolded.
	// They are in the order of the canonical print.
	Procedures []*frontend.Procedure
	// Sources has the file of each of Procedures, in which the spans of its clauses lie.
	// A clause that the linker made has the span of its procedure's name.
	Sources []*frontend.Source
	// Exports are the entry points, by name and then by arity.
	Exports []types.Export
	// Types holds the definitions that the exports' declarations reach, each
	// on a line of its own.
	Types string
	// NamesHaveEpochs says that the root library's global names have three arguments.
	NamesHaveEpochs bool
	// Text is the canonical print.
	Text string
	// Boot holds the goals of the boot clause, which are not yet checked, or is
	// nil if there is none. It is no part of the print.
	Boot *frontend.Query
}

// SourceID returns the source identity: the SHA-256 of the canonical print.
func (p *Program) SourceID() [sha256.Size]byte { return sha256.Sum256([]byte(p.Text)) }

// Link reads, checks and flattens a program. The program is nil if the
// diagnostics hold an error; otherwise they are warnings.
func Link(src Source) (*Program, frontend.Diagnostics) { return link(src, false) }

func link(src Source, private bool) (*Program, frontend.Diagnostics) {
	l := newLinker(newTree(src))
	l.outerTypesFirst, l.private = true, private
	program, diagnostics := l.discoverAndLink()
	if program == nil && l.hidesEntryType {
		l = newLinker(newTree(src))
		l.private = private
		return l.discoverAndLink()
	}
	return program, diagnostics
}

func (l *linker) discoverAndLink() (*Program, frontend.Diagnostics) {
	switch found := l.discover(); {
	case !found:
		return nil, l.diagnostics
	case l.lacksRootFlag():
		return nil, l.rootFlagFaults()
	case l.ownRoot() != nil: // that has the library's path, and std still needs the embedded one
		l.embedded.path = stdPrefix + "library"
	}
	return l.link(l.programName())
}

// A linker holds the state of one call of [Link].
type linker struct {
	tree

	singleFile string       // the file that is the program, if one is
	entry      *module      // that file, or the directory's self.glp
	bootFile   *module      // nil unless one is linked into a directory
	entries    []*procedure // the entry points
	complete   bool         // every file of the tree is taken
	editing    bool         // it serves an Analysis
	private    bool         // it serves LinkPrivate

	// outerTypesFirst lets the scopes round a boot file hide the entry points'
	// types, and hidesEntryType says that they did. See boottypes.go.
	outerTypesFirst, hidesEntryType bool

	modules     []*module // in the order taken, without the embedded library
	loaded      int       // how many of them have been read
	searched    int       // and how many have been searched for m#Procedure
	byStem      map[string]*module
	byPath      map[string]*module
	directories map[string]*directory
	neighbours  map[string]neighbour // by stem
	pending     []*exposure          // whose targets have not been read
	exposures   int                  // how many have taken effect

	translation *translation // nil unless a module is vGLP

	checker  *types.Checker
	compared map[remote]bool

	suggester   suggester
	surveyed    *survey
	diagnostics frontend.Diagnostics
	errors      int // among them
}

func newLinker(t tree) *linker {
	return &linker{
		tree:        t,
		byStem:      map[string]*module{},
		byPath:      map[string]*module{},
		directories: map[string]*directory{},
		neighbours:  map[string]neighbour{},
		checker:     types.NewChecker(types.Options{Strict: t.Strict}),
		compared:    map[remote]bool{},
	}
}

// report keeps ds, unless there are too many errors already.
func (l *linker) report(ds ...*frontend.Diagnostic) {
	for _, d := range ds {
		if l.hasGivenUp() {
			return
		}
		if d.Severity == frontend.Error {
			l.errors++
		}
		if l.hasGivenUp() {
			d = &frontend.Diagnostic{Code: "limit/errors", Source: d.Source, Path: d.Path, Span: d.Span,
				Message: fmt.Sprintf("after %d errors, no more are looked for", frontend.MaxErrors)}
		}
		l.diagnostics = append(l.diagnostics, d)
	}
}

func (l *linker) hasGivenUp() bool { return l.errors > frontend.MaxErrors }

// phases are the steps that take one module at a time.
func (l *linker) phases() []func(*module) {
	return []func(*module){l.resolve, l.checkClauses, l.checkTypes, l.checkVolition}
}

// link runs the phases after discovery.
func (l *linker) link(name string) (*Program, frontend.Diagnostics) {
	for _, phase := range l.phases() {
		for _, m := range l.modules {
			phase(m)
		}
	}
	var program *Program
	if !l.diagnostics.HasErrors() {
		kept := l.keptAsWritten()
		l.checkProgram(kept)
		if l.translation == nil {
			program = l.flatten(kept)
		} else {
			program = l.flattenTranslated()
		}
	}
	if program != nil {
		program.Name, program.Boot = name, cmp.Or(l.bootFile, l.entry).boot
		program.NamesHaveEpochs = l.namesHaveEpochs()
	}
	l.dropUnreachedWarnings()
	l.diagnostics.Sort()
	return program, l.diagnostics
}
