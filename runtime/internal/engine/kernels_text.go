package engine

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"

	"glpc/frontend"
	"glpc/runtime/internal/heap"
)

// textArgument returns the characters of a string, of which [] is one.
func (m *Machine) textArgument(w heap.Word) (string, error) {
	if !w.IsString() && w != heap.Nil {
		return "", m.Expected("a string", w)
	}
	m.noteTextWork(len(m.Text(w)))
	return m.Text(w), nil
}

func (m *Machine) hash(args []heap.Word) error {
	text, err := m.textArgument(args[0])
	if err != nil {
		return err
	}
	sum := sha256.Sum256([]byte(text))
	return m.yieldText(args[1], hex.AppendEncode(m.pool.textBuffer(), sum[:]))
}

// bytesPerToken is about the memory that the parser needs for a token and its node.
const bytesPerToken = 256

func (m *Machine) stringToTerm(args []heap.Word) error {
	text, err := m.textArgument(args[0])
	if err != nil {
		return err
	}
	term, err := frontend.ParseValue(text, m.memoryAllowed()/bytesPerToken)
	if err != nil {
		return fmt.Errorf("%s is not one ground term: %w", m.Brief(args[0]), err)
	}
	return m.Yield(args[1], m.fromSyntax(term))
}

// memoryAllowed is the bound, in bytes, on the current goal's module.
func (m *Machine) memoryAllowed() int64 {
	if account := m.current.account; account != nil {
		return account.Memory
	}
	return m.config.MaxMemory
}

// fromSyntax builds a ground term. The parser has bounded its depth.
func (m *Machine) fromSyntax(t *frontend.Term) heap.Word {
	switch t.Kind {
	case frontend.Integer:
		return m.Int(t.Int)
	case frontend.Real:
		return m.Real(t.Real)
	case frontend.String:
		return m.Atom(t.Text)
	case frontend.Structure:
		args := make([]heap.Word, len(t.Args))
		for i, arg := range t.Args {
			args[i] = m.fromSyntax(arg)
		}
		return m.Struct(m.Atom(t.Text), args...)
	case frontend.List:
		list := heap.Nil
		if t.Tail != nil {
			list = m.fromSyntax(t.Tail)
		}
		for i := len(t.Args) - 1; i >= 0; i-- {
			list = m.Cons(m.fromSyntax(t.Args[i]), list)
		}
		return list
	}
	return heap.Nil
}
