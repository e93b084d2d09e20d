package wire

// MessageKind is the byte that opens a message between agents.
type MessageKind uint8

// The kinds of message.
const (
	// ValueMessage assigns a term to the variable that it names.
	ValueMessage MessageKind = iota
	// RequestMessage asks for the value of a reader.
	RequestMessage
	// AcknowledgementMessage confirms that a reader's value has arrived.
	AcknowledgementMessage
)

// AppendMessageHeader appends the start of a message about the variable n.
// A term must follow a [ValueMessage]. The other kinds end there, and must
// name a reader.
func AppendMessageHeader(b []byte, kind MessageKind, n Name) []byte {
	return appendName(append(b, byte(kind)), n)
}

// ReadMessageHeader splits the message b. For a [ValueMessage], term is the
// rest of b, checked to be exactly one well-formed term, so a receiver never
// acts on half a message. For the other kinds it is nil.
func ReadMessageHeader(b []byte) (kind MessageKind, n Name, term []byte, err error) {
	var about Node
	if kind, term, err = ScanMessageHeader(b, &about); err == nil && kind == ValueMessage {
		_, err = survey(term)
	}
	if err != nil {
		return 0, Name{}, nil, err
	}
	return kind, about.name(), term, nil
}

// ScanMessageHeader is [ReadMessageHeader] for a caller that scans the term
// itself: it allocates nothing, and does not look at the term.
func ScanMessageHeader(b []byte, about *Node) (kind MessageKind, term []byte, err error) {
	d := Decoder{data: b}
	kind = MessageKind(d.Byte("a message"))
	if kind > AcknowledgementMessage {
		d.Fail(RuleFraming, "message kind %d is not assigned", kind)
	}
	d.name(about)
	if kind == ValueMessage {
		return kind, d.Rest(), d.Err()
	}
	if !about.Reader {
		d.Fail(RuleFraming, "a request or an acknowledgement names a writer, but must name a reader")
	}
	d.End("a request or an acknowledgement")
	return kind, nil, d.Err()
}

// termContent tells which of the parts that cannot be signed a term holds.
type termContent struct{ variables, bytes bool }

// survey checks that b is exactly one term.
func survey(b []byte) (termContent, error) {
	var has termContent
	s := NewScanner(b)
	for n := (Node{}); !s.Done(); {
		if err := s.Next(&n); err != nil {
			return has, err
		}
		has.variables = has.variables || n.Kind == VariableNode
		has.bytes = has.bytes || n.Constant == Bytes
	}
	return has, s.finish()
}
