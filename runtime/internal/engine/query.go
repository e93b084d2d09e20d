package engine

import (
	"math"
	"slices"

	"glpc/internal/isa"
	"glpc/runtime/internal/heap"
)

// A Variable is a named pair of a query.
type Variable struct {
	Name string
	// Reader holds the pair's reader, and so its value once it has one.
	Reader heap.Pin
}

// Started is what a query leaves for its caller.
type Started struct {
	Answers []Variable
	// Pairs has the reader of each of the query's pairs, and Lent a reader for
	// each pair that was lent. They are valid until the machine next runs.
	Pairs, Lent []heap.Word
}

// Start queues the goals of q, from left to right, as goals of in. lent lists
// the pairs whose readers the caller takes, once for each time that it does.
func (m *Machine) Start(in *Instance, q *isa.Query, lent ...int) (*Started, error) {
	clause, err := in.code.program.Query(q, lent)
	if err != nil {
		return nil, err
	}
	m.current = in
	m.try.Assume(clause)
	m.body(clause, nil)

	s := &Started{}
	for i := range clause.Head {
		s.Lent = append(s.Lent, m.try.Build(&clause.Head[i]))
	}
	for i := range q.Vars {
		s.Pairs = append(s.Pairs, m.try.ValueOf(int32(i)))
	}
	for i, name := range q.Names {
		if name != "" {
			m.names = append(m.names, Variable{Name: name, Reader: m.heap.Pin(s.Pairs[i])})
		}
	}
	for _, a := range q.Answers {
		s.Answers = append(s.Answers, Variable{Name: a.Name, Reader: m.heap.Pin(s.Pairs[a.Var])})
	}
	m.launch()
	return s, nil
}

// forgetNames drops the names of variables that have values, which reports no
// longer need. They would keep whole streams alive.
func (m *Machine) forgetNames() {
	m.names = slices.DeleteFunc(m.names, func(v Variable) bool {
		known := !m.heap.Deref(m.heap.Pinned(v.Reader)).IsVar()
		if known {
			m.heap.Unpin(v.Reader)
		}
		return known
	})
}

// Answer returns the text of a query's variable.
func (m *Machine) Answer(v Variable) (string, error) {
	value := m.heap.Deref(m.heap.Pinned(v.Reader))
	if value.IsVar() {
		return "_", nil
	}
	text, err := m.heap.Print(nil, value, heap.Style{})
	return heap.Frozen(text), err
}

// Renew readies the machine for another query, even after a limit.
func (m *Machine) Renew(trace func(line string)) {
	m.err, m.renewedAt, m.config.Trace = nil, m.regs.Reductions, trace
}

// DropRunning drops the goals that are runnable or that wait for a timer.
func (m *Machine) DropRunning() {
	m.FireTimers(math.MaxInt64)
	for g := range m.heap.RunnableGoals() {
		if m.heap.Header(g).Instance() != 0 {
			m.enter(g)
			m.endTry()
		}
	}
	m.scheduler.Clear(m.regs.Reductions)
	m.heap.Limit = 0 // what they held may be what has filled the memory
}
