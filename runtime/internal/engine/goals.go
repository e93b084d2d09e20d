package engine

import (
	"strings"

	"glpc/runtime/internal/heap"
)

// A Call is a goal as its program has it. Its arguments are valid until the machine next runs.
type Call struct {
	Instance *Instance
	// Name is the procedure's flat name, in the built-in library if InLibrary is set.
	Name      string
	InLibrary bool
	Args      []heap.Word

	goal heap.Goal
}

// Calls yields the goals of every module: the suspended ones from the oldest, and then the runnable.
func (m *Machine) Calls(yield func(Call) bool) {
	for _, g := range m.allGoals() {
		header := m.heap.Header(g)
		if in := m.instances[header.Instance()]; in != nil {
			source, inLibrary := in.code.program.Source(header.Proc())
			if !yield(Call{in, source.Name, inLibrary, m.heap.GoalArgs(g)[:source.Arity], g}) {
				return
			}
		}
	}
}

// ReportedName returns the name that the goal has in a report.
func (c Call) ReportedName() string { return strings.TrimPrefix(c.Name, ":") }

// Procedure spells the goal's name and arity.
func (c Call) Procedure() string { return procedureKey{c.Name, len(c.Args)}.String() }

// Account returns the budget that the goal is on, or nil.
func (c Call) Account() *Account { return c.Instance.account }

// InBridge reports whether the goal is an old one that waits to cross a bridge.
func (c Call) InBridge() bool { return c.Instance.bridge != nil }
