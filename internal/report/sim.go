package report

import (
	"time"

	"glpc/runtime"
	"glpc/runtime/sim"
)

// Trace returns an observer of one simulation. It shows each message as it
// arrives, since that order is what a seed changes.
func Trace(w Writer) func(sim.Event) {
	var shownTime time.Duration
	return func(e sim.Event) {
		if e.Kind != sim.Delivered && e.Kind != sim.Noted {
			return
		}
		if e.Time != shownTime {
			shownTime = e.Time
			w.Notef("-- time %v", e.Time)
		}
		switch {
		case e.Kind == sim.Delivered:
			w.Notef("%s -> %s: %s", e.Peer, e.Agent, e.Text)
		case e.Agent == "":
			w.Notef("-- %s", e.Text)
		default:
			w.Notef("-- %s: %s", e.Agent, e.Text)
		}
	}
}

// AsRun gives what a simulation's ending has in common with that of a run.
func AsRun(r *sim.Result) *runtime.Result {
	return &runtime.Result{Status: r.Status, Cause: r.Cause, Faults: r.Faults, Stats: runtime.Stats{Reductions: r.Reductions}}
}
