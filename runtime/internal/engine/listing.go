package engine

import (
	"fmt"
	"io"

	"glpc/internal/spelling"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
)

// ListNative writes the machine code of the paths that the instance's goals have taken.
func (m *Machine) ListNative(w io.Writer, in *Instance) error {
	c := in.code
	if c.native == nil && c.refusal == nil {
		c.compile(m.scheduler.Mode())
	}
	if c.refusal != nil {
		return c.refusal
	}
	return c.native.List(w, func(proc int) string {
		p := c.program.Procedure(proc)
		return spelling.Inert(fmt.Sprintf("%s/%d", spelling.Functor(p.Name), p.Arity))
	})
}

// Sample grows paths for likely goals of each clause, without running any.
func (m *Machine) Sample(in *Instance) {
	for proc := range in.Module.Procedures() {
		for _, c := range in.code.program.Procedure(proc).Clauses {
			args := make([]heap.Word, len(c.Head))
			for i := range args {
				args[i] = m.sampleOf(&c.Head[i], 0)
			}
			in.code.grow(m.scheduler.Mode(), m.heap, proc, args)
		}
	}
}

// sampleOf guesses what a goal has opposite a part of a head: a writer where
// that part starts with a reader, and so is an output, and otherwise the like of it.
func (m *Machine) sampleOf(t *program.Term, depth int) heap.Word {
	const deepest = 64
	first := t
	for first.Kind == program.Compound {
		first = &first.Args[0]
	}
	switch {
	case first.Kind == program.Reader:
		return m.heap.NewVar().Writer()
	case t.Kind == program.Writer || t.Kind == program.Void || depth == deepest:
		return heap.Integer(1)
	case t.Kind == program.Atomic:
		return t.Word
	case t.Kind == program.Boxed:
		return m.heap.Box(t.Word, t.Bits)
	}
	args := make([]heap.Word, len(t.Args))
	for i := range args {
		args[i] = m.sampleOf(&t.Args[i], depth+1)
	}
	return m.heap.Struct(t.Word.Name(), args...)
}
