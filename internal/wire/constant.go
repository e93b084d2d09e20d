package wire

import (
	"encoding/binary"
	"math"
)

// ConstantKind is the tag that opens a constant's encoding.
type ConstantKind uint8

// The kinds of constant. Bytes and Module occur in terms only, never in code.
const (
	Nil ConstantKind = iota
	Integer
	Real
	String
	Boolean
	Bytes
	Module
)

// A Constant is a term with no parts. The zero Constant is the empty list.
type Constant struct {
	Kind ConstantKind
	Int  int64   // an Integer; 0 or 1 for a Boolean
	Real float64 // a Real
	Text string  // the content of a String, Bytes or Module
}

// AppendPayload appends the form of a constant that terms and code share.
func AppendPayload(b []byte, c Constant) []byte {
	b = append(b, byte(c.Kind))
	switch c.Kind {
	case Nil:
	case Integer:
		b = binary.LittleEndian.AppendUint64(b, uint64(c.Int))
	case Real:
		b = binary.LittleEndian.AppendUint64(b, math.Float64bits(c.Real))
	case Boolean:
		b = AppendFlag(b, c.Int != 0)
	case String, Bytes, Module:
		b = AppendText(b, c.Text)
	}
	return b
}

// Payload reads what [AppendPayload] wrote.
func (d *Decoder) Payload() Constant {
	var n Node
	d.payload(&n)
	return n.constant()
}

func (d *Decoder) payload(n *Node) {
	n.Constant = ConstantKind(d.Byte("a constant"))
	switch n.Constant {
	case Nil:
	case Integer:
		n.Int = int64(d.u64("an integer"))
	case Real:
		n.Real = math.Float64frombits(d.u64("a real"))
	case String:
		n.Text = d.Text("a string")
	case Boolean:
		if d.Flag("a boolean") {
			n.Int = 1
		}
	case Bytes:
		n.Text = d.Bytes("a bytes constant")
	case Module:
		n.Text = d.Bytes("a module constant")
	default:
		d.Fail(RuleFraming, "constant tag %d is not assigned", n.Constant)
	}
}
