package agent

import (
	"errors"
	"slices"

	"glpc/internal/builtin"
	"glpc/runtime/internal/heap"
)

// ReadsLines reports whether the program can call read_lines/1. If so, each string
// that the person gives it is such a line, and not an element of its channel.
func (a *Agent) ReadsLines() bool {
	return slices.ContainsFunc(a.Module().Kernels(), func(k builtin.Kernel) bool { return k.Name == "_read_lines" })
}

// giveLine reports whether an encoded term of the person's is a line, and why it is refused if it is.
func (a *Agent) giveLine(term []byte) (isLine bool, refusal error) {
	if !a.ReadsLines() {
		return false, nil
	}
	value, err := a.heap.Decode(term, heap.Decoder{Module: a.Machine.LoadModule})
	switch {
	case err != nil || !value.IsString():
		return false, nil
	case a.Machine.InputHasEnded():
		return true, errors.New("the program's input has been closed")
	}
	a.Machine.GiveLine(a.heap.Text(value))
	return true, nil
}
