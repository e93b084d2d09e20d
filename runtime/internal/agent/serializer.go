package agent

import (
	"errors"
	"fmt"

	"glpc/internal/wire"
	"glpc/runtime/internal/fit"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/seam"
)

// The paper's Index-0 Serializer lets agents that share no variable reach each other.
// Index 0 of every agent stands for the writer at the end of its network input. Unlike any
// other entry it is never removed, and anyone may send to it. So that p can say hi to q,
// it sends
//
//	_w(q, 0) := [hi | _w(q, 0)]
//
// and q extends its input by hi and keeps the new end. Cold calls from all agents are
// thereby merged into one stream, in the order of their arrival.

var errColdShape = errors.New("it is a cold call that is not a list cell ending in the serializer's name")

var errForgedReport = errors.New("a cold call cannot be a variable or a pending_link report")

// coldCall puts element, whose type here is t, on the network input of an agent.
func (a *Agent) coldCall(to seam.Peer, element heap.Word, t *fit.Type) error {
	if !a.mayColdCall(element) {
		return errForgedReport
	}
	if to == a.name {
		a.callSelf(element)
		return nil
	}
	if err := a.globalize(element, t, 0); err != nil {
		return err
	}
	e, serializer := &a.encoder, wire.Name{Agent: to}
	cell := wire.AppendStructure(e.appendHeader(e.message[:0], serializer), ".", 2)
	e.message = wire.AppendVariable(e.appendTerm(cell), serializer)
	a.transmit(to, e.message, e.carried, exchanged|holder)
	return nil
}

func (a *Agent) mayColdCall(element heap.Word) bool {
	return !element.IsVar() && (element.Tag() != heap.TagStruct || a.heap.At(element) != heap.Functor(a.heap.Atom("pending_link"), 2))
}

// appendInput extends the network input, whose type is then rest.
func (a *Agent) appendInput(element heap.Word, rest *fit.Type) {
	a.heap.Feed(a.input, element)
	a.door.input = rest
}

// appendReport gives the program a report whatever the input's type, which
// passes over one that it does not mention.
func (a *Agent) appendReport(report heap.Word) {
	element, rest, ok := a.door.input.Cell()
	if !ok || !a.door.matcher.Tree(a.heap, report, element) {
		rest = a.door.input
	}
	a.appendInput(report, rest)
}

func (a *Agent) callSelf(element heap.Word) {
	rest, err := a.checkElement(element, a.door.input)
	if err != nil && !a.door.unchecked {
		a.refuse(a.name, inColdCall(err))
		return
	}
	a.appendInput(element, rest)
}

func inColdCall(err error) error { return fmt.Errorf("in its cold call, %w", err) }

func (a *Agent) receiveColdCall(from seam.Peer, v value) error {
	serializer := wire.Name{Agent: a.name}
	cell, err := a.decodeNames(from, v)
	if err != nil {
		return err
	}
	last := len(a.arrived) - 1
	if cell.Tag() != heap.TagList || last < 0 || a.arrived[last].name != serializer || a.arrived[last].variable != a.heap.Arg(cell, 1) {
		return errColdShape
	}
	if !a.mayColdCall(a.heap.Arg(cell, 0)) {
		return errForgedReport
	}
	a.arrived = a.arrived[:last]
	if err := a.checkNames(serializer); err != nil {
		return err
	}
	element, rest, ok := a.door.input.Cell()
	if !ok && !a.door.unchecked {
		return inColdCall(errNoElements(a.door.input))
	}
	if err := a.admit(a.heap.Arg(cell, 0), element); err != nil {
		return inColdCall(err)
	}
	if err := a.localize(from); err != nil {
		return err
	}
	a.appendInput(a.heap.Arg(cell, 0), rest)
	return nil
}
