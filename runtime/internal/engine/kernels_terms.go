package engine

import (
	"strings"

	"glpc/runtime/internal/heap"
)

func (m *Machine) listToTuple(args []heap.Word) error {
	parts, err := m.elements(args[0])
	switch {
	case err != nil:
		return err
	case len(parts) == 0 || !parts[0].IsString():
		return m.Expected("a list that starts with a string", args[0])
	case len(parts) == 1:
		return m.Yield(args[1], parts[0])
	case len(parts) > heap.MaxArity:
		return heap.ErrTooBig
	}
	return m.Yield(args[1], m.Struct(parts[0], parts[1:]...))
}

func (m *Machine) tupleToList(args []heap.Word) error {
	if !args[0].IsCompound() {
		return m.Expected("a structure", args[0])
	}
	functor, list := m.FunctorOf(args[0]), heap.Nil
	for i := functor.Arity() - 1; i >= 0; i-- {
		list = m.Cons(m.Arg(args[0], i), list)
	}
	return m.Yield(args[1], m.Cons(functor.Name(), list))
}

func (m *Machine) stringConcat(args []heap.Word) error {
	parts, err := m.elements(args[0])
	if err != nil {
		return err
	}
	var text strings.Builder
	for _, part := range parts {
		if !part.IsString() && part != heap.Nil {
			return m.Expected("a string", part)
		}
		m.noteTextWork(len(m.Text(part)))
		if text.WriteString(m.Text(part)); text.Len() > heap.MaxText {
			return heap.ErrTooLong
		}
	}
	return m.yieldText(args[1], text.String())
}

func (m *Machine) groundText(w heap.Word, style heap.Style) (string, error) {
	if !m.isGround(w) {
		return "", m.Expected("a ground term", w)
	}
	text, err := m.Print(nil, w, style)
	m.noteTextWork(len(text))
	if err != nil {
		return "", err
	}
	return string(text), nil
}

func (m *Machine) termToString(args []heap.Word) error {
	text, err := m.groundText(args[0], heap.Style{Source: true})
	if err != nil {
		return err
	}
	return m.yieldText(args[1], text)
}

func (m *Machine) output(args []heap.Word) error {
	text, err := m.groundText(args[0], heap.Style{})
	if err != nil {
		return err
	}
	// The quoted text has been counted as work, so that Plain changes no schedule.
	if m.config.Plain {
		text = m.PlainText(args[0])
	}
	m.config.Output(text)
	return nil
}
