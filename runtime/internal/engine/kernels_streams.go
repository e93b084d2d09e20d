package engine

import (
	"errors"

	"glpc/runtime/internal/heap"
)

var errEnded = errors.New("the stream has been closed")

func (m *Machine) allocateMutualReference(args []heap.Word) error {
	if err := Outputs(args[1]); err != nil {
		return err
	}
	return m.Yield(args[0], m.Box(heap.BoxMutualRef, args[1]))
}

// streamEnd returns the writer that a mutual reference holds.
func (m *Machine) streamEnd(ref heap.Word) (heap.Word, error) {
	switch {
	case !m.IsBox(ref, heap.BoxMutualRef):
		return 0, m.Expected("a mutual reference", ref)
	case m.Content(ref) == heap.Nil:
		return 0, errEnded
	}
	return m.Content(ref), nil
}

func (m *Machine) streamAppend(args []heap.Word) error {
	end, err := m.streamEnd(args[0])
	if err == nil {
		err = Outputs(args[2])
	}
	if err != nil {
		return err
	}
	m.Set(args[0]+heap.WordSize, m.Append(end, args[1]))
	m.Bind(args[2], args[0])
	return nil
}

func (m *Machine) closeMutualReference(args []heap.Word) error {
	end, err := m.streamEnd(args[0])
	if err == nil {
		m.Set(args[0]+heap.WordSize, heap.Nil)
		m.Bind(end, heap.Nil)
	}
	return err
}

// Append adds an element at the end of a stream, and returns the new end's writer.
func (m *Machine) Append(end, element heap.Word) heap.Word {
	cell := m.Cons(element, heap.Unassigned)
	m.Bind(end, cell)
	return m.ArgAt(cell, 1).Writer()
}
