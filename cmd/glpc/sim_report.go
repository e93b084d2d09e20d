package main

import (
	"strconv"
	"strings"
	"time"

	"glpc/runtime"
	"glpc/runtime/sim"
)

// A simReport tells the person what happens in a simulation.
type simReport struct {
	runReport
	tracedTime time.Duration
}

// output names the agent on every line, of which a plain string may have several.
func (r *simReport) output(agent, term string) {
	for line := range strings.SplitSeq(term, "\n") {
		r.Print(agent, ": ")
		r.line(line)
	}
}

func (r *simReport) log(agent, line string) { r.Notef("%s: %s", agent, line) }

func (r *simReport) fault(agent string, f runtime.Fault) { r.faultAt("at "+agent+": ", f) }

// trace prints each message as it arrives, since that order is what a seed changes.
func (r *simReport) trace(e sim.Event) {
	if e.Kind != sim.Delivered && e.Kind != sim.Noted {
		return
	}
	if e.Time != r.tracedTime {
		r.tracedTime = e.Time
		r.Notef("-- time %v", e.Time)
	}
	switch {
	case e.Kind == sim.Delivered:
		r.Notef("%s -> %s: %s", e.Peer, e.Agent, e.Text)
	case e.Agent == "":
		r.Notef("-- %s", e.Text)
	default:
		r.Notef("-- %s: %s", e.Agent, e.Text)
	}
}

func (r *simReport) result(result *sim.Result) {
	for _, answer := range result.Answers {
		r.output(answer.Agent, answer.Name+" = "+answer.Text)
	}
	r.runReport.result(asRun(result))
}

// asRun gives what a simulation's ending has in common with that of a run.
func asRun(r *sim.Result) *runtime.Result {
	return &runtime.Result{Status: r.Status, Cause: r.Cause, Faults: r.Faults, Stats: runtime.Stats{Reductions: r.Reductions}}
}

func (r *simReport) stats(result *sim.Result) {
	r.Notef("messages: %d", result.Messages)
	r.Notef("undelivered: %d", result.Undelivered)
	r.Notef("open links: %d", result.OpenLinks)
	r.Notef("reductions: %d", result.Reductions)
	r.Notef("virtual time: %v", result.Time)
	r.Notef("engine: %s", result.Engine)
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
