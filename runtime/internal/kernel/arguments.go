package kernel

import (
	"errors"
	"fmt"
	"slices"

	"glpc/runtime/internal/heap"
)

var errOutput = errors.New("its output is not an unassigned writer")

// Outputs returns an error unless each of a kernel's outputs is an unassigned writer.
func Outputs(outputs ...heap.Word) error {
	for _, w := range outputs {
		if w.Tag() != heap.TagWriter {
			return errOutput
		}
	}
	return nil
}

// Yield assigns a kernel's only output.
func Yield(h *heap.Heap, output, value heap.Word) error {
	err := Outputs(output)
	if err == nil {
		h.Bind(output, value)
	}
	return err
}

// Expected returns the error for an argument that is not what a kernel needs.
func Expected(h *heap.Heap, what string, got heap.Word) error {
	return fmt.Errorf("expected %s, not %s", what, h.Brief(got))
}

// elements returns the elements of a list that ends in [], dereferenced. They
// are valid until the next call.
func (k *Kernels) elements(list heap.Word) ([]heap.Word, error) {
	elements := k.buffers.elements[:0]
	w := list
	for ; w.Tag() == heap.TagList; w = k.heap.Arg(w, 1) {
		if len(elements) == len(k.buffers.elements) { // a long list is measured, once
			rest, end := k.heap.Spine(w)
			if end.Tag() == heap.TagList {
				return nil, heap.ErrCyclic
			}
			elements = slices.Grow(elements, rest)
		}
		elements = append(elements, k.heap.Arg(w, 0))
	}
	if w != heap.Nil {
		return nil, k.expected("a list that ends in []", list)
	}
	return elements, nil
}

func (k *Kernels) yield(output, value heap.Word) error { return Yield(k.heap, output, value) }

func (k *Kernels) expected(what string, got heap.Word) error { return Expected(k.heap, what, got) }

// yieldText assigns a new string. It may keep text, unless that is in the kernels' buffer.
func (k *Kernels) yieldText(output heap.Word, text []byte) error {
	if err := k.machine.ChargeText(len(text)); err != nil {
		return err
	}
	return k.yield(output, k.newString(text))
}

// stringSteps is about what it costs to find a string in the table, or to add it.
const stringSteps = 16

func (k *Kernels) newString(text []byte) heap.Word {
	k.heap.Charge(stringSteps)
	if len(text) > heap.LongText {
		return k.heap.Atom(heap.Frozen(text))
	}
	return k.heap.AtomOf(text)
}
