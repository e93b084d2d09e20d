package kernel

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"

	"glpc/frontend"
	"glpc/internal/hoststack"
	"glpc/runtime/internal/heap"
)

// textArgument returns the characters of a string, of which [] is one.
func (k *Kernels) textArgument(w heap.Word) (string, error) {
	if !w.IsString() && w != heap.Nil {
		return "", k.expected("a string", w)
	}
	k.machine.NoteText(len(k.heap.Text(w)))
	return k.heap.Text(w), nil
}

// hashSteps is about what it costs to hash a word.
const hashSteps = 2

func (k *Kernels) hash(args []heap.Word) error {
	text, err := k.textArgument(args[0])
	if err != nil {
		return err
	}
	k.heap.ChargeBytes(len(text) * hashSteps)
	sum := sha256.Sum256(bytesOf(text))
	return k.yieldText(args[1], hex.AppendEncode(k.buffers.text[:0], sum[:]))
}

// bytesPerToken is about the memory that the parser needs for a token and its node.
const bytesPerToken = 256

func (k *Kernels) stringToTerm(args []heap.Word) error {
	text, err := k.textArgument(args[0])
	if err != nil {
		return err
	}
	term, err := frontend.ParseValue(text, k.machine.Caller().Memory/bytesPerToken)
	if err != nil {
		return fmt.Errorf("%s is not one ground term: %w", k.heap.Brief(args[0]), err)
	}
	return k.yield(args[1], k.fromSyntax(term))
}

// fromSyntax builds a ground term. The parser has bounded its depth.
func (k *Kernels) fromSyntax(t *frontend.Term) heap.Word {
	hoststack.Spare()
	switch t.Kind {
	case frontend.Integer:
		return k.heap.Int(t.Int)
	case frontend.Real:
		return k.heap.Real(t.Real)
	case frontend.String:
		return k.heap.Atom(t.Text)
	case frontend.Structure:
		args := make([]heap.Word, len(t.Args))
		for i, arg := range t.Args {
			args[i] = k.fromSyntax(arg)
		}
		return k.heap.Struct(k.heap.Atom(t.Text), args...)
	case frontend.List:
		list := heap.Nil
		if t.Tail != nil {
			list = k.fromSyntax(t.Tail)
		}
		for i := len(t.Args) - 1; i >= 0; i-- {
			list = k.heap.Cons(k.fromSyntax(t.Args[i]), list)
		}
		return list
	default:
		return heap.Nil
	}
}
