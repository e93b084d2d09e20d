package engine

import (
	"fmt"
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
)

// A Fault is a goal that failed or a kernel that aborted.
type Fault struct {
	Goal   string
	Kernel string // "" if no clause matched
	Reason string
}

// A failure remembers the writers of a failed goal, to say later why their
// readers wait for ever.
type failure struct {
	goal    string
	writers []heap.Pin
}

// maxFailures bounds both the failures that are remembered and the writers of each.
const maxFailures = 16

// faultSteps is about what it costs to describe a fault and to write it out.
const faultSteps = 1000

// fault reports that the current goal has failed or its kernel has aborted.
func (m *Machine) fault(f Fault) {
	f.Goal = m.namer().call(m.current, m.proc, m.args)
	if m.crossing != nil {
		m.crossing(f)
		return
	}
	m.heap.Charge(faultSteps)
	m.keep(f)
	m.report(f, m.args)
}

func (m *Machine) report(f Fault, args []heap.Word) {
	m.stats.Faults++
	if len(m.failed) < maxFailures {
		record := failure{goal: f.Goal}
		m.heap.Leaves(func(leaf heap.Word) bool {
			if leaf.Tag() == heap.TagWriter {
				record.writers = append(record.writers, m.heap.Pin(leaf))
			}
			return len(record.writers) < maxFailures
		}, args...)
		m.failed = append(m.failed, record)
	}
	m.config.Fault(f)
}

// whyNoClause says why the current goal fails, and names a wrong mode if one
// alone explains it.
func (m *Machine) whyNoClause(p *program.Procedure) string {
	title, arity := m.current.code.title(p.Name, p.Arity)
	reason := fmt.Sprintf("no clause of %s matches", title)
	for i, arg := range m.args {
		always := func(kind program.TermKind) bool {
			return !slices.ContainsFunc(p.Clauses, func(c program.Clause) bool { return c.Head[i].Kind != kind })
		}
		switch isWriter := m.heap.Deref(arg).Tag() == heap.TagWriter; {
		case isWriter && always(program.Writer):
			return fmt.Sprintf("%s: %s is an input, so it takes a value or a reader, not a writer", reason, argumentName(i, arity))
		case !isWriter && always(program.Reader):
			return fmt.Sprintf("%s: %s is an output, so it takes an unassigned writer", reason, argumentName(i, arity))
		}
	}
	return reason
}
