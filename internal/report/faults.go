package report

import "glpc/runtime"

// One mistake can fail millions of goals, and the first few say enough.
const maxShownFaults = 20

// Faults reports the first faults of one run. The zero value has shown none.
type Faults struct{ shown int }

// Show reports a fault of a program that runs alone.
func (s *Faults) Show(w Writer, f runtime.Fault) { s.show(w, "", f) }

// ShowAt reports a fault at an agent.
func (s *Faults) ShowAt(w Writer, agent string, f runtime.Fault) { s.show(w, "at "+agent+": ", f) }

func (s *Faults) show(w Writer, where string, f runtime.Fault) {
	if s.shown == maxShownFaults {
		return
	}
	s.shown++
	outcome, why := DescribeFault(f)
	w.Alertf(outcome, "%s%s", where, f.Goal)
	if why != "" {
		w.Notef("  %s", why)
	}
}

// CountRest says how many of the run's total were not shown, if any.
func (s *Faults) CountRest(w Writer, total int) {
	if hidden := total - s.shown; hidden > 0 {
		w.Notef("... and %d more failed or aborted", hidden)
	}
}

// DescribeFault gives the words round a fault's goal: what became of the goal,
// and why, which is "" if there is nothing to add.
func DescribeFault(f runtime.Fault) (outcome, why string) {
	if f.Kernel == "" {
		return "failed", f.Reason
	}
	return "aborted", f.Kernel + ": " + f.Reason
}
