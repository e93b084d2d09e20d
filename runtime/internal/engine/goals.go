package engine

import "glpc/runtime/internal/heap"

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
