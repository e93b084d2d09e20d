package agent

import (
	"errors"
	"slices"

	"glpc/internal/wire"
	"glpc/runtime/internal/fit"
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
	stack   []fit.Part
	message []byte
	carried []wire.Name
	eras    []uint64
}

// A hole is the place of a variable, or of a part that is cut off.
type hole struct {
	at   int
	term heap.Word
	typ  *fit.Type
	name wire.Name
}

// encode encodes term, which is of type t, as far as it is known, or as fits in one message.
func (a *Agent) encode(term heap.Word, t *fit.Type, piece int) error {
	e := &a.encoder
	e.bytes, e.holes, e.stack = e.bytes[:0], e.holes[:0], append(e.stack[:0], fit.Part{Term: term, Type: t})
	cut := false
	for len(e.stack) > 0 {
		top := e.stack[len(e.stack)-1]
		w := a.heap.Deref(top.Term)
		e.stack = e.stack[:len(e.stack)-1]
		size := len(e.bytes) + nameBytes*len(e.holes)
		switch full := size > pieceBytes; {
		case size > seam.MaxPayload-pieceBytes:
			return errTooLarge
		case a.heap.IsBox(w, heap.BoxMutualRef):
			return heap.ErrMutualRef
		case w.IsVar():
			e.holes = append(e.holes, hole{at: len(e.bytes), term: w, typ: top.Type.OfSent(w)})
		case full && a.isLong(w) && !top.Type.IsConsumed(): // a reader may not stand where the peer produces
			e.holes, cut = append(e.holes, hole{at: len(e.bytes), term: w, typ: top.Type}), true
		case w.IsCompound():
			e.bytes, e.stack = a.heap.AppendNode(e.bytes, w), top.Type.PushArgs(a.heap, e.stack, w)
		default:
			e.bytes = a.heap.AppendNode(e.bytes, w)
		}
	}
	a.heap.Charge(len(e.bytes)/heap.WordSize + len(e.holes))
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
		a.heap.Charge(1)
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

// globalize encodes term, and gives each variable a global name. It leaves the
// names that it has anchored in a.encoder.carried, with no party yet.
func (a *Agent) globalize(term heap.Word, t *fit.Type, piece int) error {
	e := &a.encoder
	if err := a.encode(term, t, piece); err != nil {
		return err
	}
	if !a.reserveIndices(len(e.holes)) {
		return a.Machine.Err()
	}
	e.carried = e.carried[:0]
	for i, h := range e.holes {
		e.holes[i].name = a.export(h, piece)
	}
	return nil
}

// appendHeader starts the message that gives the globalized term to a name.
func (e *encoder) appendHeader(b []byte, about wire.Name) []byte {
	e.eras = append(e.eras[:0], about.Era)
	for _, h := range e.holes {
		e.eras = append(e.eras, h.name.Era)
	}
	return wire.AppendMessageHeader(wire.AppendStamp(b, e.eras...), wire.ValueMessage, about)
}

// appendTerm appends the globalized term.
func (e *encoder) appendTerm(b []byte) []byte {
	b, copied := slices.Grow(b, len(e.bytes)+nameBytes*len(e.holes)), 0
	for _, h := range e.holes {
		b = wire.AppendVariable(append(b, e.bytes[copied:h.at]...), h.name)
		copied = h.at
	}
	return append(b, e.bytes[copied:]...)
}

// export returns the name under which the term in a hole leaves the agent.
func (a *Agent) export(h hole, piece int) wire.Name {
	w := h.term
	if l := a.imported(w); l != nil {
		name := l.name
		a.close(l) // the name is forwarded, and this agent leaves the link
		return name
	}
	l := a.anchor(w, w.Tag() != heap.TagWriter)
	l.typ = h.typ
	if !w.IsVar() {
		l.piece = piece + 1
	}
	a.encoder.carried = append(a.encoder.carried, l.name)
	return l.name
}
