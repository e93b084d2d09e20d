package types

import (
	"fmt"

	"glpc/frontend"
	"glpc/types/internal/automaton"
)

const MaxInterfaceSize = maxInterfaceSize

// OpaqueIdentity is [Declared.OpaqueIdentity] for an export.
func (in *Interface) OpaqueIdentity(name string, arity int, hs []string) (string, error) {
	d, ok := in.Declared(name, arity)
	if !ok {
		return "", fmt.Errorf("%s is not an export with a declaration", label(frontend.Key{Name: name, Arity: arity}))
	}
	return d.OpaqueIdentity(hs)
}

// TypeIdentity returns the identity of a type without parameters: one that the
// interface defines, or a built-in one.
func (in *Interface) TypeIdentity(name string) (identity string, ok bool) {
	u := automaton.NewBounded()
	t := automaton.Type{Node: u.Builtin(name)}
	if def, ok := in.scope.LookupType(frontend.Key{Name: name}); ok {
		t = u.Define(def).Type
	}
	if t.Node == nil {
		return "", false
	}
	identity, err := automaton.TypeIdentity(t)
	return identity, err == nil
}
