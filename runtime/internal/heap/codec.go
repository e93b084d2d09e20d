package heap

import (
	"errors"

	"glpc/artefact"
	"glpc/internal/wire"
	"glpc/runtime/internal/module"
)

// The reasons why a term has no encoding, besides [ErrCyclic].
var (
	ErrTooBig    = errors.New("the term's encoding would be larger than 64 MiB")
	ErrMutualRef = errors.New("the term holds a mutual reference")
	ErrVariable  = errors.New("the term holds an unassigned variable")
	errTrailing  = errors.New("bytes are left over after the term")
	errBytes     = errors.New("the term holds a bytes constant")
)

// AppendNode appends the encoding of the top of w, which is neither a variable
// nor a mutual reference. A structure's arguments must follow.
func (h *Heap) AppendNode(out []byte, w Word) []byte {
	longer := h.appendNode(out, w)
	h.Charge(nodeSteps + (len(longer)-len(out))/WordSize)
	return longer
}

// nodeSteps is about what it costs to encode or decode one part of a term.
const nodeSteps = 4

func (h *Heap) appendNode(out []byte, w Word) []byte {
	var c wire.Constant
	n, isNumber := h.NumberOf(w)
	switch {
	case w.IsCompound():
		functor := h.FunctorOf(w)
		return wire.AppendStructure(out, h.Text(functor.Name()), functor.Arity())
	case isNumber && n.IsReal:
		c = wire.Constant{Kind: wire.Real, Real: n.Real}
	case isNumber:
		c = wire.Constant{Kind: wire.Integer, Int: n.Int}
	case w.IsString():
		c = wire.Constant{Kind: wire.String, Text: h.Text(w)}
	case w == True:
		c = wire.Constant{Kind: wire.Boolean, Int: 1}
	case w == False:
		c = wire.Constant{Kind: wire.Boolean}
	case w != Nil:
		c = wire.Constant{Kind: wire.Module, Text: string(h.ModuleOf(w).Bytes())}
	}
	return wire.AppendConstant(out, c)
}

// Encode appends the canonical encoding of the ground term t.
func (h *Heap) Encode(out []byte, t Word) ([]byte, error) {
	if h.Cyclic(t) {
		return out, ErrCyclic
	}
	s := sink{out: out}
	err := s.fill(func() error { return h.encode(&s, t) })
	return s.out, err
}

func (h *Heap) encode(s *sink, t Word) error {
	for todo := []Word{t}; len(todo) > 0; {
		w := h.Deref(todo[len(todo)-1])
		todo = todo[:len(todo)-1]
		switch {
		case w.IsVar():
			return ErrVariable
		case h.IsBox(w, BoxMutualRef):
			return ErrMutualRef
		case w.IsCompound():
			todo = h.PushArgs(todo, w)
		}
		s.out = h.AppendNode(s.out, w)
		s.trim()
		if s.size() > artefact.MaxSize {
			return ErrTooBig
		}
	}
	return nil
}

// A Decoder supplies the parts of an encoded term that a heap cannot make.
type Decoder struct {
	Module func(data []byte) (*module.Module, error)
	// Variable returns the term for a global name. If it is nil, a name is an error.
	Variable func(name *wire.Node) Word
}

// Decode builds the term that data encodes.
func (h *Heap) Decode(data []byte, d Decoder) (Word, error) {
	scanner := wire.NewScanner(data)
	root := h.Cons(Nil, Nil).Offset()
	h.holes = append(h.holes[:0], root)
	holes := h.holes
	defer func() { h.holes = holes }()
	for len(holes) > 0 {
		if err := scanner.Next(&h.node); err != nil {
			return Nil, err
		}
		h.Charge(nodeSteps + len(h.node.Text)/WordSize)
		w, err := h.decodeNode(&h.node, d)
		if err != nil {
			return Nil, err
		}
		h.Set(holes[len(holes)-1], w)
		holes = holes[:len(holes)-1]
		if h.node.Kind == wire.StructureNode {
			for i := h.node.Arity - 1; i >= 0; i-- {
				at := h.ArgAt(w, i)
				h.Set(at, Nil) // the heap must stay readable if the rest is refused
				holes = append(holes, at)
			}
		}
	}
	if len(scanner.Rest()) > 0 {
		return Nil, errTrailing
	}
	return h.At(root), nil
}

func (h *Heap) decodeNode(n *wire.Node, d Decoder) (Word, error) {
	switch {
	case n.Kind == wire.StructureNode && n.Arity > MaxArity:
		return Nil, ErrTooBig
	case n.Kind == wire.StructureNode:
		return h.NewCompound(h.AtomOf(n.Text), n.Arity), nil
	case n.Kind == wire.VariableNode && d.Variable == nil:
		return Nil, ErrVariable
	case n.Kind == wire.VariableNode:
		return d.Variable(n), nil
	}
	switch n.Constant {
	case wire.Integer:
		return h.Int(n.Int), nil
	case wire.Real:
		return h.Real(n.Real), nil
	case wire.String:
		return h.AtomOf(n.Text), nil
	case wire.Boolean:
		return Boolean(n.Int != 0), nil
	case wire.Bytes:
		return Nil, errBytes
	case wire.Module:
		m, err := d.Module(n.Text)
		if err != nil {
			return Nil, err
		}
		return h.Module(m), nil
	case wire.Nil:
	}
	return Nil, nil
}
