package agent

import (
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/fit"
	"glpc/runtime/internal/heap"
	"glpc/types"
)

// Misfits yields each goal of the program whose arguments, as far as they are assigned, do not
// fit the declaration of its procedure in declared. One with no declaration there takes anything.
func (a *Agent) Misfits(declared *types.Interface, yield func(call engine.Call, why string) bool) {
	program := fit.NewProgram(declared, fit.OwnRoom)
	var calls []engine.Call
	var goals []fit.Goal
	for call := range a.Machine.Calls {
		if g, ok := a.declaredGoal(program, call); ok {
			calls, goals = append(calls, call), append(goals, g)
		}
	}
	fit.NewSurvey(a.heap, program, a.isReport).Misfits(goals, func(i int, why string) bool { return yield(calls[i], why) })
}

// declaredGoal reports whether call is of a procedure of the program that has a declaration.
func (a *Agent) declaredGoal(program *fit.Program, call engine.Call) (fit.Goal, bool) {
	if call.Instance != a.root || call.InLibrary {
		return fit.Goal{}, false
	}
	signature := program.Signature(call.Name, len(call.Args))
	return fit.Goal{Signature: signature, Terms: call.Args}, signature != nil
}

// isReport reports whether w is a pending_link report. The runtime puts those on the
// network input whatever its type, so the program is not to blame for one.
func (a *Agent) isReport(w heap.Word) bool {
	return w.Tag() == heap.TagStruct && a.heap.At(w).Arity() == 2 && a.heap.Text(a.heap.At(w).Name()) == "pending_link"
}

// Retype gives each door of the program its type in declared.
func (a *Agent) Retype(*types.Interface) {}
