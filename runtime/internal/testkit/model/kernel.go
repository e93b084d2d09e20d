package model

import (
	"slices"

	"glpc/internal/isa"
	"glpc/internal/wire"
	"glpc/runtime/internal/number"
)

// kernel runs a kernel, and reports false if it aborts.
func (m *machine) kernel(call isa.Call, args []term) bool {
	switch call.Name {
	case "_output":
		m.result.Output = append(m.result.Output, m.show(args[0], nil))
		return true
	case "_tuple_to_list":
		s, ok := resolve(args[0]).(*structure)
		return ok && m.deliver(args[1], tupleToList(s))
	case "_list_to_tuple":
		tuple, ok := listToTuple(args[0])
		return ok && m.deliver(args[1], tuple)
	}
	for _, op := range number.Ops() {
		if op.Kernel() == call.Name {
			return m.calculate(op, args[:op.Arity()], args[op.Arity()])
		}
	}
	m.unsupported(call)
	return false
}

func (m *machine) calculate(op number.Op, args []term, output term) bool {
	var operands [2]number.Number
	for i, arg := range args {
		var ok bool
		if operands[i], ok = asNumber(arg); !ok {
			return false
		}
	}
	n, err := op.Apply(operands[0], operands[1])
	return err == nil && m.deliver(output, fromNumber(n))
}

// deliver assigns output, and reports false if that is not an unassigned writer.
func (m *machine) deliver(output, value term) bool {
	w, ok := resolve(output).(writer)
	if ok {
		m.assign(w.variable, value)
	}
	return ok
}

func tupleToList(s *structure) term {
	var list term = constant{}
	for _, arg := range slices.Backward(s.args) {
		list = &structure{".", []term{arg, list}}
	}
	return &structure{".", []term{constant{Kind: wire.String, Text: s.functor}, list}}
}

func listToTuple(list term) (term, bool) {
	var parts []term
	seen := map[*structure]bool{}
	for !isNil(resolve(list)) {
		cell, ok := resolve(list).(*structure)
		if !ok || !cell.isCell() || seen[cell] {
			return nil, false
		}
		seen[cell] = true
		parts, list = append(parts, cell.args[0]), cell.args[1]
	}
	if len(parts) == 0 {
		return nil, false
	}
	functor, _ := resolve(parts[0]).(constant)
	if len(parts) == 1 {
		return functor, functor.Kind == wire.String
	}
	return &structure{functor.Text, parts[1:]}, functor.Kind == wire.String
}
