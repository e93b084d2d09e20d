package engine

import "glpc/runtime/internal/heap"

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
	text := m.pool.textBuffer()
	for _, part := range parts {
		if !part.IsString() && part != heap.Nil {
			return m.Expected("a string", part)
		}
		m.noteTextWork(len(m.Text(part)))
		text = append(text, m.Text(part)...)
		if len(text) > heap.MaxText {
			return heap.ErrTooLong
		}
	}
	return m.yieldText(args[1], text)
}

// groundText returns the text of w, which is valid until the next kernel.
func (m *Machine) groundText(w heap.Word, style heap.Style) ([]byte, error) {
	if !m.IsConstant(w) && !m.isGround(w) {
		return nil, m.Expected("a ground term", w)
	}
	text, err := m.Print(m.pool.textBuffer(), w, style)
	m.noteTextWork(len(text))
	return text, err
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
		m.config.Output(m.PlainText(args[0]))
	} else {
		m.config.Output(string(text))
	}
	return nil
}
