// Package fit checks terms on a heap against declared types: one value as it comes through
// an agent's door, or all the goals of a program.
//
// Types may come from strangers and terms may be cyclic, so nothing here recurses on either.
package fit

import (
	"slices"

	"glpc/runtime/internal/heap"
)

// A Type is what may stand at one position of a declaration, with the position's mode. The nil
// Type is that of undeclared code, which takes anything. A Type does not change once it is built.
type Type struct {
	traits
	// The alternatives that are listed, in the order of the source.
	constants []constant
	functors  []functor

	cell *[2]*Type // the arguments of the functor that is a list cell, or nil
	// Only a wide type has these.
	constantIndex map[constant]bool
	functorIndex  map[functorKey]int

	// Only a type of a [Program] has these.
	number  int32 // above 0
	generic bool  // it leads to a parameter
}

// traits are the parts of a type that are stored as they are.
type traits struct {
	Name     string `json:"name"`
	Consumed bool   `json:"consumed,omitempty"`
	Holds    kinds  `json:"holds,omitempty"`
}

// kinds is a set of the kinds of term that a type has without listing them.
// Its bits are part of a store's format.
type kinds uint16

const (
	integers kinds = 1 << iota
	reals
	texts
	modules
	mutualRefs
	structures // each over the type itself, as in Term
	wildcard   // all that is not listed, unexamined
	parameter  // likewise

	unlisted = wildcard | parameter
)

var kindsByName = map[string]kinds{
	"Integer": integers, "Real": reals, "String": texts, "Module": modules, "MutualRef": mutualRefs,
	"Term": integers | reals | texts | modules | structures, "_": wildcard, "": parameter,
}

// A constant is a number, a string or []. Equal constants are ==.
type constant struct {
	Kind kinds  `json:"kind"`
	Text string `json:"text,omitempty"`
	Bits uint64 `json:"bits,omitempty"` // of a number
}

// emptyList is of type String, but is no string that has a text.
var emptyList = constant{Kind: texts, Bits: 1}

type functorKey struct {
	name  string
	arity int
}

type functor struct {
	name string
	args []*Type
}

// wide is the number of alternatives from which a search is slower than a map.
const wide = 12

// index completes a type whose alternatives have been listed.
func (t *Type) index() {
	if len(t.constants) >= wide {
		t.constantIndex = make(map[constant]bool, len(t.constants))
		for _, c := range t.constants {
			t.constantIndex[c] = true
		}
	}
	if len(t.functors) >= wide {
		t.functorIndex = make(map[functorKey]int, len(t.functors))
		for i, f := range t.functors {
			t.functorIndex[functorKey{f.name, len(f.args)}] = i
		}
	}
	if args := t.listed(".", 2); args != nil {
		t.cell = (*[2]*Type)(args)
	}
}

// listed returns the types of the arguments of a functor, or nil if t does not list it.
func (t *Type) listed(name string, arity int) []*Type {
	if t.functorIndex != nil {
		if i, ok := t.functorIndex[functorKey{name, arity}]; ok {
			return t.functors[i].args
		}
		return nil
	}
	for i := range t.functors {
		if f := &t.functors[i]; len(f.args) == arity && f.name == name {
			return f.args
		}
	}
	return nil
}

func (t *Type) has(c constant) bool {
	switch {
	case t.Holds&(c.Kind|unlisted) != 0:
		return true
	case t.constantIndex != nil:
		return t.constantIndex[c]
	}
	return slices.Contains(t.constants, c)
}

// isBlank reports whether t is just _ or a parameter, and so says nothing of a term.
func (t *Type) isBlank() bool {
	return t == nil || t.Holds&unlisted != 0 && len(t.functors) == 0 && len(t.constants) == 0
}

// IsConsumed reports whether t is known to be of a position that the program consumes.
func (t *Type) IsConsumed() bool { return !t.isBlank() && t.Consumed }

// suits reports whether the variable v is the end that a goal has at t.
func (t *Type) suits(v heap.Word) bool { return t.Consumed == (v.Tag() == heap.TagReader) }

// OfEnd returns t if it gives a type to the variable v in a goal, and otherwise nil.
func (t *Type) OfEnd(v heap.Word) *Type {
	if t.isBlank() || !t.suits(v) {
		return nil
	}
	return t
}

// OfSent returns t if it gives a type to the variable v in a term that a goal has produced, and
// otherwise nil. Such a term is the mirror of a goal: it has the reader of what is still to be produced.
func (t *Type) OfSent(v heap.Word) *Type {
	if t.isBlank() || t.suits(v) {
		return nil
	}
	return t
}

// Cell returns the types of a stream's first element and of its rest, and whether it can have one.
func (t *Type) Cell() (element, rest *Type, ok bool) {
	switch {
	case t == nil:
		return nil, nil, true
	case t.cell != nil:
		return t.cell[0], t.cell[1], true
	case t.Holds&structures != 0:
		return t, t, true
	}
	return nil, nil, t.Holds&unlisted != 0
}

// arguments returns the types that t lists for the arguments of the compound term w, or nil.
func (t *Type) arguments(h *heap.Heap, w heap.Word) []*Type {
	if w.Tag() == heap.TagStruct {
		return t.listed(h.Text(h.At(w).Name()), h.At(w).Arity())
	}
	if t.cell == nil {
		return nil
	}
	return t.cell[:]
}

// A Part is a term, and the type of the position at which it stands.
type Part struct {
	Term heap.Word
	Type *Type
}

// PushArgs pushes the arguments of the compound term w, which stands at t, so that the first is
// on top. They have no types where t gives none.
func (t *Type) PushArgs(h *heap.Heap, todo []Part, w heap.Word) []Part {
	if w.Tag() == heap.TagList {
		element, rest, _ := t.Cell()
		h.Charge(2)
		return append(todo, Part{h.Field(w.Offset() + heap.WordSize), rest}, Part{h.Field(w.Offset()), element})
	}
	var args []*Type
	var every *Type
	switch {
	case t == nil:
	case t.Holds&structures != 0:
		every = t
	default:
		args = t.arguments(h, w)
	}
	arity := h.FunctorOf(w).Arity()
	h.Charge(arity)
	for i := arity - 1; i >= 0; i-- {
		part := Part{h.Field(h.ArgAt(w, i)), every}
		if args != nil {
			part.Type = args[i]
		}
		todo = append(todo, part)
	}
	return todo
}

// step is one move of the automaton: it reports whether the top of w, which is dereferenced, may
// stand at t, and pushes the arguments that remain to be examined.
//
//	w is         and fits if
//	a variable   it is a reader where t is consumed, or a writer where t is produced
//	a constant   t lists it, or has its primitive
//	a structure  t lists its functor, or is Term
//
// A _ or a parameter takes whatever is not listed. If it is the whole type it takes either end of
// a pair too, since a parameter may be bound to a dual.
func (t *Type) step(h *heap.Heap, todo []Part, w heap.Word) (_ []Part, fits bool) {
	switch {
	case w.IsVar():
		return todo, t.suits(w) || t.isBlank()
	case !w.IsCompound():
		return todo, t.has(constantOf(h, w))
	case t.Holds&structures != 0:
		return t.PushArgs(h, todo, w), true
	}
	args := t.arguments(h, w)
	if args == nil {
		return todo, t.Holds&unlisted != 0
	}
	h.Charge(len(args))
	first := h.ArgAt(w, 0)
	for i := len(args) - 1; i >= 0; i-- {
		if arg := h.Field(first + heap.Bytes(i)); !args[i].plainlyHas(arg) {
			todo = append(todo, Part{arg, args[i]})
		}
	}
	return todo, true
}

// plainlyHas reports whether the word w alone shows that it fits. Most of any term is such.
func (t *Type) plainlyHas(w heap.Word) bool {
	return t == nil || w.Tag() == heap.TagInt && t.Holds&integers != 0 || w.IsString() && t.Holds&texts != 0
}

// constantOf describes a term that is neither a variable nor a structure.
func constantOf(h *heap.Heap, w heap.Word) constant {
	switch {
	case w.Tag() == heap.TagInt:
		return constant{Kind: integers, Bits: uint64(w.Int())}
	case w.IsString():
		return constant{Kind: texts, Text: h.Text(w)}
	case w == heap.Nil:
		return emptyList
	case h.IsBox(w, heap.BoxInt):
		return constant{Kind: integers, Bits: uint64(h.Content(w))}
	case h.IsBox(w, heap.BoxReal):
		return constant{Kind: reals, Bits: uint64(h.Content(w))}
	case h.IsBox(w, heap.BoxModule):
		return constant{Kind: modules}
	case h.IsBox(w, heap.BoxMutualRef):
		return constant{Kind: mutualRefs}
	}
	return constant{} // a boolean of the code format, which no type names
}
