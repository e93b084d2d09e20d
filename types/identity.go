package types

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"glpc/frontend"
	"glpc/types/internal/automaton"
)

// A Declared is a declaration together with the types that it reaches. It is
// safe for concurrent use.
//
// Each question is put to a universe of its own. So nothing is shared between
// goroutines, and a program that asks without end does not make it grow.
type Declared struct {
	declaration automaton.Declaration

	once     sync.Once
	identity string
	err      error
}

// ParseDeclaration reads type definitions and one declaration, which stand
// alone over the built-in types. The linker makes such a text of the first
// argument of find_type.
func ParseDeclaration(text string) (*Declared, error) {
	parsed, err := parseText(text, nil)
	if err != nil {
		return nil, err
	}
	if n := len(parsed.declarations); n != 1 {
		return nil, fmt.Errorf("the text holds %d declarations, not one", n)
	}
	declared, err := parsed.declare()
	if err != nil {
		return nil, err
	}
	return declared[0], nil
}

// Key is the declared procedure's name and arity.
func (d *Declared) Key() frontend.Key { return d.declaration.Key() }

// String returns the canonical print of the declaration, without its types.
func (d *Declared) String() string { return d.declaration.String() }

// Identity returns the type identity of d, in 64 hex digits. It depends on
// structure and modes alone. A declaration with parameters has none.
func (d *Declared) Identity() (string, error) {
	if len(d.declaration.Params) > 0 {
		return "", fmt.Errorf("%s has type parameters, so it has no identity of its own", label(d.Key()))
	}
	d.once.Do(func() {
		d.identity, d.err = d.identify(automaton.NewBounded().Declare(d.declaration).Edges)
	})
	return d.identity, d.err
}

// OpaqueIdentity returns the identity of the opaque instance of d at hs: the
// one that has, for each parameter, a final state labelled with its string.
func (d *Declared) OpaqueIdentity(hs []string) (string, error) {
	switch k := len(d.declaration.Params); {
	case k == 0:
		return "", fmt.Errorf("%s has no type parameters", label(d.Key()))
	case k != len(hs):
		return "", fmt.Errorf("%s needs one identity for each type parameter: %d, not %d", label(d.Key()), k, len(hs))
	}
	u := automaton.NewBounded()
	binding := make([]automaton.Type, len(hs))
	for i, h := range hs {
		binding[i].Node = u.Labelled(h)
	}
	edges, overlap := u.Instantiate(u.Declare(d.declaration), binding)
	if overlap != nil { // the label Opaque, as an alternative
		return "", fmt.Errorf("%s has no identity: %w", label(d.Key()), automaton.ErrParameterAlternative)
	}
	return d.identify(edges)
}

func (d *Declared) identify(arguments []automaton.Edge) (string, error) {
	identity, err := automaton.DeclarationIdentity(arguments)
	if err != nil {
		return "", fmt.Errorf("%s has no identity: %w", label(d.Key()), err)
	}
	return identity, nil
}

// Identity returns the type identity of an export. One that has no declaration,
// or has parameters, has none.
func (in *Interface) Identity(name string, arity int) (identity string, ok bool) {
	d, ok := in.Declared(name, arity)
	if !ok {
		return "", false
	}
	identity, err := d.Identity()
	return identity, err == nil
}

// A template is a declaration with parameters, of which an export is an instance.
type template struct {
	declared *Declared

	once     sync.Once
	hs       []string // nil if some type is too large to have an identity
	identity string
}

// Opaque returns what is recorded for an export that has a template: the
// identities of the types that it has for the template's parameters, and the
// identity of the template's opaque instance at those. The latter is empty if
// that instance has none.
func (in *Interface) Opaque(name string, arity int) (hs []string, identity string, ok bool) {
	e := in.exports[frontend.Key{Name: name, Arity: arity}]
	if e == nil || e.template == nil {
		return nil, "", false
	}
	t := e.template
	t.once.Do(func() {
		t.hs = t.identitiesAt(e.declared)
		if t.hs != nil {
			t.identity, _ = t.declared.OpaqueIdentity(t.hs)
		}
	})
	return slices.Clone(t.hs), t.identity, t.hs != nil
}

func (t *template) identitiesAt(entry *Declared) []string {
	u := automaton.NewBounded()
	binding, err := bindTemplate(u, u.Declare(entry.declaration), u.Declare(t.declared.declaration))
	if err != nil {
		return nil
	}
	hs, err := automaton.TypeIdentities(binding)
	if err != nil {
		return nil
	}
	return hs
}

// bindTemplate returns the type that entry has for each parameter of template.
func bindTemplate(u *automaton.Universe, entry, template *automaton.Signature) ([]automaton.Type, error) {
	if len(entry.Parameters) > 0 || len(template.Parameters) == 0 {
		return nil, errors.New("a template must have parameters, and its export must have none")
	}
	binding, err := u.Agree(entry, template)
	switch {
	case u.Exhausted():
		return nil, errors.New("the types are too large to compare")
	case err != nil:
		return nil, err
	}
	if i := slices.IndexFunc(binding, func(t automaton.Type) bool { return t.Node == nil }); i >= 0 {
		return nil, fmt.Errorf("nothing gives the parameter %s a type", template.Params[i].Text)
	}
	return binding, nil
}
