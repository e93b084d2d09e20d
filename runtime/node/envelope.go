package node

import (
	"encoding/binary"
	"errors"

	"glpc/artefact"
	"glpc/internal/wire"
	"glpc/runtime/internal/varint"
)

// An envelope carries a message of an adoption between two runtimes. Its first
// byte, which no message between agents starts with, says which side sent it.
// Then comes the number that the offering side gave the adoption, and a term.
const (
	fromAdopter byte = 0x80
	fromOfferer byte = 0x81
)

func isEnvelope(payload []byte) bool {
	_, payload = wire.CutStamp(payload)
	return len(payload) > 0 && (payload[0] == fromAdopter || payload[0] == fromOfferer)
}

// The names of an adoption's messages.
const (
	sayOffer     = "offer"
	sayAccept    = "accept"
	sayDecline   = "decline" // it also ends an adoption at any later stage
	sayShip      = "ship"
	sayHandshake = "handshake"
	sayRoot      = "root"
)

// terms is what an offer and a handshake state.
type terms struct {
	Source  artefact.Hash `json:"source"`
	Defines artefact.Hash `json:"defines"` // the source that defines Type
	Type    string        `json:"type"`    // of the root channel
}

// A message is the content of an envelope.
type message struct {
	name  string
	terms terms     // of an offer or a handshake
	data  []byte    // an offer's source, or the artefact that is shipped
	root  wire.Name // the reader of what the sender's app says
}

func bytesConstant(b []byte, kind wire.ConstantKind, content []byte) []byte {
	return wire.AppendConstant(b, wire.Constant{Kind: kind, Text: string(content)})
}

func (m *message) envelope(side byte, number uint64) []byte {
	b := binary.AppendUvarint(append(wire.AppendStamp(nil, m.root.Era), side), number)
	switch m.name {
	case sayOffer, sayHandshake:
		b = bytesConstant(wire.AppendStructure(b, m.name, 2), wire.Bytes, m.terms.Source[:])
		b = bytesConstant(wire.AppendStructure(b, "tau", 2), wire.Bytes, m.terms.Defines[:])
		return append(bytesConstant(b, wire.String, []byte(m.terms.Type)), m.data...) // the source follows the term
	case sayShip:
		return bytesConstant(wire.AppendStructure(b, m.name, 1), wire.Module, m.data)
	case sayRoot:
		return wire.AppendVariable(wire.AppendStructure(b, m.name, 1), m.root)
	}
	return bytesConstant(b, wire.String, []byte(m.name))
}

var errEnvelope = errors.New("it is no message of an adoption")

func openEnvelope(payload []byte) (side byte, number uint64, m message, err error) {
	r := varint.Reader{Data: payload}
	side, number = r.Byte(), r.Uint()
	const mostNodes = 5
	var nodes []wire.Node
	s := wire.NewScanner(r.Data)
	for !s.Done() && len(nodes) < mostNodes {
		nodes = append(nodes, wire.Node{})
		if err := s.Next(&nodes[len(nodes)-1]); err != nil {
			return side, number, m, err
		}
	}
	isStructure := func(i, arity int) bool { return nodes[i].Kind == wire.StructureNode && nodes[i].Arity == arity }
	is := func(i int, kind wire.ConstantKind) bool {
		return nodes[i].Kind == wire.ConstantNode && nodes[i].Constant == kind
	}
	isHash := func(i int) bool { return is(i, wire.Bytes) && len(nodes[i].Text) == len(artefact.Hash{}) }

	ok := false
	switch m.name, m.data = string(nodes[0].Text), s.Rest(); {
	case !s.Done() || len(m.data) > 0 && m.name != sayOffer:
	case m.name == sayAccept || m.name == sayDecline:
		ok = is(0, wire.String)
	case m.name == sayShip && isStructure(0, 1):
		ok, m.data = is(1, wire.Module), nodes[1].Text
	case m.name == sayRoot && isStructure(0, 1):
		ok = nodes[1].Kind == wire.VariableNode
		m.root = wire.Name{Reader: nodes[1].Reader, Agent: string(nodes[1].Text), Index: nodes[1].Index}
	case (m.name == sayOffer || m.name == sayHandshake) && len(nodes) == mostNodes:
		ok = isStructure(0, 2) && isHash(1) && isStructure(2, 2) && string(nodes[2].Text) == "tau" && isHash(3) && is(4, wire.String)
		if ok {
			m.terms = terms{artefact.Hash(nodes[1].Text), artefact.Hash(nodes[3].Text), string(nodes[4].Text)}
		}
	}
	if !ok {
		return side, number, m, errEnvelope
	}
	return side, number, m, nil
}
