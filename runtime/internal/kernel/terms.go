package kernel

import (
	"errors"
	"slices"
	"strconv"

	"glpc/runtime/internal/heap"
)

func (k *Kernels) listToTuple(args []heap.Word) error {
	parts, err := k.elements(args[0])
	switch {
	case err != nil:
		return err
	case len(parts) == 0 || !parts[0].IsString():
		return k.expected("a list that starts with a string", args[0])
	case len(parts) == 1:
		return k.yield(args[1], parts[0])
	case len(parts) > heap.MaxArity:
		return heap.ErrTooBig
	}
	return k.yield(args[1], k.heap.Struct(parts[0], parts[1:]...))
}

func (k *Kernels) tupleToList(args []heap.Word) error {
	if !args[0].IsCompound() {
		return k.expected("a structure", args[0])
	}
	functor, list := k.heap.FunctorOf(args[0]), heap.Nil
	k.heap.Charge(2 * functor.Arity())
	k.heap.Reserve(2 * (1 + functor.Arity()))
	for i := functor.Arity() - 1; i >= 0; i-- {
		list = k.heap.Cons(k.heap.Arg(args[0], i), list)
	}
	return k.yield(args[1], k.heap.Cons(functor.Name(), list))
}

func (k *Kernels) stringConcat(args []heap.Word) error { return k.join(args[0], "", args[1]) }

// join assigns the strings of a list, with a separator between them.
func (k *Kernels) join(list heap.Word, separator string, output heap.Word) error {
	parts, err := k.elements(list)
	if err != nil {
		return err
	}
	length, err := k.lengthOf(parts, separator)
	k.machine.NoteText(length)
	if err != nil {
		return err
	}
	if err := k.machine.ChargeText(length); err != nil {
		return err
	}
	text := slices.Grow(k.buffers.text[:0], length)
	for i, part := range parts {
		if i > 0 && separator != "" {
			text = append(text, separator...)
		}
		text = append(text, k.heap.Text(part)...)
	}
	return k.yield(output, k.newString(text))
}

// lengthOf adds up the lengths of some strings and of their separators, as far as it gets.
func (k *Kernels) lengthOf(parts []heap.Word, separator string) (length int, err error) {
	for i, part := range parts {
		if !part.IsString() && part != heap.Nil {
			return length, k.expected("a string", part)
		}
		length += min(i, 1)*len(separator) + len(k.heap.Text(part))
		if length > heap.MaxText {
			return length, heap.ErrTooLong
		}
	}
	return length, nil
}

// groundText returns the text of w, which is valid until the next kernel.
func (k *Kernels) groundText(w heap.Word, style heap.Style) ([]byte, error) {
	if w.Tag() == heap.TagInt { // the commonest by far, and alike in every style
		text := strconv.AppendInt(k.buffers.text[:0], w.Int(), 10)
		k.machine.NoteText(len(text))
		return text, nil
	}
	if !k.heap.IsConstant(w) && !k.heap.IsGround(w) {
		return nil, k.expected("a ground term", w)
	}
	text, err := k.heap.Print(k.buffers.text[:0], w, style)
	if errors.Is(err, heap.ErrTooLong) {
		k.machine.NoteText(heap.MaxText)
	} else {
		k.machine.NoteText(len(text))
	}
	return text, err
}

func (k *Kernels) termToString(args []heap.Word) error {
	text, err := k.groundText(args[0], heap.Style{Source: true})
	if err != nil {
		return err
	}
	return k.yieldText(args[1], text)
}

func (k *Kernels) output(args []heap.Word) error {
	text, err := k.groundText(args[0], heap.Style{})
	if err != nil {
		return err
	}
	// The quoted text has been counted as work, so that Plain changes no schedule.
	var shown string
	if k.world.Plain {
		shown = k.heap.PlainText(args[0])
	} else {
		shown = heap.Frozen(text)
	}
	if k.world.Say != nil {
		k.world.Say(args[0], shown)
	} else {
		k.world.Output(shown)
	}
	return nil
}
