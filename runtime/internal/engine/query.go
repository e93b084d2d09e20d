package engine

import (
	"glpc/artefact"
	"glpc/runtime/internal/heap"
)

// A Variable is a named pair of a query.
type Variable struct {
	Name string
	// Reader holds the pair's reader, and so its value once it has one.
	Reader heap.Pin
}

// Start queues the goals of q, from left to right, as goals of in. It returns
// the query's pairs, indexed as in q; an anonymous one is the zero Variable.
func (m *Machine) Start(in *Instance, q *artefact.Query) ([]Variable, error) {
	clause, err := in.code.Query(q)
	if err != nil {
		return nil, err
	}
	m.current = in
	m.beginClause(clause, 0)
	m.commit()
	m.body(clause)
	m.Flush()

	vars := make([]Variable, q.Vars)
	for i, name := range q.Names {
		if name != "" {
			vars[i] = Variable{Name: name, Reader: m.Pin(m.valueOf(int32(i)))}
			m.names = append(m.names, vars[i])
		}
	}
	return vars, nil
}

// Answer returns the text of a query's variable.
func (m *Machine) Answer(v Variable) (string, error) {
	value := m.Deref(m.Pinned(v.Reader))
	if value.IsVar() {
		return "_", nil
	}
	text, err := m.Print(nil, value, heap.Style{})
	return string(text), err
}
