package agent

import (
	"errors"

	"glpc/internal/wire"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/seam"
)

const (
	// pieceBytes is the size at which a value is cut, to go on in other messages.
	pieceBytes = 256 << 10
	// shortConstant is the size of the longest constant that goes along after that.
	shortConstant = 128
	// nameBytes is what a global name is reckoned to take.
	nameBytes = 40
	// maxParts bounds a term with its shared parts written out. A name, string or
	// module counts as one more part for each partBytes of its length.
	maxParts  = 1 << 27
	partBytes = 8
)

var errTooLarge = errors.New("the term is too large to send")

// An encoder holds a term's encoding with holes where its names will go.
// Making the names comes second, so that a term that cannot be sent changes nothing.
type encoder struct {
	bytes   []byte
	holes   []hole
	stack   []heap.Word
	message []byte
	carried []wire.Name
}

// A hole is the place of a variable, or of a part that is cut off.
type hole struct {
	at   int
	term heap.Word
}

// encode encodes term as far as it is known, or as fits in one message.
func (a *Agent) encode(term heap.Word, piece int) error {
	e := &a.encoder
	e.bytes, e.holes, e.stack = e.bytes[:0], e.holes[:0], append(e.stack[:0], term)
	cut := false
	for len(e.stack) > 0 {
		w := a.heap.Deref(e.stack[len(e.stack)-1])
		e.stack = e.stack[:len(e.stack)-1]
		size := len(e.bytes) + nameBytes*len(e.holes)
		switch full := size > pieceBytes; {
		case size > seam.MaxPayload-pieceBytes:
			return errTooLarge
		case a.heap.IsBox(w, heap.BoxMutualRef):
			return heap.ErrMutualRef
		case w.IsVar():
			e.holes = append(e.holes, hole{len(e.bytes), w})
		case full && a.isLong(w):
			e.holes, cut = append(e.holes, hole{len(e.bytes), w}), true
		case w.IsCompound():
			e.bytes, e.stack = a.heap.AppendNode(e.bytes, w), a.heap.PushArgs(e.stack, w)
		default:
			e.bytes = a.heap.AppendNode(e.bytes, w)
		}
	}
	// The rest is looked over at the first piece, and then ever more rarely, in
	// case it has grown.
	if cut && piece&(piece-1) == 0 {
		return a.checkWhole(term)
	}
	return nil
}

func (a *Agent) isLong(w heap.Word) bool {
	return w.IsCompound() || a.heap.ModuleOf(w) != nil || w.IsString() && len(a.heap.Text(w)) > shortConstant
}

// checkWhole makes sure that sending term piece by piece would come to an end.
func (a *Agent) checkWhole(term heap.Word) error {
	if a.heap.Cyclic(term) {
		return heap.ErrCyclic
	}
	for stack, parts := []heap.Word{term}, 0; len(stack) > 0; parts++ {
		w := a.heap.Deref(stack[len(stack)-1])
		stack = stack[:len(stack)-1]
		switch {
		case parts > maxParts:
			return errTooLarge
		case a.heap.IsBox(w, heap.BoxMutualRef):
			return heap.ErrMutualRef
		case w.IsCompound():
			stack = a.heap.PushArgs(stack, w)
			parts += len(a.heap.Text(a.heap.FunctorOf(w).Name())) / partBytes
		case w.IsString():
			parts += len(a.heap.Text(w)) / partBytes
		case a.heap.ModuleOf(w) != nil:
			parts += len(a.heap.ModuleOf(w).Bytes()) / partBytes
		}
	}
	return nil
}

// globalize appends term to message, with a global name for each variable. It
// leaves the names that it has anchored in a.encoder.carried, with no party yet.
func (a *Agent) globalize(message []byte, term heap.Word, piece int) ([]byte, error) {
	e := &a.encoder
	if err := a.encode(term, piece); err != nil {
		return message, err
	}
	if !a.reserveIndices(len(e.holes)) {
		return message, a.Machine.Err()
	}
	e.carried = e.carried[:0]
	copied := 0
	for _, h := range e.holes {
		message = wire.AppendVariable(append(message, e.bytes[copied:h.at]...), a.export(h.term, piece))
		copied = h.at
	}
	return append(message, e.bytes[copied:]...), nil
}

// export returns the name under which w leaves the agent.
func (a *Agent) export(w heap.Word, piece int) wire.Name {
	if l := a.imported(w); l != nil {
		name := l.name
		a.close(l) // the name is forwarded, and this agent leaves the link
		return name
	}
	l := a.anchor(w, w.Tag() != heap.TagWriter)
	if !w.IsVar() {
		l.piece = piece + 1
	}
	a.encoder.carried = append(a.encoder.carried, l.name)
	return l.name
}
