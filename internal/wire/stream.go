package wire

import "io"

// NodeKind is the tag that opens each node of an encoded term.
type NodeKind uint8

// The kinds of node.
const (
	ConstantNode NodeKind = iota + 1
	VariableNode
	StructureNode
)

// A Name is the global name of a variable: the agent that made it, and its
// index there. Agent may hold any bytes.
type Name struct {
	Reader bool
	Agent  string
	Index  int
	// Era tells the name from those with its index that other processes of the
	// agent have made. It travels in a [Stamp], and is 0 if it is not known.
	Era uint64
}

// AppendConstant appends the term c.
func AppendConstant(b []byte, c Constant) []byte {
	return AppendPayload(append(b, byte(ConstantNode)), c)
}

// AppendVariable appends the variable named n.
func AppendVariable(b []byte, n Name) []byte {
	return appendName(append(b, byte(VariableNode)), n)
}

// AppendStructure appends the header of a structure. Its arguments must follow.
func AppendStructure(b []byte, functor string, arity int) []byte {
	return AppendClen(AppendText(append(b, byte(StructureNode)), functor), arity)
}

func appendName(b []byte, n Name) []byte {
	return AppendClen(AppendText(AppendFlag(b, n.Reader), n.Agent), n.Index)
}

// A Node is one step of a [Scanner]: a constant, a variable, or the header of
// a structure. The fields that its kind does not use are zero.
type Node struct {
	Kind     NodeKind
	Constant ConstantKind
	Int      int64   // an Integer; 0 or 1 for a Boolean
	Real     float64 // a Real
	Text     []byte  // a constant's content, a functor or an agent; it aliases the input
	Arity    int
	Reader   bool
	Index    int
}

func (n *Node) constant() Constant {
	return Constant{Kind: n.Constant, Int: n.Int, Real: n.Real, Text: string(n.Text)}
}

func (n *Node) name() Name {
	return Name{Reader: n.Reader, Agent: string(n.Text), Index: n.Index}
}

// A Scanner reads one encoded term in prefix order, and allocates nothing.
//
// The arities that it gives out sum to at most half the length of its input,
// so a caller may reserve room for a structure's arguments on sight.
type Scanner struct {
	d    Decoder
	owed int // nodes yet to come
}

// smallestNode is the size of the encoding of [].
const smallestNode = 2

// NewScanner returns a scanner for the term at the start of b.
func NewScanner(b []byte) Scanner { return Scanner{d: Decoder{data: b}, owed: 1} }

// Done reports whether one whole term has been read.
func (s *Scanner) Done() bool { return s.owed == 0 }

// Rest returns the bytes that have not been read.
func (s *Scanner) Rest() []byte { return s.d.Rest() }

// Next reads a node into n. After an error it gives that error again, and
// after the last node it gives [io.EOF].
func (s *Scanner) Next(n *Node) error {
	if s.Done() {
		return io.EOF
	}
	d := &s.d
	*n = Node{Kind: NodeKind(d.Byte("a term"))}
	switch n.Kind {
	case ConstantNode:
		d.payload(n)
	case VariableNode:
		d.name(n)
	case StructureNode:
		n.Text = d.Text("a functor")
		n.Arity = d.Clen("an arity")
		if n.Arity == 0 {
			d.Fail(RuleFraming, "a structure has no arguments")
		} else if owed := s.owed - 1 + n.Arity; owed > d.Left()/smallestNode {
			d.Fail(RuleFraming, "a term is cut short: it needs %s, with %s left",
				Counted(owed, "more argument"), Counted(d.Left(), "byte"))
		}
	default:
		d.Fail(RuleFraming, "term tag %d is not assigned", n.Kind)
	}
	if d.err != nil {
		return d.err
	}
	s.owed += n.Arity - 1
	return nil
}

// finish checks that the term, now read, was all of the input.
func (s *Scanner) finish() error {
	s.d.End("the term")
	return s.d.Err()
}

func (d *Decoder) name(n *Node) {
	n.Reader = d.Flag("a polarity")
	n.Text = d.Bytes("an agent")
	n.Index = d.Clen("a variable's index")
}
