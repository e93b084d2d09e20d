package fit

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"glpc/internal/spelling"
	"glpc/runtime/internal/heap"
)

// explain says why the top of a part may not stand at its type. The text is safe for a terminal.
func explain(h *heap.Heap, wrong Part) string {
	w, t := wrong.Term, wrong.Type
	switch {
	case w.Tag() == heap.TagWriter:
		return spelling.Inert(fmt.Sprintf("a writer stands where %s is consumed, which needs a value or a reader", t.Name))
	case w.IsVar():
		return spelling.Inert(fmt.Sprintf("a reader stands where %s is produced, which needs a writer", t.Name))
	}
	text := fmt.Sprintf("%s is not of type %s", h.Brief(w), t.Name)
	if alternatives := t.alternatives(); alternatives != t.Name && t.Holds&structures == 0 {
		text += ", which is " + alternatives
	}
	if help := t.help(h, w); help != "" {
		text += " (" + help + ")"
	}
	return spelling.Inert(text)
}

// alternatives spells what t has, as in "[] ; [Integer | Stream(Integer)]".
func (t *Type) alternatives() string {
	const most = 16
	var parts []string
	for _, name := range [...]string{"Integer", "Real", "String", "Module", "MutualRef"} {
		if t.Holds&kindsByName[name] != 0 {
			parts = append(parts, name)
		}
	}
	for _, c := range t.constants[:min(len(t.constants), most)] {
		parts = append(parts, c.String())
	}
	for _, f := range t.functors[:min(len(t.functors), most)] {
		parts = append(parts, t.spell(f))
	}
	if max(len(t.constants), len(t.functors)) > most {
		parts = append(parts, "...")
	}
	return shorten(strings.Join(parts, " ; "))
}

func (c constant) String() string {
	switch {
	case c == emptyList:
		return "[]"
	case c.Kind == integers:
		return strconv.FormatInt(int64(c.Bits), 10)
	case c.Kind == reals:
		return spelling.PlainReal(math.Float64frombits(c.Bits))
	}
	return spelling.String(shorten(c.Text))
}

// spell gives one of t's functors with the types of its arguments.
func (t *Type) spell(f functor) string {
	names := make([]string, min(len(f.args), longestName))
	for i := range names {
		switch arg := f.args[i]; {
		case arg == nil:
			names[i] = "_"
		case arg.Consumed != t.Consumed:
			names[i] = arg.Name + "?"
		default:
			names[i] = arg.Name
		}
	}
	if f.name == "." && len(names) == 2 {
		return "[" + names[0] + " | " + names[1] + "]"
	}
	return shorten(spelling.Functor(shorten(f.name)) + "(" + strings.Join(names, ", ") + ")")
}

// help offers what w was most likely meant to be, or returns "".
func (t *Type) help(h *heap.Heap, w heap.Word) string {
	const mostSearched = 256
	var written functorKey
	switch {
	case w.Tag() == heap.TagInt && t.Holds&reals != 0:
		return "a real has a point"
	case w.IsString():
		written = functorKey{h.Text(w), 0}
	case w.Tag() == heap.TagStruct:
		written = functorKey{h.Text(h.At(w).Name()), h.At(w).Arity()}
	default:
		return ""
	}
	if len(written.name) > longestName || len(t.functors)+len(t.constants) > mostSearched {
		return ""
	}
	var names []string
	for _, f := range t.functors {
		if f.name == written.name {
			return t.spell(f) + " has another number of arguments"
		}
		if len(f.args) == written.arity && f.name != "." {
			names = append(names, shorten(f.name))
		}
	}
	for _, c := range t.constants {
		if written.arity == 0 && c.Text != "" {
			names = append(names, shorten(c.Text))
		}
	}
	if near := spelling.Nearest(written.name, slices.Values(names)); near != "" {
		return spelling.String(near) + " has a similar name"
	}
	return ""
}
