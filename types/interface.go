package types

import (
	"errors"
	"fmt"
	"strings"

	"glpc/frontend"
	"glpc/internal/spelling"
	"glpc/types/internal/automaton"
)

// maxInterfaceSize is the most text that an interface may have, in bytes.
const maxInterfaceSize = 8 << 20

// An Export is an entry point of a program.
type Export struct {
	Key frontend.Key
	// Declaration is its line of the canonical print, and then its template's
	// if it has one. It is empty for an entry point with no declaration.
	Declaration string
}

// An Interface is the exports of a compiled program, with their declarations
// and the types that those reach. It is safe for concurrent use.
type Interface struct {
	scope   *textScope
	keys    []frontend.Key
	exports map[frontend.Key]*export
}

type export struct {
	declared *Declared // nil if it has no declaration
	template *template // nil if it has none
}

// ParseInterface reads and checks the interface table of an artefact. The
// texts may be a stranger's: time and memory are linear in their size, and
// types that would expand beyond that are refused.
//
// Other compilers leave out the library's types and the lists of parameters.
// So a type that the text does not define is taken from library, which may be
// nil and is called only then; a name in a declaration that neither defines is
// a parameter.
func ParseInterface(typesText string, exports []Export, library func() *Interface) (*Interface, error) {
	size := len(typesText)
	for _, e := range exports {
		size += len(e.Declaration)
	}
	if size > maxInterfaceSize {
		return nil, errTooLong
	}
	types, err := parseText(typesText, library)
	if err == nil && len(types.declarations) > 0 {
		err = errors.New("they hold a declaration")
	}
	if err == nil {
		err = types.refuseComments()
	}
	if err != nil {
		return nil, fmt.Errorf("the type definitions: %w", err)
	}

	in := &Interface{scope: types.scope, exports: make(map[frontend.Key]*export, len(exports))}
	var u *automaton.Universe
	if size > 0 {
		if u, err = types.scope.check(); err != nil {
			return nil, fmt.Errorf("the type definitions: %w", err)
		}
	}
	for _, e := range exports {
		parsed, err := in.parseExport(u, e.Key, e.Declaration)
		if err == nil {
			err = in.add(e.Key, parsed)
		}
		if err != nil {
			return nil, fmt.Errorf("the declaration of %s: %w", label(e.Key), err)
		}
	}
	return in, nil
}

func (in *Interface) add(key frontend.Key, e *export) error {
	if in.exports[key] != nil {
		return errors.New("there are two")
	}
	in.keys, in.exports[key] = append(in.keys, key), e
	return nil
}

// undeclared stands for every export that has no declaration.
var undeclared = &export{}

func (in *Interface) parseExport(u *automaton.Universe, key frontend.Key, text string) (*export, error) {
	if text == "" {
		return undeclared, nil
	}
	parsed, err := parseText(text, nil)
	if err != nil {
		return nil, err
	}
	if err := parsed.refuseComments(); err != nil {
		return nil, err
	}
	switch n := len(parsed.declarations); {
	case len(parsed.scope.definitions) > 0:
		return nil, errors.New("it holds a type definition")
	case n != 1 && n != 2:
		return nil, fmt.Errorf("it holds %d declarations, but must hold one, and at most a template's besides", n)
	}
	var signatures []*automaton.Signature
	for i, d := range parsed.declarations {
		switch isTemplate := i > 0; {
		case d.Key() != key:
			return nil, fmt.Errorf("it declares %s", label(d.Key()))
		case d.Imported || d.Exported == isTemplate:
			return nil, errors.New("an export's declaration must be exported, and a template's must not")
		}
		signatures = append(signatures, u.Declare(automaton.Declaration{
			Declaration: in.scope.withUnlistedParameters(d), Source: parsed.source, Scope: in.scope,
		}))
		if err := firstFault(u.Diagnostics()); err != nil {
			return nil, err
		}
	}
	e := &export{declared: &Declared{declaration: signatures[0].Declaration}}
	if len(signatures) > 1 {
		if _, err := bindTemplate(u, signatures[0], signatures[1]); err != nil {
			return nil, fmt.Errorf("it does not agree with its template: %s", brief(err.Error()))
		}
		e.template = &template{declared: &Declared{declaration: signatures[1].Declaration}}
	}
	return e, nil
}

// ParseExpected reads the exports that a caller expects of a program, for
// [Interface.Accepts]. The text is GLP: declarations, and any type definitions
// that they need beyond those of library, which may be nil.
func ParseExpected(text string, library func() *Interface) (*Interface, error) {
	parsed, err := parseText(text, library)
	if err != nil {
		return nil, err
	}
	declared, err := parsed.declare()
	if err != nil {
		return nil, err
	}
	in := &Interface{scope: parsed.scope, exports: map[frontend.Key]*export{}}
	for _, d := range declared {
		if err := in.add(d.Key(), &export{declared: d}); err != nil {
			return nil, fmt.Errorf("the declaration of %s: %w", label(d.Key()), err)
		}
	}
	return in, nil
}

// Declared returns the declaration of an export, if it is there and has one.
func (in *Interface) Declared(name string, arity int) (*Declared, bool) {
	e := in.exports[frontend.Key{Name: name, Arity: arity}]
	if e == nil || e.declared == nil {
		return nil, false
	}
	return e.declared, true
}

// A Mismatch is an expected export that a program lacks, or has in a form that will not do.
type Mismatch struct {
	Key     frontend.Key
	Missing bool
	Reason  string // one line, safe to show on a terminal
}

// Export spells the export's name and arity, safe to show on a terminal.
func (m Mismatch) Export() string { return label(m.Key) }

// String gives the export and the reason.
func (m Mismatch) String() string { return m.Export() + ": " + m.Reason }

// Accepts returns each export of expected that in cannot stand in for, so it
// returns nil if in can replace expected.
//
// An export accepts a declaration of its name, arity and modes if it consumes
// at least the expected types and produces at most the expected types, for some
// choice of its parameters. One with no declaration accepts only an expected
// export with none.
func (in *Interface) Accepts(expected *Interface) (mismatches []Mismatch) {
	u := automaton.NewBounded()
	for _, key := range expected.keys {
		switch want, have := expected.exports[key].declared, in.exports[key]; {
		case have == nil:
			mismatches = append(mismatches, Mismatch{key, true, "it is not exported"})
		case want == nil:
		case have.declared == nil:
			mismatches = append(mismatches, Mismatch{key, false, "it has no declaration"})
		default:
			if err := accepts(u, have.declared, want); err != nil {
				mismatches = append(mismatches, Mismatch{key, false, brief(err.Error())})
			}
		}
	}
	return mismatches
}

func accepts(u *automaton.Universe, have, want *Declared) error {
	err := u.Accepts(u.Declare(have.declaration), u.Declare(want.declaration))
	if u.Exhausted() { // what could not be built fits everything, which proves nothing
		return errors.New("the types are too large to compare")
	}
	return err
}

var errTooLong = fmt.Errorf("the text of the types and declarations is longer than %d MiB", maxInterfaceSize>>20)

func label(key frontend.Key) string {
	return frontend.Key{Name: brief(spelling.String(key.Name)), Arity: key.Arity}.String()
}

// brief makes a message that quotes a stranger's text unable to flood or steer a terminal.
func brief(text string) string {
	const longest = 1000
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "..."
	}
	return spelling.Inert(strings.ReplaceAll(text, "\n", " "))
}
