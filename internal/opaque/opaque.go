// Package opaque lets a public type carry an internal value between our own
// packages, and show an embedder none of it.
//
// A type defined as Box[T] has no field or method that another module can
// reach, so T is free to change.
package opaque

// A Box holds a T.
type Box[T any] struct{ content T }

// Of is satisfied by each type that is defined as Box[T].
type Of[T any] interface{ ~struct{ content T } }

// Wrap puts content in a B.
func Wrap[B Of[T], T any](content T) B { return B{content} }

// Open returns what b holds.
func Open[B Of[T], T any](b B) T { return Box[T](b).content }
